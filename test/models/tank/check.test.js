import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { tankOf } from '../../validation/tank.js';

it.each([
  [{ resolution: 1024, params: { layers: 5 } }, 'params.layers is 5, but must be at most 4'],
  [{ params: { fineFactor: 12 } }, 'params.fineFactor is 12'],
  [{ params: { layers: 2, modes: 3 } }, 'params.modes is 3'],
  [{ resolution: 32, initial: { kind: 'random', peakWavenumber: 20 } }, 'initial.peakWavenumber is 20'],
  [tankOf([{ x: 0, y: 0, radius: 1, value: 1, layers: [1, 2] }], 32), 'initial.patches[0].layers'],
])('refuses %j', async (config, words) => {
  await expect(createEngine({ model: 'tank', ...config })).rejects.toMatchObject({
    code: 'invalid-config',
    message: expect.stringContaining(words),
  });
});
