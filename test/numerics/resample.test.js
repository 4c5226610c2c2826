import { expect, it } from 'vitest';
import { sampleSquare } from '../../src/numerics/periodic.js';
import { resamplePeriodic } from '../../src/numerics/resample.js';
import { largestDifference } from '../support/measures.js';

const waves = (x, y) => 1 + Math.sin(3 * x - y) + Math.cos(2 * y + 0.3);

function rectangle(width, height, f) {
  const at = (index, count) => (2 * Math.PI * index) / count - Math.PI;
  const data = Array.from({ length: width * height }, (_, k) =>
    f(at(k % width, width), at(Math.floor(k / width), height)),
  );
  return { width, height, data };
}

it.each([
  [8, 8, 32],
  [7, 5, 16],
  [100, 37, 16],
  [16, 16, 45],
])('resamples band-limited data of %i x %i to %i exactly', (width, height, size) => {
  expect(
    largestDifference(resamplePeriodic(rectangle(width, height, waves), size), sampleSquare(size, waves)),
  ).toBeLessThan(1e-12);
});

it('drops modes that the smaller grid cannot hold, and does not alias them', () => {
  const fine = rectangle(64, 64, (x, y) => waves(x, y) + Math.cos(13 * x));
  expect(largestDifference(resamplePeriodic(fine, 16), sampleSquare(16, waves))).toBeLessThan(1e-12);
});
