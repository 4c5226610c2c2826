import type { Grid, Pair, Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';

/** The inversion: the flow that goes with a PV field, from laplacian(psi) = q. */
export class Flow {
  readonly psi: Spectrum;
  private readonly space: PeriodicSpace;
  private readonly inversion: Spectrum;
  private readonly laplacian: Spectrum;
  private readonly curl: Pair<Spectrum>;
  private readonly grids: Pair<Grid>;
  private velocityIsFresh = false;

  constructor(space: PeriodicSpace) {
    const slope = (k: number): number => (2 * k === space.size ? 0 : k);
    this.space = space;
    this.psi = space.spectrum();
    this.inversion = space.symbol({ re: (kx, ky) => (kx === 0 && ky === 0 ? 0 : -1 / (kx * kx + ky * ky)) });
    this.laplacian = space.symbol({ re: (kx, ky) => -(kx * kx + ky * ky) });
    this.curl = {
      x: space.symbol({ im: (_, ky) => -slope(ky) }),
      y: space.symbol({ im: (kx) => slope(kx) }),
    };
    this.grids = { x: space.grid(), y: space.grid() };
  }

  invert(pv: Spectrum): this {
    this.space.kernels.filter(this.psi, [this.inversion, pv]);
    this.velocityIsFresh = false;
    return this;
  }

  velocity(): Pair<Grid> {
    if (!this.velocityIsFresh) {
      this.space.synthesise(this.grids.x, this.curl.x, this.psi);
      this.space.synthesise(this.grids.y, this.curl.y, this.psi);
      this.velocityIsFresh = true;
    }
    return this.grids;
  }

  peakVorticity(): Promise<number> {
    const { space } = this;
    return space.kernels.peak(space.synthesise(space.scratchGrids.x, this.laplacian, this.psi));
  }
}
