import type { Factors } from '../solver/poisson.js';

/** The most columns in a panel, and the values that it stores for each row. */
const WIDTH = 4;

/** The time that a panel takes beyond its rows, in rows. */
const PANEL_COST = 5;

/**
 * The factor L in panels of up to four neighbouring columns, padded with zeros, so that substitution reads one index
 * for four values. A panel's first three rows are those after its first column. Its others number a multiple of two.
 */
export interface Panels {
  /** For each panel its first column and its first row in `rows`, and the same for the end. */
  readonly heads: Int32Array;
  readonly rows: Int32Array;
  /** Writes four values for each of `rows`, over zeros. */
  fillValues(values: Float64Array): void;
}

/** The first column of each panel, and the count of columns, for the partition of least cost (by dynamic programming). */
function partition({ start, rows }: Factors): number[] {
  const count = start.length - 1;
  const cost = new Float64Array(count + 1);
  const next = new Int32Array(count);
  const seenFrom = new Int32Array(count).fill(-1);
  for (let first = count - 1; first >= 0; first--) {
    cost[first] = Infinity;
    let height = 0;
    for (let j = first; j < Math.min(first + WIDTH, count); j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (rows[k] >= first + WIDTH && seenFrom[rows[k]] !== first) height++;
        seenFrom[rows[k]] = first;
      }
      const total = PANEL_COST + height + cost[j + 1];
      if (total >= cost[first]) continue;
      cost[first] = total;
      next[first] = j + 1;
    }
  }
  const firsts = [0];
  for (let j = 0; j < count; j = next[j]) firsts.push(next[j]);
  return firsts;
}

export function packPanels(factors: Factors): Panels {
  const { start, rows, values } = factors;
  const count = start.length - 1;
  const firsts = partition(factors);
  const heads = new Int32Array(2 * firsts.length);
  const packed: number[] = [];
  const seenIn = new Int32Array(count).fill(-1);
  firsts.forEach((first, panel) => {
    heads[2 * panel] = first;
    heads[2 * panel + 1] = packed.length;
    if (first === count) return;
    packed.push(first + 1, first + 2, first + 3);
    for (let k = start[first]; k < start[firsts[panel + 1]]; k++) {
      if (rows[k] >= first + WIDTH && seenIn[rows[k]] !== panel) packed.push(rows[k]);
      seenIn[rows[k]] = panel;
    }
    // The padding is a row past the last unknown.
    if ((packed.length - heads[2 * panel + 1]) % 2 === 0) packed.push(count);
  });

  function fillValues(out: Float64Array): void {
    const placeOf = new Int32Array(count + WIDTH);
    for (let head = 0; head < heads.length - 2; head += 2) {
      for (let place = heads[head + 1]; place < heads[head + 3]; place++) placeOf[packed[place]] = place;
      for (let j = heads[head]; j < heads[head + 2]; j++) {
        for (let k = start[j]; k < start[j + 1]; k++)
          out[WIDTH * placeOf[rows[k]] + j - heads[head]] = values[k];
      }
    }
  }
  return { heads, rows: Int32Array.from(packed), fillValues };
}
