/** One stage of classical RK4, arranged so that no tendency is kept from one stage to the next. */
export interface Stage {
  /** The stage's number, from 0 to 3. */
  readonly index: number;
  /** The time from the start of the step at which the stage is evaluated: c_i dt. */
  readonly elapsed: number;
  /** b_i dt: the step's result gains weight × tendency. */
  readonly weight: number;
  /** a_{i+1,i} dt: the next stage is evaluated at start + reach × tendency. It is 0 in the last stage. */
  readonly reach: number;
}

export function rungeKuttaStages(step: number): Stage[] {
  return [
    { index: 0, elapsed: 0, weight: step / 6, reach: step / 2 },
    { index: 1, elapsed: step / 2, weight: step / 3, reach: step / 2 },
    { index: 2, elapsed: step / 2, weight: step / 3, reach: step },
    { index: 3, elapsed: step, weight: step / 6, reach: 0 },
  ];
}

/** One stage for the first `count` values: sum += weight × rate, and next = start + reach × rate. */
export function accumulateStage(
  { weight, reach }: Stage,
  rate: Float64Array,
  start: Float64Array,
  sum: Float64Array,
  next: Float64Array,
  count = rate.length,
): void {
  for (let k = 0; k < count; k++) {
    sum[k] += weight * rate[k];
    next[k] = start[k] + reach * rate[k];
  }
}
