/** The L2 norm of the difference, relative to that of `expected`. */
export function relativeError(actual, expected) {
  if (actual.length !== expected.length)
    throw new Error(`lengths ${actual.length} and ${expected.length} differ`);
  let difference = 0;
  let norm = 0;
  for (let k = 0; k < expected.length; k++) {
    difference += (actual[k] - expected[k]) ** 2;
    norm += expected[k] ** 2;
  }
  return Math.sqrt(difference / norm);
}

export function largestDifference(actual, expected) {
  return expected.reduce((most, value, k) => Math.max(most, Math.abs(actual[k] - value)), 0);
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The slope of the least-squares line. */
export function slope(x, y) {
  const [meanX, meanY] = [mean(x), mean(y)];
  return (
    sum(x.map((value, k) => (value - meanX) * (y[k] - meanY))) / sum(x.map((value) => (value - meanX) ** 2))
  );
}

export function correlation(x, y) {
  return Math.sign(slope(x, y)) * Math.sqrt(slope(x, y) * slope(y, x));
}
