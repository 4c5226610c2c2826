import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ContourSet } from '../../src/contours/contour-set.js';
import { Recontouring } from '../../src/contours/recontour.js';
import { Rings } from '../../src/contours/rings.js';
import { createKernels } from '../../src/kernels/index.js';
import { PERIOD, sampleSquare } from '../../src/numerics/periodic.js';
import { largestDifference } from '../support/measures.js';
import { area, assertValidContours, circle, contoursOf, setOf, winding } from './valid.js';

const [js, wasm] = await Promise.all([createKernels('js'), createKernels('wasm')]);

function contour(kernels, sample, size, levels, mostNodes = Infinity) {
  const set = new ContourSet();
  const fits = new Recontouring(new Rings(), kernels).run(set, sample, size, levels, mostNodes);
  return fits ? set : undefined;
}

const describeContours = (set) => contoursOf(set).map((c) => [set.level[c], set.end(c), ...winding(set, c)]);

/** Numbers from -1/2 to 1/2, by the minimal standard generator of Park and Miller. */
const createNoise = (seed) => () => (seed = (seed * 16807) % 2147483647) / 2147483647 - 0.5;

describe('marching squares in WebAssembly', () => {
  it('gives the nodes that JavaScript does, for waves, noise and cliffs of many levels', () => {
    const field = fc.record({
      size: fc.constantFrom(32, 64, 128),
      rise: fc.constantFrom(0, 0, 5, -3),
      east: fc.integer({ min: -3, max: 3 }),
      north: fc.integer({ min: -3, max: 3 }),
      offset: fc.constantFrom(0, -7, 300),
      roughness: fc.constantFrom(0.01, 0.3, 3),
      cliff: fc.constantFrom(0, 0, 40),
      seed: fc.integer({ min: 1, max: 2 ** 30 }),
    });
    fc.assert(
      fc.property(field, ({ size, rise, east, north, offset, roughness, cliff, seed }) => {
        const noise = createNoise(seed);
        const f = (x, y) =>
          offset +
          2 * Math.sin(east * x + north * y) +
          roughness * noise() +
          (Math.hypot(x, y) > 4 ? cliff : 0);
        const values = Float32Array.from(sampleSquare(size, f));
        const [expected, actual] = [js, wasm].map((kernels) =>
          contour(kernels, () => values, size, { jump: 1, rise }),
        );
        expect(describeContours(actual)).toEqual(describeContours(expected));
        expect(actual.mean).toBeCloseTo(expected.mean, 3);
        for (const axis of ['x', 'y']) {
          const [a, b] = [actual, expected].map((set) => set[axis].subarray(0, set.length));
          expect(largestDifference(a, b)).toBeLessThan((1e-3 * PERIOD) / size);
        }
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('traces the strips of its own raster, while the memory grows', async () => {
    const fresh = await createKernels('wasm');
    const contours = setOf([circle(3, 3, 1, 400), circle(0, -1, 2, 400)]);
    contours.measureMean();
    const set = contour(fresh, fresh.raster.load({ sharp: { contours, jump: 1 } }), 1024, {
      jump: 1 / 64,
      rise: 0,
    });
    assertValidContours(set, 0.2);
    expect(set.count).toBe(2 * 64);
    const total = contoursOf(set).reduce((sum, c) => sum + area(set, c), 0);
    expect(total / (64 * 5 * Math.PI)).toBeCloseTo(1, 2);
  });

  it('gives up on a field with too many nodes, or with values that are not finite', () => {
    const noise = createNoise(1);
    for (const amplitude of [3, 1e30, Infinity]) {
      const values = Float32Array.from({ length: 64 * 64 }, () => amplitude * noise());
      expect(contour(wasm, () => values, 64, { jump: 1, rise: 0 }, 500)).toBeUndefined();
    }
  });

  it('takes a value that is not a number as level zero', () => {
    const values = new Float32Array(64 * 64).fill(NaN);
    const set = contour(wasm, () => values, 64, { jump: 1, rise: 0 });
    expect([set.count, set.mean]).toEqual([0, 0]);
  });
});
