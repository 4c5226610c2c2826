import type { Axis } from './grid-axes.js';
import type { Samples } from './scalar-field.js';

/** For each point of a row, the indices and weights of the four samples that it is interpolated from. */
export interface Stencils {
  readonly count: number;
  readonly index: Int32Array;
  readonly weight: Float32Array;
}

/** Catmull-Rom stencils along an axis. */
export function buildStencils({ size, first, step, count, wraps }: Axis, blocky = false): Stencils {
  const index = new Int32Array(4 * count);
  const weight = new Float32Array(4 * count);
  for (let k = 0; k < count; k++) {
    const exact = wraps ? first + k * step : Math.max(0, Math.min(first + k * step, size - 1));
    const place = blocky ? Math.round(exact) : exact;
    const whole = Math.floor(place);
    const t = place - whole;
    const at = 4 * k;
    weight[at] = (-t * (1 - t) ** 2) / 2;
    weight[at + 1] = 1 + t * t * (1.5 * t - 2.5);
    weight[at + 2] = t * (0.5 + t * (2 - 1.5 * t));
    weight[at + 3] = (-t * t * (1 - t)) / 2;
    for (let m = 0; m < 4; m++) {
      const sample = whole - 1 + m;
      index[at + m] = wraps ? ((sample % size) + size) % size : Math.max(0, Math.min(sample, size - 1));
    }
    // The sample past an end continues the line through the last two.
    for (const [outer, middle, inner] of wraps ? [] : ENDS) {
      if (index[at + outer] !== index[at + middle]) continue;
      weight[at + middle] += weight[at + outer];
      weight[at + inner] -= weight[at + outer];
    }
  }
  return { count, index, weight };
}

const ENDS = [
  [0, 1, 2],
  [3, 2, 1],
];

/** Bicubic interpolation into a block of `out` that starts at `offset`, and whose rows are `pitch` apart. */
export function interpolate(
  { width, data }: Samples,
  columns: Stencils,
  rows: Stencils,
  out: Float32Array,
  offset: number,
  pitch: number,
): void {
  const { count, index, weight } = columns;
  // Each row of samples is interpolated along x once, and serves many rows of the result.
  const held = [-1, -1, -1, -1];
  const lines = held.map(() => new Float32Array(count));
  const lineOf = (row: number, needed: Int32Array): Float32Array => {
    if (held.includes(row)) return lines[held.indexOf(row)];
    const slot = held.findIndex((each) => !needed.includes(each));
    const line = lines[slot];
    const from = row * width;
    for (let i = 0, at = 0; i < count; i++, at += 4) {
      line[i] =
        weight[at] * data[from + index[at]] +
        weight[at + 1] * data[from + index[at + 1]] +
        weight[at + 2] * data[from + index[at + 2]] +
        weight[at + 3] * data[from + index[at + 3]];
    }
    held[slot] = row;
    return line;
  };
  for (let j = 0; j < rows.count; j++) {
    const needed = rows.index.subarray(4 * j, 4 * j + 4);
    const a = lineOf(needed[0], needed);
    const b = lineOf(needed[1], needed);
    const c = lineOf(needed[2], needed);
    const d = lineOf(needed[3], needed);
    const wa = rows.weight[4 * j];
    const wb = rows.weight[4 * j + 1];
    const wc = rows.weight[4 * j + 2];
    const wd = rows.weight[4 * j + 3];
    for (let i = 0, to = offset + j * pitch; i < count; i++, to++)
      out[to] = wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
  }
}
