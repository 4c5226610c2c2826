/** One stage of classical RK4, arranged so that no tendency is kept from one stage to the next. */
export interface Stage {
  /** 0 to 3. */
  readonly index: number;
  /** The tendency times this is added to the result. */
  readonly weight: number;
  /** The next stage is evaluated at the start plus the tendency times this. */
  readonly reach: number;
}

export const LAST_STAGE = 3;

export function rungeKuttaStages(step: number): Stage[] {
  return [
    { index: 0, weight: step / 6, reach: step / 2 },
    { index: 1, weight: step / 3, reach: step / 2 },
    { index: 2, weight: step / 3, reach: step },
    { index: 3, weight: step / 6, reach: 0 },
  ];
}
