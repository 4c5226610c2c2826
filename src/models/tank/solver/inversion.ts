import { taper } from '../../../contours/contour-spectrum.js';
import { planHartleyTransform, type RowTransform } from '../../../numerics/row-transforms.js';
import { tentSymbol } from '../../../numerics/spectrum.js';
import { splinePrefilter } from '../../../numerics/spline.js';
import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import type { VerticalModes } from '../../shared/vertical-modes.js';
import type { PolarSplines } from './polar-spline.js';

/** One layer on the polar grid. */
export interface GriddedLayer {
  /** q - f. */
  readonly pv: Float64Array;
  /** The coefficients of a spline. */
  readonly streamfunction: Float64Array;
  /** The largest magnitude of q - f, but for the graininess of the residual. */
  peak: number;
}

/**
 * The streamfunction from the PV, by modes in height, Fourier series in angle and tridiagonal systems in radius, with psi = 0 at
 * the wall (Macaskill, Padden and Dritschel 2003, section 2.2).
 */
export class Inversion {
  private readonly systems: Tridiagonal[];
  private readonly modes: Float64Array[];
  /** The factor on each Fourier coefficient, which undoes the conversion's smoothing, cuts off aliases and gives a spline round the ring. */
  private readonly gain: Float64Array;
  private readonly hartley: RowTransform;

  constructor(
    private readonly splines: PolarSplines,
    private readonly vertical: VerticalModes,
  ) {
    const { rays, size } = splines.grid;
    this.hartley = planHartleyTransform(rays);
    this.gain = new Float64Array(rays).map((_, j) => {
      const angle = (2 * Math.PI * wavenumberAt(j, rays)) / rays;
      return (taper(angle) * splinePrefilter(angle)) / (tentSymbol(angle) * rays);
    });
    this.systems = vertical.eigenvalues.map((eigenvalue) => this.factor(eigenvalue));
    this.modes = vertical.eigenvalues.map(() => new Float64Array(size - rays));
  }

  /** Factors (1/r) ∂/∂r (r ∂/∂r) - m²/r² - eigenvalue, integrated over each cell (eq. 15). */
  private factor(eigenvalue: number): Tridiagonal {
    const { rays, wall, radius, face, area } = this.splines.grid;
    const [lower, diagonal, upper] = [0, 1, 2].map(() => new Float64Array(wall * rays));
    for (let k = 0, at = 0; k < wall; k++) {
      for (let j = 0; j < rays; j++, at++) {
        const m = wavenumberAt(j, rays);
        lower[at] = k && face[k] / (radius[k] - radius[k - 1]);
        upper[at] = face[k + 1] / (radius[k + 1] - radius[k]);
        // On the axis this is infinite, which makes psi zero, for every wave but the mean.
        const curvature = m && (m * m * (face[k + 1] - face[k])) / radius[k];
        diagonal[at] = -lower[at] - upper[at] - curvature - eigenvalue * area[k];
      }
    }
    return new Tridiagonal(wall, rays).factor(lower, diagonal, upper);
  }

  /** Finds each layer's streamfunction from its `pv`. */
  invert(gridded: readonly GriddedLayer[]): void {
    const { rays, wall, area } = this.splines.grid;
    const { gain, modes, vertical } = this;
    const pv = gridded.map((layer) => layer.pv);
    modes.forEach((mode, m) => {
      sumWeighted(mode, vertical.toModes[m], pv);
      this.hartley(mode);
      for (let k = 0, at = 0; k < wall; k++) for (let j = 0; j < rays; j++) mode[at++] *= area[k] * gain[j];
      this.systems[m].solve(mode);
    });
    gridded.forEach(({ streamfunction }, l) => {
      const rings = this.splines.rings(streamfunction).fill(0, wall * rays);
      this.hartley(sumWeighted(rings.subarray(0, wall * rays), vertical.toLayers[l], modes));
      this.splines.fit(streamfunction);
    });
  }
}

const wavenumberAt = (place: number, rays: number): number => Math.min(place, rays - place);

/** Fills `out` with the sum of the arrays times their weights. */
export function sumWeighted(
  out: Float64Array,
  weights: readonly number[],
  arrays: readonly Float64Array[],
): Float64Array {
  out.fill(0);
  // Four at a time, since the cost is in the passes over `out`.
  let n = 0;
  for (; n + 4 <= weights.length; n += 4) {
    const [a, b, c, d] = arrays.slice(n, n + 4);
    const [wa, wb, wc, wd] = weights.slice(n, n + 4);
    for (let k = 0; k < out.length; k++) out[k] += wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k];
  }
  for (; n < weights.length; n++) {
    const [weight, values] = [weights[n], arrays[n]];
    for (let k = 0; k < out.length; k++) out[k] += weight * values[k];
  }
  return out;
}
