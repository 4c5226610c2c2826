import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { relativeError } from '../../support/measures.js';
import {
  energyShares,
  exactFrequency,
  GRIDS,
  meanZigzags,
  measuredFrequency,
  METHODS,
} from '../../validation/column.js';

const HOUR = 3600;
const REST = { kind: 'preset', name: 'rest' };
const start = (config) => createEngine({ model: 'column', ...config });

describe.each(METHODS)('%s', (method) => {
  it('keeps the zigzag on the Lorenz grid alone', async () => {
    const [lorenz, other] = await meanZigzags(createEngine, method, { timeStep: 45 });
    expect(lorenz).toBeGreaterThan(0.1);
    expect(lorenz).toBeGreaterThan(10 * other);
  });

  it('loses through a radiating top the energy that a lid keeps', async () => {
    const params = { grid: 'charney-phillips', divergenceDamping: 0, offCentring: 0.1, timeStep: 10 };
    const sharesWith = (top) =>
      energyShares(createEngine, { method, resolution: 10, params: { ...params, top } }, 6 * HOUR);
    const [closed, open] = [await sharesWith('lid'), await sharesWith('radiating')];
    expect(closed.radiated).toBe(0);
    expect(closed.left).toBeCloseTo(1, 1);
    expect(open.left).toBeLessThan(0.5);
    expect(open.left + open.radiated).toBeCloseTo(1, 1);
  });

  it('has gravity waves of the exact frequency', async () => {
    const frequency = await measuredFrequency(createEngine, method, 'charney-phillips', 30_000);
    expect(Math.abs(frequency / exactFrequency(method, 30_000) - 1)).toBeLessThan(0.02);
  });
});

it.each(GRIDS)(
  'gives long, shallow waves the same fields with both methods, on the %s grid',
  async (grid) => {
    const config = {
      resolution: 160,
      initial: REST,
      params: { grid, wavelength: 1e6, timeStep: 30, span: 1e6 },
    };
    const engines = await Promise.all(METHODS.map((method) => start({ ...config, method })));
    for (const engine of engines) {
      // Warming at a height and at a pressure differ by the depth of the pattern over the scale height.
      for (const warming of [1, -1])
        await engine.stir({ x: 5e5, y: 25_000 + 400 * warming, radius: 2e4, warming });
      await engine.advanceTo(2 * HOUR);
    }
    for (const name of ['u', 'v', 'w', 'pressure']) {
      const fields = await Promise.all(engines.map((engine) => engine.field(name)));
      const [ours, theirs] = fields.map(({ data, width }) => data.slice(72 * width, 86 * width));
      expect(relativeError(ours, theirs), name).toBeLessThan(0.05);
    }
  },
);

it('warms the heated layer far more on the Lorenz grid, where rising air cannot cool it', async () => {
  const engine = await start({ initial: REST, params: { heating: 10 } });
  await engine.advanceTo(24 * HOUR);
  const [lorenz, other] = [await engine.profile('lorenz'), await engine.profile('charneyPhillips')];
  expect(lorenz.y[3]).toBeGreaterThan(4 * Math.abs(other.y[3]));
});
