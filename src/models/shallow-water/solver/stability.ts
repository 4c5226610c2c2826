import { FARTHEST_ANTICIPATION, HALO, type Flow, type Plane } from '../../../kernels/waves/wave-kernels.js';
import { maxAbs } from '../../../numerics/arrays.js';
import { UNBOUNDED_GROWTH } from '../../shared/blow-up.js';
import { RADIANS_PER_RK4_STEP } from '../../shared/time-step.js';
import type { WaterParams } from '../description.js';
import { C } from '../methods/linear-grids.js';
import { coriolisAt, findWaveSpeed } from './planet.js';
import { FILTERED_WIDTH } from './polar-filter.js';
import type { DiscreteSystem } from './discrete-system.js';
import { isLeapfrog } from './stepper.js';

/** The extremes of a flow, and the steps that they allow. */
export interface StabilityLimits {
  readonly leastDepth: number;
  readonly maxDepth: number;
  readonly maxSpeed: number;
  /** Any longer step is unstable, by linear theory. */
  readonly longestStep: number;
  /** A step that is stable, with every process counted at its worst. */
  readonly safeStep: number;
  /** The safe step, or less if that would not follow the inertial oscillation and the longest gravity wave. */
  readonly defaultStep: number;
}

/** The share of the stability limit that a safe step takes. */
const SAFETY = 0.9;

/** A flow has blown up if it is this many times deeper than `params.depth`, or faster than its wave speed. */
export const MAX_GROWTH = 1000;

/** Leapfrog is of second order only while its step stays the same, so that is kept within these shares of the default one. */
const STEADY_STEP = { least: 0.75, fresh: 0.92 };

/** The semi-implicit step is at most this many leapfrog steps, since it slows the waves that it outruns. */
const IMPLICIT_GAIN = 5;

/** The largest frequency times the step, and the largest rate of damping times the step, at which a stepper is stable. */
function findStepperBounds({ params: { stepper, asselin } }: DiscreteSystem) {
  if (stepper === 'rk4') return { waves: Math.sqrt(8), advection: Math.sqrt(8), friction: 2.78, pv: 2.78 };
  // The midpoint rule lets advection and rotation grow in each step by an eighth of the fourth power of this: 0.1%.
  if (stepper === 'forward-backward') return { waves: 2, advection: 0.3, friction: 2, pv: 2 };
  // Friction is lagged, but only the time filter stabilises the damping of PV.
  const leap = Math.sqrt((1 - asselin) / (1 + asselin));
  const waves = stepper === 'leapfrog' ? leap : Infinity;
  return { waves, advection: leap, friction: 1, pv: Math.max(asselin, 0.01) };
}

/** The step times a frequency that a scheme of second order must follow. Five periods shift the phase by 0.013. */
const RADIANS_PER_SECOND_ORDER_STEP = 0.05;

/** The share of an oscillation that the time filter may take in a radian, which is 1.3% in five periods. */
const FILTER_LOSS = 4e-4;

/** The longest step that follows the inertial frequency `inertial` and, unless it is implicit, the longest gravity wave. */
function findAccurateStep({ params }: DiscreteSystem, inertial: number): number {
  const { stepper, asselin, length } = params;
  const gravity = stepper === 'semi-implicit' ? 0 : (2 * Math.PI * findWaveSpeed(params)) / length;
  const frequency = Math.hypot(inertial, gravity);
  if (stepper === 'rk4') return RADIANS_PER_RK4_STEP / frequency;
  // At θ radians a step, the filter takes θ asselin / (2 (1 - asselin)) of the amplitude in a radian.
  const filtered = stepper === 'forward-backward' ? Infinity : (2 * FILTER_LOSS * (1 - asselin)) / asselin;
  return Math.min(RADIANS_PER_SECOND_ORDER_STEP, filtered) / frequency;
}

