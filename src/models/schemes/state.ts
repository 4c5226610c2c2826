import { SOLVERS } from './description.js';

/** The points of the exact answer to each point of a curve. */
export const FINENESS = 8;
export const MOST_LANES = 8;
export const SOLVER_NAMES = Object.keys(SOLVERS);

/** The time that the chart of residuals spans. A sweep takes 1 / resolution. */
export const CHART_TIME = 5;

export type CurveState = ReturnType<typeof allocateCurves>;
export type PoissonState = ReturnType<typeof allocatePoisson>;

export const allocateCurves = (size: number) => ({
  /** The fine curve that every lane began as. */
  shape: new Float64Array(FINENESS * size),
  /** The time since they began, and the step that led from `before` to `now`, or 0. */
  times: new Float64Array(2),
  now: new Float64Array(MOST_LANES * size),
  before: new Float64Array(MOST_LANES * size),
  /** For each lane, the time since it blew up, or 0. */
  lost: new Float64Array(MOST_LANES),
});

export const allocatePoisson = (size: number) => ({
  source: new Float64Array((size + 1) ** 2),
  exact: new Float64Array((size + 1) ** 2),
  /** The number of sweeps since the guesses were zero. */
  sweeps: new Float64Array(1),
  guesses: new Float64Array(SOLVER_NAMES.length * (size + 1) ** 2),
  /** Each solver's residual after each sweep that the chart has room for. */
  residuals: new Float64Array(SOLVER_NAMES.length * (CHART_TIME * size + 1)),
});

/** One of `count` equal parts of an array, which holds lane after lane or solver after solver. */
export const selectLane = (all: Float64Array, lane: number, count = MOST_LANES): Float64Array =>
  all.subarray((lane * all.length) / count, ((lane + 1) * all.length) / count);

export const selectSolver = (all: Float64Array, name: string): Float64Array =>
  selectLane(all, SOLVER_NAMES.indexOf(name), SOLVER_NAMES.length);

export const coarsen = (fine: Float64Array): Float64Array => fine.filter((_, i) => i % FINENESS === 0);
