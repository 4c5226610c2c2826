import { describe, expect, it } from 'vitest';
import { createEngine } from '../../src/engine/index.js';
import { startRun } from '../support/run.js';
import { relativeError } from '../support/measures.js';

const SMALL = { resolution: 32, params: { levels: 10 } };
const pv = async (engine) => (await engine.field('pv')).data;

describe.each([
  ['js', 16],
  ['wasm', 32],
])('on %s', (backend, resolution) => {
  it('gives the same result whoever is watching', async () => {
    const [alone, watched] = [
      await startRun({ ...SMALL, resolution, backend }),
      await startRun({ ...SMALL, resolution, backend }),
    ];
    for (let time = 0.013; time < 4.5; time += 0.071) {
      await watched.advanceTo(time);
      await watched.now().field('pv', { width: 50 });
      await watched.now().contours();
      await watched.model.stepTowards(time + 0.01);
      await watched.model.draw({ field: 'pv', layer: 1, overlays: [] });
    }
    await Promise.all([alone.advanceTo(4.6), watched.advanceTo(4.6)]);
    expect(await watched.now().field('pv')).toEqual(await alone.now().field('pv'));
  });

  it('resumes from a snapshot bit for bit, with its config', async () => {
    const first = await createEngine({ ...SMALL, resolution, backend });
    await first.advanceTo(1.234);
    const second = await createEngine({ scene: 'merger', resolution: 16 });
    await second.restore(await first.snapshot());
    expect(await second.field('pv')).toEqual(await first.field('pv'));
    await Promise.all([first.advanceTo(4.5), second.advanceTo(4.5)]);
    expect(await second.contours()).toEqual(await first.contours());
  });
});

it('agrees between back ends, and differs between seeds', async () => {
  const [js, wasm, other] = await Promise.all(
    [{ backend: 'js' }, { backend: 'wasm' }, { seed: 2 }].map(async (config) => {
      const engine = await createEngine({ ...SMALL, ...config });
      await engine.advanceTo(0.5);
      return (await engine.field('streamfunction')).data;
    }),
  );
  expect(relativeError(wasm, js)).toBeLessThan(1e-3);
  expect(relativeError(other, js)).toBeGreaterThan(0.5);
});

it('lands exactly on the time, in the order of the calls', async () => {
  const engine = await createEngine(SMALL);
  const [, first, , second] = await Promise.all([
    engine.advanceTo(0.1),
    engine.diagnostics(),
    engine.advanceTo(1 / 3),
    engine.field('u'),
  ]);
  expect([first.time, second.time]).toEqual([0.1, 1 / 3]);
});

it.each([
  ['advanceTo', [0.05], /time is 0.05.*present time 0.1/],
  ['advanceTo', [NaN], /time is NaN/],
  ['advanceTo', [Infinity], /time is Infinity/],
  ['field', ['heat'], /field is "heat".*"pv"/],
  ['field', ['pv', { width: 1e5 }], /width is 100000.*4096/],
  ['diagnostics', [['joy']], /"joy".*"energy"/],
  ['profile', ['joy'], /profile is "joy"/],
  ['stir', [{ x: 0, y: NaN }], /stroke.y is NaN/],
  ['set', [{ levels: 20 }], /levels cannot change during a run/],
  ['set', [{ timeStep: -1 }], /timeStep is -1/],
  ['restore', [new Uint8Array(100)], /snapshot/],
])('refuses %s(%j) and loses nothing', async (method, parameters, message) => {
  const engine = await createEngine(SMALL);
  await engine.advanceTo(0.1);
  const before = await engine.snapshot();
  await expect(engine[method](...parameters)).rejects.toThrow(message);
  expect(await engine.snapshot()).toEqual(before);
});

it('stops at a blow-up, and keeps the last sound state', async () => {
  const engine = await createEngine(SMALL);
  await engine.advanceTo(0.5);
  const sound = await pv(engine);
  await engine.set({ timeStep: 50 });
  await expect(engine.advanceTo(500)).rejects.toMatchObject({ code: 'blow-up' });
  expect(await pv(engine)).toEqual(sound);
  await engine.set({ timeStep: 0 });
  await engine.advanceTo(1);
  expect((await engine.diagnostics()).time).toBe(1);
});

it('hands out fresh arrays, and refuses calls once disposed of', async () => {
  const engine = await createEngine(SMALL);
  (await pv(engine)).fill(NaN);
  expect((await pv(engine)).every(Number.isFinite)).toBe(true);
  engine.dispose();
  await expect(engine.diagnostics()).rejects.toMatchObject({ code: 'disposed' });
});

it('stays exactly on the time through a change, and takes arguments as they were at the call', async () => {
  const engine = await createEngine({
    resolution: 32,
    method: 'spectral',
    initial: { kind: 'patches', patches: [] },
  });
  const stroke = { x: -Math.PI / 2, y: 0, radius: 0.8, vorticity: 0.1 };
  await engine.advanceTo(0.03);
  await engine.set({ drag: 0 });
  await engine.advanceTo(0.3);
  await Promise.all([engine.stir(stroke), engine.stir(Object.assign(stroke, { x: Math.PI / 2 }))]);
  const { time, data } = await engine.field('pv');
  expect([time, data[16 * 32 + 8], data[16 * 32 + 24]]).toEqual([
    0.3,
    expect.closeTo(0.1, 4),
    expect.closeTo(0.1, 4),
  ]);
});
