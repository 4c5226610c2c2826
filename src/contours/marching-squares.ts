import type { Crossings } from './crossings.js';

/** One row of the fine grid, with its first point repeated at the end. */
class Row {
  /** The field in levels, plus a half: contours lie where this is a whole number. */
  readonly value: Float64Array;
  readonly level: Int32Array;
  /** On the edge east of each point, the contour of level L crosses at crossing base + L. */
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
  private readonly size: number;
  /** A fine grid interval in ring coordinates. */
  private readonly spacing: number;
  private readonly rise: number;
  private readonly out: Crossings;
  private readonly first: Row;
  private readonly spares: Row[];
  private below: Row;
  private rows = 0;
  private levelSum = 0;

  constructor(out: Crossings, size: number, rise: number) {
    this.size = size;
    this.spacing = 2 ** 32 / size;
    this.rise = rise;
    this.out = out;
    this.first = this.below = new Row(size);
    this.spares = [new Row(size), new Row(size)];
  }

  /** Takes the next row, which is `scale` times the values from `offset` on. */
  addRow(values: Float32Array, offset: number, scale: number): void {
    const { size, spacing, out } = this;
    const row = this.rows === 0 ? this.first : this.spares[this.rows % 2];
    const { value, level, base } = row;
    let sum = 0;
    for (let i = 0; i < size; i++) {
      value[i] = scale * values[offset + i] + 0.5;
      level[i] = Math.floor(value[i]);
      sum += level[i];
    }
    value[size] = value[0];
    level[size] = level[0];
    this.levelSum += sum;

    const y = (this.rows - size / 2) * spacing;
    for (let i = 0; i < size; i++) {
      if (level[i] === level[i + 1]) continue;
      const lowest = Math.min(level[i], level[i + 1]);
      const highest = Math.max(level[i], level[i + 1]);
      base[i] = out.count - lowest;
      for (let l = lowest; l < highest; l++) {
        if (this.rows === 0) out.addSeed(out.count, l);
        out.add((i - size / 2 + (l + 1 - value[i]) / (value[i + 1] - value[i])) * spacing, y);
      }
    }
    if (this.rows > 0) this.joinRows(this.below, row);
    this.below = row;
    this.rows++;
  }

  /** Joins the last row to the first, and returns the mean level. */
  finish(): number {
    const { first, rise, size } = this;
    const top = new Row(size);
    top.value.set(first.value.map((value) => value + rise));
    top.level.set(first.level.map((level) => level + rise));
    top.base.set(first.base.map((base) => base - rise));
    this.joinRows(this.below, top);
    // The rows sample the lower edge of the square but not the upper.
    return this.levelSum / (size * size) + rise / (2 * size);
  }

  /** Makes the crossings on the edge between two rows at column i, and returns their base. */
  private crossColumn(below: Row, above: Row, i: number): number {
    const { size, spacing, out } = this;
    const lowest = Math.min(below.level[i], above.level[i]);
    const highest = Math.max(below.level[i], above.level[i]);
    const base = out.count - lowest;
    for (let l = lowest; l < highest; l++) {
      const share = (l + 1 - below.value[i]) / (above.value[i] - below.value[i]);
      if (i === 0) out.addSeed(out.count, l);
      out.add((i - size / 2) * spacing, (this.rows - 1 - size / 2 + share) * spacing);
    }
    return base;
  }

  private joinRows(below: Row, above: Row): void {
    const { size, out } = this;
    const lower = below.level;
    const upper = above.level;
    const seam = this.crossColumn(below, above, 0);
    let west = seam;
    for (let i = 0; i < size; i++) {
      const sw = lower[i];
      const se = lower[i + 1];
      const nw = upper[i];
      const ne = upper[i + 1];
      if (((sw ^ se) | (sw ^ nw) | (sw ^ ne)) === 0) continue;
      const east = i + 1 === size ? seam : this.crossColumn(below, above, i + 1);
      const south = below.base[i];
      const north = above.base[i];
      const highest = Math.max(sw, se, nw, ne);
      for (let l = Math.min(sw, se, nw, ne); l < highest; l++) {
        const high = +(sw > l) | (+(se > l) << 1) | (+(ne > l) << 2) | (+(nw > l) << 3);
        // Walking anticlockwise round the cell, a contour enters where high turns to low, and leaves where low turns
        // to high.
        if (high === 0b0101 || high === 0b1010) {
          const centre = (below.value[i] + below.value[i + 1] + above.value[i] + above.value[i + 1]) / 4;
          const joined = centre >= l + 1;
          if (high === 0b0101) {
            out.link(south + l, (joined ? east : west) + l);
            out.link(north + l, (joined ? west : east) + l);
          } else {
            out.link(east + l, (joined ? north : south) + l);
            out.link(west + l, (joined ? south : north) + l);
          }
          out.addSeed(east + l, l);
          continue;
        }
        const following = (high >> 1) | ((high & 1) << 3);
        const enters = high & ~following;
        const leaves = following & ~high;
        out.link(onSide(enters, south, east, north, west) + l, onSide(leaves, south, east, north, west) + l);
        // Every contour that does not wrap turns, somewhere, between a north side and an east side.
        if ((enters | leaves) === 0b0110) out.addSeed(east + l, l);
      }
      west = east;
    }
  }
}

/** The base on the side that a one-bit mask names, anticlockwise from the south. */
function onSide(side: number, south: number, east: number, north: number, west: number): number {
  return (
    (south & -(side & 1)) | (east & -((side >> 1) & 1)) | (north & -((side >> 2) & 1)) | (west & -(side >> 3))
  );
}
