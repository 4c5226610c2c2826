import { describe, expect, it } from 'vitest';
import { startRun } from '../../support/run.js';
import { peak } from '../../validation/shallow-water-plane.js';

const start = (config) => startRun({ model: 'shallow-water', resolution: 16, ...config });
const level = { kind: 'preset', name: 'level' };

describe('strokes', () => {
  it('raise an island in a lake that stays at rest', async () => {
    const run = await start({ method: 'thin-layer', initial: level });
    for (let k = 0; k < 4; k++) await run.stir({ x: 0, y: 0, radius: 1, ground: 0.5 });
    await run.advanceTo(1);
    expect(await run.now().sample(0, 0, 'topography')).toBeGreaterThan(1);
    expect(await run.now().sample(0, 0, 'depth')).toBeCloseTo(0, 4);
    expect(await run.now().sample(0, 0, 'height')).toBeNaN();
    expect((await run.now().diagnostics()).energy).toBe(0);
  });

  it.each([1000, -1000])('of %d, however many, leave water everywhere', async (amount) => {
    const run = await start({ params: { viscosity: 0.1 } });
    for (let k = 0; k < 20; k++) await run.stir({ x: 1, y: 900, radius: 0.6, u: amount, height: amount });
    await run.advanceTo(3);
    expect((await run.now().diagnostics()).leastDepth).toBeGreaterThan(0);
  });

  it('push straight over a pole', async () => {
    const run = await start({ resolution: 32, params: { geometry: 'sphere' }, initial: level });
    await run.stir({ x: 0, y: 90, radius: 60, v: 0.1 });
    const at = (x, name) => run.now().sample(x, 85, name);
    expect(await at(0, 'v')).toBeCloseTo(0.1, 2);
    expect(await at(90, 'u')).toBeCloseTo(0.1, 2);
    expect(await at(180, 'v')).toBeCloseTo(-0.1, 2);
  });

  it('fall on every panel of the comparison', async () => {
    const run = await start({ method: 'all-grids', initial: level });
    await run.stir({ x: -13, y: 0, radius: 1, height: 0.1 });
    for (const [x, y] of [
      [0, 0],
      [-6.5, -7.1],
    ])
      expect(await run.now().sample(x, y, 'height')).toBeCloseTo(0.1, 1);
    expect(peak((await run.now().field('height')).data)).toBeGreaterThan(0.08);
  });
});
