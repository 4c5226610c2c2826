import { describe, expect, it } from 'vitest';
import { createKernels } from '../../src/kernels/index.js';
import { sampleSquare } from '../../src/numerics/periodic.js';
import { rungeKuttaStages } from '../../src/numerics/runge-kutta.js';
import { tabulate } from '../../src/numerics/spectrum.js';
import { largestDifference, relativeError, sum } from '../support/measures.js';
import { bench, exercises, noise, runExercise } from './exercises.js';

describe.each([
  ['js', 1e-13],
  ['wasm', 2e-6],
])('the %s back end', (backend, tolerance) => {
  it.each([16, 32, 64, 128])('finds the amplitudes of plane waves at size %i', async (size) => {
    const kernels = await createKernels(backend);
    const b = bench(kernels, size);
    // Phases count from the corner; sin(a) = (e^ia - e^-ia) / 2i.
    const wave = (x, y) =>
      0.7 + 2 * Math.cos(3 * x + 2 * y) + Math.sin(-5 * x + y) + Math.cos((size / 2) * y);
    const spectrum = b.spectrum();
    kernels.forward(spectrum, b.grid(sampleSquare(size, (x, y) => wave(x + Math.PI, y + Math.PI))));
    const amplitudes = { '0,0': 0.7, '3,2': 1, [`0,${size / 2}`]: 1 };
    const expected = tabulate(size, {
      re: (kx, ky) => amplitudes[`${kx},${ky}`] ?? 0,
      im: (kx, ky) => (kx === -5 && ky === 1 ? -0.5 : 0),
    });
    expect(largestDifference(await b.read(spectrum), expected)).toBeLessThan(tolerance);
  });

  it.each([16, 32, 256])('inverts its transform at size %i', async (size) => {
    const values = await runExercise('inverse', await createKernels(backend), size);
    expect(relativeError(values, noise(size * size, 3))).toBeLessThan(tolerance);
  });

  it('deposits as the adjoint of interpolation', async () => {
    const kernels = await createKernels(backend);
    const dot = (p, q) => sum(p.map((value, k) => value * q[k]));
    const onGrid = dot(await runExercise('pointsToGrid', kernels, 16), noise(256, 3));
    const onPoints = dot(await runExercise('gridToPoints', kernels, 16), noise(1003, 3));
    expect(Math.abs(onGrid - onPoints)).toBeLessThan(100 * tolerance);
  });

  it('interpolates a quadratic exactly with M4′', async () => {
    const kernels = await createKernels(backend);
    const b = bench(kernels, 16);
    const f = (x, y) => x * x - 2 * x * y + y;
    const out = b.list([0]);
    kernels.gridToPoints(out, b.points([0.3], [-0.5]), b.grid(sampleSquare(16, f)), 'm4');
    expect(largestDifference(await b.read(out), [f(0.3, -0.5)])).toBeLessThan(tolerance);
  });

  it('carries a point round a solid-body rotation', async () => {
    const kernels = await createKernels(backend);
    const b = bench(kernels, 32);
    const velocity = { x: b.grid(sampleSquare(32, (x, y) => -y)), y: b.grid(sampleSquare(32, (x) => x)) };
    const [start, end, next] = [0, 1, 2].map(() => b.points([1], [0]));
    const h = 0.5;
    for (const stage of rungeKuttaStages(h)) {
      kernels.advect({ at: stage.index === 0 ? start : next, start, end, next }, velocity, stage, 'linear');
    }
    // RK4 gives the series of exp(ih) up to the fourth power.
    const expected = [1 - h ** 2 / 2 + h ** 4 / 24, h - h ** 3 / 6];
    expect(largestDifference(await b.read(end.x, end.y), expected)).toBeLessThan(tolerance);
  });

  it('reports the peak, and any NaN', async () => {
    const kernels = await createKernels(backend);
    const b = bench(kernels, 16);
    expect(await kernels.peaks(b.grid([1, 2, 3, 4, 5, -7.5]), b.grid([1, 2, NaN, 4]))).toEqual([7.5, NaN]);
  });
});

describe('wasm', () => {
  it.each(Object.keys(exercises))('agrees with js in %s', async (name) => {
    for (const size of [16, 64]) {
      const expected = await runExercise(name, await createKernels('js'), size);
      expect(
        relativeError(await runExercise(name, await createKernels('wasm'), size), expected),
      ).toBeLessThan(1e-5);
    }
  });

  it('reuses released memory, cleared', async () => {
    const kernels = await createKernels('wasm');
    const b = bench(kernels, 16);
    const [first, second, kept] = [1, 2, 3].map((seed) => b.list(noise(100, seed)));
    kernels.release(first);
    kernels.release(second);
    const joined = kernels.allocate('list', 200);
    expect(joined.address).toBe(first.address);
    expect(await b.read(joined, kept)).toEqual([...new Float64Array(200), ...noise(100, 3)]);
  });
});
