/* The solvers that have a WebAssembly module of their own, against their plain JavaScript. */
import { describe, expect, it } from 'vitest';
import { Mesh } from '../../src/models/shallow-water/grid.js';
import { PolarFilter } from '../../src/models/shallow-water/solver/polar-filter.js';
import { WasmPolarFilter } from '../../src/models/shallow-water/wasm/wasm-polar-filter.js';
import { jsSums } from '../../src/models/vortices/solver/sums.js';
import { Tree } from '../../src/models/vortices/solver/tree.js';
import { createWasmSums } from '../../src/models/vortices/wasm/wasm-sums.js';
import { maxAbs } from '../../src/numerics/arrays.js';
import { uniform } from '../../src/numerics/random.js';
import { restoreRun, startRun } from '../support/run.js';

const noise = (length, seed) => Float64Array.from({ length }, (_, k) => uniform(k, seed) - 0.5);

function expectClose(actual, expected, share) {
  expect(actual.length).toBe(expected.length);
  const gap = expected.reduce((most, value, k) => Math.max(most, Math.abs(actual[k] - value)), 0);
  expect(gap).toBeLessThanOrEqual(share * maxAbs(expected));
}

function arraysIn(value) {
  if (value instanceof Float64Array) return [value];
  return typeof value === 'object' ? Object.values(value).flatMap(arraysIn) : [];
}

async function stateAfter(run, steps) {
  for (let step = 0; step < steps; step++) await run.model.stepTowards(Infinity);
  const { model } = await run.model.save();
  return arraysIn(model);
}

const slice = (method, params) => ({ scene: 'lee-waves', method, params });

it.each([
  { scene: 'lock-exchange', resolution: 64 },
  { scene: 'weir' },
  { scene: 'lake' },
  { scene: 'geodesic-globe' },
  { scene: 'cold-front' },
  slice('terrain-following', { levels: 11 }),
  slice('terrain-following', { levels: 12, sides: 'periodic', stretch: 0.3 }),
  slice('mahrer', { levels: 11 }),
  slice('shaved', { levels: 12 }),
  { scene: 'smoke-rings', params: { tracers: 51 } },
])('steps %j on wasm as on js, and goes on exactly from a snapshot', async (config) => {
  const [js, wasm] = await Promise.all(
    ['js', 'wasm'].map((backend) => startRun({ resolution: 32, ...config, backend })),
  );
  const [expected, actual] = [await stateAfter(js, 3), await stateAfter(wasm, 3)];
  expect(expected.length).toBeGreaterThan(1);
  // On wasm, contouring and surgery leave their nodes in single precision.
  const share = js.settings.model === 'stratified' ? 1e-4 : 1e-10;
  expected.forEach((values, k) => expectClose(actual[k], values, share));
  const restored = await restoreRun(await wasm.snapshot());
  const [continued, unbroken] = [await stateAfter(restored, 2), await stateAfter(wasm, 2)];
  unbroken.forEach((values, k) => expectClose(continued[k], values, 0));
});

describe('the tree on wasm', async () => {
  const sums = await createWasmSums();

  it.each([
    [129, 0],
    [400, 0.002],
    [301, 0.1],
  ])('sums %d blobs of spreads up to %d as on js', (count, widest) => {
    const position = noise(2 * count, 1);
    const spread = noise(count, 2).map((value) => widest * (value + 0.5));
    const tree = new Tree(position, noise(count, 3), spread);
    for (const targets of [[position, spread], [noise(202, 4).map((value) => 3 * value)]]) {
      const [expected, actual] = [jsSums, sums].map(({ sumTree }) => {
        const velocity = new Float64Array(targets[0].length);
        return { peak: sumTree(velocity, tree, ...targets), velocity };
      });
      expectClose(actual.velocity, expected.velocity, 1e-12);
      expectClose([actual.peak], [expected.peak], 1e-12);
    }
  });
});

it.each([16, 32, 64])('filters a sphere of %d columns on wasm as on js', async (resolution) => {
  const { params } = (await startRun({ scene: 'planetary-waves', resolution })).settings;
  const mesh = new Mesh(resolution, params);
  for (const offset of [0, 0.5]) {
    const [expected, actual] = [PolarFilter, WasmPolarFilter].map((Filter) => {
      const values = Float32Array.from(noise(mesh.size, resolution));
      new Filter(mesh).apply(values, [0.5, offset]);
      return values;
    });
    expectClose(actual, expected, 2e-7);
  }
});
