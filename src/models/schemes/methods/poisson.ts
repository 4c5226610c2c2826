import { planTransform, type Transform } from '../../../numerics/fft.js';
import { Tridiagonal } from '../../../numerics/tridiagonal.js';

/** Poisson's equation on the unit square, by the five-point formula. Arrays include the edges, where psi is zero. */
export class Poisson {
  private readonly transform: Transform;
  private readonly columns: Tridiagonal;

  /** `size` is the number of intervals along a side. */
  constructor(readonly size: number) {
    this.transform = planTransform(2 * size);
    const ones = new Float64Array((size - 1) * (size + 1)).fill(1);
    const diagonal = ones.map((_, k) => 2 * Math.cos((Math.PI * (k % (size + 1))) / size) - 4);
    this.columns = new Tridiagonal(size - 1, size + 1).factor(ones, diagonal, ones);
  }

  /** The values of a function at every point. */
  tabulate(at: (x: number, y: number) => number): Float64Array {
    const { size } = this;
    return new Float64Array((size + 1) ** 2).map((_, k) =>
      at((k % (size + 1)) / size, Math.floor(k / (size + 1)) / size),
    );
  }

  /**
   * One sweep, which moves each point `factor` of the way to the value that zeroes its residual. It is Jacobi's if `from`
   * is a copy of `psi`, and Gauss and Seidel's if it is `psi` itself. Returns the sum of the squares of the residuals met.
   */
  sweep(psi: Float64Array, from: Float64Array, source: Float64Array, factor: number): number {
    const { size } = this;
    const row = size + 1;
    let sum = 0;
    for (let j = 1; j < size; j++) {
      for (let k = j * row + 1; k < j * row + size; k++) {
        const residual =
          (from[k - 1] + from[k + 1] + from[k - row] + from[k + row] - 4 * from[k]) * size * size - source[k];
        psi[k] += (factor * residual) / (4 * size * size);
        sum += residual * residual;
      }
    }
    return sum;
  }

  /** The norm of the residual, over that of a guess of zero. */
  residual(psi: Float64Array, source: Float64Array): number {
    const zero = new Float64Array(psi.length);
    const atFirst = this.sweep(zero, zero, source, 0);
    return atFirst > 0 ? Math.sqrt(this.sweep(psi, psi, source, 0) / atFirst) : 0;
  }

  /** The direct method: sine transforms along x leave a tridiagonal system along y for each wavenumber. */
  solve(source: Float64Array): Float64Array {
    const { size } = this;
    const psi = new Float64Array(source.length);
    const inner = psi.subarray(size + 1, -(size + 1));
    inner.set(source.subarray(size + 1, -(size + 1)));
    this.transformRows(inner, 1 / size ** 2);
    this.columns.solve(inner);
    this.transformRows(inner, 2 / size);
    return psi;
  }

  /** Replaces each row by its sine transform times a gain. */
  private transformRows(rows: Float64Array, gain: number): void {
    const { size } = this;
    const [re, im] = [0, 1].map(() => new Float64Array(2 * size));
    for (let start = 0; start < rows.length; start += size + 1) {
      re.fill(0).set(rows.subarray(start + 1, start + size), 1);
      this.transform(re, im.fill(0));
      rows.fill(0, start, start + size + 1);
      for (let k = 1; k < size; k++) rows[start + k] = -gain * im[k];
    }
  }
}
