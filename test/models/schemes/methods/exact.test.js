import { expect, it } from 'vitest';
import { burgersAfter } from '../../../../src/models/schemes/methods/exact.js';
import { largestDifference } from '../../../support/measures.js';

it("follows the characteristics of Burgers' equation, and then a shock that keeps the mean", () => {
  const x = Float64Array.from({ length: 400 }, (_, i) => i / 400);
  const shape = x.map((place) => 0.3 + Math.sin(2 * Math.PI * place));
  const early = burgersAfter(shape, 0.1);
  expect(
    largestDifference(
      early,
      early.map((u, i) => 0.3 + Math.sin(2 * Math.PI * (x[i] - 0.1 * u))),
    ),
  ).toBeLessThan(1e-4);
  // The sawtooth, whose foot has moved once round the ring.
  const time = 10 / 3;
  const late = burgersAfter(shape, time);
  for (const i of [100, 190, 210])
    expect(late[i]).toBeCloseTo(0.3 + (x[i] - Math.round(x[i])) / (time + 1 / (2 * Math.PI)), 3);
});
