import { ensureLength } from '../../numerics/arrays.js';
import { AREA, SIDE, type Volume } from './volume.js';

/** The numbers held for each point of the surface: x, y, z, the outward unit normal, and the value that colours it. */
export const POINT = 7;

/** A wall has the colour of the value this many deviations of the blur inside it, extrapolated along the gradient. */
const COLOUR_DEPTH = 1.2;

/** The samples are padded with a border that is outside every body, and rows are whole words long. */
const PITCH = SIDE + 4;
const SLAB = PITCH * (SIDE + 2);
const STEPS = [1, PITCH, SLAB];

/** What a sample is inside: nothing, a positive body, or a negative one. */
const POSITIVE = 1;
const NEGATIVE = 2;

/**
 * The surfaces on which a volume is ± a threshold, by surface nets: a point in each cell that a surface crosses, and a
 * quadrilateral across each edge that it crosses. Where a face of the box cuts a body, the surface closes with a cap.
 */
export class Isosurface {
  points = new Float32Array(0);
  pointCount = 0;
  /** Four points for each quadrilateral, anticlockwise from outside. */
  quads = new Int32Array(0);
  quadCount = 0;
  /** The quadrilaterals of the caps on the top face. */
  lid: number[] = [];
  private inside = new Uint8Array(0);
  /** For each cell and sign, one more than the index of its point. Only two slabs of cells are kept. */
  private readonly known = new Int32Array(4 * SLAB);
  private readonly corners = new Float64Array(8);
  private threshold = 0;

  constructor(private readonly volume: Volume) {}

  extract(threshold: number): void {
    const levels = this.volume.heights.length;
    this.threshold = threshold;
    this.pointCount = this.quadCount = 0;
    this.lid = [];
    const inside = this.classify(levels);
    const words = new Int32Array(inside.buffer);
    this.known.fill(0);
    for (let k = 0; k <= levels; k++) {
      this.known.fill(0, (k & 1) * 2 * SLAB, ((k & 1) + 1) * 2 * SLAB);
      for (let word = (k * SLAB) >> 2, end = word + (SLAB >> 2); word < end; word++) {
        const here = words[word];
        const east = (here >>> 8) | (words[word + 1] << 24);
        if (here === east && here === words[word + (PITCH >> 2)] && here === words[word + (SLAB >> 2)])
          continue;
        for (let at = 4 * word; at < 4 * word + 4; at++) {
          for (let axis = 0; axis < 3; axis++) {
            const near = inside[at];
            const far = inside[at + STEPS[axis]];
            if (near === far) continue;
            if (near) this.addQuad(at, axis, near, 1);
            if (far) this.addQuad(at, axis, far, -1);
          }
        }
      }
    }
  }

  private classify(levels: number): Uint8Array {
    const { threshold } = this;
    const { values } = this.volume;
    if (this.inside.length !== (levels + 2) * SLAB) this.inside = new Uint8Array((levels + 2) * SLAB);
    const inside = this.inside.fill(0);
    for (let k = 0, from = 0; k < levels; k++) {
      for (let j = 0; j < SIDE; j++) {
        for (let at = (k + 1) * SLAB + (j + 1) * PITCH + 1, end = at + SIDE; at < end; at++, from++)
          if (Math.abs(values[from]) > threshold) inside[at] = values[from] > 0 ? POSITIVE : NEGATIVE;
      }
    }
    return inside;
  }

  /** Adds the quadrilateral across the edge from sample `at` along an axis, which it faces along (1) or against (-1). */
  private addQuad(at: number, axis: number, body: number, facing: number): void {
    const u = STEPS[(axis + (facing > 0 ? 1 : 2)) % 3];
    const v = STEPS[(axis + (facing > 0 ? 2 : 1)) % 3];
    const place = axis === 0 ? at % PITCH : axis === 1 ? ((at % SLAB) / PITCH) | 0 : (at / SLAB) | 0;
    const isCap = place === 0 || place === (axis < 2 ? SIDE : this.volume.heights.length);
    if (isCap && axis === 2 && facing > 0) this.lid.push(this.quadCount);
    const first = 4 * this.quadCount++;
    const quads = (this.quads = ensureLength(this.quads, first + 4));
    quads[first] = this.findPoint(at - u - v, body);
    quads[first + 1] = this.findPoint(at - v, body);
    quads[first + 2] = this.findPoint(at, body);
    quads[first + 3] = this.findPoint(at - u, body);
    // A cap has points of its own, so that its rim is a crease.
    for (let k = first; isCap && k < first + 4; k++) {
      const to = this.reservePoint();
      for (let m = 0; m < POINT; m++)
        this.points[to + m] =
          m < 3 || m > 5 ? this.points[POINT * quads[k] + m] : m - 3 === axis ? facing : 0;
      quads[k] = to / POINT;
    }
  }

