/* Interpolation of arrays in time, a fraction t of the way through a step. */

/** out = from + t (to - from), for the first `count` values. */
export function interpolateLinear(
  from: Float64Array,
  to: Float64Array,
  t: number,
  out: Float64Array = new Float64Array(from.length),
  count = from.length,
): Float64Array {
  for (let k = 0; k < count; k++) out[k] = from[k] + t * (to[k] - from[k]);
  return out;
}

/** Values, and their rates of change, at the two ends of a step. */
export interface StepEnds {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly startRate: Float64Array;
  readonly endRate: Float64Array;
  readonly step: number;
}

/** Cubic Hermite interpolation of the first `count` values. Unlike a chord, it keeps orbiting points on their circles. */
export function interpolateHermite(
  { from, to, startRate, endRate, step }: StepEnds,
  t: number,
  out: Float64Array = new Float64Array(from.length),
  count = from.length,
): Float64Array {
  const [a, b, c] = [t * t * (3 - 2 * t), step * t * (1 - t) ** 2, step * t * t * (t - 1)];
  for (let k = 0; k < count; k++)
    out[k] = from[k] + a * (to[k] - from[k]) + b * startRate[k] + c * endRate[k];
  return out;
}
