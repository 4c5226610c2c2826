/**
 * Tridiagonal systems, factored once and solved many times (the Thomas algorithm). There is no pivoting, so they should
 * be diagonally dominant. Row j of system i is at j * systems + i: the systems are the columns of a row-major array, and
 * are swept together.
 */
export class Tridiagonal {
  private readonly systems: number;
  /** The factors: the lower band, the upper band over the pivots, and one over the pivots. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly inverse: Float64Array;

  constructor(rows: number, systems = 1) {
    this.systems = systems;
    [this.lower, this.upper, this.inverse] = [0, 1, 2].map(() => new Float64Array(rows * systems));
  }

  /** LU-factors the systems. The first row of `lower` and the last of `upper` are not used. */
  factor(lower: ArrayLike<number>, diagonal: ArrayLike<number>, upper: ArrayLike<number>): this {
    const { systems, inverse } = this;
    for (let k = 0; k < inverse.length; k++) {
      inverse[k] = 1 / (k < systems ? diagonal[k] : diagonal[k] - lower[k] * this.upper[k - systems]);
      this.lower[k] = lower[k];
      this.upper[k] = upper[k] * inverse[k];
    }
    return this;
  }

  /** Replaces the right-hand sides by the solutions. */
  solve(values: Float64Array): void {
    const { systems, lower, upper, inverse } = this;
    for (let k = 0; k < systems; k++) values[k] *= inverse[k];
    for (let k = systems; k < inverse.length; k++)
      values[k] = (values[k] - lower[k] * values[k - systems]) * inverse[k];
    for (let k = inverse.length - systems - 1; k >= 0; k--) values[k] -= upper[k] * values[k + systems];
  }
}
