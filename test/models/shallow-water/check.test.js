import { describe, expect, it } from 'vitest';
import { startRun } from '../../support/run.js';
import { bump } from '../../validation/shallow-water-plane.js';

const start = (config) => startRun({ model: 'shallow-water', resolution: 16, ...config });

describe('a config', () => {
  it.each([
    [{ initial: bump(1, -1.5) }, /negative depth/],
    [{ params: { topography: bump(1, 2) } }, /negative depth.*thin-layer/],
    [{ params: { timeStep: 1 } }, /timeStep is 1, but must be under 0\.3.*unstable/],
    [{ params: { stepper: 'forward-backward', coriolis: 50, timeStep: 0.03 } }, /under 0\.006,.*unstable/],
    [{ params: { stepper: 'forward-backward', current: 5, timeStep: 0.1 } }, /timeStep.*unstable/],
    [{ params: { timeStep: 1e-12 } }, /timeStep.*at least/],
    [{ params: { length: 0.1, depth: 1e5, gravity: 1000 } }, /length/],
    [{ initial: bump(1, 1e6) }, /under 1000 times/],
    [{ params: { beta: 1 } }, /yEdges/],
    [{ method: 'grid-b', params: { geometry: 'sphere' } }, /geometry/],
    [{ method: 'thin-layer', params: { stepper: 'leapfrog' } }, /stepper/],
    [{ initial: { kind: 'preset', name: 'rossby-haurwitz' } }, /geometry/],
  ])('%j is refused', async (config, message) => {
    await expect(start(config)).rejects.toMatchObject({
      code: 'invalid-config',
      message: expect.stringMatching(message),
    });
  });

  it('may ask to show an instability', async () => {
    const run = await start({ params: { timeStep: 1, allowUnstable: true } });
    await expect(run.advanceTo(100)).rejects.toMatchObject({ code: 'blow-up' });
  });

  it('is as it was after a change that is refused', async () => {
    const run = await start({ params: { stepper: 'leapfrog' } });
    await run.advanceTo(1);
    await run.set({});
    const before = await run.snapshot();
    for (const change of [{ topography: bump(1, 2) }, { stepper: 'rk4', timeStep: 1 }])
      await expect(run.set(change)).rejects.toMatchObject({ code: 'invalid-config' });
    expect(Buffer.from(await run.snapshot()).equals(before)).toBe(true);
  });
});
