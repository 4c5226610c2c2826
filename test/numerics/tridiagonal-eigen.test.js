import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findEigenpairs } from '../../src/numerics/tridiagonal-eigen.js';

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

it.each([1, 2, 7, 100])('finds the spectrum of the second difference on %i points', (n) => {
  const pairs = findEigenpairs(Array(n).fill(2), Array(n - 1).fill(-1));
  const errors = pairs.map(({ value }, m) =>
    Math.abs(value - 2 + 2 * Math.cos(((m + 1) * Math.PI) / (n + 1))),
  );
  expect(errors).toHaveLength(n);
  expect(Math.max(...errors)).toBeLessThan(1e-13);
});

it('gives orthonormal eigenvectors in order, for entries that are zero, equal or many powers of ten apart', () => {
  const entry = fc
    .tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -8, max: 0 }))
    .map(([a, b]) => a * 10 ** b);
  const property = fc.property(fc.array(fc.tuple(entry, entry), { minLength: 1, maxLength: 12 }), (rows) => {
    const [d, e] = [rows.map(([value]) => value), rows.slice(1).map(([, value]) => value)];
    const pairs = findEigenpairs(d, e);
    const errors = pairs.flatMap(({ value, vector: v }, m) => [
      ...v.map((_, k) => (e[k - 1] * v[k - 1] || 0) + (d[k] - value) * v[k] + (e[k] * v[k + 1] || 0)),
      ...pairs.map(({ vector }, other) => dot(v, vector) - (other === m ? 1 : 0)),
    ]);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-13);
    expect(pairs.every(({ value }, m) => m === 0 || value >= pairs[m - 1].value)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
