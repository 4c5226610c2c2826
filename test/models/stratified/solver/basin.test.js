import { expect, it } from 'vitest';
import { Basin, buildBasin } from '../../../../src/models/stratified/solver/basin.js';
import { solveConformalMap } from '../../../../src/models/stratified/map/conformal-map.js';
import { largestDifference } from '../../../support/measures.js';
import { WEIR } from '../shapes.js';

it('a uniform current crosses any basin exactly', () => {
  const { polygon } = WEIR;
  const basin = new Basin(solveConformalMap(polygon, WEIR.corners), 32);
  const through = basin.computeThroughflow(
    polygon.map(([, y], k) => polygon[(k + 1) % polygon.length][1] - y),
  );
  const { u, v } = basin.computeVelocity(through.psi, through);
  expect(largestDifference(u, basin.grid.allocate().fill(1))).toBeLessThan(1e-8);
  expect(largestDifference(v, basin.grid.allocate())).toBeLessThan(1e-8);
});

it('progress rises to 1, and the last basin is remembered', () => {
  const shares = [];
  const basin = buildBasin(WEIR, 32, (share) => shares.push(share));
  expect(shares.length).toBeGreaterThan(5);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  expect(buildBasin(structuredClone(WEIR), 32)).toBe(basin);
});
