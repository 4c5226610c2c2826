import { expect, it } from 'vitest';
import { Basin } from '../../../../src/models/stratified/solver/basin.js';
import { solveConformalMap } from '../../../../src/models/stratified/map/conformal-map.js';
import { signedArea } from '../../../../src/numerics/polygon.js';
import { largestDifference } from '../../../support/measures.js';
import { STEP, stepError, WEIR } from '../shapes.js';

it('a stepped channel has its exact map', () => {
  const map = solveConformalMap(STEP.polygon, STEP.corners);
  expect(stepError(new Basin(map, 64).grid, map.integrand.modulus)).toBeLessThan(1e-6);
});

it('the map does not depend on which way round the polygon is given, or from where', () => {
  const { modulus } = solveConformalMap(WEIR.polygon, WEIR.corners).integrand;
  const corners = WEIR.corners.map((k) => WEIR.polygon.length - 1 - k);
  const map = solveConformalMap(WEIR.polygon.toReversed(), [...corners.slice(1), corners[0]]);
  expect(map.integrand.modulus).toBeCloseTo(modulus, 6);
  expect(new Basin(map, 128).grid.integrate(() => 1) / signedArea(WEIR.polygon)).toBeCloseTo(1, 1.7);
});

it('a tall rectangle is laid on its side', () => {
  const polygon = [
    [0, 0],
    [1, 0],
    [1, 4],
    [0, 4],
  ];
  const { grid } = new Basin(solveConformalMap(polygon, null), 32);
  expect(grid.rows).toBe(8);
  expect(largestDifference(grid.factor, grid.allocate().fill(1 / 64))).toBeLessThan(1e-9);
});
