import type { Grid, Pair, Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { ModeFunction } from '../../numerics/spectrum.js';
import type { QgParams } from './description.js';

/** The largest magnitudes in a flow. */
export interface Peaks {
  readonly vorticity: number;
  readonly u: number;
  readonly v: number;
}

/** K^2 in psi = -q / K^2. In surface quasi-geostrophy the fluid is deep, and K is the wavenumber's square root. */
export function stiffness({ deformationRadius, surface }: QgParams): ModeFunction {
  const screening = deformationRadius ** -2;
  return (kx, ky) => (surface ? Math.sqrt(kx * kx + ky * ky + screening) : kx * kx + ky * ky + screening);
}

/**
 * The inversion (Fontane and Dritschel 2009, eq. 2b): the flow that goes with a PV field, from
 * (laplacian - 1/Ld^2) psi = q - beta y - f b / H. The mean of psi moves nothing, and is left at zero.
 */
export class Flow {
  readonly psi: Spectrum;
  /** f b / H. */
  readonly topography: Spectrum;
  readonly laplacian: Spectrum;
  /** The symbols that give u and v from psi. */
  readonly curl: Pair<Spectrum>;
  current = 0;
  private readonly space: PeriodicSpace;
  private readonly inversion: Spectrum;
  private readonly grids: Pair<Grid>;
  private readonly scratch: Spectrum;
  private velocityIsFresh = false;

  constructor(space: PeriodicSpace) {
    this.space = space;
    [this.psi, this.topography, this.inversion, this.scratch] = [0, 1, 2, 3].map(() => space.spectrum());
    this.laplacian = space.symbol({ re: (kx, ky) => -(kx * kx + ky * ky) });
    this.curl = {
      x: space.symbol({ im: (_, ky) => -space.slope(ky) }),
      y: space.symbol({ im: (kx) => space.slope(kx) }),
    };
    this.grids = { x: space.grid(), y: space.grid() };
  }

  /** Modes for which `band` is 0 induce no flow. */
  configure(params: QgParams, band: ModeFunction): void {
    const squared = stiffness(params);
    this.current = params.current;
    this.space.symbol(
      { re: (kx, ky) => (kx === 0 && ky === 0 ? 0 : -band(kx, ky) / squared(kx, ky)) },
      this.inversion,
    );
  }

  invert(pv: Spectrum): this {
    const { kernels } = this.space;
    kernels.combine(this.scratch, [1, pv], [-1, this.topography]);
    kernels.filter(this.psi, [this.inversion, this.scratch]);
    this.velocityIsFresh = false;
    return this;
  }

  /** The spectrum of u, the current included. */
  eastward(out: Spectrum): Spectrum {
    const { kernels, one } = this.space;
    kernels.filter(out, [this.curl.x, this.psi]);
    if (this.current !== 0) kernels.combine(out, [1, out], [this.current, one]);
    return out;
  }

  velocity(): Pair<Grid> {
    if (!this.velocityIsFresh) {
      this.space.kernels.inverse(this.grids.x, this.eastward(this.scratch));
      this.space.synthesise(this.grids.y, this.curl.y, this.psi);
      this.velocityIsFresh = true;
    }
    return this.grids;
  }

  async peaks(): Promise<Peaks> {
    const { space } = this;
    const { x, y } = this.velocity();
    const [vorticity, u, v] = await space.kernels.peaks(
      space.synthesise(space.scratchGrids.x, this.laplacian, this.psi),
      x,
      y,
    );
    return { vorticity, u, v };
  }
}
