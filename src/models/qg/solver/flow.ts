import type { Grid, Pair, Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';

/** The largest magnitudes in a flow. */
export interface Peaks {
  readonly vorticity: number;
  readonly u: number;
  readonly v: number;
}

/** K² in ψ = -q / K². It is k² + 1/Ld², or the square root of that in surface quasi-geostrophy. */
export function createKSquared({ deformationRadius, surface }: QgParams): ModeFunction {
  const screening = deformationRadius ** -2;
  return (kx, ky) => (surface ? Math.sqrt(kx * kx + ky * ky + screening) : kx * kx + ky * ky + screening);
}

/** The flow in one layer. A `Column` fills in its streamfunction. */
export class Flow {
  readonly psi: Spectrum;
  /** The bottom's height b as PV, f b / H. */
  readonly topography: Spectrum;
  readonly laplacian: Spectrum;
  /** The symbols that give u and v from psi. */
  readonly curl: Pair<Spectrum>;
  current = 0;
  private readonly grids: Pair<Grid>;
  private readonly scratch: Spectrum;
  private velocityIsFresh = false;

  constructor(private readonly space: PeriodicSpace) {
    [this.psi, this.topography, this.scratch] = [0, 1, 2].map(() => space.spectrum());
    this.laplacian = space.symbol({ re: (kx, ky) => -(kx * kx + ky * ky) });
    this.curl = {
      x: space.symbol({ im: (_, ky) => -space.slope(ky) }),
      y: space.symbol({ im: (kx) => space.slope(kx) }),
    };
    this.grids = { x: space.grid(), y: space.grid() };
  }

  /** The PV that induces flow, in a buffer that lasts until this flow is next used. */
  anomaly(pv: Spectrum): Spectrum {
    this.space.kernels.combine(this.scratch, [1, pv], [-1, this.topography]);
    return this.scratch;
  }

  /** To be called when `psi` or the current changes. */
  invalidate(): void {
    this.velocityIsFresh = false;
  }

  /** The spectrum of u, the current included. */
  computeU(out: Spectrum): Spectrum {
    const { kernels, one } = this.space;
    kernels.filter(out, [this.curl.x, this.psi]);
    if (this.current !== 0) kernels.combine(out, [1, out], [this.current, one]);
    return out;
  }

  velocity(): Pair<Grid> {
    if (!this.velocityIsFresh) {
      this.space.kernels.inverse(this.grids.x, this.computeU(this.scratch));
      this.space.synthesise(this.grids.y, this.curl.y, this.psi);
      this.velocityIsFresh = true;
    }
    return this.grids;
  }

  async measurePeaks(): Promise<Peaks> {
    const { space } = this;
    const { x, y } = this.velocity();
    const zeta = space.synthesise(space.scratchGrids.x, this.laplacian, this.psi);
    const [vorticity, u, v] = await space.kernels.peaks(zeta, x, y);
    return { vorticity, u, v };
  }
}
