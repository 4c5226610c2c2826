import { withRoom } from '../numerics/arrays.js';
import type { Rings } from './rings.js';

/** Odd, and far from a power of two, so that rows of cells interleave in the table. */
const ROW_SKEW = 0x9e37;

export const END_OF_CELL = -1;

/**
 * A spatial hash of segments, each named by its first node. A segment is listed in every cell that it comes within
 * `reach` of, so a search looks in one cell. The table is sized by the segments, not by the domain, so building and
 * searching take time in proportion to the nodes.
 */
export class SegmentIndex {
  /** For each entry, its segment and the next entry of the same cell. */
  segment = new Int32Array(0);
  following = new Int32Array(0);
  private firstEntry = new Int32Array(0);
  private shift = 0;
  private mask = 0;

  /** `cellSize` and `reach` are in ring coordinates. */
  build({ x, y, next, count }: Rings, cellSize: number, reach: number): void {
    const shift = (this.shift = Math.min(Math.round(Math.log2(cellSize)), 29));
    const mask = (this.mask = 2 ** Math.ceil(Math.log2(4 * count)) - 1);
    const firstEntry = (this.firstEntry = withRoom(this.firstEntry, mask + 1)).fill(END_OF_CELL, 0, mask + 1);
    const wrap = -1 >>> shift;
    const margin = Math.ceil(reach) | 0;
    let { segment, following } = this;
    let entries = 0;
    for (let k = 0; k < count; k++) {
      const dx = (x[next[k]] - x[k]) | 0;
      const dy = (y[next[k]] - y[k]) | 0;
      // dx & (dx >> 31) is min(dx, 0) without a branch, which the processor could only guess at.
      const west = ((x[k] + (dx & (dx >> 31)) - margin) | 0) >>> shift;
      const south = ((y[k] + (dy & (dy >> 31)) - margin) | 0) >>> shift;
      const east = west + (((((x[k] + (dx & ~(dx >> 31)) + margin) | 0) >>> shift) - west) & wrap);
      const north = south + (((((y[k] + (dy & ~(dy >> 31)) + margin) | 0) >>> shift) - south) & wrap);
      const needed = entries + (east - west + 1) * (north - south + 1);
      if (needed > segment.length) {
        segment = this.segment = withRoom(segment, needed);
        following = this.following = withRoom(following, needed);
      }
      for (let row = south; row <= north; row++) {
        for (let column = west; column <= east; column++) {
          const cell = ((column & wrap) + Math.imul(row & wrap, ROW_SKEW)) & mask;
          segment[entries] = k;
          following[entries] = firstEntry[cell];
          firstEntry[cell] = entries++;
        }
      }
    }
  }

  /** The first entry of the cell that holds a point. */
  lookUp(x: number, y: number): number {
    return this.firstEntry[((x >>> this.shift) + Math.imul(y >>> this.shift, ROW_SKEW)) & this.mask];
  }
}
