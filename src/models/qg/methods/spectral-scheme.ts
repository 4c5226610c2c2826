import type { Spectrum } from '../../../kernels/kernels.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../solver/flow.js';
import type { StageInputs, StartingField } from './advection-scheme.js';
import { GridScheme } from './grid-scheme.js';

/** dt × the rate of the fastest mode. RK4 is stable up to about 2.8 for both oscillation and decay. */
const FASTEST_CHANGE = 2;

const HYPERVISCOSITY_POWER = 8;

/** 1 for the modes whose products cannot alias on to each other: those under two thirds of the grid's limit. */
export function dealiasedBand(size: number): ModeFunction {
  return (kx, ky) => (9 * (kx * kx + ky * ky) < size * size ? 1 : 0);
}

/** Pseudo-spectral advection in flux form, de-aliased, with hyperviscosity that follows the peak vorticity. */
export class SpectralScheme extends GridScheme {
  private readonly inBand = dealiasedBand(this.space.size);
  private readonly band = this.space.symbol({ re: this.inBand });
  private readonly convergence = {
    x: this.space.symbol({ im: (kx, ky) => -kx * this.inBand(kx, ky) }),
    y: this.space.symbol({ im: (kx, ky) => -ky * this.inBand(kx, ky) }),
  };
  private readonly damping = this.space.symbol({
    re: (kx, ky) =>
      -(Math.min((kx * kx + ky * ky) / (this.space.size / 3) ** 2, 1) ** (HYPERVISCOSITY_POWER / 2)),
  });
  private readonly flux = this.space.grid();

  /** Keeps only the modes that the scheme moves. */
  override start(field: StartingField): void {
    super.start(field);
    this.space.kernels.filter(this.spectra.start, [this.band, this.spectra.start]);
  }

  protected computeTendency(out: Spectrum, field: Spectrum, { flow, peaks, params }: StageInputs): void {
    const { space, flux, scratch } = this;
    const { kernels } = space;
    const velocity = flow.velocity();
    const values = space.synthesise(space.scratchGrids.x, this.band, field);
    kernels.multiply(flux, velocity.x, values);
    kernels.forward(out, flux);
    kernels.multiply(flux, velocity.y, values);
    kernels.forward(scratch, flux);
    kernels.filter(out, [this.convergence.x, out], [this.convergence.y, scratch]);
    kernels.filter(scratch, [this.damping, field]);
    kernels.combine(out, [1, out], [params.hyperviscosity * peaks.vorticity, scratch]);
  }

  longestStep({ u, v, vorticity }: Peaks, { hyperviscosity }: QgParams): number {
    return FASTEST_CHANGE / Math.hypot((Math.hypot(u, v) * this.space.size) / 3, hyperviscosity * vorticity);
  }
}
