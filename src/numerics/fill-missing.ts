/** Gauss-Seidel sweeps on a level: as many as visit `CELL_BUDGET` cells, within these bounds. */
const [FEWEST_SWEEPS, MOST_SWEEPS] = [3, 100];
const CELL_BUDGET = 2 ** 21;

/** Means of the known values in blocks of 2 x 2. A block with none is NaN. */
function coarsen(data: Float64Array, width: number, height: number): Float64Array {
  const coarseWidth = (width + 1) >> 1;
  const sums = new Float64Array(coarseWidth * ((height + 1) >> 1));
  const counts = new Uint8Array(sums.length);
  for (let j = 0, k = 0; j < height; j++) {
    for (let i = 0; i < width; i++, k++) {
      if (Number.isNaN(data[k])) continue;
      const block = (j >> 1) * coarseWidth + (i >> 1);
      sums[block] += data[k];
      counts[block]++;
    }
  }
  for (let block = 0; block < sums.length; block++) sums[block] /= counts[block];
  return sums;
}

/** One sweep of Laplace's equation over the missing cells, with no flux through the edges. */
function relax(data: Float64Array, missing: Uint8Array, width: number, height: number): void {
  for (let j = 0, k = 0; j < height; j++) {
    const [south, north] = [j > 0 ? -width : 0, j < height - 1 ? width : 0];
    for (let i = 0; i < width; i++, k++) {
      if (!missing[k]) continue;
      const alongX = data[i > 0 ? k - 1 : k] + data[i < width - 1 ? k + 1 : k];
      data[k] = 0.25 * (alongX + (data[k + south] + data[k + north]));
    }
  }
}

/**
 * Replaces each NaN, in place, by an approximate solution of Laplace's equation with the known values held fixed
 * (cascadic multigrid). Every step takes means, so the result stays within the range of the known values.
 * Returns false, and changes nothing, if no value is known.
 */
export function fillMissing(data: Float64Array, width: number, height: number): boolean {
  const missing = new Uint8Array(data.length);
  let [count, least, most] = [0, Infinity, -Infinity];
  for (let k = 0; k < data.length; k++) {
    if (data[k] < least) least = data[k];
    if (data[k] > most) most = data[k];
    if (Number.isNaN(data[k])) count += missing[k] = 1;
  }
  if (count === 0 || count === data.length) return count === 0;

  const [coarseWidth, coarseHeight] = [(width + 1) >> 1, (height + 1) >> 1];
  const coarse = coarsen(data, width, height);
  fillMissing(coarse, coarseWidth, coarseHeight);
  const secondNearest = (index: number, size: number): number =>
    Math.max(0, Math.min(size - 1, (index >> 1) + (index & 1 ? 1 : -1)));
  for (let j = 0, k = 0; j < height; j++) {
    const [near, far] = [(j >> 1) * coarseWidth, secondNearest(j, coarseHeight) * coarseWidth];
    for (let i = 0; i < width; i++, k++) {
      if (!missing[k]) continue;
      const a = i >> 1;
      const b = secondNearest(i, coarseWidth);
      data[k] = (9 * coarse[near + a] + 3 * (coarse[near + b] + coarse[far + a]) + coarse[far + b]) / 16;
    }
  }
  const sweeps = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, CELL_BUDGET / data.length));
  for (let sweep = 0; sweep < sweeps; sweep++) relax(data, missing, width, height);
  // Rounding can take a mean just out of range.
  for (let k = 0; k < data.length; k++) if (missing[k]) data[k] = Math.max(least, Math.min(most, data[k]));
  return true;
}
