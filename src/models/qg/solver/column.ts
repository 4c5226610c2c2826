import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { Settings } from '../../shared/model.js';
import type { VerticalModes } from '../../shared/vertical-modes.js';
import type { QgParams } from '../description.js';
import { createKSquared, type Flow } from './flow.js';

/** The vertical structure of the layers, and the inversion of their PV. Lists run from the top. */
export interface Column {
  /** The height of the middle of each layer. */
  readonly heights: readonly number[];
  readonly modes: Pick<VerticalModes, 'weights' | 'coupling' | 'eigenvalues'>;
  /** The longest step that resolves the wind shear and the waves on its gradient of PV. */
  readonly longestStep: number;
  /** Minus the streamfunction of the bottom layer, for a unit of its own PV. */
  readonly bottomResponse: ModeFunction;
  /** Each layer's own parameters, such as its current and its beta. */
  deriveLayerParams(params: QgParams): QgParams[];
  /** Modes for which `band` is 0 induce no flow. */
  configure(params: QgParams, band: ModeFunction): void;
  /** Fills in the streamfunctions. Their means move nothing, and are left at zero. */
  invert(flows: readonly Flow[], pvs: readonly Spectrum[]): void;
}

/** (laplacian - 1/Ld^2) psi = q - beta y - f b / H (Fontane and Dritschel 2009, eq. 2b). */
export class SingleLayer implements Column {
  readonly heights: number[];
  readonly modes = { weights: [1], coupling: [[0]], eigenvalues: [0] };
  readonly longestStep = Infinity;
  bottomResponse: ModeFunction = () => 0;
  private readonly inversion: Spectrum;

  constructor(
    private readonly space: PeriodicSpace,
    { params }: Settings,
  ) {
    this.heights = [(params as QgParams).depth / 2];
    this.inversion = space.spectrum();
  }

  deriveLayerParams(params: QgParams): QgParams[] {
    return [params];
  }

  configure(params: QgParams, band: ModeFunction): void {
    const squared = createKSquared(params);
    this.bottomResponse = (kx, ky) => (kx === 0 && ky === 0 ? 0 : band(kx, ky) / squared(kx, ky));
    this.space.symbol({ re: (kx, ky) => -this.bottomResponse(kx, ky) }, this.inversion);
  }

  invert([flow]: readonly Flow[], [pv]: readonly Spectrum[]): void {
    this.space.kernels.filter(flow.psi, [this.inversion, flow.anomaly(pv)]);
  }
}
