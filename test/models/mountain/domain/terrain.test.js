import { expect, it } from 'vitest';
import { largestDifference } from '../../../support/measures.js';
import { startRun } from '../../../support/run.js';

const atStart = async (params) => (await startRun({ model: 'mountain', resolution: 32, params })).now();

it('joins the points of a terrain, and has no air under it', async () => {
  const now = await atStart({
    ridgeHeight: 0,
    terrain: [
      [15000, 0],
      [30000, 3000],
    ],
  });
  const { x, y } = await now.profile('ground');
  expect(
    largestDifference(
      y,
      x.map((at) => Math.max(0, Math.min((at - 15000) / 5, 3000))),
    ),
  ).toBeLessThan(1e-9);
  expect(await now.sample(50000, 2900, 'u')).toBeNaN();
  expect(await now.sample(50000, 3100, 'u')).toBeCloseTo(10);
});
