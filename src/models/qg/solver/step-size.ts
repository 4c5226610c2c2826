import { RADIANS_PER_RK4_STEP, shortestStep, VORTICITY_PER_STEP } from '../../shared/time-step.js';
import type { QgParams } from '../description.js';
import type { AdvectionScheme } from '../methods/advection-scheme.js';
import type { Input } from './blow-up.js';
import type { Column } from './column.js';
import { createKSquared, type Peaks } from './flow.js';

/** dt × ω for short waves on the flow's own gradient of PV, which need only be stable. */
const SHORT_WAVE_RADIANS = 2;

/** Grid intervals that the current may carry the fluid over topography, or through the equilibrium, in a step. */
const DRIFT_INTERVALS = 2;

/** The peak of a random field over its root mean square. */
const PEAK_OVER_RMS = 3;

/** Rounding can give even a fluid at rest this share of its PV as vorticity. */
const ROUNDING = 1e-6;

/** `StiffDamping` is of lower order than RK4, so the layer that uses it takes this share of its usual step. */
const STIFF_SHARE = 1 / 4;

/** `StiffDamping` is used where it makes the step this many times longer. */
const STIFF_GAIN = 2;

/** The sizes of the fixed fields of a layer. */
export interface FixedFields {
  /** The range of the topography, as PV. */
  relief: number;
  /** The peak vorticity of the flow that relaxation restores. */
  equilibrium: number;
}

/** The next whole step, and the bottom layer if its damping is too fast for RK4 to follow in that step. */
export function planStep<
  Layer extends { params: QgParams; peaks: Peaks; fixedFields: FixedFields; pv: AdvectionScheme },
>(
  { layers, column, space }: { layers: readonly Layer[]; column: Column; space: { size: number } },
  { timeStep, beta, relaxation }: QgParams,
  input: Input,
): { step: number; stiff?: Layer } {
  if (timeStep > 0) return { step: timeStep };
  // `column.longestStep` covers the part of a layer's beta that comes from the shear.
  const physical = layers.map(({ peaks, fixedFields, params }) =>
    limitByPhysics(peaks, fixedFields, { ...params, beta }, space.size, column.modes.eigenvalues[1] ?? 0),
  );
  const methods = layers.map(({ pv, peaks, params }) => pv.longestStep(peaks, params));
  const undamped = Math.min(column.longestStep, 1 / (ROUNDING * input.pv), ...physical, ...methods);
  const bottom = layers.length - 1;
  const explicit = Math.min(undamped, limitByDamping(layers[bottom].params, space.size));
  // Relaxation that couples layers is always left to RK4.
  const coupled = bottom > 0 ? RADIANS_PER_RK4_STEP / relaxation : Infinity;
  const exact = Math.min(undamped, STIFF_SHARE * physical[bottom], coupled);
  return exact > STIFF_GAIN * explicit ? { step: exact, stiff: layers[bottom] } : { step: explicit };
}

/**
 * The longest step that follows the physics accurately, damping apart, whatever the method. `stretching` is 1/Ld² of
 * the first baroclinic mode, or 0 for one layer.
 */
function limitByPhysics(
  peaks: Peaks,
  fixedFields: FixedFields,
  params: QgParams,
  size: number,
  stretching: number,
): number {
  const { beta, forcing, forcingTime, deformationRadius } = params;
  const squared = createKSquared(params);
  const fastestWave = params.surface ? size / 3 : Math.max(1, 1 / deformationRadius);
  const rates = [
    (Math.abs(beta) * fastestWave) / squared(fastestWave, 0),
    // The frequency of a wave along an escarpment.
    fixedFields.relief / 2,
    forcing > 0 ? 1 / forcingTime : 0,
  ];
  return shortestStep(
    VORTICITY_PER_STEP / peaks.vorticity,
    RADIANS_PER_RK4_STEP / Math.max(...rates),
    Math.sqrt(VORTICITY_PER_STEP / findSpinUpRate(fixedFields, params)),
    SHORT_WAVE_RADIANS / findShortWaveFrequency(peaks, params, size, stretching),
    findLongestDrift(params, size) / Math.abs(params.current),
  );
}

/** The longest step in which RK4 follows drag and relaxation. */
function limitByDamping(params: QgParams, size: number): number {
  const { drag, relaxation } = params;
  return RADIANS_PER_RK4_STEP / ((drag * (size / 3) ** 2) / createKSquared(params)(size / 3, 0) + relaxation);
}

/** The peak rate at which sources make vorticity, which limits the step of a fluid that is still at rest. */
function findSpinUpRate({ equilibrium }: FixedFields, params: QgParams): number {
  const { forcing, forcingWavenumber: k, forcingTime, relaxation } = params;
  const random = k * k * Math.sqrt(forcing / (forcingTime * createKSquared(params)(k, 0)));
  return PEAK_OVER_RMS * random + relaxation * equilibrium;
}

/** A flow of speed U that is wider than Ld has little vorticity, but a gradient of PV of U / Ld², which bears waves. */
function findShortWaveFrequency({ u, v }: Peaks, params: QgParams, size: number, stretching: number): number {
  const screening = params.deformationRadius ** -2 + stretching;
  const k = Math.min(Math.sqrt(screening), size / 2);
  const speed = Math.max(u - Math.abs(params.current), v);
  return screening > 0 ? (speed * screening * k) / (k * k + screening) : 0;
}

/** The farthest that the current may carry the fluid in a step: half the domain, unless it passes something fixed. */
function findLongestDrift(params: QgParams, size: number): number {
  const { topography, equilibrium, relaxation, forcing, forcingWavenumber, forcingBandwidth } = params;
  if (topography || (equilibrium && relaxation > 0)) return (DRIFT_INTERVALS * 2 * Math.PI) / size;
  return forcing > 0 ? 1 / (forcingWavenumber + forcingBandwidth) : Math.PI;
}
