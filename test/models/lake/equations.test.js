import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { haurwitzError, stommelErrors } from '../../validation/lake.js';

const lake = (params, more) => createEngine({ model: 'lake', resolution: 32, params, ...more });

describe('the flow', () => {
  it('makes the Stommel gyre', async () => {
    expect((await stommelErrors(createEngine, 32, 10)).streamfunction).toBeLessThan(0.03);
  });

  it('carries a Rossby-Haurwitz wave round the sphere, which has no wind', async () => {
    expect(await haurwitzError(createEngine, 32)).toBeLessThan(0.15);
    await expect(lake({ geometry: 'sphere', wind: 1 })).rejects.toThrow(/params.wind/);
  });

  it('keeps its invariants with beta, and loses enstrophy rather than energy to hyperviscosity', async () => {
    const engine = await lake({ beta: 5, courant: 0.5 }, { initial: { kind: 'random', peakWavenumber: 2 } });
    const start = await engine.diagnostics();
    const shareAt = async (time, name) => {
      await engine.advanceTo(time);
      return (await engine.diagnostics())[name] / start[name];
    };
    for (const name of ['energy', 'potentialEnstrophy', 'circulation'])
      expect(await shareAt(1, name)).toBeCloseTo(1, 4);
    await engine.set({ hyperviscosity: 1, courant: 2 });
    expect(1 - (await shareAt(2, 'potentialEnstrophy'))).toBeGreaterThan(
      3 * Math.abs(1 - (await shareAt(2, 'energy'))),
    );
  });
});
