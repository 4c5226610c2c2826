import { sumOfSquares } from '../../numerics/arrays.js';
import type { Curve, Output } from '../shared/model.js';
import { gridPattern } from '../shared/pattern.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import { description } from './description.js';
import { locateTile, toGridField } from './layout/tiles.js';
import type { Poisson } from './methods/poisson.js';
import { addScaled } from './methods/steppers.js';
import { selectLane, selectSolver, type CurveState, type PoissonState } from './state.js';

const { extent, fields } = description;

export const computeField = (name: string, solution: Float64Array, exact: Float64Array): Float64Array =>
  name === 'error' ? addScaled(solution, -1, exact) : name === 'exact' ? exact : solution;

/** Each field has a profile of the same name. */
const listProfiles = (profile: (name: string) => Curve): Output['profiles'] =>
  Object.fromEntries(fields.map(({ name }) => [name, () => profile(name)]));

/** A sample is from the lane at its height. All else is from the `chosen` lane. */
export function readCurves(
  { now }: CurveState,
  exact: Float64Array,
  chosen: number,
  laneAt: (y: number) => number,
): Output {
  const size = exact.length;
  const compute = (name: string, lane = chosen) => computeField(name, selectLane(now, lane), exact);
  const at = (data: Float64Array, x: number) => gridPattern({ width: size, height: 1, data }, extent)(x, 0);
  const middles = (length: number) => Float64Array.from({ length }, (_, j) => (j + 0.5) / length);
  return {
    field(name, width = size) {
      const values = compute(name);
      const data = Float32Array.from(middles(width), (x) => at(values, x));
      return { width, height: 1, extent: { ...extent }, data };
    },
    sample: (name, x, y) => (x < 0 || x > 1 ? NaN : at(compute(name, laneAt(y)), x)),
    diagnostics: () => ({
      energy: sumOfSquares(compute('solution')) / (2 * size),
      error: Math.sqrt(sumOfSquares(compute('error')) / size),
      residual: 0,
    }),
    profiles: listProfiles((name) => ({ x: middles(size), y: compute(name).slice() })),
  };
}

export function readPoisson(state: PoissonState, poisson: Poisson, chosen: string, shown: string[]): Output {
  const { size } = poisson;
  const compute = (name: string, solver = chosen) =>
    computeField(name, selectSolver(state.guesses, solver), state.exact);
  const domain = { extent, width: size, height: size };
  return {
    field: (name, width) => resampleField(toGridField(compute(name)), domain, width),
    sample(name, across, up) {
      const { tile, x, y } = locateTile(across, up, shown.length);
      return samplePoint(toGridField(compute(name, shown[tile])), domain, x, y);
    },
    diagnostics: () => ({
      energy: sumOfSquares(compute('solution')) / (2 * size * size),
      error: Math.sqrt(sumOfSquares(compute('error'))) / size,
      residual: poisson.residual(compute('solution'), state.source),
    }),
    profiles: listProfiles((name) => {
      const y = selectLane(compute(name), size / 2, size + 1).slice();
      return { x: y.map((_, i) => i / size), y };
    }),
  };
}
