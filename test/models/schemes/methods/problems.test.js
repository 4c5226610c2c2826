import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { factorErrors, factorsAt, growth, spikeError } from '../../../validation/schemes.js';

describe('advection', () => {
  it.each(Object.keys(factorsAt(0, 0)))('by %s has the factor of its closed form', async (scheme) => {
    expect(Math.max(...(await factorErrors(createEngine, scheme, 0.6, 5)))).toBeLessThan(1e-9);
  });

  it.each(['backward', 'trapezoidal'])('by %s has it at a Courant number of 3 too', async (scheme) => {
    expect(Math.max(...(await factorErrors(createEngine, scheme, 3, 8)))).toBeLessThan(1e-9);
  });

  it('spreads a spike as Bessel and Poisson would', async () => {
    expect(await spikeError(createEngine, 'leapfrog', 0.02, 5)).toBeLessThan(2e-4);
    expect(await spikeError(createEngine, 'upstream', 0.02, 4)).toBeLessThan(3e-3);
  });

  it('is unstable at an outflow only if the last point is copied', async () => {
    const after = (outflow) =>
      growth(createEngine, { method: 'outflow', resolution: 16, params: { outflow } }, 10);
    expect(await after('copied')).toBeGreaterThan(100);
    expect(Math.max(await after('upstream'), await after('averaged'))).toBeLessThan(0.5);
  });
});
