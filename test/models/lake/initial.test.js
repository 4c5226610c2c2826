import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const lake = (params, more) => createEngine({ model: 'lake', resolution: 32, params, ...more });
const patches = (...list) => ({ initial: { kind: 'patches', patches: list } });

it('gives a patch its circulation', async () => {
  const engine = await lake({}, patches({ x: 0.5, y: 0.5, radius: 0.2, value: 3, aspect: 2, angle: 1 }));
  expect((await engine.diagnostics()).circulation / (3 * Math.PI * 0.04)).toBeCloseTo(1, 1);
});
