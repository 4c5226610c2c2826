import { describe, expect, it } from 'vitest';
import { createEngine, models } from '../../../src/engine/index.js';
import { sampleSquare } from '../../../src/numerics/periodic.js';
import { gridOf, METHODS } from '../../support/fields.js';
import { largestDifference, relativeError, sum } from '../../support/measures.js';

const [qg] = models;
const names = (list) => list.map(({ name }) => name);

describe.each(METHODS)('%s', (method) => {
  it('gives every field, diagnostic and profile that the description lists, all finite', async () => {
    const engine = await createEngine({ method, resolution: 32, params: { tracers: 3 } });
    for (const time of [0, 0.3]) {
      await engine.advanceTo(time);
      const all = await engine.diagnostics(names(qg.diagnostics));
      const arrays = [Object.values(all)];
      for (const name of names(qg.fields)) arrays.push((await engine.field(name, { width: 40 })).data);
      for (const name of names(qg.profiles)) arrays.push((await engine.profile(name)).y);
      expect(Object.keys(all)).toEqual(['time', ...names(qg.diagnostics)]);
      expect(arrays.every((values) => values.length > 0 && values.every(Number.isFinite))).toBe(true);
    }
    expect(await engine.diagnostics()).not.toHaveProperty('areaError');
  });

  it('gives the spectra, palinstrophy and zonal wind of two waves', async () => {
    const engine = await createEngine({
      method,
      initial: gridOf(32, (x, y) => 2 * Math.cos(3 * x + 4 * y) - 4 * Math.cos(2 * y)),
    });
    const [energy, enstrophy, wind] = await Promise.all(
      ['energySpectrum', 'enstrophySpectrum', 'zonalWind'].map(engine.profile),
    );
    // To 0.3%: on the fine grid, contours are straight between their nodes.
    expect(largestDifference(energy.y.subarray(0, 6), [0, 1, 0, 0, 1 / 25, 0])).toBeLessThan(3e-3);
    expect(largestDifference(enstrophy.y.subarray(0, 6), [0, 4, 0, 0, 1, 0])).toBeLessThan(0.012);
    expect([energy.x[0], energy.x.at(-1)]).toEqual([1, method.endsWith('casl') ? 512 : 32]);
    expect(
      largestDifference(
        wind.y,
        wind.x.map((y) => 2 * Math.sin(2 * y)),
      ),
    ).toBeLessThan(1e-4);
    expect((await engine.diagnostics(['palinstrophy'])).palinstrophy).toBeCloseTo(25 + 16, 2);
  });

  it('counts vortices by area, across the edge too, and leaves out filaments', async () => {
    const patches = [
      { x: 3, y: 3, radius: 0.8, value: 5 },
      { x: 0, y: 0, radius: 0.4, value: -5 },
      { x: 0, y: 1.5, radius: 0.4, value: 5 },
      { x: 0, y: -1.5, radius: 0.5, value: 5, aspect: 9 },
    ];
    const engine = await createEngine({ method, resolution: 128, initial: { kind: 'patches', patches } });
    const { x, y } = await engine.profile('vortexCensus');
    const nearest = (area) => x.findIndex((middle) => Math.abs(Math.log2(area / middle)) <= 0.5);
    expect([sum(y), y[nearest(Math.PI * 0.64)], y[nearest(Math.PI * 0.16)]]).toEqual([3, 1, 2]);
  });
});

it('measures the diffusivity that hyperviscosity has at one wavenumber, and does not count drag', async () => {
  // At the edge of the band the damping is hyperviscosity times the peak vorticity: nu k^2 = 0.5 (10 / (32/3))^8.
  const initial = gridOf(32, (x) => Math.cos(10 * x));
  const engine = await createEngine({
    method: 'spectral',
    resolution: 32,
    initial,
    params: { hyperviscosity: 0.5, drag: 1, timeStep: 0.002 },
  });
  await engine.advanceTo(0.01);
  const peak = Math.max(...(await engine.field('vorticity')).data);
  expect(
    (await engine.diagnostics(['diffusivity'])).diffusivity / ((0.5 * peak * (30 / 32) ** 8) / 100),
  ).toBeCloseTo(1, 1);
});

it('measures the area error of a wave that drag has halved', async () => {
  const engine = await createEngine({
    method: 'arakawa',
    resolution: 128,
    initial: gridOf(16, Math.sin),
    params: { drag: 1 },
  });
  expect((await engine.diagnostics(['areaError'])).areaError).toBe(0);
  await engine.advanceTo(Math.LN2);
  // A sine wave of amplitude a spends a share asin(q / a) / pi of its length between 0 and q.
  const below = (q, a) => Math.asin(Math.max(-1, Math.min(q / a, 1)));
  const areas = (a) =>
    Array.from({ length: 41 }, (_, j) => below((j - 19.5) / 20, a) - below((j - 20.5) / 20, a));
  const exact = Math.hypot(...areas(0.5).map((area, j) => area - areas(1)[j])) / Math.hypot(...areas(1));
  expect((await engine.diagnostics(['areaError'])).areaError).toBeCloseTo(exact, 1.7);
});

it.each([Infinity, 0.25])(
  'gives -ψq/2 as the energy of a surface wave, at deformation radius %d',
  async (deformationRadius) => {
    const [amplitude, k] = [2, 3];
    const engine = await createEngine({
      method: 'spectral',
      resolution: 32,
      params: { surface: true, deformationRadius },
      initial: gridOf(32, (x) => amplitude * Math.cos(k * x)),
    });
    // ψ = -q / √(k² + 1/Ld²), and the mean of q² is half the square of the amplitude.
    const { energy, enstrophy } = await engine.diagnostics();
    expect(energy).toBeCloseTo(amplitude ** 2 / 4 / Math.hypot(k, 1 / deformationRadius), 4);
    expect(enstrophy).toBeCloseTo(amplitude ** 2 / 4, 4);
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
