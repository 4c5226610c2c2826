import { describe, expect, it } from 'vitest';
import { ContourSet } from '../../src/contours/contour-set.js';
import { Recontouring } from '../../src/contours/recontour.js';
import { Rings } from '../../src/contours/rings.js';
import { createKernels } from '../../src/kernels/index.js';
import { sampleSquare } from '../../src/numerics/periodic.js';
import { gridViewport } from '../../src/numerics/spline.js';
import { largestDifference } from '../support/measures.js';
import { area, assertValidContours, contoursOf, winding } from './valid.js';

const SIZE = 1024;

function contour(f, levels) {
  const values = Float32Array.from(sampleSquare(SIZE, f));
  const sample = ({ bottom, pixel }) => values.subarray(SIZE * Math.round((bottom + Math.PI) / pixel + 0.5));
  const set = new ContourSet();
  expect(new Recontouring(new Rings()).run(set, sample, SIZE, { rise: 0, ...levels }, Infinity)).toBe(true);
  assertValidContours(set, 0.2);
  return set;
}

describe('recontouring', () => {
  it('finds the circles of a cone, with the higher side on their left', () => {
    const set = contour((x, y) => Math.max(0, 3 - Math.hypot(x, y)), { jump: 1 });
    expect([...set.level.subarray(0, set.count)].sort()).toEqual([0, 1, 2]);
    for (const c of contoursOf(set))
      expect(area(set, c) / (Math.PI * (2.5 - set.level[c]) ** 2)).toBeCloseTo(1, 2);
  });

  it('finds contours that wrap diagonally', () => {
    const set = contour((x, y) => Math.sin(x + y), { jump: 1 });
    const windings = contoursOf(set).map((c) => winding(set, c).join());
    expect(windings.sort()).toEqual(['-1,1', '-1,1', '1,-1', '1,-1']);
  });

  it.each([0, 7, -3])('gives back the field to half a jump, with a rise of %i', async (rise) => {
    const f = (x, y) => 5 + 2 * Math.sin(2 * x) * Math.cos(3 * y) + Math.cos(x - 4 * y);
    const contours = contour(f, { jump: 0.25, rise });
    const drawn = (await createKernels('js')).raster.load({ sharp: { contours, jump: 0.25 } })(
      gridViewport(512),
    );
    expect(largestDifference(drawn, sampleSquare(512, f))).toBeLessThan(0.13);
    const estimate = contours.mean;
    contours.measureMean();
    expect(contours.mean).toBeCloseTo(estimate, 2);
  });
});
