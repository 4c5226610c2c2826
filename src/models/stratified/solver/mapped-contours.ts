import type { Nodes } from '../../../contours/walls/box.js';
import type { WalledContours } from '../../../contours/walls/walled-contours.js';
import { ensureLength } from '../../../numerics/arrays.js';
import { clamp, type Curves } from '../../../numerics/geometry.js';
import type { ContourField } from '../../../numerics/fields/scalar-field.js';
import type { Contours } from '../../shared/results.js';
import type { Basin } from './basin.js';
import type { BuoyancyLevels } from '../state.js';
import type { Grid } from '../grid.js';

/** The longest straight piece of a mapped contour, as a share of the square root of the basin's area. */
const LONGEST_PIECE = 0.015;

/** The area that a closed curve encloses, and its first moment about y = 0. */
function computeMoments({ x, y, start }: Curves, c: number): [area: number, moment: number] {
  let area = 0;
  let moment = 0;
  for (let k = start[c], before = start[c + 1] - 1; k < start[c + 1]; before = k++) {
    const dx = x[before] - x[k];
    area += dx * (y[before] + y[k]);
    moment += dx * (y[before] * y[before] + y[before] * y[k] + y[k] * y[k]);
  }
  return [area / 2, moment / 6];
}

/** A point of the basin's boundary. `place` is its position round the walls, as `Box` measures it. */
type BoundaryPoint = Readonly<Record<'place' | 'x' | 'y', number>>;

/** Lists each vertex and the wall nodes on either side of it, where the grid's edge leaves the polygon's, for two laps. */
function traceBoundary({ walls, polygon, places, x, y }: Grid): BoundaryPoint[] {
  const boundary: BoundaryPoint[] = [];
  walls.forEach(({ node, side, place }, k) => {
    const next = walls[k + 1] ?? { ...walls[0], place: 4 };
    if (side === next.side) return;
    boundary.push({ place, x: x[node], y: y[node] });
    for (let vertex = side; vertex !== next.side;) {
      vertex = (vertex + 1) % polygon.length;
      const isOnNode = vertex === next.side && next.share === 0;
      const vertexPlace = isOnNode ? next.place : clamp(places[vertex], place, next.place);
      boundary.push({ place: vertexPlace, x: polygon[vertex][0], y: polygon[vertex][1] });
    }
    boundary.push({ place: next.place, x: x[next.node], y: y[next.node] });
  });
  return [...boundary, ...boundary.map((point) => ({ ...point, place: point.place + 4 }))];
}

/**
 * The buoyancy contours, mapped from the rectangle to the basin. A contour that ends on the walls is closed anticlockwise
 * along them. The polygon is stored as one more curve, which `count` leaves out.
 */
export class MappedContours implements Curves {
  x = new Float64Array(0);
  y = new Float64Array(0);
  start = new Int32Array(0);
  count = 0;
  private length = 0;
  private offsets: Float64Array = new Float64Array(0);
  private readonly boundary: readonly BoundaryPoint[];

  constructor(
    private readonly basin: Basin,
    readonly contours: WalledContours,
  ) {
    this.boundary = traceBoundary(basin.grid);
  }

  /**
   * Maps the contours, with their nodes at these positions. Segments are split, and contours closed, as at `splitAs`, so
   * that the pictures of one step can have the same points.
   */
  update(nodes: Nodes, splitAs = nodes): this {
    const { set, open, box } = this.contours;
    this.start = ensureLength(this.start, set.count + 2);
    this.count = set.count;
    this.length = 0;
    this.offsets = this.contours.findWindingOffsets(splitAs);
    for (let c = 0; c < set.count; c++) {
      const [first, last] = [set.start[c], set.end(c) - 1];
      this.addMapped(nodes, splitAs, first, last, c >= open);
      const [from, to] = c < open ? box.findClosingRange(splitAs, first, last) : [0, 0];
      for (const { place, x, y } of this.boundary) if (place > from && place < to) this.add(x, y);
      this.start[c + 1] = this.length;
    }
    for (const vertex of this.basin.grid.polygon) this.add(...vertex);
    this.start[set.count + 1] = this.length;
    return this;
  }

