import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { verticalModes } from '../../../../src/models/shared/vertical-modes.js';
import { gridOf, METHODS, modeAmplitude } from '../../../support/fields.js';
import { largestDifference, relativeError, sum } from '../../../support/measures.js';
import { frameOf, startRun } from '../../../support/run.js';
import { gapFromOneLayer, growthRate, phillipsRate } from '../../../validation/layers.js';

const UNEVEN = {
  layers: 4,
  depth: 1.5,
  thicknesses: [1, 2, 4, 3],
  density: [1, 5],
  buoyancyFrequency: [2, 1, 0.7],
};
const REST = { kind: 'patches', patches: [] };
const blobs = (...patches) => ({
  kind: 'patches',
  patches: patches.map((patch) => ({ x: 0, y: 0, radius: 1, value: 4, ...patch })),
});
const PAIR = blobs({ x: -0.6, layers: [1, 2] }, { x: 0.6, layers: [3, 3] });
const small = (config) => createEngine({ method: 'spectral', resolution: 16, ...config });
const inLayer = async (engine, name, layer) => (await engine.field(name, { layer })).data;

describe('vertical modes', () => {
  it('are those of the second difference, in uniform stratification', async () => {
    const engine = await small({ params: { layers: 8, depth: 2, buoyancyFrequency: [4], modes: 5 } });
    const exact = [0, 1, 2, 3, 4].map((m) => (2 * Math.sin((m * Math.PI) / 16)) / (4 * 0.25));
    const { y } = await engine.profile('verticalModes');
    expect(y).toHaveLength(5);
    expect(largestDifference(y, exact)).toBeLessThan(1e-12);
  });

  it('are orthonormal, and diagonalise the coupling of uneven layers', () => {
    const { coupling, eigenvalues, toModes, toLayers } = verticalModes(UNEVEN);
    const times = (a, b) => a.map((row) => b[0].map((_, j) => sum(row.map((value, k) => value * b[k][j]))));
    const diagonal = (values) => values.flatMap((value, m) => values.map((_, n) => (m === n ? value : 0)));
    expect(largestDifference(times(toModes, toLayers).flat(), diagonal([1, 1, 1, 1]))).toBeLessThan(1e-12);
    const stretching = times(toModes, times(coupling, toLayers)).flat();
    expect(largestDifference(stretching, diagonal(eigenvalues.map((value) => -value)))).toBeLessThan(1e-10);
  });
});

describe('the inversion', () => {
  it.each([0, 3])('splits PV in one layer among the modes, with `modes` %i', async (modes) => {
    const engine = await small({
      backend: 'js',
      params: { ...UNEVEN, modes, deformationRadius: 2 },
      initial: blobs({ layers: [2, 2] }),
    });
    const { eigenvalues, toModes, toLayers } = verticalModes({ ...UNEVEN, modes });
    const longestWave = (data) => sum(Array.from(data, (value, k) => value * Math.cos((Math.PI * k) / 8)));
    const pv = longestWave(await inLayer(engine, 'pv', 2));
    for (const [l, shapes] of toLayers.entries()) {
      const response = sum(shapes.map((shape, m) => (-shape * toModes[m][1]) / (1 + 1 / 4 + eigenvalues[m])));
      expect(longestWave(await inLayer(engine, 'streamfunction', l + 1)) / pv).toBeCloseTo(response, 6);
    }
  });

  it('feels the bottom in the lowest layer alone, as that much PV of the other sign', async () => {
    const params = { layers: 3, thicknesses: [1, 2, 1] };
    const hill = await small({ params: { ...params, topography: blobs({ value: 1 }) }, initial: REST });
    const patch = await small({ params, initial: blobs({ value: -4, layers: [3, 3] }) });
    expect(relativeError(await inLayer(hill, 'u', 1), await inLayer(patch, 'u', 1))).toBeLessThan(1e-5);
  });
});

it.each(METHODS)('%s gives equal layers the flow of one', async (method) => {
  const params = {
    beta: 1,
    deformationRadius: 2,
    current: 0.3,
    relaxation: 0.2,
    forcing: 0.05,
    forcingWavenumber: 3,
    levels: 8,
  };
  expect(await gapFromOneLayer(createEngine, { method, resolution: 16, params }, UNEVEN, 0.15)).toBeLessThan(
    1e-4,
  );
});

it("grows waves at Phillips's rate", async () => {
  const params = { layers: 2, depth: 1, shear: 2, beta: 1 };
  const expected = phillipsRate(params, [2, 0]);
  const config = { method: 'spectral', resolution: 16, params: { ...params, hyperviscosity: 0 } };
  expect((await growthRate(createEngine, config, [2, 0], expected)) / expected).toBeCloseTo(1, 1.7);
});

it('slants the initial state, and gives each layer its current', async () => {
  const engine = await small({
    params: { layers: 2, depth: 2, slant: 0.8, shear: 3, current: 1 },
    initial: gridOf(16, Math.sin),
  });
  expect(
    largestDifference(await inLayer(engine, 'pv', 1), gridOf(16, (x) => Math.sin(x - 0.4)).data),
  ).toBeLessThan(1e-5);
  expect((await inLayer(engine, 'u', 1))[0]).toBeCloseTo(2.5, 5);
  expect((await inLayer(engine, 'u', 2))[0]).toBeCloseTo(-0.5, 5);
});

