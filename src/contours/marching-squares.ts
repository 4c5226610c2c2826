import { PERIOD } from '../numerics/periodic.js';
import type { ContourSet } from './contour-set.js';
import { NO_NODE, type Crossings } from './crossings.js';
import type { Rings } from './rings.js';

/** Rows of cells that are traced together. */
export const BAND_ROWS = 32;

/** How far thinning may move a traced contour, in fine grid intervals. */
const TOLERANCE = 0.25;

/** One row of the fine grid, with its first point repeated at the end. */
class Row {
  /** The field in levels, plus a half: contours lie where this is a whole number. */
  readonly value: Float64Array;
  readonly level: Int32Array;
  /** On the edge east of each point, the contour of level L is crossing number base + L. */
  readonly base: Int32Array;

  constructor(size: number) {
    this.value = new Float64Array(size + 1);
    this.level = new Int32Array(size + 1);
    this.base = new Int32Array(size);
  }
}

/**
 * Periodic marching squares for all levels at once. It is fed one row at a time, so the fine grid is never held whole.
 * Contours run with the higher side on their left.
 */
export class MarchingSquares {
  /** A fine grid interval in ring coordinates. */
  private readonly spacing: number;
  private readonly first: Row;
  private below: Row;
  private above: Row;
  private rows = 0;
  private levelSum = 0;
  /** The number of crossings on the band's lower edge, which are the first in `crossings`. */
  private edgeCount = 0;

  constructor(
    private readonly rings: Rings,
    private readonly crossings: Crossings,
    private readonly size: number,
    private readonly rise: number,
    private readonly mostNodes: number,
  ) {
    this.spacing = 2 ** 32 / size;
    [this.first, this.below, this.above] = [new Row(size), new Row(size), new Row(size)];
    rings.count = 0;
  }

  /** Takes the next rows: `scale` times the values, plus the planetary gradient. Returns false past `mostNodes`. */
  addRows(values: Float32Array, rows: number, scale: number): boolean {
    for (let row = 0; row < rows; row++) {
      this.addRow(values, row * this.size, scale);
      if (this.rings.count > this.mostNodes) return false;
    }
    return true;
  }

  private addRow(values: Float32Array, offset: number, scale: number): void {
    const { size } = this;
    const { value, level } = this.above;
    const lift = 0.5 + this.rise * (this.rows / size - 0.5);
    let sum = 0;
    for (let i = 0; i < size; i++) {
      const shifted = scale * values[offset + i] + lift;
      value[i] = shifted;
      sum += level[i] = Math.floor(shifted) | 0;
    }
    value[size] = value[0];
    level[size] = level[0];
    this.levelSum += sum;
    if (this.rows === 0) {
      this.first.value.set(value);
      this.first.level.set(level);
    }
    this.advance(this.rings.count);
  }

  /** Joins the last row to the first, and fills `out` with the rings whose mean width is half a grid interval or more. */
  finish(out: ContourSet): boolean {
    const { first, rise, size } = this;
    this.above.value.set(first.value.map((value) => value + rise));
    this.above.level.set(first.level.map((level) => level + rise));
    this.advance(0);
    // The rows sample the lower edge of the square but not the upper.
    out.clear({ rise, mean: this.levelSum / (size * size) + rise / (2 * size) });
    this.rings.unload(out, PERIOD / size / 2);
    return true;
  }

  /** Joins `above` to `below`. If `above` is the edge of a band, its crossings are the ring nodes from `firstNode` on. */
  private advance(firstNode: number): void {
    const { crossings } = this;
    const isEdge = this.rows % BAND_ROWS === 0;
    if (this.rows > 0) {
      const firstCrossing = crossings.count;
      const count = this.crossRow(isEdge ? firstNode : undefined);
      this.joinRows();
      if (isEdge) {
        const tolerance = TOLERANCE * this.spacing;
        crossings.traceFromEdge(0, this.edgeCount, tolerance);
        crossings.traceFromEdge(firstCrossing, count, tolerance);
        crossings.traceFromSeeds(tolerance);
      }
    }
    if (isEdge) {
      crossings.clear();
      this.edgeCount = this.crossRow(firstNode);
    }
    [this.below, this.above] = [this.above, this.below];
    this.rows++;
  }

