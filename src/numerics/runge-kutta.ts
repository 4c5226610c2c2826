/** One stage of classical RK4, arranged so that no tendency is kept from one stage to the next. */
export interface Stage {
  /** 0 to 3. */
  readonly index: number;
  /** The time, from the start of the step, at which it is evaluated. */
  readonly elapsed: number;
  /** The tendency times this is added to the result. */
  readonly weight: number;
  /** The next stage is evaluated at the start plus the tendency times this. */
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
