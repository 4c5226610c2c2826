import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { largestDifference, mean } from '../../support/measures.js';

describe('initial states', () => {
  it('random has the peak that was asked for, and the spectrum of Fontane and Dritschel (2009)', async () => {
    const engine = await createEngine({ initial: { kind: 'random', peakWavenumber: 5, amplitude: 7 } });
    expect(Math.max(...(await engine.field('pv')).data.map(Math.abs))).toBeCloseTo(7, 4);
    // For E(k) = k^3 exp(-2 (k/k0)^2), enstrophy over energy is k0^2.
    const { energy, enstrophy } = await engine.diagnostics();
    expect(Math.sqrt(enstrophy / energy)).toBeCloseTo(5, 2);
  });

  it('patches add where they overlap, and keep sharp edges across the boundary', async () => {
    const patches = [
      { x: Math.PI, y: 0, radius: 1, value: 2 },
      { x: -Math.PI, y: 0, radius: 0.5, value: 0.74 },
    ];
    const engine = await createEngine({ initial: { kind: 'patches', patches } });
    const { data } = await engine.field('pv', { width: 628 });
    const row = [20, 47, 53, 97, 103, 531, 525].map((i) => data[314 * 628 + i]);
    expect(largestDifference(row, [2.74, 2.74, 2, 2, 0, 2, 0])).toBeLessThan(0.03);
    expect(mean(data) * 4 * Math.PI ** 2).toBeCloseTo(Math.PI * (2 + 0.74 / 4), 3);
  });

  it('gives equal patches one contour each', async () => {
    const { offsets, values, points, jump } = await (
      await createEngine({ scene: 'four-vortices' })
    ).contours();
    expect([...values].map((value) => Math.round((2 * value) / jump)).sort()).toEqual([-1, -1, 1, 1]);
    expect(jump).toBe(4 * Math.PI);
    expect([...points.subarray(0, 2)]).toEqual([...points.subarray(2 * offsets[1] - 2, 2 * offsets[1])]);
  });

  it.each([
    { kind: 'patches', patches: [] },
    { kind: 'random', amplitude: 0 },
    { kind: 'grid', width: 1, height: 1, data: [0.49] },
  ])('leaves a fluid at rest at rest: %j', async (initial) => {
    const engine = await createEngine({ resolution: 16, initial });
    await engine.advanceTo(3);
    expect((await engine.diagnostics()).energy).toBeLessThan(1e-12);
  });
});