it('closes its energy budget with drag and relaxation', async () => {
  const params = { ...UNEVEN, drag: 0.1, relaxation: 0.5, timeStep: 0.01 };
  const engine = await small({ method: 'arakawa', backend: 'js', params, initial: PAIR });
  const before = await engine.diagnostics(['dampingPower']);
  expect(sum((await engine.profile('energySpectrum')).y) / before.energy).toBeCloseTo(1, 3);
  await engine.advanceTo(0.02);
  const after = await engine.diagnostics(['dampingPower']);
  expect((before.energy - after.energy) / (0.01 * (before.dampingPower + after.dampingPower))).toBeCloseTo(
    1,
    2,
  );
});

it('relaxes only the stretching, so that a baroclinic wave decays at the share of its energy that is potential', async () => {
  // Half a wavelength of slant makes the layers opposite. The mode has the eigenvalue 8, and the wave k^2 = 4.
  const engine = await small({
    params: { layers: 2, slant: Math.PI, relaxation: 1, hyperviscosity: 0 },
    initial: gridOf(16, (x) => Math.cos(2 * x)),
  });
  await engine.advanceTo(1);
  expect(modeAmplitude(await engine.field('pv'), 2)).toBeCloseTo(Math.exp(-8 / 12), 3);
});

it('stirs one layer or all, and shares out the tracers', async () => {
  const engine = await small({ params: { layers: 3, tracers: 8 }, initial: REST });
  await engine.stir({ x: 0, y: 0, vorticity: 2, layer: 2 });
  await engine.stir({ x: 0, y: 0, dye: 1 });
  const { x, y } = await engine.profile('layerEnstrophy');
  expect(largestDifference(x, [5 / 6, 1 / 2, 1 / 6])).toBeLessThan(1e-12);
  expect([y[0], y[1] > 0, y[2]]).toEqual([0, true, 0]);
  expect(Math.max(...(await inLayer(engine, 'dye', 3)))).toBeCloseTo(1, 4);
  expect((await engine.profile('tracers')).x).toHaveLength(8);
});

it('runs on contours alone until it is stirred, and resumes bit for bit either way', async () => {
  const config = { method: 'hypercasl', resolution: 16, initial: PAIR };
  const alone = await createEngine({ ...config, params: { layers: 3, residual: false } });
  const [mended, resumed] = [await createEngine({ ...config, params: { layers: 3 } }), await small()];
  for (const time of [1, 2]) {
    await resumed.restore(await alone.snapshot());
    for (const engine of [alone, mended, resumed]) await engine.advanceTo(time);
    expect(await inLayer(resumed, 'pv', 3)).toEqual(await inLayer(alone, 'pv', 3));
    expect(relativeError(await inLayer(alone, 'v', 3), await inLayer(mended, 'v', 3))).toBeLessThan(0.02);
    for (const engine of [alone, mended]) await engine.stir({ x: 1, y: 1, u: 1, layer: 3 });
  }
});

it('stops with a reason when nothing checks the eddies that the shear feeds', async () => {
  const engine = await small({
    params: { layers: 2, depth: 2, shear: 2 },
    initial: gridOf(16, Math.cos),
  });
  await expect(engine.advanceTo(100)).rejects.toMatchObject({
    code: 'blow-up',
    message: expect.stringContaining('params.shear'),
  });
});

it('draws the stack with upper layers in front, and weak values clear', async () => {
  const initial = blobs({ radius: 1.5, layers: [1, 1] }, { radius: 2.5, value: -4, layers: [2, 4] });
  const run = await startRun({ method: 'casl', resolution: 16, params: { layers: 4 }, initial });
  const { pixels } = await frameOf(run, { layer: 'all', view: { turn: 0, tilt: 90 } });
  const redness = (column) => (pixels[48 * 96 + column] & 255) - ((pixels[48 * 96 + column] >> 16) & 255);
  expect(redness(48)).toBeGreaterThan(60);
  expect(redness(70)).toBeLessThan(-60);
  expect(Math.abs(redness(80))).toBeLessThan(25);
});

it.each([
  [{ params: { layers: 3, modes: 4 } }, /params.modes is 4.*at most.* 3/],
  [{ params: { layers: 3, thicknesses: [1, 2] } }, /params.thicknesses.*a list of 3/],
  [{ params: { layers: 2 }, initial: PAIR }, /initial.patches\[1\].layers\[1\] is 3/],
  [{ params: { dye: PAIR } }, /params.dye.patches\[0\].layers\[1\] is 2/],
  [{ params: { layers: 2, surface: true } }, /params.surface/],
  [{ resolution: 512, params: { layers: 21 } }, /params.layers is 21.*at most 20/],
  [{ params: { layers: 100, depth: 0.05, buoyancyFrequency: [0.01] } }, /params.depth/],
  [{ params: { layers: 50, depth: 0.05, shear: 100 } }, /params.shear/],
  [{ params: { layers: 2, thicknesses: [1000, 0.001], drag: 1 } }, /params.drag/],
])('refuses %j', async (config, message) => {
  const error = await small(config).catch((refusal) => refusal);
  expect(error.code).toBe('invalid-config');
  expect(error.message).toMatch(message);
});
