import { ensureLength } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet } from './contour-set.js';

/** Fixed-point ring coordinates per model unit. */
export const FIXED_POINT = 2 ** 32 / PERIOD;
const UNIT = 1 / FIXED_POINT;

/** The `next` of a node that is in no ring. */
export const UNLINKED = -1;

/**
 * Contours as linked rings, which surgery can rewire. Coordinates are 32-bit integers that overflow exactly once in a
 * period, so `(a - b) | 0` is the shortest way from b to a, and the edges of the domain need no special case.
 */
export class Rings {
  x = new Int32Array(0);
  y = new Int32Array(0);
  next = new Int32Array(0);
  previous = new Int32Array(0);
  /** The level of each node's contour, for the image of the node that lies inside the square. */
  level = new Int32Array(0);
  count = 0;

  /** Replaces the rings by the listed contours. */
  load(set: ContourSet, contours: Int32Array): void {
    this.reserve(contours.reduce((total, c) => total + set.end(c) - set.start[c], 0));
    const { x, y, next, previous, level } = this;
    const { x: sourceX, y: sourceY, rise } = set;
    let count = 0;
    for (const c of contours) {
      const first = count;
      const contourLevel = set.level[c];
      for (let k = set.start[c], end = set.end(c); k < end; k++, count++) {
        x[count] = sourceX[k] * FIXED_POINT;
        y[count] = sourceY[k] * FIXED_POINT;
        level[count] = rise === 0 ? contourLevel : contourLevel - rise * periodsBetween(sourceY[k], y[count]);
        next[count] = count + 1;
        previous[count] = count - 1;
      }
      next[count - 1] = first;
      previous[first] = count - 1;
    }
    this.count = count;
  }

  /** Adds a node that is yet to be linked. */
  add(x: number, y: number, level: number): number {
    if (this.count === this.x.length) this.reserve(this.count + 1024);
    this.x[this.count] = x;
    this.y[this.count] = y;
    this.level[this.count] = level;
    return this.count++;
  }

  private reserve(nodes: number): void {
    this.x = ensureLength(this.x, nodes);
    this.y = ensureLength(this.y, nodes);
    this.next = ensureLength(this.next, nodes);
    this.previous = ensureLength(this.previous, nodes);
    this.level = ensureLength(this.level, nodes);
  }

  link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  /** Empties the rings into `out`, and drops any whose mean width is under `thinnest`, in model units. */
  unload(out: ContourSet, thinnest: number): void {
    const { x, y, next } = this;
    for (let first = 0; first < this.count; first++) {
      if (next[first] === UNLINKED) continue;
      let across = 0;
      let up = 0;
      let twiceArea = 0;
      let perimeter = 0;
      for (let k = first; next[k] !== UNLINKED;) {
        out.add((x[first] + across) * UNIT, (y[first] + up) * UNIT);
        const following = next[k];
        const dx = (x[following] - x[k]) | 0;
        const dy = (y[following] - y[k]) | 0;
        twiceArea += across * dy - up * dx;
        perimeter += Math.sqrt(dx * dx + dy * dy);
        across += dx;
        up += dy;
        next[k] = UNLINKED;
        k = following;
      }
      const wraps = across !== 0 || up !== 0;
      if (wraps || Math.abs(twiceArea) >= thinnest * FIXED_POINT * perimeter) out.close(this.level[first]);
      else out.discard();
    }
  }
}

function periodsBetween(unwrapped: number, fixed: number): number {
  return Math.round((unwrapped - fixed / FIXED_POINT) / PERIOD);
}
