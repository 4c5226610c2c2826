import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { jsWaves as kernels } from '../../../src/kernels/waves/js-waves.js';
import { DiscreteSystem } from '../../../src/models/shallow-water/solver/discrete-system.js';
import { relativeError } from '../../support/measures.js';
import { budgets, CLAIMS, randomWater } from '../../validation/shallow-water-budgets.js';
import {
  adjustmentError,
  bump,
  cellsOf,
  damBreakError,
  floodBeach,
  frequencyError,
  isStable,
  reflection,
  restingSpeed,
} from '../../validation/shallow-water-plane.js';
import { zonalFlowError } from '../../validation/shallow-water-sphere.js';

const model = 'shallow-water';
const GRIDS = ['grid-a', 'grid-b', 'grid-c', 'grid-d', 'grid-e'];

async function fieldAt(config, time, name = 'height') {
  const engine = await createEngine({ model, resolution: 16, ...config });
  await engine.advanceTo(time);
  return (await engine.field(name)).data;
}

describe('in space', () => {
  it.each(CLAIMS)('%s (%s) conserves what its paper says', (method, _, params, energy, enstrophy) => {
    const rates = budgets(randomWater({ DiscreteSystem, kernels }, method, params));
    if (!params.solenoidal) expect(rates.mass).toBeCloseTo(0, 13);
    if (energy) expect(rates.energy).toBeCloseTo(0, 13);
    if (enstrophy === 'keeps') expect(rates.enstrophy).toBeCloseTo(0, 13);
    if (enstrophy === 'loses') expect(rates.enstrophy).toBeLessThan(-1e-4);
  });

  it.each([
    ['arakawa-hsu', { geometry: 'sphere', tilt: 40, dissipationTime: 5 }],
    ['sadourny', { yEdges: 'wall', beta: 0.3, drag: 0.1 }],
    ['thin-layer', { topography: bump(1, 1.3), dissipationTime: 5 }],
    ['grid-e', { xEdges: 'wall' }],
  ])('%s is the same on wasm as on js', async (method, params) => {
    const config = {
      method,
      params: { ...params, viscosity: 0.1 },
      initial: { kind: 'random', amplitude: 0.3 },
    };
    const [js, wasm] = [
      await fieldAt({ ...config, backend: 'js' }, 1, 'depth'),
      await fieldAt({ ...config, backend: 'wasm' }, 1, 'depth'),
    ];
    expect(relativeError(wasm, js)).toBeLessThan(1e-5);
  });

  it.each(GRIDS)('%s has its own dispersion relation', async (method) => {
    expect(Math.abs(await frequencyError(createEngine, method, [16, 9]))).toBeLessThan(0.01);
  });

  it.each(GRIDS)('%s keeps mass and energy between walls on a beta plane', async (method) => {
    const params = { xEdges: 'wall', yEdges: 'wall', beta: 0.3, timeStep: 0.05 };
    const engine = await createEngine({ model, method, resolution: 16, params, initial: bump(1.3, 0.1) });
    const start = await engine.diagnostics();
    await engine.advanceTo(4);
    const end = await engine.diagnostics();
    expect(end.mass).toBeCloseTo(start.mass, 6);
    expect(end.energy / start.energy).toBeCloseTo(1, 3);
  });

  it('adjusts to the balanced state', async () => {
    expect(await adjustmentError(createEngine, { resolution: 64 }, 30)).toBeLessThan(0.02);
  });

  it('lets a wave out through an open edge', async () => {
    expect(await reflection(createEngine, { radius: 4, resolution: 64, timeStep: 0.9 })).toBeLessThan(0.05);
  });

  it('holds a balanced current that runs in and out through open edges', async () => {
    const params = { xEdges: 'open', yEdges: 'wall', current: 0.1, beta: 0.1, balanced: true };
    const height = await fieldAt({ resolution: 32, params, initial: { kind: 'preset', name: 'level' } }, 5);
    expect(relativeError(height, cellsOf(32, (x, y) => -0.1 * (y + 0.05 * y * y)).data)).toBeLessThan(0.01);
  });

  it('floods a beach, and keeps its mass and a depth that is never negative', async () => {
    const { leastDepth, drift, flooded } = await floodBeach(createEngine, { resolution: 48 }, 80, 8);
    expect(leastDepth).toBe(0);
    expect(drift).toBeLessThan(1e-6);
    expect(flooded).toBeGreaterThan(0.1);
  });

  it('breaks a dam as Ritter says', async () => {
    expect(await damBreakError(createEngine, 64)).toBeLessThan(0.015);
  });

  it.each(['arakawa-lamb', 'thin-layer'])('%s leaves a lake at rest', async (method) => {
    expect(await restingSpeed(createEngine, method)).toBe(0);
  });

  it('converges on a flow over the poles', async () => {
    const error = (resolution) => zonalFlowError(createEngine, { resolution }, 60, 1);
    expect((await error(16)) / (await error(32))).toBeGreaterThan(3);
  });
});

describe('in time', () => {
  it.each([
    ['leapfrog', Math.sqrt(1 / 8)],
    ['forward-backward', Math.SQRT1_2],
  ])('%s is stable up to its limit', async (stepper, limit) => {
    const params = { stepper, asselin: 0 };
    expect(await isStable(createEngine, 'arakawa-lamb', params, 0.98 * limit)).toBe(true);
    expect(await isStable(createEngine, 'arakawa-lamb', params, 1.02 * limit)).toBe(false);
  });

  it('semi-implicit bears five times the step of RK4', async () => {
    const params = { stepper: 'semi-implicit', xEdges: 'wall' };
    expect(await isStable(createEngine, 'arakawa-lamb', params, 5)).toBe(true);
  });

  it.each([
    ['leapfrog', {}],
    ['forward-backward', {}],
    ['semi-implicit', {}],
    ['semi-implicit', { geometry: 'sphere' }],
  ])('%s agrees with RK4 when its step is short', async (stepper, where) => {
    const config = (params) => ({
      params: { ...where, ...params },
      initial: { kind: 'random', peakWavenumber: 2 },
    });
    const expected = await fieldAt(config({ timeStep: 0.05 }), 0.505);
    expect(relativeError(await fieldAt(config({ stepper, timeStep: 0.01 }), 0.505), expected)).toBeLessThan(
      0.02,
    );
  });

  it('resumes a leapfrog run bit for bit after a stroke between steps', async () => {
    const params = { stepper: 'semi-implicit', xEdges: 'open', current: 0.1 };
    const [first, second] = [
      await createEngine({ model, resolution: 32, params }),
      await createEngine({ model, resolution: 16 }),
    ];
    await first.advanceTo(0.7);
    await first.stir({ x: 0, y: 1, height: 0.2, u: 0.1, ground: 0.2 });
    await second.restore(await first.snapshot());
    for (const engine of [first, second]) await engine.advanceTo(2);
    expect((await second.field('height')).data).toEqual((await first.field('height')).data);
  });
});
