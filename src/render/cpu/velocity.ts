import type { Velocity } from '../../display/display-list.js';
import { bilinear } from './bilinear.js';
import { projectPoint, type DrawContext } from './draw-context.js';
import type { PixelSampler } from './pixel-sampler.js';

/** Velocity is sampled on a grid of at most this many cells along the longer side of the picture. */
const CELLS = 96;

/** Samples the velocity in view. Returns its bilinear interpolant, which is NaN outside the fluid or the picture. */
export function sampleVelocity(
  context: DrawContext,
  regions: readonly Velocity[],
  sampler: PixelSampler,
): (x: number, y: number) => [u: number, v: number] {
  const picture = context.projection.window;
  const cell = Math.max(picture.width, picture.height, CELLS) / CELLS;
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / cell) + 1);
  const window = { ...picture, dx: cell * picture.dx, dy: cell * picture.dy, width, height };
  const [u, v] = [0, 1].map(() => new Float32Array(width * height).fill(NaN));
  for (const region of regions) {
    const { scale = 1 } = region;
    const cover = sampler.cover(region, window);
    [u, v].forEach((out, axis) => {
      const values = sampler.sample(axis === 0 ? region.u : region.v, window, context.raster);
      for (let k = 0; k < out.length; k++)
        if (!Number.isNaN(values[k]) && (!cover || cover[k] >= 0.5)) out[k] = scale * values[k];
    });
  }
  return (x, y) => {
    const at = projectPoint(context, x, y);
    if (!at || at.x < 0 || at.x > picture.width || at.y < 0 || at.y > picture.height) return [NaN, NaN];
    const column = Math.max(at.x / cell - 0.5, 0);
    const row = Math.max((picture.height - at.y) / cell - 0.5, 0);
    const corner = (row | 0) * width + (column | 0);
    return [bilinear(u, corner, width, column % 1, row % 1), bilinear(v, corner, width, column % 1, row % 1)];
  };
}
