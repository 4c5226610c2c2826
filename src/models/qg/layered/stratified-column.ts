import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { extent } from '../../../numerics/arrays.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import { RADIANS_PER_RK4_STEP } from '../../shared/time-step.js';
import type { VerticalModes } from '../../shared/vertical-modes.js';
import type { QgParams } from '../description.js';
import type { Column } from '../solver/column.js';
import { createKSquared, type Flow } from '../solver/flow.js';
import { DirectInversion, ModalInversion, type Inversion } from './inversions.js';

/** A gradient under this share of the terms that make it up is rounding error. */
const NEGLIGIBLE = 1e-9;

/** However many layers share the budget, each may have this many nodes. */
const FEWEST_NODES = 5000;

/** Grid intervals that the shear may slide the top past the bottom in a step. */
const SLIDE_INTERVALS = 2;

const findHeights = ({ interfaces }: VerticalModes): number[] =>
  interfaces.slice(1).map((base, l) => (interfaces[l] + base) / 2);

/** Each layer's own parameters: the shear adds to its current and beta, and only the lowest has drag and topography. */
export function deriveLayerParams(params: QgParams, modes: VerticalModes): QgParams[] {
  const { layers, shear, tracers } = params;
  const { weights, coupling } = modes;
  const heights = findHeights(modes);
  const middle = heights.reduce((sum, height, l) => sum + weights[l] * height, 0);
  const winds = heights.map((height) => shear * (height - middle));
  return winds.map((wind, l) => {
    // The wind has the streamfunction -wind y, whose stretching is a northward gradient of PV.
    const [above, below] = [l - 1, l + 1].map((k) => (coupling[l][k] ?? 0) * (wind - (winds[k] ?? 0)));
    const stretching = Math.abs(above + below) > NEGLIGIBLE * Math.abs(above) ? above + below : 0;
    const isBottom = l === layers - 1;
    return {
      ...params,
      current: params.current + wind,
      beta: params.beta + stretching + wind / params.deformationRadius ** 2,
      topography: isBottom ? params.topography : null,
      drag: isBottom ? params.drag / weights[l] : 0,
      tracers: Math.floor((tracers + layers - 1 - l) / layers),
      nodeBudget: Math.max(params.nodeBudget / layers, FEWEST_NODES),
    };
  });
}

/** Layers that stretch each other (Dritschel and Ambaum 1997, eq. 1). */
export class StratifiedColumn implements Column {
  readonly heights: readonly number[];
  longestStep = Infinity;
  bottomResponse: ModeFunction = () => 0;
  private readonly inversion: Inversion;

  constructor(
    private readonly space: PeriodicSpace,
    readonly modes: VerticalModes,
  ) {
    this.heights = findHeights(modes);
    const keepsAll = modes.eigenvalues.length === modes.weights.length;
    this.inversion = new (keepsAll ? DirectInversion : ModalInversion)(space, modes);
  }

  deriveLayerParams(params: QgParams): QgParams[] {
    return deriveLayerParams(params, this.modes);
  }

  configure(params: QgParams, band: ModeFunction): void {
    const layers = this.deriveLayerParams(params);
    const { min, max } = extent(layers.map(({ current }) => current));
    const gradients = layers.map(({ beta }) => Math.abs(beta - params.beta));
    const squared = createKSquared(params);
    this.longestStep = Math.min(
      (SLIDE_INTERVALS * this.space.spacing) / (max - min),
      RADIANS_PER_RK4_STEP / this.boundWaveFrequency(gradients, squared),
    );
    const moves: ModeFunction = (kx, ky) => (kx === 0 && ky === 0 ? 0 : band(kx, ky));
    this.inversion.configure(squared, moves);
    const { eigenvalues, toModes, toLayers } = this.modes;
    const bottom = layers.length - 1;
    this.bottomResponse = (kx, ky) =>
      moves(kx, ky) &&
      eigenvalues.reduce(
        (sum, value, m) => sum + (toLayers[bottom][m] * toModes[m][bottom]) / (squared(kx, ky) + value),
        0,
      );
  }

  invert(flows: readonly Flow[], pvs: readonly Spectrum[]): void {
    const psis = flows.map(({ psi }) => psi);
    const anomalies = flows.map((flow, l) => flow.anomaly(pvs[l]));
    this.inversion.solve(psis, anomalies);
  }

  /** A bound on the frequency of waves on gradients of PV: the sum of what each layer's would have alone. */
  private boundWaveFrequency(gradients: readonly number[], squared: ModeFunction): number {
    const { eigenvalues, toModes, toLayers } = this.modes;
    const modalGradients = toModes.map((row, m) =>
      row.reduce((sum, part, l) => sum + gradients[l] * part * toLayers[l][m], 0),
    );
    let fastest = 0;
    for (let k = 1; k <= this.space.size / 2; k++) {
      const frequency = modalGradients.reduce(
        (sum, gradient, m) => sum + (k * gradient) / (squared(k, 0) + eigenvalues[m]),
        0,
      );
      fastest = Math.max(fastest, frequency);
    }
    return fastest;
  }
}
