import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const start = (params, config) => createEngine({ model: 'sigma', resolution: 32, params, ...config });

it('survives the strongest strokes', async () => {
  const engine = await start({ coordinate: 'both', layers: 12 });
  await engine.stir({ x: 80_000, y: 1000, warming: 1000, u: 1000 });
  await engine.stir({ x: 80_000, y: 4000, warming: -1000 });
  await engine.advanceTo(7200);
  expect((await engine.diagnostics()).peakWind).toBeLessThan(100);
});
