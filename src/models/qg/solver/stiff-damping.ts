import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { phi } from '../../../numerics/exponential-step.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';

/**
 * Integrates a layer's drag, relaxation and forcing mode by mode, over a time t that may be many damping times. The
 * scheme moves the PV without them. If their sum is S0 at the start and S1 for the PV so moved, and a mode is damped at
 * the rate r, they add t φ1(-r t) S0 + t φ2(-r t) (S1 - S0). That is exact if all else changes the PV at a steady rate.
 */
export class StiffDamping {
  /** The sources at the start of the step, S0. */
  private readonly first: Spectrum;
  private readonly out: Spectrum;
  /** The factors on S0 and S1 for the time `span`. */
  private readonly factors: readonly [Spectrum, Spectrum];
  private span = NaN;
  private rate: ModeFunction = () => 0;

  constructor(private readonly space: PeriodicSpace) {
    [this.first, this.out] = [space.spectrum(), space.spectrum()];
    this.factors = [space.spectrum(), space.spectrum()];
  }

  /** Starts a step. */
  begin(source: Spectrum, rate: ModeFunction): void {
    this.space.kernels.combine(this.first, [1, source]);
    this.rate = rate;
    this.span = NaN;
  }

  /** The PV that the sources have added after a time `span`, given S1. It lasts until the next call. */
  integrate(source: Spectrum, span: number): Spectrum {
    const [early, late] = this.factors;
    if (span !== this.span) {
      this.tabulate(early, (z) => span * (phi(1, z) - phi(2, z)), span);
      this.tabulate(late, (z) => span * phi(2, z), span);
      this.span = span;
    }
    this.space.kernels.filter(this.out, [early, this.first], [late, source]);
    return this.out;
  }

  /** The rate depends on k² alone, which many modes share. */
  private tabulate(out: Spectrum, factorAt: (z: number) => number, span: number): void {
    const known = new Float64Array(this.space.size ** 2 / 2 + 1);
    const re: ModeFunction = (kx, ky) => (known[kx * kx + ky * ky] ||= factorAt(-span * this.rate(kx, ky)));
    this.space.symbol({ re }, out);
  }
}
