import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createKernels } from '../../src/kernels/index.js';
import { PeriodicSpace } from '../../src/kernels/periodic-space.js';
import { sampleSquare } from '../../src/numerics/periodic.js';
import { gridViewport } from '../../src/numerics/spline.js';
import { area, circle, setOf } from '../contours/valid.js';
import { largestDifference, sum } from '../support/measures.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

describe.each(['js', 'wasm'])('the %s raster', (backend) => {
  it('shades each pixel by the area that a contour covers', async () => {
    const { raster } = await createKernels(backend);
    // Pixels are 0.1 wide. The triangle covers half of the two on its diagonal, and all of the one below them.
    const contours = setOf([
      [
        [0.1, 0],
        [0.3, 0],
        [0.3, 0.2],
      ],
    ]);
    const values = raster.load({ sharp: { contours, jump: 2 } })({
      left: 0,
      bottom: 0,
      pixel: 0.1,
      width: 4,
      height: 2,
    });
    expect(largestDifference(values, [0, 1, 2, 0, 0, 0, 1, 0])).toBeLessThan(1e-4);
  });

  it('keeps the area of a patch anywhere, over edges and corners too', async () => {
    const { raster } = await createKernels(backend);
    fc.assert(
      fc.property(
        between(-9, 9),
        between(-9, 9),
        between(0.02, 2),
        fc.integer({ min: 17, max: 90 }),
        (x, y, radius, size) => {
          const contours = setOf([circle(x, y, radius)]);
          const values = raster.load({ sharp: { contours, jump: 1 } })(gridViewport(size));
          expect(sum(values) * ((2 * Math.PI) / size) ** 2).toBeCloseTo(area(contours, 0), 3);
          expect(values.every((value) => Math.abs(value - 0.5) < 0.5001)).toBe(true);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });

  it('knows the level in a close-up that no contour crosses', async () => {
    const { raster } = await createKernels(backend);
    const sample = raster.load({ sharp: { contours: setOf([circle(3, 3, 1)], { mean: 4 }), jump: 1 } });
    expect([...sample({ left: -3.1, bottom: 2.9, pixel: 0.01, width: 2, height: 1 })]).toEqual([5, 5]);
    expect([...sample({ left: 0, bottom: 0, pixel: 0.01, width: 2, height: 1 })]).toEqual([4, 4]);
  });

  it.each([11, 150])('interpolates a smooth field on to %i pixels', async (width) => {
    const space = new PeriodicSpace(await createKernels(backend), 32);
    const f = (x, y) => Math.sin(2 * x + 1) * Math.cos(y) + 0.5;
    const smooth = await space.spline(space.analyse(space.spectrum(), sampleSquare(32, f)));
    expect(
      largestDifference(space.kernels.raster.load({ smooth })(gridViewport(width)), sampleSquare(width, f)),
    ).toBeLessThan(1e-4);
  });
});
