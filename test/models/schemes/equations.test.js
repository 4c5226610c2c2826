import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { energyDrift, tenPoints } from '../../validation/schemes.js';

const start = (config) => createEngine({ model: 'schemes', resolution: 32, ...config });
const curve = async (engine, name = 'solution') => (await engine.profile(name)).y;

describe('advection', () => {
  it('is exact upstream at a Courant number of 1, and blows up above it', async () => {
    const engine = await start({ params: { courant: 1 } });
    await engine.advanceTo(1.25);
    expect((await engine.diagnostics()).error).toBeLessThan(1e-12);
    await engine.set({ courant: 1.2 });
    await expect(engine.advanceTo(5)).rejects.toMatchObject({
      code: 'blow-up',
      message: expect.stringContaining('Courant number of 1.2'),
    });
  });

  it('gives a scheme the same result in a race, even when a rival blows up', async () => {
    const params = { scheme: 'leapfrog', courant: 0.95 };
    const engines = [await start({ params }), await start({ params: { ...params, race: true } })];
    for (const engine of engines) await engine.advanceTo(2);
    expect(await curve(engines[1])).toEqual(await curve(engines[0]));
  });

  it('draws a shape in any lane, and begins again from it', async () => {
    const engine = await start({ params: { race: true }, initial: { kind: 'patches', patches: [] } });
    await engine.advanceTo(0.1);
    await engine.stir({ x: 8.5 / 32, y: 0.7 - 2 * 2.1 });
    expect((await curve(engine))[8]).toBeCloseTo(0.7, 12);
    await engine.advanceTo(0.35);
    expect((await curve(engine, 'exact'))[16]).toBeCloseTo(0.7, 9);
  });
});

describe("Burgers' equation", () => {
  it.each(['advection-race', 'blow-up', 'poisson-race'])(
    'can be chosen in %s without an error',
    async (scene) => {
      const engine = await createEngine({ scene, method: 'burgers' });
      await expect(engine.advanceTo(0.3)).resolves.toBeUndefined();
    },
  );

  it.each(['square-conserving', 'trapezoidal'])(
    'keeps its energy in the conserving form, by %s',
    async (stepper) => {
      expect(await energyDrift(createEngine, tenPoints('conserving', stepper, 0), 300)).toBeLessThan(1e-12);
    },
  );

  it('blows up in the scene, which then begins again', async () => {
    const engine = await createEngine({ scene: 'blow-up' });
    const energies = [];
    for (let time = 0; time <= 0.8; time += 0.02) {
      await engine.advanceTo(time);
      energies.push((await engine.diagnostics()).energy);
    }
    expect(Math.max(...energies)).toBeGreaterThan(100 * energies[0]);
    expect(energies.at(-1)).toBeLessThan(1.1 * energies[0]);
  });
});

it('takes a stroke on the lowest graph, however tall the shape', async () => {
  const initial = { kind: 'patches', patches: [{ x: 0.5, y: 0, radius: 0.1, value: 1000 }] };
  const engine = await createEngine({ scene: 'advection-race', initial });
  const { energy } = await engine.diagnostics();
  await engine.stir({ x: 0.2, y: -1e4 });
  expect((await engine.diagnostics()).energy).not.toBe(energy);
});
