import { expect, it } from 'vitest';
import { startRun } from '../../support/run.js';

const start = (config) => startRun({ model: 'shallow-water', resolution: 16, ...config });
const level = { kind: 'preset', name: 'level' };

it('gives the fields of a solid rotation', async () => {
  // The radius is 1, so u = 0.1 cos(latitude) has the vorticity 0.2 sin(latitude).
  const run = await start({
    resolution: 64,
    params: { geometry: 'sphere', current: 0.1 },
    initial: level,
  });
  const expected = {
    u: 0.1 * Math.sqrt(0.75),
    speed: 0.1 * Math.sqrt(0.75),
    v: 0,
    divergence: 0,
    vorticity: 0.1,
    pv: 0.6,
  };
  for (const [name, value] of Object.entries(expected))
    expect(await run.now().sample(200, 30, name), name).toBeCloseTo(value, 3);
  expect(await run.now().sample(0, 90, 'vorticity')).toBeCloseTo(0.2, 3);
  expect((await run.now().diagnostics()).energy).toBeCloseTo(0.01 / 3, 5);
});
