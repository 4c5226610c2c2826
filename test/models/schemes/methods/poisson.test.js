import { describe, expect, it } from 'vitest';
import { createEngine } from '../../../../src/engine/index.js';
import { fastestFactor, frankel, residuals } from '../../../validation/schemes.js';

describe("Poisson's equation", () => {
  it('is solved at once by the direct method', async () => {
    expect((await residuals(createEngine, 10, { solver: 'fourier' }, 1))[0]).toBeLessThan(1e-13);
  });

  it('relaxes fastest at the predicted factor, which is the default', async () => {
    const best = frankel(16);
    expect(await fastestFactor(createEngine, 16, [best - 0.03, best, best + 0.03])).toBe(best);
    const after = async (relaxation) =>
      (await residuals(createEngine, 16, { solver: 'over-relaxation', relaxation }, 20))[0];
    expect(await after(0)).toBeCloseTo(await after(best), 12);
  });

  it.each([
    ['jacobi', 1],
    ['gauss-seidel', 2],
  ])('converges at the rate of %s', async (solver, power) => {
    const [early, late] = await residuals(createEngine, 10, { solver }, 80, 82);
    expect(late / early).toBeCloseTo(Math.cos(Math.PI / 10) ** (2 * power), 4);
  });
});
