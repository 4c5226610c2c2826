import { clamp } from '../../numerics/geometry.js';
import type { ContourSet } from '../contour-set.js';

/** The box's width. With its margin the box spans less than half the periodic square, so no contour wraps. */
export const BOX_WIDTH = Math.PI / 2;
export const MARGIN = 0.5;

/** The positions of a set's nodes, perhaps at another time than its own. */
export interface Nodes {
  x: Float64Array;
  y: Float64Array;
}

/**
 * A rectangle of square cells with solid walls, inside the periodic square and with a corner at its origin. It is no
 * higher than it is wide. A place on the walls counts anticlockwise from the origin, by 1 along each wall.
 */
export class Box {
  readonly cell: number;
  readonly height: number;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.cell = BOX_WIDTH / columns;
    this.height = rows * this.cell;
  }

  /** The distance from the nearest wall, which is negative outside. */
  distanceToWall(x: number, y: number): number {
    return Math.min(y, BOX_WIDTH - x, this.height - y, x);
  }

  /** The nearest wall, from 0 for the lowest to 3 for the left. */
  nearestWall(x: number, y: number): number {
    const depth = this.distanceToWall(x, y);
    return depth === y ? 0 : depth === BOX_WIDTH - x ? 1 : depth === x ? 3 : 2;
  }

  perimeterPosition(x: number, y: number): number {
    const wall = this.nearestWall(x, y);
    const share = clamp(wall % 2 === 0 ? x / BOX_WIDTH : y / this.height, 0, 1);
    return wall + (wall < 2 ? share : 1 - share);
  }

  /** Puts any of the first `count` nodes that are outside on the walls. */
  confine({ x, y }: Nodes, count: number): void {
    const { height } = this;
    for (let k = 0; k < count; k++) {
      if (x[k] < 0 || x[k] > BOX_WIDTH) x[k] = clamp(x[k], 0, BOX_WIDTH);
      if (y[k] < 0 || y[k] > height) y[k] = clamp(y[k], 0, height);
    }
  }

  /** Moves node k straight to the nearest wall. */
  putOnWall({ x, y }: Nodes, k: number): void {
    const wall = this.nearestWall(x[k], y[k]);
    if (wall % 2 === 0) y[k] = wall === 0 ? 0 : this.height;
    else x[k] = wall === 3 ? 0 : BOX_WIDTH;
  }

  /** Adds the nearest point of the walls, moved straight out from them by `margin`. */
  addOnWall(out: ContourSet, x: number, y: number, margin = 0): void {
    const wall = this.nearestWall(x, y);
    if (wall % 2 === 0) out.add(clamp(x, 0, BOX_WIDTH), wall === 0 ? -margin : this.height + margin);
    else out.add(wall === 3 ? -margin : BOX_WIDTH + margin, clamp(y, 0, this.height));
  }

  /** The range of perimeter positions that closes an open contour, anticlockwise from its last node to its first. */
  findClosingRange({ x, y }: Nodes, first: number, last: number): [from: number, to: number] {
    const from = this.perimeterPosition(x[last], y[last]);
    const to = this.perimeterPosition(x[first], y[first]);
    return [from, to < from ? to + 4 : to];
  }

  /** Copies contours to `out`. The first `open` of them end on the walls, and are closed `margin` outside. */
  close(out: ContourSet, set: ContourSet, open: number, margin: number): void {
    const { x, y, start } = set;
    out.clear(set);
    for (let c = 0; c < set.count; c++) {
      const last = set.end(c) - 1;
      for (let k = start[c]; k <= last; k++) out.add(x[k], y[k]);
      if (c < open) {
        const [from, to] = this.findClosingRange(set, start[c], last);
        this.addOnWall(out, x[last], y[last], margin);
        for (let corner = Math.floor(from) + 1; corner < Math.floor(to) + 1; corner++) {
          const isRight = corner % 4 === 1 || corner % 4 === 2;
          out.add(isRight ? BOX_WIDTH + margin : -margin, corner % 4 < 2 ? -margin : this.height + margin);
        }
        this.addOnWall(out, x[start[c]], y[start[c]], margin);
      }
      out.close(set.level[c]);
    }
  }

  /**
   * Drops the nodes that are outside, or within `thinnest` of a wall. That is surgery on a film against the wall.
   * Contours that lose none go to `loops`, and the stretches that are left of the others go to `arcs`, ending on walls.
   */
  cut(arcs: ContourSet, loops: ContourSet, set: ContourSet, thinnest: number): void {
    const { x, y, start } = set;
    arcs.clear(set);
    loops.clear(set);
    for (let c = 0; c < set.count; c++) {
      const end = set.end(c);
      let first = start[c];
      while (first < end && this.distanceToWall(x[first], y[first]) > thinnest) first++;
      if (first === end) {
        for (let k = start[c]; k < end; k++) loops.add(x[k], y[k]);
        loops.close(set.level[c]);
        continue;
      }
      let before = first;
      let wasFree = false;
      do {
        const k = before + 1 < end ? before + 1 : start[c];
        const isFree = this.distanceToWall(x[k], y[k]) > thinnest;
        if (isFree && !wasFree) this.addOnWall(arcs, x[before], y[before]);
        if (isFree) arcs.add(x[k], y[k]);
        if (!isFree && wasFree) {
          this.addOnWall(arcs, x[k], y[k]);
          arcs.close(set.level[c]);
        }
        before = k;
        wasFree = isFree;
      } while (before !== first);
    }
  }
}
