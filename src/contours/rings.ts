import { withRoom } from '../numerics/arrays.js';
import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet } from './contour-set.js';

/** Ring coordinates in one model unit. */
export const FIXED_POINT = 2 ** 32 / PERIOD;

/** The `next` of a node that is in no ring. */
export const GONE = -1;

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
    const nodes = contours.reduce((total, c) => total + set.end(c) - set.start[c], 0);
    const x = (this.x = withRoom(this.x, nodes));
    const y = (this.y = withRoom(this.y, nodes));
    const next = (this.next = withRoom(this.next, nodes));
    const previous = (this.previous = withRoom(this.previous, nodes));
    const level = (this.level = withRoom(this.level, nodes));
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

  link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  /** Moves every ring to `out`, but for those whose mean width is under `thinnest`, in model units. */
  unload(out: ContourSet, thinnest: number): void {
    const { x, y, next } = this;
    for (let first = 0; first < this.count; first++) {
      if (next[first] === GONE) continue;
      out.reserve(this.count - first);
      let across = 0;
      let up = 0;
      let twiceArea = 0;
      let perimeter = 0;
      for (let k = first; next[k] !== GONE;) {
        out.add((x[first] + across) / FIXED_POINT, (y[first] + up) / FIXED_POINT);
        const following = next[k];
        const dx = (x[following] - x[k]) | 0;
        const dy = (y[following] - y[k]) | 0;
        twiceArea += across * dy - up * dx;
        perimeter += Math.sqrt(dx * dx + dy * dy);
        across += dx;
        up += dy;
        next[k] = GONE;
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
