import { ensureLength } from '../numerics/arrays.js';
import { OVERLAP } from '../numerics/fields/periodic-field.js';
import { PERIOD } from '../numerics/periodic.js';

export { OVERLAP };

/**
 * A staircase field on the periodic square, as the closed curves where it steps. The field is counted in levels: a
 * contour of level L has L + 1 on its left and L on its right.
 *
 * Nodes are unwrapped, so no segment needs a modulo. Each contour ends with copies of its first nodes, moved by whole
 * periods if the contour wraps round the domain.
 */
export class ContourSet {
  x = new Float64Array(1024);
  y = new Float64Array(1024);
  /** Contour c holds the nodes from start[c] up to, but not including, start[c + 1]. */
  start = new Int32Array(64);
  level = new Int32Array(64);
  count = 0;
  /** Nodes in use, copies included. */
  length = 0;
  /** Levels gained in one period northwards, which carry the planetary gradient: beta × period / jump. */
  rise = 0;
  /** The mean level over the square. Contours fix the field only up to a whole number of levels; the mean fixes that. */
  mean = 0;

  /** The number of distinct nodes, without the copies. */
  get nodeCount(): number {
    return this.length - OVERLAP * this.count;
  }

  /** The index at which contour c comes back to its first node. */
  end(c: number): number {
    return this.start[c + 1] - OVERLAP;
  }

  /** Empties the set, and takes the rise and the mean level of `like`. */
  clear(like: { rise: number; mean: number }): void {
    this.count = 0;
    this.length = 0;
    this.rise = like.rise;
    this.mean = like.mean;
  }

  /** Makes room for more nodes, and for the copies that close their contour. */
  reserve(nodes: number): void {
    this.x = ensureLength(this.x, this.length + nodes + OVERLAP);
    this.y = ensureLength(this.y, this.length + nodes + OVERLAP);
  }

  add(x: number, y: number): void {
    if (this.length + OVERLAP >= this.x.length) this.reserve(1);
    this.x[this.length] = x;
    this.y[this.length++] = y;
  }

  /** Closes the contour made of the nodes just added. A contour of under three nodes has no area, and is dropped. */
  close(level: number): void {
    if (this.length - this.start[this.count] < 3) {
      this.discard();
      return;
    }
    if (this.count + 2 > this.start.length) {
      this.start = ensureLength(this.start, this.count + 2);
      this.level = ensureLength(this.level, this.count + 2);
    }
    this.level[this.count] = level;
    this.length += OVERLAP;
    this.start[++this.count] = this.length;

    const { x, y } = this;
    const first = this.start[this.count - 1];
    const end = this.end(this.count - 1);
    const shiftX = PERIOD * Math.round((x[end - 1] - x[first]) / PERIOD);
    const shiftY = PERIOD * Math.round((y[end - 1] - y[first]) / PERIOD);
    for (let k = 0; k < OVERLAP; k++) {
      x[end + k] = x[first + k] + shiftX;
      y[end + k] = y[first + k] + shiftY;
    }
  }

  /** Forgets the nodes added since the last contour was closed. */
  discard(): void {
    this.length = this.start[this.count];
  }

  /** Recomputes `mean` from the enclosed areas. The old `mean` must be within half a level of the true one. */
  measureMean(): void {
    const { x, y, start } = this;
    let twiceArea = 0;
    for (let c = 0; c < this.count; c++) {
      const end = this.end(c);
      for (let k = start[c]; k < end; k++) twiceArea += x[k] * y[k + 1] - y[k] * x[k + 1];
      // A contour that wraps is closed by way of a parallel line through the origin.
      twiceArea += x[start[c]] * y[end] - y[start[c]] * x[end];
    }
    this.setMean(twiceArea);
  }

  /** Like `measureMean`, for a caller that has summed the areas. */
  setMean(twiceArea: number): void {
    const fraction = twiceArea / (2 * PERIOD * PERIOD) + this.rise / 2;
    this.mean = fraction + Math.round(this.mean - fraction);
  }

  /** The longest segment's length, or NaN if a node is not finite. Unless `closed`, closing segments are left out. */
  longestSegment(closed = true): number {
    const { x, y, start } = this;
    let most = 0;
    for (let c = 0; c < this.count; c++) {
      for (let k = start[c] + 1, last = this.end(c) - (closed ? 0 : 1); k <= last; k++) {
        const squared = (x[k] - x[k - 1]) ** 2 + (y[k] - y[k - 1]) ** 2;
        if (!(squared <= most)) most = Math.max(most, squared);
      }
    }
    return Math.sqrt(most);
  }
}

/** How finely contours are resolved. */
export interface Resolution {
  /** Features thinner than this are cut off (delta). */
  readonly surgeryScale: number;
  /** The largest gap between nodes (mu L). */
  readonly nodeGap: number;
}
