import { expect, it } from 'vitest';
import { startRun } from '../../support/run.js';

const atStart = async (params) => (await startRun({ model: 'mountain', resolution: 32, params })).now();

it('gives the undisturbed wind, its vorticity and the potential temperature', async () => {
  const now = await atStart({ ridgeHeight: 0, shear: 0.002 });
  expect(await now.sample(30000, 5000, 'u')).toBeCloseTo(20, 3);
  expect(await now.sample(30000, 5000, 'vorticity')).toBeCloseTo(-0.002, 6);
  expect(await now.sample(30000, 5000, 'theta')).toBeCloseTo(300 * Math.exp(0.5 / 9.80665), 2);
});
