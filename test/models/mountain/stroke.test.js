import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { largestDifference } from '../../support/measures.js';

const small = (params, rest) => createEngine({ model: 'mountain', resolution: 32, params, ...rest });

it('draws ground with stable slopes, which stays until the ridge is set', async () => {
  const engine = await small({ ridgeHeight: 0, width: 32000, sides: 'periodic' });
  const heights = async () => (await engine.profile('ground')).y;
  await engine.stir({ x: 1000, y: 3000, radius: 1, ground: 1 });
  expect((await heights())[1]).toBeCloseTo(3000);
  for (const x of [3000, 31000, -1e8]) await engine.stir({ x, y: x * 1e-3, radius: 1, ground: 1000 });
  const drawn = await heights();
  expect(drawn[32]).toBe(drawn[0]);
  expect(largestDifference(drawn.subarray(1), drawn.subarray(0, 32))).toBeLessThan(551);
  await engine.set({ wind: 15 });
  await engine.restore(await engine.snapshot());
  expect(await heights()).toEqual(drawn);
  await engine.set({ ridgeHeight: 100 });
  expect(Math.max(...(await heights()))).toBe(100);
});
