import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { GRIDS } from '../../validation/sigma.js';

const start = (params, config) => createEngine({ model: 'sigma', resolution: 32, params, ...config });
const at = ({ data, width, height, extent }, x, y) =>
  data[Math.floor((y / extent.yMax) * height) * width + Math.floor((x / extent.xMax) * width)];

it.each(GRIDS)('feels the force of a temperature gradient, on the %s grid', async (grid) => {
  const initial = { kind: 'grid', width: 2, height: 1, data: [0, 3] };
  const engine = await start({ grid, mountainHeight: 0, inversion: 0, layers: 40 }, { initial });
  const force = await engine.field('force', { width: 200 });
  // The 700 hPa surface, whose height is R ln(1000 / 700) / g times the mean temperature below it.
  const depth = 287 * Math.log(1000 / 700);
  expect(at(force, 300_000, (depth * 275.2) / 9.80665) / (-depth * (3 / 300_000))).toBeCloseTo(1, 1);
});

it('lifts the wind along the ground, and conserves mass', async () => {
  const engine = await start({ mountainHeight: 500, mountainWidth: 200_000, inversion: 0, layers: 60 });
  const before = await engine.diagnostics();
  await engine.stir({ x: 300_000, y: 0, radius: 1.5e6, u: 10 });
  const slope = (500 * Math.LN2) / 100_000;
  expect(at(await engine.field('w', { width: 600 }), 200_000, 265) / (10 * slope)).toBeCloseTo(1, 1);
  await engine.advanceTo(600);
  expect((await engine.diagnostics()).mass / before.mass).toBeCloseTo(1, 12);
});
