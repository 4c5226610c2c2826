import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const start = (params, config) => createEngine({ model: 'sigma', resolution: 32, params, ...config });

it.each([
  [{ timeStep: 100 }, /params\.timeStep is 100, but must be 0, or from/],
  [{ timeStep: 1e-6 }, /params\.timeStep/],
  [
    {
      terrain: [
        [0, 0],
        [1000, 7500],
      ],
    },
    /params\.terrain\[1\]\[1\] is 7500, but must be a height of at most 7000 m/,
  ],
])('refuses %j', async (params, message) => {
  await expect(start(params)).rejects.toMatchObject({
    code: 'invalid-config',
    message: expect.stringMatching(message),
  });
});