  private reservePoint(): number {
    this.points = ensureLength(this.points, POINT * (this.pointCount + 1));
    return POINT * this.pointCount++;
  }

  private findPoint(cell: number, body: number): number {
    const slot = 2 * (cell % (2 * SLAB)) + body - 1;
    return (this.known[slot] ||= this.addPoint(cell, body === POSITIVE ? 1 : -1)) - 1;
  }

  /** Puts a point at the mean of the crossings of a cell's edges. Cells of the border have no thickness. */
  private addPoint(cell: number, sign: number): number {
    const { corners, threshold } = this;
    const { values, across, heights, blur } = this.volume;
    const top = heights.length - 1;
    const i = cell % PITCH;
    const j = ((cell % SLAB) / PITCH) | 0;
    const k = (cell / SLAB) | 0;
    const i0 = Math.max(i - 1, 0);
    const j0 = Math.max(j - 1, 0);
    const k0 = Math.max(k - 1, 0);
    const di = Math.min(i, SIDE - 1) - i0;
    const dj = Math.min(j, SIDE - 1) - j0;
    const dk = Math.min(k, top) - k0;
    const first = k0 * AREA + j0 * SIDE + i0;
    for (let c = 0; c < 8; c++)
      corners[c] =
        sign * values[first + (c & 1) * di + ((c >> 1) & 1) * dj * SIDE + (c >> 2) * dk * AREA] - threshold;
    let x = 0;
    let y = 0;
    let z = 0;
    let count = 0;
    for (let edge = 0; edge < EDGES.length; edge += 2) {
      const from = EDGES[edge];
      const bit = EDGES[edge + 1];
      const a = corners[from];
      const b = corners[from + bit];
      if (a > 0 === b > 0) continue;
      const t = a / (a - b);
      x += bit === 1 ? t : from & 1;
      y += bit === 2 ? t : (from >> 1) & 1;
      z += bit === 4 ? t : from >> 2;
      count++;
    }
    x = count ? x / count : 0.5;
    y = count ? y / count : 0.5;
    z = count ? z / count : 0.5;

    // Centred differences at the corners, interpolated to the point.
    let east = 0;
    let north = 0;
    let up = 0;
    let value = threshold;
    for (let c = 0; c < 8; c++) {
      const weight = (c & 1 ? x : 1 - x) * (c & 2 ? y : 1 - y) * (c & 4 ? z : 1 - z);
      const column = i0 + (c & 1) * di;
      const row = j0 + ((c >> 1) & 1) * dj;
      const level = k0 + (c >> 2) * dk;
      const at = level * AREA + row * SIDE + column;
      value += weight * corners[c];
      east += weight * differentiate(values, at, 1, column, SIDE - 1);
      north += weight * differentiate(values, at, SIDE, row, SIDE - 1);
      up += weight * differentiate(values, at, AREA, level, top);
    }
    east /= across[2] - across[1];
    north /= across[2] - across[1];
    up /= heights[1] - heights[0];
    const slope = Math.sqrt(east * east + north * north + up * up);
    const outward = -sign / (slope || 1);
    const to = this.reservePoint();
    const { points } = this;
    points[to] = across[i0] + x * (across[i0 + di] - across[i0]);
    points[to + 1] = across[j0] + y * (across[j0 + dj] - across[j0]);
    points[to + 2] = heights[k0] + z * (heights[k0 + dk] - heights[k0]);
    points[to + 3] = outward * east;
    points[to + 4] = outward * north;
    points[to + 5] = outward * up;
    points[to + 6] = sign * Math.max(value, threshold + COLOUR_DEPTH * blur * slope);
    return this.pointCount;
  }
}

/** The twelve edges of a cell: the corner at which each starts, and the bit of its axis. */
const EDGES = Uint8Array.of(0, 1, 2, 1, 4, 1, 6, 1, 0, 2, 1, 2, 4, 2, 5, 2, 0, 4, 1, 4, 2, 4, 3, 4);

/** The change of the values in one step along an axis, at a sample whose `place` on it runs from 0 to `last`. */
function differentiate(values: Float32Array, at: number, step: number, place: number, last: number): number {
  if (place === 0) return values[at + step] - values[at];
  return place === last ? values[at] - values[at - step] : (values[at + step] - values[at - step]) / 2;
}
