import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { relativeError } from '../../support/measures.js';

const start = (config) => createEngine({ model: 'stratified', resolution: 32, ...config });
const uniform = { kind: 'patches', patches: [] };

describe('pouring', () => {
  it.each([
    ['in open water', 0.7, 0.5, 1],
    ['at a wall', 0.7, 1e-4, 0.5],
    ['in a corner', 1e-4, 1e-4, 0.25],
  ])('replaces a disc %s', async (_, x, y, share) => {
    const engine = await start({ resolution: 64, params: { levels: 1 }, initial: uniform });
    await engine.stir({ x, y, radius: 0.3, pour: -1 });
    // The one contour below the water's level lies at 0.75 of the radius.
    const area = Math.PI * (0.75 * 0.3) ** 2;
    expect((-3 * (await engine.diagnostics()).buoyancy) / (share * area)).toBeCloseTo(1, 1);
  });

  it('replaces whatever was there, and nothing else', async () => {
    const engine = await start({ params: { levels: 4 } });
    await engine.advanceTo(2);
    const before = (await engine.field('buoyancy', { width: 60 })).data;
    await engine.stir({ x: 1.5, y: 0.5, radius: 0.3, pour: 1 });
    const after = (await engine.field('buoyancy', { width: 60 })).data;
    const distance = (k) => Math.hypot((k % 60) - 29.5, Math.floor(k / 60) - 9.5) / 20;
    const outside = (_, k) => distance(k) > 0.35;
    expect(relativeError(after.filter(outside), before.filter(outside))).toBeLessThan(0.02);
    for (const value of after.filter((_, k) => distance(k) < 0.17)) expect(value).toBeCloseTo(1.25, 4);
  });
});
