import type { Grid } from './grid.js';

/** Departures from the undisturbed air: u′, w, θ′ (`warmth`) and π′ (`exner`). The names are snapshot keys. */
export const VARIABLES = ['u', 'w', 'warmth', 'exner'] as const;
export type Flow = Record<(typeof VARIABLES)[number], Float64Array>;

/** `ground` is the height of the ground under each side of a column. */
export type State = Flow & { ground: Float64Array };

export function allocateFlow(grid: Grid): Flow {
  return {
    u: grid.solverArray(),
    w: grid.solverArray(),
    warmth: grid.solverArray(),
    exner: grid.solverArray(),
  };
}
