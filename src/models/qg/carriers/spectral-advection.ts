import type { Grid, Pair, Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../flow.js';
import type { Drive } from './carrier.js';
import type { Advection } from './grid-carrier.js';

/** RK4 is stable up to about 2.8 for both oscillation and decay. This is the share that the fastest mode gets. */
const FASTEST_CHANGE = 2;

const HYPERVISCOSITY_POWER = 8;

/** 1 for the modes whose products cannot alias on to each other: those under two thirds of the grid's limit. */
export function dealiasedBand(size: number): ModeFunction {
  return (kx, ky) => (9 * (kx * kx + ky * ky) < size * size ? 1 : 0);
}

/** Pseudo-spectral advection in flux form, de-aliased, with hyperviscosity that follows the peak vorticity. */
export class SpectralAdvection implements Advection {
  private readonly space: PeriodicSpace;
  private readonly band: Spectrum;
  private readonly convergence: Pair<Spectrum>;
  private readonly damping: Spectrum;
  private readonly scratch: Spectrum;
  private readonly flux: Grid;

  constructor(space: PeriodicSpace) {
    const band = dealiasedBand(space.size);
    const limitSquared = (space.size / 3) ** 2;
    this.space = space;
    this.band = space.symbol({ re: band });
    this.convergence = {
      x: space.symbol({ im: (kx, ky) => -kx * band(kx, ky) }),
      y: space.symbol({ im: (kx, ky) => -ky * band(kx, ky) }),
    };
    this.damping = space.symbol({
      re: (kx, ky) => -(Math.min((kx * kx + ky * ky) / limitSquared, 1) ** (HYPERVISCOSITY_POWER / 2)),
    });
    this.scratch = space.spectrum();
    this.flux = space.grid();
  }

  confine(spectrum: Spectrum): void {
    this.space.kernels.filter(spectrum, [this.band, spectrum]);
  }

  tendency(out: Spectrum, field: Spectrum, { flow, peaks, params }: Drive): void {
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
