import { FARTHEST_ANTICIPATION, HALO, type Flow, type Plane } from '../../kernels/waves/wave-kernels.js';
import { maxAbs } from '../../numerics/arrays.js';
import { RADIANS_PER_RK4_STEP } from '../shared/time-step.js';
import { C } from './grids.js';
import { coriolisAt, waveSpeedOf } from './planet.js';
import { FILTERED_WIDTH } from './polar-filter.js';
import type { Water } from './water.js';

/** The extremes of a flow, and the steps that they allow. */
export interface Survey {
  readonly leastDepth: number;
  readonly deepest: number;
  readonly fastest: number;
  /** Any longer step is unstable, by linear theory. */
  readonly longestStep: number;
  /** A step that is stable, with every process counted at its worst. */
  readonly safeStep: number;
  /** The safe step, or less if that would not follow the inertial oscillation and the longest gravity wave. */
  readonly defaultStep: number;
}

const SAFETY = 0.9;

/** The semi-implicit step is at most this many leapfrog steps, since it slows the waves that it outruns. */
const IMPLICIT_GAIN = 5;

/** The largest frequency times the step, and the largest rate of damping times the step, that a scheme bears. */
function limitsOf({ params: { stepper, asselin } }: Water) {
  if (stepper === 'rk4') return { waves: Math.sqrt(8), advection: Math.sqrt(8), friction: 2.78, pv: 2.78 };
  // The midpoint rule lets advection and rotation grow in each step by an eighth of the fourth power of this: 0.1%.
  if (stepper === 'forward-backward') return { waves: 2, advection: 0.3, friction: 2, pv: 2 };
  // Friction is lagged, but only the time filter stands against the damping of PV.
  const leap = Math.sqrt((1 - asselin) / (1 + asselin));
  const waves = stepper === 'leapfrog' ? leap : Infinity;
  return { waves, advection: leap, friction: 1, pv: Math.max(asselin, 0.01) };
}

/** The step times a frequency that a scheme of second order must follow. Five periods shift the phase by 0.013. */
const RADIANS_PER_SECOND_ORDER_STEP = 0.05;

/** The share of an oscillation that the time filter may take in a radian, which is 1.3% in five periods. */
const FILTER_LOSS = 4e-4;

/** The longest step that follows the inertial frequency `turning` and, unless it is implicit, the longest gravity wave. */
function accurateStep({ params }: Water, turning: number): number {
  const { stepper, asselin, length } = params;
  const gravity = stepper === 'semi-implicit' ? 0 : (2 * Math.PI * waveSpeedOf(params)) / length;
  const frequency = Math.hypot(turning, gravity);
  if (stepper === 'rk4') return RADIANS_PER_RK4_STEP / frequency;
  // At θ radians a step, the filter takes θ asselin / (2 (1 - asselin)) of the amplitude in a radian.
  const filtered = stepper === 'forward-backward' ? Infinity : (2 * FILTER_LOSS * (1 - asselin)) / asselin;
  return Math.min(RADIANS_PER_SECOND_ORDER_STEP, filtered) / frequency;
}

/** `table` is scratch, with four numbers for each row of the grid. */
export function surveyOf(water: Water, flow: Flow, table: Plane): Survey {
  const { mesh, params, scheme, staggering, isLinear } = water;
  const { spacing, extent } = mesh;
  water.kernels.findExtrema(table, flow, water.grid);
  const { values } = table;
  const limits = limitsOf(water);
  const turning = mesh.isSphere
    ? Math.abs(params.spin * params.coriolis)
    : maxAbs([extent.yMin, extent.yMax].map((y) => coriolisAt(params, 0, y)));
  let [leastDepth, deepest, fastest, unstableRate, safeRate] = [Infinity, 0, 0, 0, 0];
  for (let j = 0, at = 4 * HALO; j < mesh.rows; j++, at += 4) {
    const depth = values[at + 1];
    const u = values[at + 2];
    const v = values[at + 3];
    leastDepth = Math.min(leastDepth, values[at]);
    deepest = Math.max(deepest, depth);
    fastest = Math.max(fastest, u, v);

    const width = mesh.width(j + 0.5);
    const crowding = 1 / (water.filter ? Math.max(width, FILTERED_WIDTH) : width);
    const speed = Math.sqrt(params.gravity * (isLinear ? params.depth : depth));
    const gravity = (staggering.fastest * speed * Math.sqrt((1 + crowding ** 2) / 2)) / spacing;
    // Where u and v are apart, the shortest wave feels no Coriolis force.
    const waves = staggering.u === staggering.v ? Math.hypot(gravity, turning) : gravity;
    const advection = isLinear ? 0 : (crowding * u + v) / spacing;
    const friction = (4 * scheme.viscosity * (1 + crowding)) / spacing ** 2;
    const anticipation = (scheme.dissipationTime * (u / width + v)) / spacing;
    const pv = advection * Math.min(anticipation, water.dries ? FARTHEST_ANTICIPATION : Infinity);
    const slow = Math.max(advection, turning) / limits.advection;
    unstableRate = Math.max(unstableRate, waves / limits.waves, friction / limits.friction, slow);
    const rest = (advection + turning) / limits.advection + friction / limits.friction + pv / limits.pv;
    safeRate = Math.max(safeRate, waves / limits.waves + rest);
    if (params.stepper === 'semi-implicit')
      safeRate = Math.max(safeRate, (C.fastest * speed) / spacing / IMPLICIT_GAIN);
    // Upstream differences and bottom drag damp at up to five speeds over the spacing, but only in water whose waves are slow.
    if (water.dries) safeRate = Math.max(safeRate, rest + (5 * Math.hypot(u, v)) / spacing / limits.friction);
  }
  const safeStep = SAFETY / safeRate;
  const defaultStep = Math.min(safeStep, accurateStep(water, turning));
  return { leastDepth, deepest, fastest, longestStep: 1 / unstableRate, safeStep, defaultStep };
}
