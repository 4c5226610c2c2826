import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const start = (config) => createEngine({ model: 'column', ...config });

it.each([
  [{ timeStep: 200 }, /params\.timeStep is 200, but must be 0, or from/],
  [{ harmonics: 30 }, /params\.wavelength is 100000, but must be at least 150000/],
])('refuses %j', async (params, message) => {
  await expect(start({ params })).rejects.toMatchObject({
    code: 'invalid-config',
    message: expect.stringMatching(message),
  });
});
