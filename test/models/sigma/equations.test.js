import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { energyDrift, GRIDS, SCHEMES, strongestWind } from '../../validation/sigma.js';

const start = (params, config) => createEngine({ model: 'sigma', resolution: 32, params, ...config });
const at = ({ data, width, height, extent }, x, y) =>
  data[Math.floor((y / extent.yMax) * height) * width + Math.floor((x / extent.xMax) * width)];

describe.each(SCHEMES.flatMap((method) => GRIDS.map((grid) => [method, grid])))('%s, %s', (method, grid) => {
  const config = { method, resolution: 32 };

  it('blows over sloping layers, and not over steps', async () => {
    const wind = (coordinate) =>
      strongestWind(createEngine, { ...config, params: { grid, coordinate, layers: 15 } }, 1800);
    expect(await wind('sigma')).toBeGreaterThan(0.1);
    expect(await wind('step')).toBeLessThan(1e-9);
  });

  it('conserves energy', async () => {
    expect(
      await energyDrift(createEngine, config, { grid, coordinate: 'both', layers: 10, timeStep: 20 }),
    ).toBeLessThan(1e-3);
  });
});

it('copies drawn terrain to both panels, and resets the air over it', async () => {
  const engine = await start({ coordinate: 'both', mountainHeight: 0 });
  await engine.stir({ x: 100_000, y: 4000, u: 5 });
  await engine.set({ coriolis: 0 });
  expect((await engine.diagnostics()).energy).toBeGreaterThan(0);
  await engine.set({
    terrain: [
      [350_000, 2000],
      [450_000, 2000],
    ],
    layers: 30,
  });
  expect((await engine.diagnostics()).energy).toBe(0);
  const u = await engine.field('u');
  for (const x of [100_000, 400_000])
    expect([at(u, x, 1500), at(u, x, 2500), at(u, x + 150_000, 500)]).toEqual([NaN, 0, 0]);
});
