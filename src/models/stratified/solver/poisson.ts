import { planTransform, type Transform } from '../../../numerics/fft.js';
import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import type { Grid } from '../grid.js';

/**
 * Poisson's equation on the rectangle, by the compact nine-point scheme of fourth order: a sine series along each row,
 * and then a tridiagonal system up the columns for each wavenumber.
 */
export class Poisson {
  /** The weights in the Laplacian of the neighbours along a row, along a column and on a diagonal. */
  private readonly along: number;
  private readonly up: number;
  private readonly diagonal: number;
  readonly systems: Tridiagonal;
  private readonly transform: Transform;
  /** The inner rows, without their last node, and a spare row to make up a pair. */
  private readonly modes: Float64Array;
  readonly sines: Float64Array;
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(private readonly grid: Grid) {
    const { columns, rows, aspect } = grid;
    this.diagonal = (aspect + 1 / aspect) / 12;
    this.along = aspect - 2 * this.diagonal;
    this.up = 1 / aspect - 2 * this.diagonal;
    // Two sine transforms multiply by half the columns, which the systems divide out.
    const tabulate = (f: (cosine: number) => number): Float64Array =>
      new Float64Array((rows - 1) * columns).map(
        (_, k) => (columns / 2) * f(Math.cos((Math.PI * (k % columns)) / columns)),
      );
    const side = tabulate((cosine) => this.up + 2 * this.diagonal * cosine);
    const middle = tabulate((cosine) => 2 * this.along * (cosine - 1) - 2 * this.up - 4 * this.diagonal);
    this.systems = new Tridiagonal(rows - 1, columns).factor(side, middle, side);
    this.transform = planTransform(columns);
    this.modes = new Float64Array(rows * columns);
    this.sines = new Float64Array(columns).map((_, i) => Math.sin((Math.PI * i) / columns));
    [this.re, this.im] = [new Float64Array(columns), new Float64Array(columns)];
  }

  /** Fills the inner nodes of `psi`, which is 0 on the walls. `source` is the vorticity times the conformal factor. */
  solve(psi: Float64Array, source: Float64Array): void {
    const { columns, rows, pitch } = this.grid;
    const { modes } = this;
    for (let j = 1; j < rows; j++) {
      for (let i = 1, k = j * pitch + 1, to = (j - 1) * columns + 1; i < columns; i++, k++, to++) {
        modes[to] =
          (8 * source[k] + source[k - 1] + source[k + 1] + source[k - pitch] + source[k + pitch]) / 12;
      }
    }
    this.invert(psi);
  }

  /**
   * Fills the inner nodes of `psi`, which are 0, with the harmonic function that has its values on the walls. `defect`
   * is what the scheme's Laplacian is known to give for that function.
   */
  extend(psi: Float64Array, defect: Float64Array): void {
    const { columns, rows, pitch } = this.grid;
    for (let j = 1; j < rows; j++) {
      for (let i = 1, k = j * pitch + 1; i < columns; i++, k++) {
        this.modes[(j - 1) * columns + i] = defect[k] - this.laplacian(psi, k);
      }
    }
    this.invert(psi);
  }

  /** The nine-point Laplacian at an inner node, times the area of a cell. */
  laplacian(values: Float64Array, k: number): number {
    const { pitch } = this.grid;
    const corners =
      values[k - pitch - 1] + values[k - pitch + 1] + values[k + pitch - 1] + values[k + pitch + 1];
    return (
      this.along * (values[k - 1] + values[k + 1] - 2 * values[k]) +
      this.up * (values[k - pitch] + values[k + pitch] - 2 * values[k]) +
      this.diagonal * (corners - 4 * values[k])
    );
  }

  /** Half the integral of |grad psi|^2, which a conformal map leaves unchanged, in the form that the scheme minimises. */
  computeEnergy(psi: Float64Array): number {
    const { columns, rows, pitch } = this.grid;
    let sum = 0;
    for (let j = 0; j < rows; j++) {
      for (let k = j * pitch, above = k + pitch; k < j * pitch + columns; k++, above++) {
        sum +=
          (this.along / 2) * ((psi[k + 1] - psi[k]) ** 2 + (psi[above + 1] - psi[above]) ** 2) +
          (this.up / 2) * ((psi[above] - psi[k]) ** 2 + (psi[above + 1] - psi[k + 1]) ** 2) +
          this.diagonal * ((psi[above + 1] - psi[k]) ** 2 + (psi[above] - psi[k + 1]) ** 2);
      }
    }
    return sum / 2;
  }

  private invert(psi: Float64Array): void {
    const { columns, rows, pitch } = this.grid;
    const { modes } = this;
    modes.fill(0, (rows - 1) * columns);
    for (let j = 0; j < rows - 1; j += 2) this.transformPair(j * columns);
    this.systems.solve(modes);
    for (let j = 0; j < rows - 1; j += 2) this.transformPair(j * columns);
    for (let j = 1; j < rows; j++) {
      for (let i = 1; i < columns; i++) psi[j * pitch + i] = modes[(j - 1) * columns + i];
    }
  }

  /**
   * The sine transforms of two rows, by one complex transform of their length n. The Fourier transform of
   * sin(pi i / n) (f_i + f_{n-i}) + (f_i - f_{n-i}) / 2 has -F_{2k} as its imaginary part, and F_{2k+1} - F_{2k-1} as its real one.
   */
  private transformPair(first: number): void {
    const { modes, sines, re, im } = this;
    const n = re.length;
    const second = first + n;
    re[0] = im[0] = 0;
    for (let i = 1; i < n; i++) {
      re[i] = (sines[i] + 0.5) * modes[first + i] + (sines[i] - 0.5) * modes[first + n - i];
      im[i] = (sines[i] + 0.5) * modes[second + i] + (sines[i] - 0.5) * modes[second + n - i];
    }
    this.transform(re, im);
    modes[first + 1] = re[0] / 2;
    modes[second + 1] = im[0] / 2;
    for (let k = 1; k < n / 2; k++) {
      modes[first + 2 * k] = (im[n - k] - im[k]) / 2;
      modes[second + 2 * k] = (re[k] - re[n - k]) / 2;
      modes[first + 2 * k + 1] = modes[first + 2 * k - 1] + (re[k] + re[n - k]) / 2;
      modes[second + 2 * k + 1] = modes[second + 2 * k - 1] + (im[k] + im[n - k]) / 2;
    }
  }
}
