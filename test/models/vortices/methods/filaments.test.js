import { describe, expect, it } from 'vitest';
import { mean, sum } from '../../../support/measures.js';
import { configOf } from '../../../validation/vortices.js';
import { runTo } from '../run-to.js';

describe('filaments', () => {
  it('leapfrog, keeping their energy and impulse', async () => {
    const { engine, before, after } = await runTo(
      { scene: 'smoke-rings', params: { tracers: 0, core: 0.4 } },
      4,
    );
    const { x } = await engine.profile('positions');
    expect(x[0] - x.at(-1)).toBeGreaterThan(1);
    expect(after.energy / before.energy).toBeCloseTo(1, 2);
    expect(after.impulseX / (2 * 5 * Math.PI * 1.8 ** 2)).toBeCloseTo(1, 4);
  });

  it('have the energy of a thin ring, and its circulation in a slice', async () => {
    const { engine, before } = await runTo(configOf('filaments', [[0, 0, 2, 1]], { core: 0.15 }), 0);
    expect(before.energy / (Math.log(16 / 0.15) - 2.058)).toBeCloseTo(1, 2);
    const { data } = await engine.field('vorticity');
    expect(mean(data.subarray(data.length / 2)) * 2 * Math.PI ** 2).toBeCloseTo(1, 2);
    expect(sum(data)).toBeCloseTo(0, 3);
  });
});
