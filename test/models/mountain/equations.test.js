import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../src/engine/index.js';
import { decodeSnapshot, encodeSnapshot } from '../../../src/io/snapshot.js';
import { Grid } from '../../../src/models/mountain/grid.js';
import { largestDifference, relativeError } from '../../support/measures.js';
import { channelErrors, falseWind, garbageEffect, ridgeErrors } from '../../validation/mountain.js';

const small = (params, rest) => createEngine({ model: 'mountain', resolution: 32, params, ...rest });
const BOX = { wind: 0, ridgeHeight: 0, sponge: 0, width: 8000, height: 4000, sides: 'periodic' };
const bubbleAt = (x) => ({ initial: { kind: 'patches', patches: [{ x, y: 1500, radius: 1200, value: 3 }] } });

async function dataAt(engine, time, name) {
  await engine.advanceTo(time);
  return (await engine.field(name)).data;
}

describe('linear waves', () => {
  it.each(['terrain-following', 'mahrer', 'shaved'])('stand over a ridge, with %s', async (method) => {
    const coarse = { resolution: 32, levels: 24, width: 64000, height: 4000, sponge: 8000, ridgeWidth: 5000 };
    const { w, flux } = await ridgeErrors(createEngine, { method, time: 4000, ...coarse });
    expect(w).toBeLessThan(0.3);
    expect(flux).toBeLessThan(0.3);
  });

  it('spread along a channel', async () => {
    expect((await channelErrors(createEngine, 128, 600)).warmth).toBeLessThan(0.15);
  });
});

describe('the ground', () => {
  it('stirs still air on bent levels, but not on flat ones', async () => {
    expect(await falseWind(createEngine, 'shaved', 32, 600)).toBeLessThan(1e-10);
    expect(await falseWind(createEngine, 'terrain-following', 32, 600)).toBeGreaterThan(0.01);
  });

  it.each(['shaved', 'steps'])('hides garbage, with %s', async (method) => {
    const { count, change } = await garbageEffect(
      createEngine,
      { decodeSnapshot, encodeSnapshot, Grid },
      method,
      32,
    );
    expect(count).toBeGreaterThan(0);
    expect(change).toBe(0);
  });

  it.each(['shaved', 'steps'])('may be a wall in a sudden wind, with %s', async (method) => {
    const engine = await small({ wind: 20, ridgeHeight: 4000, ridgeWidth: 300, width: 32000 }, { method });
    const warmth = (await dataAt(engine, 900, 'warmth')).filter(Number.isFinite);
    // No air can be further from its surroundings than the slice is from top to bottom.
    expect(Math.max(...warmth.map(Math.abs))).toBeLessThan(300 * Math.expm1((1e-4 * 16000) / 9.8));
    expect((await engine.diagnostics()).drag).toBeGreaterThan(0);
  });
});

describe('a warm bubble', () => {
  it('is the same against a wall as beside its mirror image', async () => {
    const half = await small({ ...BOX, sides: 'walls', levels: 12 }, bubbleAt(0));
    const whole = await small({ ...BOX, width: 16000, levels: 12 }, { ...bubbleAt(0), resolution: 64 });
    const left = (await dataAt(whole, 60, 'w')).filter((_, n) => n % 64 < 32);
    expect(Math.max(...left)).toBeGreaterThan(1);
    expect(largestDifference(await dataAt(half, 60, 'w'), left)).toBeLessThan(1e-3);
  });

  it('rises alike in still air and in a wind', async () => {
    const still = await small(BOX, bubbleAt(1000));
    const windy = await small({ ...BOX, wind: 20 }, bubbleAt(7000));
    expect(
      relativeError(await dataAt(windy, 100, 'warmth'), await dataAt(still, 100, 'warmth')),
    ).toBeLessThan(0.05);
  });
});

it('diffuses a layer of warmth as the heat equation does', async () => {
  const [viscosity, time, m] = [1000, 400, Math.PI / BOX.height];
  const data = Array.from({ length: 64 }, (_, k) => -0.01 * Math.cos((Math.PI * (k + 0.5)) / 64));
  const engine = await small(
    { ...BOX, stability: 0, viscosity },
    { initial: { kind: 'grid', width: 1, height: 64, data } },
  );
  const exact = (await dataAt(engine, 0, 'warmth')).map(
    (value) => value * Math.exp(-viscosity * m * m * time),
  );
  expect(relativeError(await dataAt(engine, time, 'warmth'), exact)).toBeLessThan(0.01);
});

it('reports a fixed step that the flow outgrows, and goes on with one that adapts', async () => {
  const engine = await small({ wind: 0, stability: 0, timeStep: 100 });
  await engine.stir({ x: 30000, y: 2000, radius: 2000, warming: 1000 });
  const before = await engine.snapshot();
  await expect(engine.advanceTo(5000)).rejects.toMatchObject({
    code: 'blow-up',
    message: expect.stringMatching(/timeStep/),
  });
  await engine.restore(before);
  await engine.set({ timeStep: 0 });
  await engine.advanceTo(1000);
  expect((await engine.diagnostics()).updraught).toBeGreaterThan(1);
});
