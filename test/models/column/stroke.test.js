import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const REST = { kind: 'preset', name: 'rest' };
const start = (config) => createEngine({ model: 'column', ...config });

it('paints both grids where it is touched', async () => {
  const engine = await start({ initial: REST, params: { grid: 'both', harmonics: 12 } });
  await engine.stir({ x: 130_000, y: 20_000, warming: 1 });
  const { data, width, height, extent } = await engine.field('warming', { width: 200 });
  const row = Math.floor((20_000 / extent.yMax) * height) * width;
  // The waves hold the footprint less its mean, which is √π times its radius over the wavelength.
  for (const column of [30, 130]) expect(data[row + column]).toBeCloseTo(1 - Math.sqrt(Math.PI) / 12, 1);
});