  private add(x: number, y: number): void {
    if (this.length === this.x.length) {
      this.x = ensureLength(this.x, this.length + 1);
      this.y = ensureLength(this.y, this.length + 1);
    }
    this.x[this.length] = x;
    this.y[this.length++] = y;
  }

  /** Where the map magnifies a segment it also bends it, so a long one is mapped in pieces. */
  private addMapped({ x, y }: Nodes, splitAs: Nodes, first: number, last: number, isClosed: boolean): void {
    const { grid, box, area } = this.basin;
    const perCell = 1 / box.cell;
    const longestSquared = LONGEST_PIECE * LONGEST_PIECE * area;
    const mapSplit = (axis: Float64Array, k: number): number =>
      grid.interpolate(axis, splitAs.x[k] * perCell, splitAs.y[k] * perCell);
    let before = isClosed ? last : first;
    let fromX = mapSplit(grid.x, before);
    let fromY = mapSplit(grid.y, before);
    for (let k = first; k <= last; before = k++) {
      const toX = mapSplit(grid.x, k);
      const toY = mapSplit(grid.y, k);
      const squared = (toX - fromX) ** 2 + (toY - fromY) ** 2;
      const pieces = squared > longestSquared ? Math.ceil(Math.sqrt(squared / longestSquared)) : 1;
      const [column, row] = [x[before] * perCell, y[before] * perCell];
      const [toColumn, toRow] = [x[k] * perCell, y[k] * perCell];
      for (let piece = 1; piece < pieces; piece++) {
        const i = column + ((toColumn - column) * piece) / pieces;
        const j = row + ((toRow - row) * piece) / pieces;
        this.add(grid.interpolate(grid.x, i, j), grid.interpolate(grid.y, i, j));
      }
      if (splitAs.x === x) this.add(toX, toY);
      else this.add(grid.interpolate(grid.x, toColumn, toRow), grid.interpolate(grid.y, toColumn, toRow));
      fromX = toX;
      fromY = toY;
    }
  }

  /**
   * Copies the contours into a field. Outside the basin its value is the middle level, which shows least in a pixel
   * that a wall runs through.
   */
  toField({ lowest, jump, count: levels }: BuoyancyLevels): ContourField {
    const { count, length } = this;
    const [x, y] = [this.x.slice(0, length), this.y.slice(0, length)];
    const curves = { x, y, start: this.start.slice(0, count + 2), count: count + 1 };
    const jumps = new Float64Array(count + 1).fill(jump);
    jumps[count] = jump * this.offsets.reduce((sum, each) => sum + each, -levels / 2);
    return { kind: 'contours', curves, jump: jumps, base: lowest + (jump * levels) / 2 };
  }

  /** Means over the basin: of b, of b squared, and of -b times the height above the basin's centroid. */
  computeMeans({ lowest, jump }: BuoyancyLevels): { buoyancy: number; square: number; potential: number } {
    const [whole, wholeMoment] = computeMoments(this.basin.domain.clip, 0);
    const shares = this.offsets.slice();
    let potential = 0;
    for (let c = 0; c < this.count; c++) {
      const [area, moment] = computeMoments(this, c);
      shares[this.contours.set.level[c]] += area / whole;
      potential -= (jump * (moment - (area * wholeMoment) / whole)) / whole;
    }
    const buoyancy = shares.reduce((sum, share) => sum + jump * share, lowest);
    let square = lowest ** 2;
    shares.forEach((share, level) => (square += share * jump * (2 * lowest + (2 * level + 1) * jump)));
    return { buoyancy, square, potential };
  }

  export({ lowest, jump }: BuoyancyLevels): Omit<Contours, 'time'> {
    const { x, y, start, count } = this;
    const offsets = Uint32Array.from(start.subarray(0, count + 1), (first, c) => first + c);
    const points = new Float32Array(2 * offsets[count]);
    for (let c = 0, at = 0; c < count; c++) {
      for (let n = start[c]; n <= start[c + 1]; n++) {
        const k = n < start[c + 1] ? n : start[c];
        points[at++] = x[k];
        points[at++] = y[k];
      }
    }
    const levels = this.contours.set.level.subarray(0, count);
    const values = Float32Array.from(levels, (level) => lowest + (level + 0.5) * jump);
    return { points, offsets, values, jump };
  }
}