  /** Makes the crossings along `above`, and any of their ring nodes that do not exist yet. Returns how many. */
  private crossRow(firstNode?: number): number {
    const { size, spacing, crossings, rings } = this;
    const { value, level, base } = this.above;
    const before = crossings.count;
    const y = ((this.rows - size / 2) * spacing) | 0;
    for (let i = 0; i < size; i++) {
      const change = level[i + 1] - level[i];
      if (change === 0) continue;
      const lowest = level[i] + (change & (change >> 31));
      const highest = level[i] + (change & ~(change >> 31));
      base[i] = crossings.count - lowest;
      for (let l = lowest; l < highest; l++) {
        const x = ((i - size / 2 + (l + 1 - value[i]) / (value[i + 1] - value[i])) * spacing) | 0;
        if (firstNode === undefined) {
          crossings.add(x, y, NO_NODE);
        } else {
          const node = firstNode + crossings.count - before;
          if (node === rings.count) rings.add(x, y, l);
          crossings.add(x, y, node);
        }
      }
    }
    return crossings.count - before;
  }

  /** Makes the crossings on the edge between the two rows at column i, and returns their base. */
  private crossColumn(i: number): number {
    const { size, spacing, crossings, below, above } = this;
    const change = above.level[i] - below.level[i];
    const lowest = below.level[i] + (change & (change >> 31));
    const highest = below.level[i] + (change & ~(change >> 31));
    const base = crossings.count - lowest;
    for (let l = lowest; l < highest; l++) {
      const share = (l + 1 - below.value[i]) / (above.value[i] - below.value[i]);
      if (i === 0) crossings.addSeed(base + l, l);
      crossings.add(
        ((i - size / 2) * spacing) | 0,
        ((this.rows - 1 - size / 2 + share) * spacing) | 0,
        NO_NODE,
      );
    }
    return base;
  }

  private joinRows(): void {
    const { size, crossings, below, above } = this;
    const lower = below.level;
    const upper = above.level;
    const seam = this.crossColumn(0);
    let west = seam;
    for (let i = 0; i < size; i++) {
      const sw = lower[i];
      const se = lower[i + 1];
      const nw = upper[i];
      const ne = upper[i + 1];
      if (((sw ^ se) | (sw ^ nw) | (sw ^ ne)) === 0) continue;
      const east = i + 1 === size ? seam : this.crossColumn(i + 1);
      const south = below.base[i];
      const north = above.base[i];
      const highest = greater(greater(sw, se), greater(nw, ne));
      for (let l = ~greater(greater(~sw, ~se), greater(~nw, ~ne)); l < highest; l++) {
        // One bit for each corner above the level, anticlockwise from the south-west.
        const high =
          ((l - sw) >>> 31) | (((l - se) >>> 31) << 1) | (((l - ne) >>> 31) << 2) | (((l - nw) >>> 31) << 3);
        if (high === 0b0101 || high === 0b1010) {
          const centre = (below.value[i] + below.value[i + 1] + above.value[i] + above.value[i + 1]) / 4;
          const joined = centre >= l + 1;
          if (high === 0b0101) {
            crossings.link(south + l, (joined ? east : west) + l);
            crossings.link(north + l, (joined ? west : east) + l);
          } else {
            crossings.link(east + l, (joined ? north : south) + l);
            crossings.link(west + l, (joined ? south : north) + l);
          }
          crossings.addSeed(east + l, l);
          continue;
        }
        // Walking anticlockwise round the cell, a contour enters where high turns to low, and leaves where low turns
        // to high.
        const following = (high >> 1) | ((high & 1) << 3);
        const enters = high & ~following;
        const leaves = following & ~high;
        crossings.link(
          onSide(enters, south, east, north, west) + l,
          onSide(leaves, south, east, north, west) + l,
        );
        // Every contour that does not wrap turns, somewhere, between a north side and an east side.
        if ((enters | leaves) === 0b0110) crossings.addSeed(east + l, l);
      }
      west = east;
    }
  }
}

/** The greater of two integers, without a branch. */
function greater(a: number, b: number): number {
  return (a - ((a - b) & ((a - b) >> 31))) | 0;
}

/** The base on the side that a one-bit mask names, anticlockwise from the south. */
function onSide(side: number, south: number, east: number, north: number, west: number): number {
  return (
    (south & ((side << 31) >> 31)) |
    (east & ((side << 30) >> 31)) |
    (north & ((side << 29) >> 31)) |
    (west & ((side << 28) >> 31))
  );
}
