import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';

const lake = (params, more) => createEngine({ model: 'lake', resolution: 32, params, ...more });
const patches = (...list) => ({ initial: { kind: 'patches', patches: list } });

it.each([
  ['lake', { x: 0.5, y: 0.5, radius: 0.1 }],
  ['sphere', { x: 0, y: 0, radius: 15 }],
])('takes the velocity of a push on the %s', async (geometry, place) => {
  const engine = await lake({ geometry }, { resolution: 64, ...patches() });
  await engine.stir({ ...place, u: 2, v: -1 });
  const atMiddle = async (name) => {
    const { data } = await engine.field(name, { width: geometry === 'lake' ? 3 : 5 });
    return data[(data.length - 1) / 2];
  };
  expect((await atMiddle('u')) / 2).toBeCloseTo(1, 0.5);
  expect(await atMiddle('v')).toBeCloseTo(-1, 0.5);
});
