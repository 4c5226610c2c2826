import { expect, it } from 'vitest';
import { createPatchSampler } from '../../../../src/models/qg/solver/patches.js';
import { nearestImage, PERIOD, sampleSquare } from '../../../../src/numerics/periodic.js';
import { gridViewport } from '../../../../src/numerics/spline.js';
import { mean } from '../../../support/measures.js';

const SIZE = 128;

it.each([0, 0.7, 2])('samples an ellipse at an angle of %f across a corner of the square', (angle) => {
  const patch = { x: 3, y: -2.8, radius: 1, value: 2, aspect: 4, angle };
  const values = createPatchSampler([patch])(gridViewport(SIZE)).subarray(0, SIZE * SIZE);
  expect(mean(values) * PERIOD ** 2).toBeCloseTo(2 * Math.PI, 1);
  const radii = sampleSquare(SIZE, (x, y) => {
    const [dx, dy] = [nearestImage(x - patch.x), nearestImage(y - patch.y)];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return Math.hypot((dx * cos + dy * sin) / 2, (dy * cos - dx * sin) * 2);
  });
  const isWrong = (value, k) => (radii[k] < 0.95 && value !== 2) || (radii[k] > 1.06 && value !== 0);
  expect(values.filter(isWrong).length).toBe(0);
});
