import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { largestDifference } from '../../support/measures.js';

it('a stroke gives the fluid under it the velocity and the vortex that were asked for', async () => {
  const engine = await createEngine({ initial: { kind: 'patches', patches: [] } });
  await engine.stir({ x: 0, y: 0, radius: 0.4, u: 1, v: -2, vorticity: 3 });
  const centre = async (name) => (await engine.field(name)).data[32 * 64 + 32];
  expect(
    largestDifference([await centre('u'), await centre('v'), await centre('pv')], [1, -2, 3]),
  ).toBeLessThan(0.03);
});
