import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { frontSpeed, tank, TIDE, WEIR } from './shapes.js';

const start = (config) => createEngine({ model: 'stratified', resolution: 32, ...config });
const uniform = { kind: 'patches', patches: [] };

it("runs a gravity current at half the root of g'H, and turns potential energy into kinetic", async () => {
  const engine = await start({ resolution: 64, params: { polygon: tank(4.5), levels: 2 } });
  expect(Math.abs((await frontSpeed(engine, [2, 2.5, 3])) / 0.5 - 1)).toBeLessThan(0.1);
  const { energy, kinetic, buoyancy } = await engine.diagnostics();
  expect(Math.abs(energy)).toBeLessThan(0.02 * kinetic);
  expect(buoyancy).toBeCloseTo(0.5, 3);
});

it('gives an internal wave the frequency N k / |K|', async () => {
  // b = y, displaced by the gravest mode of the unit square, whose frequency is then the root of a half.
  const data = Array.from({ length: 64 * 64 }, (_, k) => {
    const [x, y] = [((k % 64) + 0.5) / 64, (Math.floor(k / 64) + 0.5) / 64];
    return y + 0.03 * Math.cos(Math.PI * x) * Math.sin(Math.PI * y);
  });
  const engine = await start({
    params: { polygon: tank(1), levels: 32 },
    initial: { kind: 'grid', width: 64, height: 64, data },
  });
  const kinetic = [];
  for (const phase of [0.25, 0.5]) {
    await engine.advanceTo(phase * Math.PI * Math.SQRT2);
    kinetic.push((await engine.diagnostics()).kinetic);
  }
  expect(kinetic[0] / kinetic[1]).toBeCloseTo(0.5, 1.5);
  expect(kinetic[1] / (0.03 ** 2 / 8)).toBeCloseTo(1, 1);
});

it('leaves level layers at rest on a slope', async () => {
  const polygon = [
    [0, 0],
    [1, 0],
    [2, 0.7],
    [2, 1],
    [0, 1],
  ];
  const initial = { kind: 'grid', width: 1, height: 4, data: [0, 0, 1, 1] };
  const engine = await start({ resolution: 64, params: { polygon, levels: 4 }, initial });
  await engine.advanceTo(2);
  expect((await engine.diagnostics()).kinetic).toBeLessThan(1e-7);
  const { data } = await engine.field('buoyancy', { width: 40 });
  // The lowest rows, in which the slope cuts through cells.
  for (const value of data.subarray(0, 7 * 40).filter(Number.isFinite)) expect(value).toBeCloseTo(0, 5);
});

it('carries water in at one end and out at the other', async () => {
  const initial = { kind: 'grid', width: 8, height: 1, data: [0, 0, 0, 0, 1e-6, 1e-6, 1e-6, 1e-6] };
  const engine = await start({ params: { outflow: [0, 0, 0, -1], outlet: 1, levels: 2 }, initial });
  await engine.advanceTo(0.75);
  expect((await engine.diagnostics()).buoyancy * 1e6).toBeCloseTo(0.25, 3);
  await engine.set({ throughflow: 2 });
  expect((await engine.diagnostics()).kinetic).toBeCloseTo(2, 5);
  await engine.advanceTo(3);
  expect(await engine.diagnostics()).toMatchObject({ nodes: 0, buoyancy: expect.closeTo(0, 12) });
});

it('moves the surfaces of a polygon given clockwise at their speeds', async () => {
  const count = WEIR.polygon.length;
  const outflow = TIDE.outflow.map((_, side) => TIDE.outflow[(2 * count - 2 - side) % count]);
  const params = { polygon: WEIR.polygon.toReversed(), outflow, outlet: count - 1 };
  const { data, width, height } = await (
    await start({ resolution: 64, params, initial: uniform })
  ).field('v', { width: 200 });
  expect(data[(height - 1) * width + 170]).toBeCloseTo(0.12, 2);
});

it('keeps within its budget of nodes', async () => {
  const engine = await start({
    params: { levels: 30, nodeBudget: 5000 },
    initial: { kind: 'random', peakWavenumber: 8 },
  });
  const { nodes, coarsening } = await engine.diagnostics();
  expect(nodes).toBeLessThanOrEqual(5000);
  expect(coarsening).toBeGreaterThan(1);
});
