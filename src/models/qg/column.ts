import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { ModeFunction } from '../../numerics/spectrum.js';
import type { Settings } from '../shared/model.js';
import type { QgParams } from './description.js';
import { stiffness, type Flow } from './flow.js';

/** How the layers lie on each other, and so how their PV gives their flow. Lists run from the top. */
export interface Column {
  /** Of the middle of each layer. */
  readonly heights: readonly number[];
  /** Each layer's share of the mass. */
  readonly weights: readonly number[];
  /** The stretching term of layer l is the sum over k of coupling[l][k] psi[k]. */
  readonly coupling: readonly (readonly number[])[];
  readonly eigenvalues: readonly number[];
  /** The longest step that follows what the shear does. */
  readonly longestStep: number;
  /** Minus the streamfunction of the bottom layer, for a unit of its own PV. */
  readonly bottomResponse: ModeFunction;
  /** The parameters as each layer feels them. */
  shareOut(params: QgParams): QgParams[];
  /** Modes for which `band` is 0 induce no flow. */
  configure(params: QgParams, band: ModeFunction): void;
  /** Fills in the streamfunctions. Their means move nothing, and are left at zero. */
  invert(flows: readonly Flow[], pvs: readonly Spectrum[]): void;
}

/** (laplacian - 1/Ld^2) psi = q - beta y - f b / H (Fontane and Dritschel 2009, eq. 2b). */
export class SingleLayer implements Column {
  readonly heights: number[];
  readonly weights = [1];
  readonly coupling = [[0]];
  readonly eigenvalues = [0];
  readonly longestStep = Infinity;
  bottomResponse: ModeFunction = () => 0;
  private readonly space: PeriodicSpace;
  private readonly inversion: Spectrum;

  constructor(space: PeriodicSpace, { params }: Settings) {
    this.heights = [(params as QgParams).depth / 2];
    this.space = space;
    this.inversion = space.spectrum();
  }

  shareOut(params: QgParams): QgParams[] {
    return [params];
  }

  configure(params: QgParams, band: ModeFunction): void {
    const squared = stiffness(params);
    this.bottomResponse = (kx, ky) => (kx === 0 && ky === 0 ? 0 : band(kx, ky) / squared(kx, ky));
    this.space.symbol({ re: (kx, ky) => -this.bottomResponse(kx, ky) }, this.inversion);
  }

  invert([flow]: readonly Flow[], [pv]: readonly Spectrum[]): void {
    this.space.kernels.filter(flow.psi, [this.inversion, flow.anomaly(pv)]);
  }
}
