/* Time schemes for du/dt = f(u): the seven of Mesinger and Arakawa (1976), chapter II, and that of Ji, Wang and Zeng. */
import { dot, sumOfSquares } from '../../../numerics/arrays.js';
import { interpolateLinear } from '../../../numerics/interpolation.js';
import { rungeKuttaStages } from '../../../numerics/runge-kutta.js';
import type { Stepper } from '../description.js';

/** The change that f would make in one whole step. */
export type Change = (u: Float64Array) => Float64Array;

export interface Levels {
  readonly now: Float64Array;
  /** The values a whole step earlier, unless the run has just begun. */
  readonly before?: Float64Array;
}

/** Returns u a share of a whole step later. `fastest` bounds the frequencies of f, times a whole step. */
type Step = (levels: Levels, change: Change, share: number, fastest: number) => Float64Array;

const TOLERANCE = 1e-15;
const MOST_ITERATIONS = 3000;

/** a + factor b. */
export function addScaled(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const out = new Float64Array(a.length);
  for (let j = 0; j < a.length; j++) out[j] = a[j] + factor * b[j];
  return out;
}

/**
 * Takes f at a point `weight` of the way through the step. The iteration is damped, so that it converges for long steps.
 * If it does not, the result is NaN.
 */
const implicit =
  (weight: number): Step =>
  ({ now }, change, share, fastest) => {
    const damping = 1 / (1 + (weight * share * fastest) ** 2);
    const enough = (TOLERANCE * (1 + fastest)) ** 2 * sumOfSquares(now);
    let within = now;
    for (let count = 0; count < MOST_ITERATIONS; count++) {
      const miss = addScaled(addScaled(now, weight * share, change(within)), -1, within);
      within = addScaled(within, damping, miss);
      if (!(sumOfSquares(miss) > enough)) return interpolateLinear(now, within, 1 / weight);
    }
    return within.fill(NaN);
  };

/** Eq. 2.18: u + dt ((1 - weight) f(u) + weight f(u*)), where u* is an Euler step. */
const iterative =
  (weight: number): Step =>
  ({ now }, change, share) => {
    const first = change(now);
    return addScaled(now, share, interpolateLinear(first, change(addScaled(now, share, first)), weight));
  };

/**
 * Ji, Wang and Zeng, eqs 50 to 53 and 75: an Euler step, and just so much of RK4's correction to it as cancels the Euler
 * step's gain in the sum of squares. If no amount does, it is RK4.
 */
const squareConserving: Step = ({ now }, change, share) => {
  const first = change(now);
  let slope = first;
  let correction: Float64Array = new Float64Array(now.length);
  for (const { weight, reach } of rungeKuttaStages(share)) {
    correction = addScaled(correction, weight, addScaled(slope, -1, first));
    if (reach > 0) slope = change(addScaled(now, reach, slope));
  }
  const euler = addScaled(now, share, first);
  const gain = share ** 2 * sumOfSquares(first);
  const overlap = dot(correction, euler);
  const divisor = Math.sqrt(overlap ** 2 - gain * sumOfSquares(correction)) - overlap;
  return addScaled(euler, divisor > 0 ? gain / divisor : 1, correction);
};

/** A scheme of three levels has only whole steps, and is read linearly between them. */
export const threeLevel =
  (whole: (now: Float64Array, before: Float64Array, change: Change) => Float64Array): Step =>
  ({ now, before }, change, share, fastest) =>
    before
      ? interpolateLinear(now, whole(now, before, change), share)
      : squareConserving({ now }, change, share, fastest);

export const STEPPERS: Readonly<Record<Stepper, Step>> = {
  euler: ({ now }, change, share) => addScaled(now, share, change(now)),
  backward: implicit(1),
  trapezoidal: implicit(1 / 2),
  matsuno: iterative(1),
  heun: iterative(1 / 2),
  leapfrog: threeLevel((now, before, change) => addScaled(before, 2, change(now))),
  'adams-bashforth': threeLevel((now, before, change) =>
    addScaled(now, 1, interpolateLinear(change(before), change(now), 3 / 2)),
  ),
  'square-conserving': squareConserving,
};
