import { expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { startRun } from '../../support/run.js';
import { centroid, tankOf } from '../../validation/tank.js';

const inFluid = ({ data }) => data.filter(Number.isFinite);
const COARSE = { fineFactor: 8 };

it.each([0.01, 30])(
  'takes the whole of a vortex of %s at once, in the layer that is named',
  async (vorticity) => {
    const engine = await createEngine(
      tankOf([{ x: -0.5, y: 0, radius: 0.2, value: 6 }], 64, { layers: 2, ...COARSE }),
    );
    const before = await engine.diagnostics();
    await engine.stir({ x: 0.4, y: 0, radius: 0.15, vorticity, layer: 2 });
    const gain = (await engine.diagnostics()).circulation - before.circulation;
    expect(gain / ((vorticity * Math.PI * 0.15 ** 2) / 2)).toBeCloseTo(1, 1);
    expect(centroid(await engine.contours({ layer: 1 })).x).toBeCloseTo(-0.5, 2);
  },
);

it('gives the fluid the velocity of a push', async () => {
  const run = await startRun(tankOf([], 64, COARSE));
  await run.stir({ x: 0.1, y: 0.2, radius: 0.15, u: 0.3, v: -0.4 });
  // The wall's images take back about radius² of it.
  expect(await run.now().sample(0.1, 0.2, 'u')).toBeCloseTo(0.29, 1);
  expect(await run.now().sample(0.1, 0.2, 'v')).toBeCloseTo(-0.39, 1);
});

it('stays finite and within its budget under violent strokes, in the fluid or not', async () => {
  const engine = await createEngine({
    model: 'tank',
    resolution: 32,
    params: { nodeBudget: 5000, ...COARSE },
  });
  for (let k = 0; k < 6; k++) {
    const radius = [0.001, 0.2, 1.5][k % 3];
    await engine.stir({ x: k / 3 - 1, y: k === 5 ? 1000 : 0, radius, u: 1000, vorticity: -1000 });
    const values = await engine.diagnostics();
    expect(Object.values(values).every(Number.isFinite)).toBe(true);
    expect(values.nodes).toBeLessThanOrEqual(5000);
  }
  await engine.advanceTo(1e-4);
  expect(inFluid(await engine.field('speed')).length).toBeGreaterThan(700);
});
