/**
 * The names are snapshot keys. `pressure` is P, that of each column at η = 1: the surface pressure over the η of the
 * ground. In the other arrays column i starts at i * rows, and so does the face on its west side, which has the wind.
 */
export const VARIABLES = ['pressure', 'temperature', 'u', 'v'] as const;
export type State = Record<(typeof VARIABLES)[number], Float64Array>;

export function allocateState(columns: number, layers: number): State {
  const [temperature, u, v] = [0, 1, 2].map(() => new Float64Array((columns + 1) * (layers + 1)));
  return { pressure: new Float64Array(columns), temperature, u, v };
}
