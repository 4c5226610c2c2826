import { RADIANS_PER_RK4_STEP, shortestStep, VORTICITY_PER_STEP } from '../shared/time-step.js';
import type { QgParams } from './description.js';
import { stiffness, type Peaks } from './flow.js';

/** The step times the rate of the fastest wave, damping or change in the forcing. */
export const STEP_CHANGE = RADIANS_PER_RK4_STEP;

/** The step times the frequency of short waves on the flow's own gradient of PV, which need only be stable. */
const STEP_RIPPLE = 2;

/** Grid intervals that the current may carry the fluid over topography, or through the equilibrium, in a step. */
const STEP_DRIFT = 2;

/** The peak of a random field over its root mean square. */
const PEAK_OVER_RMS = 3;

/** The sizes of the fixed fields of a layer. */
export interface Backdrop {
  /** The range of the topography, as PV. */
  relief: number;
  /** The peak vorticity of the flow that relaxation restores. */
  equilibrium: number;
}

/**
 * The longest step that follows the physics accurately, damping apart, whatever the method. `stretching` is 1 / Ld² of the first
 * baroclinic mode, or 0 for one layer.
 */
export function physicalStep(
  peaks: Peaks,
  backdrop: Backdrop,
  params: QgParams,
  size: number,
  stretching: number,
): number {
  const { beta, forcing, forcingTime, deformationRadius } = params;
  const squared = stiffness(params);
  const fastestWave = params.surface ? size / 3 : Math.max(1, 1 / deformationRadius);
  const rates = [
    (Math.abs(beta) * fastestWave) / squared(fastestWave, 0),
    // The frequency of a wave along an escarpment.
    backdrop.relief / 2,
    forcing > 0 ? 1 / forcingTime : 0,
  ];
  return shortestStep(
    VORTICITY_PER_STEP / peaks.vorticity,
    STEP_CHANGE / Math.max(...rates),
    Math.sqrt(VORTICITY_PER_STEP / spinUpRate(backdrop, params)),
    STEP_RIPPLE / rippleFrequency(peaks, params, size, stretching),
    driftInStep(params, size) / Math.abs(params.current),
  );
}

/** The longest step in which RK4 follows drag and relaxation. */
export function dampingStep(params: QgParams, size: number): number {
  const { drag, relaxation } = params;
  return STEP_CHANGE / ((drag * (size / 3) ** 2) / stiffness(params)(size / 3, 0) + relaxation);
}

/** The fastest that sources make vorticity, which limits the step of a fluid that is still at rest. */
function spinUpRate({ equilibrium }: Backdrop, params: QgParams): number {
  const { forcing, forcingWavenumber: k, forcingTime, relaxation } = params;
  const random = k * k * Math.sqrt(forcing / (forcingTime * stiffness(params)(k, 0)));
  return PEAK_OVER_RMS * random + relaxation * equilibrium;
}

/** A flow of speed U that is wider than Ld has little vorticity, but a gradient of PV of U / Ld², which bears waves. */
function rippleFrequency({ u, v }: Peaks, params: QgParams, size: number, stretching: number): number {
  const screening = params.deformationRadius ** -2 + stretching;
  const k = Math.min(Math.sqrt(screening), size / 2);
  const speed = Math.max(u - Math.abs(params.current), v);
  return screening > 0 ? (speed * screening * k) / (k * k + screening) : 0;
}

/** The farthest that the current may carry the fluid in a step: half the domain, unless it passes something fixed. */
function driftInStep(params: QgParams, size: number): number {
  const { topography, equilibrium, relaxation, forcing, forcingWavenumber, forcingBandwidth } = params;
  if (topography || (equilibrium && relaxation > 0)) return (STEP_DRIFT * 2 * Math.PI) / size;
  return forcing > 0 ? 1 / (forcingWavenumber + forcingBandwidth) : Math.PI;
}
