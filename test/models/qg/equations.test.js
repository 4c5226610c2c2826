import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { SHEAR_THICKNESS, shearGrowth } from '../../validation/planet.js';
import { kirchhoff, reference } from '../../validation/euler.js';

it.each([reference, kirchhoff].map((run) => [run.name, run]))(
  'meets the targets of the case %s',
  async (_, run) => {
    expect((await run(createEngine)).filter(({ ok }) => !ok)).toEqual([]);
  },
);

it('shear layers grow at the rate of linear theory', async () => {
  const rate = await shearGrowth(createEngine, { resolution: 128 });
  expect(Math.abs((rate * SHEAR_THICKNESS) / 0.0948 - 1)).toBeLessThan(0.03);
});
