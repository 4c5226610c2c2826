import { withRoom } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';

/**
 * A staircase field on the periodic square, as the closed curves where it steps. The field is counted in levels: a
 * contour of level L has L + 1 on its left and L on its right.
 *
 * Nodes are unwrapped, so no segment needs a modulo. Each contour ends with a copy of its first node, moved by whole
 * periods if the contour wraps round the domain.
 */
export class ContourSet {
  x = new Float64Array(1024);
  y = new Float64Array(1024);
  /** Contour c holds the nodes from start[c] up to, but not including, start[c + 1]. */
  start = new Int32Array(64);
  level = new Int32Array(64);
  count = 0;
  /** Nodes in use, closing copies included. */
  length = 0;
  /** Levels gained in one period northwards: the planetary gradient. */
  rise = 0;
  /** The mean level over the square. Contours fix the field only up to a whole number, and this settles which. */
  mean = 0;

  /** Distinct nodes. */
  get nodeCount(): number {
    return this.length - this.count;
  }

  /** Empties the set, to be filled with another form of the field in `like`. */
  clear(like: { rise: number; mean: number }): void {
    this.count = 0;
    this.length = 0;
    this.rise = like.rise;
    this.mean = like.mean;
  }

  /** Makes room for `nodes` more calls of `add`, and for closing the contour. */
  reserve(nodes: number): void {
    if (this.length + nodes < this.x.length) return;
    this.x = withRoom(this.x, this.length + nodes + 1);
    this.y = withRoom(this.y, this.length + nodes + 1);
  }

  add(x: number, y: number): void {
    this.x[this.length] = x;
    this.y[this.length++] = y;
  }

  /** Ends the contour that has been added. One with fewer than three nodes encloses nothing, and is dropped. */
  close(level: number): void {
    if (this.length - this.start[this.count] < 3) {
      this.discard();
      return;
    }
    if (this.count + 2 > this.start.length) {
      this.start = withRoom(this.start, this.count + 2);
      this.level = withRoom(this.level, this.count + 2);
    }
    this.level[this.count] = level;
    this.start[++this.count] = ++this.length;
    this.sealOne(this.count - 1);
  }

  /** Forgets the nodes added since the last contour was closed. */
  discard(): void {
    this.length = this.start[this.count];
  }

  /** Makes every closing copy exact again, after the nodes have been moved with rounding. */
  seal(): void {
    for (let c = 0; c < this.count; c++) this.sealOne(c);
  }

  private sealOne(c: number): void {
    const { x, y } = this;
    const first = this.start[c];
    const last = this.start[c + 1] - 1;
    x[last] = x[first] + PERIOD * Math.round((x[last - 1] - x[first]) / PERIOD);
    y[last] = y[first] + PERIOD * Math.round((y[last - 1] - y[first]) / PERIOD);
  }

  /** Takes the contours of `other`, with room for its nodes but not their positions. */
  copyOutline(other: ContourSet): void {
    this.clear(other);
    this.reserve(other.length);
    this.start = withRoom(this.start, other.count + 1);
    this.level = withRoom(this.level, other.count + 1);
    this.start.set(other.start.subarray(0, other.count + 1));
    this.level.set(other.level.subarray(0, other.count));
    this.count = other.count;
    this.length = other.length;
  }

  /** The length of the longest segment, or NaN if a node is not finite. */
  longestSegment(): number {
    const { x, y, start } = this;
    let most = 0;
    for (let c = 0; c < this.count; c++) {
      for (let k = start[c] + 1; k < start[c + 1]; k++) {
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
