import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { largestDifference } from '../../../support/measures.js';
import { configOf, drifts, treeErrors } from '../../../validation/vortices.js';
import { runTo } from '../run-to.js';

describe('points and blobs', () => {
  it('keep their invariants', async () => {
    expect(Math.max(...Object.values(await drifts(createEngine, 'points', 1)))).toBeLessThan(1e-8);
  });

  it('keep their energy when unequal cores overlap', async () => {
    const patches = [
      [0, 0, 0.5, 5],
      [0.4, 0.1, 0.2, 20],
      [-0.3, 0.5, 0.3, -6],
    ];
    const { before, after } = await runTo(configOf('blobs', patches), 1);
    expect(after.energy / before.energy).toBeCloseTo(1, 6);
  });

  it('are summed by the tree as they are directly', async () => {
    expect((await treeErrors(createEngine, 'blobs', 400)).velocity).toBeLessThan(1e-3);
    expect((await treeErrors(createEngine, 'points', 400)).energy).toBeCloseTo(0, 4);
  });

  it('diffuse as the Lamb-Oseen vortex does', async () => {
    const { engine } = await runTo(configOf('blobs', [[0, 0, 0.5, 4]], { viscosity: 0.25 }), 0.75);
    // The squared core has grown from 0.25 to 1.
    expect((await engine.field('vorticity', { width: 65 })).data[32 * 66]).toBeCloseTo(1, 5);
  });

  it('spread by a random walk at the viscous rate', async () => {
    const params = { diffusion: 'random-walk', viscosity: 1, count: 1000 };
    const { before, after } = await runTo(configOf('blobs', [[0, 0, 0.1, 1]], params), 0.15);
    expect((2 * (before.angularImpulse - after.angularImpulse)) / after.circulation / (4 * 0.15)).toBeCloseTo(
      1,
      0.7,
    );
  });

  it('take the circulation and the centre of a grid', async () => {
    const initial = { kind: 'grid', width: 2, height: 2, data: [0, 3, 0, 0] };
    const { before } = await runTo({ model: 'vortices', resolution: 16, initial }, 0);
    expect(before.circulation).toBeCloseTo(3 * Math.PI ** 2, 9);
    // The centre of a plateau a quarter of the side long, and a ramp half of it long.
    expect(before.impulseX / before.circulation).toBeCloseTo((-11 * Math.PI) / 24, 1);
  });

  it('carry tracers round in circles', async () => {
    const engine = await createEngine(configOf('points', [[0, 0, 0.2, 20]], { tracers: 20 }));
    const before = await engine.profile('tracers');
    await engine.advanceTo(0.5);
    const after = await engine.profile('tracers');
    before.x.forEach((x, k) => {
      const squared = x * x + before.y[k] ** 2;
      const angle = Math.atan2(before.y[k], x) + (0.5 * 0.4 * (1 - Math.exp(-squared / 0.04))) / squared;
      expect(after.y[k]).toBeCloseTo(Math.sqrt(squared) * Math.sin(angle), 3);
    });
  });

  it('join when one point is dropped on another', async () => {
    const engine = await createEngine(configOf('points', []));
    for (const x of [1, 1.001]) await engine.stir({ x, y: 0, circulation: 2 });
    expect(await engine.diagnostics()).toMatchObject({ nodes: 1, circulation: 4 });
  });

  it('flow in between two streams', async () => {
    const { engine } = await runTo({ scene: 'mixing-layer', params: { tracers: 0 } }, 0.1);
    // A change ends the step, and so sheds what has come in.
    await engine.set({});
    expect((await engine.diagnostics()).circulation).toBeCloseTo(-2 * 2 * Math.PI, 1);
    const { y } = await engine.profile('zonalWind');
    expect(largestDifference([y[0], y.at(-1)], [1, 3])).toBeLessThan(0.005);
  });
});
