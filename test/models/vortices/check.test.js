import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { configOf } from '../../validation/vortices.js';

it.each([
  [{ scene: 'mixing-layer', method: 'contours' }, 'params.inflow is true'],
  [{ scene: 'mixing-layer', params: { shear: 5 } }, 'at least half the shear'],
  [{ scene: 'point-vortices', method: 'filaments' }, 'twice params.core'],
  [configOf('contours', [], { viscosity: 0.1 }), 'params.viscosity is 0.1'],
  [configOf('filaments', Array(13).fill([0, 0, 1, 1])), 'at most 12'],
  [
    { ...configOf('contours', []), initial: { kind: 'grid', width: 1, height: 1, data: [1] } },
    'initial.kind',
  ],
])('refuses %j', async (config, words) => {
  await expect(createEngine(config)).rejects.toMatchObject({
    code: 'invalid-config',
    message: expect.stringContaining(words),
  });
});
