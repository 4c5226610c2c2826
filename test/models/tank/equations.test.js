import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { largestDifference } from '../../support/measures.js';
import { frameOf, startRun } from '../../support/run.js';
import { halfDiscErrors, orbitRates, rossbyFrequencies, TABLE, tankOf } from '../../validation/tank.js';

const inFluid = ({ data }) => data.filter(Number.isFinite);
const COARSE = { fineFactor: 8 };

it.each(['uniform', 'quadratic'])(
  'inverts two half-discs as well as table 1 on the %s grid',
  async (radialGrid) => {
    const { error, centre } = await halfDiscErrors(createEngine, 128, { radialGrid, ...COARSE });
    expect(error).toBeLessThan(1.5 * TABLE[radialGrid][0]);
    expect(centre).toBeCloseTo(8 / 3, 1);
  },
);

it('sends a patch round at the rate that its image gives', async () => {
  const { ours, exact } = await orbitRates(createEngine, {
    radius: 0.2,
    distance: 0.5,
    resolution: 64,
    duration: 1,
  });
  expect(Math.abs(ours / exact - 1)).toBeLessThan(0.02);
});

it('keeps energy and angular momentum while a patch is drawn along the wall', async () => {
  const engine = await createEngine(tankOf([{ x: 0.9, y: 0, radius: 0.4, value: 6 }], 64));
  const before = await engine.diagnostics();
  await engine.advanceTo(4);
  const after = await engine.diagnostics();
  for (const name of ['energy', 'angularMomentum'])
    expect(Math.abs(after[name] / before[name] - 1)).toBeLessThan(0.01);
  const { points } = await engine.contours();
  expect(points.every((x, k) => k % 2 || Math.hypot(x, points[k + 1]) < 1 + 1e-6)).toBe(true);
});

it('gives equal layers the flow of one', async () => {
  const flows = [];
  for (const layers of [1, 3]) {
    const engine = await createEngine(
      tankOf([{ x: 0.5, y: 0, radius: 0.3, aspect: 2, value: 6 }], 32, { layers, density: [1, 3] }),
    );
    await engine.advanceTo(0.7);
    flows.push(inFluid(await engine.field('streamfunction', { layer: layers })));
  }
  expect(largestDifference(...flows)).toBeLessThan(1e-6);
});

it('screens opposite layers by the deformation radius', async () => {
  const patches = [1, 2].map((layer) => ({
    x: 0,
    y: 0,
    radius: 2,
    value: 3 - 2 * layer,
    layers: [layer, layer],
  }));
  const run = await startRun(tankOf(patches, 64, { layers: 2, depth: Math.SQRT2, ...COARSE }));
  // The eigenvalue is 8 / depth² = 4, so the vorticity is I0(2r) / I0(2), and I0(2) = 2.2796.
  expect(await run.now().sample(0, 0, 'vorticity', 1)).toBeCloseTo(1 / 2.2796, 3);
  expect(await run.now().sample(0, 0, 'streamfunction', 2)).toBeCloseTo((1 - 1 / 2.2796) / 4, 3);
  const { pixels } = await frameOf(run, { layer: 'all', field: 'vorticity' });
  expect(new Set(pixels).size).toBeGreaterThan(20);
});

it('carries a Rossby wave westwards on the gamma plane', async () => {
  const { ours, exact } = await rossbyFrequencies(createEngine, 32);
  expect(Math.abs(ours / exact - 1)).toBeLessThan(0.03);
});

it('leaves the flow as it is when gamma changes', async () => {
  const engine = await createEngine(tankOf([{ x: 0.3, y: 0, radius: 0.3, value: 5 }], 32));
  const before = inFluid(await engine.field('streamfunction'));
  await engine.set({ gamma: 8 });
  expect(largestDifference(inFluid(await engine.field('streamfunction')), before)).toBeLessThan(1e-5);
  const { data } = await engine.field('totalPv', { width: 9 });
  expect(data[4 * 9 + 2]).toBeCloseTo(8 * (1 - (4 / 9) ** 2), 0);
});
