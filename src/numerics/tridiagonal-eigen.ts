/* The symmetric QR algorithm with Wilkinson's implicit shift. */

export interface Eigenpair {
  readonly value: number;
  /** Its length is 1. */
  readonly vector: Float64Array;
}

/**
 * The eigenvalues, in rising order, and the orthogonal eigenvectors of a symmetric tridiagonal matrix.
 * `offDiagonal[k]` joins rows k and k + 1.
 */
export function findEigenpairs(diagonal: readonly number[], offDiagonal: readonly number[]): Eigenpair[] {
  const [d, e] = [[...diagonal], [...offDiagonal]];
  const vectors = d.map((_, m) => Float64Array.from(d, (_, k) => (k === m ? 1 : 0)));
  const joins = (k: number): boolean =>
    Math.abs(e[k]) > Number.EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1]));

  // Each sweep works on the last block that is still joined, and soon parts its last row from it.
  for (let last = d.length - 1; last > 0;) {
    let first = last;
    while (first > 0 && joins(first - 1)) first--;
    if (first === last) last--;
    else sweep(d, e, vectors, first, last);
  }
  return d.map((value, m) => ({ value, vector: vectors[m] })).sort((a, b) => a.value - b.value);
}

/** One shifted QR step on rows `first` to `last`, as Givens rotations that chase a bulge down the band. */
function sweep(d: number[], e: number[], vectors: Float64Array[], first: number, last: number): void {
  // The shift is the eigenvalue of the last 2 × 2 block that is nearer to d[last].
  const ratio = (d[last - 1] - d[last]) / (2 * e[last - 1]);
  const shift = d[last] - e[last - 1] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
  let [x, bulge] = [d[first] - shift, e[first]];
  for (let k = first; k < last; k++) {
    const length = Math.hypot(x, bulge);
    const [c, s] = length > 0 ? [x / length, bulge / length] : [1, 0];
    if (k > first) e[k - 1] = length;
    const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    x = e[k] = c * mixed - e[k];
    if (k + 1 < last) [bulge, e[k + 1]] = [s * e[k + 1], c * e[k + 1]];
    const [u, v] = [vectors[k], vectors[k + 1]];
    for (let i = 0; i < u.length; i++) [u[i], v[i]] = [c * u[i] + s * v[i], c * v[i] - s * u[i]];
  }
}