/** `extrema` is scratch, with four numbers for each row of the grid. */
export function findStabilityLimits(system: DiscreteSystem, flow: Flow, extrema: Plane): StabilityLimits {
  const { mesh, params, scheme, places, isLinear } = system;
  const { spacing, extent } = mesh;
  system.kernels.findExtrema(extrema, flow, system.grid);
  const { values } = extrema;
  const bounds = findStepperBounds(system);
  const inertial = mesh.isSphere
    ? Math.abs(params.spin * params.coriolis)
    : maxAbs([extent.yMin, extent.yMax].map((y) => coriolisAt(params, 0, y)));
  let [leastDepth, maxDepth, maxSpeed, unstableRate, safeRate] = [Infinity, 0, 0, 0, 0];
  for (let j = 0, at = 4 * HALO; j < mesh.rows; j++, at += 4) {
    const depth = values[at + 1];
    const u = values[at + 2];
    const v = values[at + 3];
    leastDepth = Math.min(leastDepth, values[at]);
    maxDepth = Math.max(maxDepth, depth);
    maxSpeed = Math.max(maxSpeed, u, v);

    const width = mesh.width(j + 0.5);
    const crowding = 1 / (system.filter ? Math.max(width, FILTERED_WIDTH) : width);
    const speed = Math.sqrt(params.gravity * (isLinear ? params.depth : depth));
    const gravity = (places.maxFrequency * speed * Math.sqrt((1 + crowding ** 2) / 2)) / spacing;
    // Where u and v are apart, the shortest wave feels no Coriolis force.
    const waves = places.u === places.v ? Math.hypot(gravity, inertial) : gravity;
    const advection = isLinear ? 0 : (crowding * u + v) / spacing;
    const friction = (4 * scheme.viscosity * (1 + crowding)) / spacing ** 2;
    const anticipation = (scheme.dissipationTime * (u / width + v)) / spacing;
    const pv = advection * Math.min(anticipation, system.canDry ? FARTHEST_ANTICIPATION : Infinity);
    const slow = Math.max(advection, inertial) / bounds.advection;
    unstableRate = Math.max(unstableRate, waves / bounds.waves, friction / bounds.friction, slow);
    const rest = (advection + inertial) / bounds.advection + friction / bounds.friction + pv / bounds.pv;
    safeRate = Math.max(safeRate, waves / bounds.waves + rest);
    if (params.stepper === 'semi-implicit')
      safeRate = Math.max(safeRate, (C.maxFrequency * speed) / spacing / IMPLICIT_GAIN);
    // Upstream differences and bottom drag damp at up to five speeds over the spacing, but only in water whose waves are slow.
    if (system.canDry)
      safeRate = Math.max(safeRate, rest + (5 * Math.hypot(u, v)) / spacing / bounds.friction);
  }
  const safeStep = SAFETY / safeRate;
  const defaultStep = Math.min(safeStep, findAccurateStep(system, inertial));
  return { leastDepth, maxDepth, maxSpeed, longestStep: 1 / unstableRate, safeStep, defaultStep };
}

/** The next whole step. `gap` is the last one, if the stepper keeps a past level. */
export function chooseStep(params: WaterParams, { defaultStep }: StabilityLimits, gap: number): number {
  if (params.timeStep > 0) return params.timeStep;
  if (!isLeapfrog(params.stepper)) return defaultStep;
  return gap <= defaultStep && gap >= STEADY_STEP.least * defaultStep ? gap : STEADY_STEP.fresh * defaultStep;
}

/** The cause, if a flow with these extremes is not sound. */
export function findFault(system: DiscreteSystem, limits: StabilityLimits): string | undefined {
  const { params, isLinear, canDry } = system;
  const { leastDepth, maxDepth, maxSpeed } = limits;
  if (!(maxDepth < MAX_GROWTH * params.depth && maxSpeed < MAX_GROWTH * findWaveSpeed(params)))
    return UNBOUNDED_GROWTH;
  const isEmptied = canDry ? leastDepth < 0 : !isLinear && leastDepth <= 0;
  return isEmptied ? 'the depth fell to zero, which only the method "thin-layer" allows' : undefined;
}
