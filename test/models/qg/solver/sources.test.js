import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { gridOf, METHODS } from '../../../support/fields.js';
import { mean, relativeError } from '../../../support/measures.js';
import { budgetGap, rossbyError } from '../../../validation/planet.js';

const REST = { kind: 'patches', patches: [] };
const cells = (x, y) => Math.sin(2 * x) * Math.cos(y);

async function errorAt(config, time, name, exact) {
  const engine = await createEngine({ resolution: 64, ...config });
  await engine.advanceTo(time);
  return relativeError((await engine.field(name)).data, gridOf(64, exact).data);
}

// A flow of one wavenumber does not advect its own PV, so each source acts alone and has an exact solution.
describe.each(METHODS)('%s', (method) => {
  it.each([Infinity, 0.5])('carries a Rossby wave with deformation radius %f', async (radius) => {
    expect(await rossbyError(createEngine, { method, resolution: 128 }, radius)).toBeLessThan(0.02);
  });

  it('spins down under drag, at the rate that the deformation radius allows', async () => {
    const config = { method, initial: gridOf(16, cells), params: { drag: 0.5, deformationRadius: 1 } };
    expect(await errorAt(config, 2, 'pv', (x, y) => Math.exp((-0.5 * 2 * 5) / 6) * cells(x, y))).toBeLessThan(
      0.01,
    );
  });

  it('relaxes from rest to a given flow', async () => {
    const params = {
      relaxation: 1,
      deformationRadius: 0.5,
      equilibrium: gridOf(16, (x, y) => 7 + 0.1 * cells(x, y)),
    };
    const exact = (x, y) => 0.1 * (1 - Math.exp((-3 * 4) / 9)) * cells(x, y);
    expect(await errorAt({ method, initial: REST, params }, 3, 'streamfunction', exact)).toBeLessThan(0.01);
  });

  it('sweeps PV off a ridge with the current, leaving an anticyclone over it', async () => {
    const ridge = gridOf(16, (x) => Math.cos(x));
    const config = { method, initial: ridge, params: { topography: ridge, current: 0.5 } };
    expect(await errorAt(config, 2, 'vorticity', (x) => Math.cos(x - 1) - Math.cos(x))).toBeLessThan(0.01);
  });

  it('shears a dye and its tracers with the flow', async () => {
    // The PV -cos y goes with u = sin y.
    const engine = await createEngine({
      method,
      initial: gridOf(16, (x, y) => -Math.cos(y)),
      params: { dye: gridOf(16, Math.sin), tracers: 50 },
    });
    const before = await engine.profile('tracers');
    await engine.advanceTo(2);
    expect(
      relativeError(
        (await engine.field('dye')).data,
        gridOf(64, (x, y) => Math.sin(x - 2 * Math.sin(y))).data,
      ),
    ).toBeLessThan(0.02);
    const { x } = await engine.profile('tracers');
    expect(x).toHaveLength(50);
    x.forEach((value, k) =>
      expect(Math.cos(value - before.x[k] - 2 * Math.sin(before.y[k]))).toBeGreaterThan(0.9999),
    );
  });

  it('closes its energy budget under drag and forcing', async () => {
    expect(Math.abs(await budgetGap(createEngine, { method, resolution: 64 }, 3))).toBeLessThan(0.02);
  });

  it('resumes bit for bit with everything switched on, changed and stirred', async () => {
    const params = {
      beta: 3,
      drag: 0.1,
      forcing: 0.01,
      tracers: 20,
      levels: 12,
      topography: { kind: 'random', amplitude: 2 },
    };
    const [first, second] = [
      await createEngine({ method, resolution: 32, params }),
      await createEngine({ resolution: 16 }),
    ];
    await first.advanceTo(0.7);
    await first.set({ beta: 4, forcingWavenumber: 5 });
    await first.stir({ x: 1, y: 0, u: 1, dye: 1 });
    await first.advanceTo(1.1);
    await second.restore(await first.snapshot());
    await Promise.all([first.advanceTo(3), second.advanceTo(3)]);
    expect(await second.snapshot()).toEqual(await first.snapshot());
  });

  it('leaves a planet at rest at rest', async () => {
    const engine = await createEngine({ method, initial: REST, params: { beta: 5 } });
    await engine.advanceTo(2);
    expect((await engine.diagnostics()).energy).toBeLessThan(1e-6);
  });

  it('takes a change of beta mid-run', async () => {
    const wave = (shift) => (x, y) => 2 * Math.cos(2 * x + y + shift);
    const engine = await createEngine({ method, initial: gridOf(16, wave(0)) });
    await engine.advanceTo(1);
    await engine.set({ beta: 1 });
    // Long enough for recontouring to take the new gradient on to contours.
    await engine.advanceTo(5);
    expect(relativeError((await engine.field('pv')).data, gridOf(64, wave((4 * 2) / 5)).data)).toBeLessThan(
      0.03,
    );
  });
});

it('holds beta as one wrapping contour for each level', async () => {
  const { points, offsets, jump } = await (
    await createEngine({ initial: REST, params: { beta: 2, levels: 10 } })
  ).contours();
  const spans = Array.from(offsets.subarray(1), (end, c) => points[2 * end - 2] - points[2 * offsets[c]]);
  expect(jump).toBeCloseTo((2 * 2 * Math.PI) / 10, 12);
  expect(spans.map((span) => span.toFixed(4))).toEqual(Array(10).fill((2 * Math.PI).toFixed(4)));
});

describe('random forcing', () => {
  const forced = async (config, time) => {
    const params = { forcing: 1e-6, forcingWavenumber: 6, forcingTime: 0.05 };
    const engine = await createEngine({
      method: 'spectral',
      resolution: 32,
      initial: REST,
      params,
      ...config,
    });
    await engine.advanceTo(time);
    return engine;
  };

  it('puts in energy at the stated rate, inside its band', async () => {
    const engines = await Promise.all([1, 2, 3, 4, 5, 6].map((seed) => forced({ seed }, 2)));
    const energies = await Promise.all(engines.map(async (engine) => (await engine.diagnostics()).energy));
    // Each run sums about 40 modes, so the mean of six scatters by 7%.
    expect(Math.abs(mean(energies) / 2e-6 - 1)).toBeLessThan(0.2);
    const { y } = await engines[0].profile('energySpectrum');
    expect((y[4] + y[5] + y[6]) / energies[0]).toBeCloseTo(1, 3);
  });

  it('is the same for any method and resolution', async () => {
    const psi = async (config) =>
      (await (await forced(config, 1)).field('streamfunction', { width: 32 })).data;
    expect(relativeError(await psi({ method: 'hypercasl', resolution: 64 }), await psi({}))).toBeLessThan(
      0.01,
    );
  });
});

it('surface dynamics inverts by the wavenumber, and conserves its energy', async () => {
  const config = { method: 'spectral', params: { surface: true } };
  expect(
    await errorAt(
      { ...config, initial: gridOf(16, cells) },
      0,
      'streamfunction',
      (x, y) => -cells(x, y) / Math.sqrt(5),
    ),
  ).toBeLessThan(1e-5);
  const engine = await createEngine({
    ...config,
    initial: { kind: 'random', peakWavenumber: 2, amplitude: 1 },
  });
  const before = await engine.diagnostics();
  await engine.advanceTo(2);
  expect((await engine.diagnostics()).energy / before.energy).toBeCloseTo(1, 2);
});
