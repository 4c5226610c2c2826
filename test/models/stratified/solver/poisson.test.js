import { expect, it } from 'vitest';
import { Basin } from '../../../../src/models/stratified/solver/basin.js';
import { solveConformalMap } from '../../../../src/models/stratified/map/conformal-map.js';
import { largestDifference } from '../../../support/measures.js';

it('the inversion is of fourth order', () => {
  const errors = [32, 64].map((columns) => {
    const { grid, poisson } = new Basin(
      solveConformalMap(
        [
          [0, 0],
          [3, 0],
          [3, 1],
          [0, 1],
        ],
        null,
      ),
      columns,
      columns / 2,
    );
    const exact = grid.x.map((x, k) => Math.sin(Math.PI * x) * Math.sin(2 * Math.PI * grid.y[k]));
    const psi = grid.allocate();
    poisson.solve(
      psi,
      exact.map((value, k) => -5 * Math.PI ** 2 * value * grid.factor[k]),
    );
    return largestDifference(psi, exact);
  });
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(3.8);
});
