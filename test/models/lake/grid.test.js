import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { createBasin } from '../../../src/models/lake/grid.js';
import { signedArea } from '../../../src/numerics/polygon.js';
import { uniform } from '../../../src/numerics/random.js';
import { randomOutline, roundLakeError } from '../../validation/lake.js';

const lake = (params, more) => createEngine({ model: 'lake', resolution: 32, params, ...more });
const pairs = (...list) => list.flatMap((x, k) => (k % 2 ? [] : [[x, list[k + 1]]]));

describe('an outline', () => {
  it.each([0, 1, 2, 3])('is filled exactly, either way round (%i)', (seed) => {
    const outline = randomOutline(12, (k) => uniform(seed, k));
    const basin = createBasin({ outline: seed % 2 ? outline : outline.toReversed() }, 32);
    const { nodes, triangles } = basin.triangulate();
    let area = 0;
    for (let t = 0; t < triangles.length; t += 3)
      area += Math.max(signedArea([0, 1, 2].map((m) => nodes[triangles[t + m]])), 0);
    expect(area / signedArea(outline)).toBeCloseTo(1, 3);
  });

  it('may be curved', async () => {
    expect(await roundLakeError(createEngine, 32)).toBeLessThan(0.005);
  });

  it('does not shorten the step with a needle of water', async () => {
    const needle = pairs(0, 0, 1, 0, 1, 0.5, 1.2, 0.50001, 1, 0.50002, 1, 1, 0, 1);
    const engine = await lake({ outline: needle, hyperviscosity: 1 });
    await engine.advanceTo(0.5);
    expect((await engine.diagnostics()).steps).toBeLessThan(30);
  });

  it.each([
    [pairs(0, 0, 1, 1, 1, 0, 0, 1), false, /crosses itself: the side from point 0 to point 1 meets/],
    [pairs(0, 0, 1, 0, 2, 0), false, /degenerate/],
    [pairs(0, 0, 1, 0, 1, 0, 0, 1), false, /points 1 and 2 are the same/],
    [pairs(0, 0, 1, 0), false, /3 to 1000 points/],
    [pairs(0, 0, 1e-3, 0, 0, 1e-3), false, /at least 0.01 across/],
    [pairs(0, 0, 1, 0, 1, 0.01), false, /wide enough/],
    [
      pairs(0, 0, 1, 0, 1, 1, 0.52, 1, 0.52, 0.02, 0.48, 0.02, 0.48, 1, 0.47, 0.01),
      true,
      /curved shores keep apart/,
    ],
  ])('is refused if it is %j', async (outline, curved, message) => {
    await expect(lake({ outline, curved })).rejects.toMatchObject({
      code: 'invalid-config',
      message: expect.stringMatching(message),
    });
  });
});
