import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { sampleSquare } from '../../../src/numerics/periodic.js';
import { otherMethods } from '../../validation/comparison.js';
import { SHEAR_THICKNESS, shearGrowth } from '../../validation/planet.js';
import { kirchhoff, reference } from '../../validation/euler.js';
import { largestDifference, mean, relativeError } from '../../support/measures.js';

it.each([reference, kirchhoff].map((run) => [run.name, run]))(
  'meets the targets of the case %s',
  async (_, run) => {
    expect((await run(createEngine)).filter(({ ok }) => !ok)).toEqual([]);
  },
);

describe('fields and diagnostics', () => {
  // psi = sin(2x) cos(y), and a uniform PV that induces no flow.
  const exact = {
    streamfunction: (x, y) => Math.sin(2 * x) * Math.cos(y),
    vorticity: (x, y) => -5 * Math.sin(2 * x) * Math.cos(y),
    pv: (x, y) => 3 + exact.vorticity(x, y),
    u: (x, y) => Math.sin(2 * x) * Math.sin(y),
    v: (x, y) => 2 * Math.cos(2 * x) * Math.cos(y),
    speed: (x, y) => Math.hypot(exact.u(x, y), exact.v(x, y)),
  };
  const initial = { kind: 'grid', width: 24, height: 24, data: sampleSquare(24, exact.pv) };

  it.each(Object.keys(exact))('gives %s of a cellular flow at any width', async (name) => {
    const engine = await createEngine({ initial });
    expect(largestDifference((await engine.field(name)).data, sampleSquare(64, exact[name]))).toBeLessThan(
      1e-4,
    );
    expect(
      largestDifference((await engine.field(name, { width: 20 })).data, sampleSquare(20, exact[name])),
    ).toBeLessThan(1e-4);
    // Wider, PV shows its staircase of 40 steps.
    expect(
      relativeError((await engine.field(name, { width: 200 })).data, sampleSquare(200, exact[name])),
    ).toBeLessThan(0.04);
  });

  it('gives energy and enstrophy as domain means', async () => {
    const diagnostics = await (await createEngine({ initial })).diagnostics();
    expect(diagnostics.energy).toBeCloseTo(5 / 8, 5);
    expect(diagnostics.enstrophy).toBeCloseTo(9 / 2 + 25 / 8, 4);
    expect(diagnostics.circulation).toBeCloseTo(3 * 4 * Math.PI ** 2, 3);
  });
});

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

it('a stroke gives the fluid under it the velocity and the vortex that were asked for', async () => {
  const engine = await createEngine({ initial: { kind: 'patches', patches: [] } });
  await engine.stir({ x: 0, y: 0, radius: 0.4, u: 1, v: -2, vorticity: 3 });
  const centre = async (name) => (await engine.field(name)).data[32 * 64 + 32];
  expect(
    largestDifference([await centre('u'), await centre('v'), await centre('pv')], [1, -2, 3]),
  ).toBeLessThan(0.03);
});

it('the other methods meet their targets on the reference case', async () => {
  expect((await otherMethods(createEngine)).filter(({ ok }) => !ok)).toEqual([]);
});

it('shear layers grow at the rate of linear theory', async () => {
  const rate = await shearGrowth(createEngine, { resolution: 128 });
  expect(Math.abs((rate * SHEAR_THICKNESS) / 0.0948 - 1)).toBeLessThan(0.03);
});
