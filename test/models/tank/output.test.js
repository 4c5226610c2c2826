import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { largestDifference } from '../../support/measures.js';
import { tankOf } from '../../validation/tank.js';

const inFluid = ({ data }) => data.filter(Number.isFinite);

it('turns as a solid body when the PV is uniform, with no fringe at the wall', async () => {
  const engine = await createEngine(tankOf([{ x: 0, y: 0, radius: 2, value: 4 }], 32));
  await engine.advanceTo(3);
  // The velocity is 2r.
  const { x, y } = await engine.profile('swirl');
  expect(
    largestDifference(
      y,
      x.map((r) => 2 * r),
    ),
  ).toBeLessThan(1e-3);
  expect(await engine.diagnostics()).toMatchObject({
    energy: expect.closeTo(1, 2),
    enstrophy: expect.closeTo(8, 3),
    circulation: expect.closeTo(4 * Math.PI, 3),
    angularMomentum: expect.closeTo(Math.PI, 2),
  });
  const pv = await engine.field('pv');
  expect(pv.data[0]).toBeNaN();
  expect(inFluid(pv).every((value) => Math.abs(value - 4) < 1e-3)).toBe(true);
});
