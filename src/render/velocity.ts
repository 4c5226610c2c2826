import type { DrawnField, Velocity } from '../display/display-list.js';
import { FieldSampler } from '../numerics/fields/sampler.js';
import type { PixelWindow } from '../numerics/fields/window.js';
import { addSpline } from '../numerics/spline.js';
import { bilinear } from './bilinear.js';
import { projectPoint, type Style } from './picture.js';

/** Velocity is sampled on a grid of at most this many cells along the longer side of the picture. */
const CELLS = 96;

export type VelocityAt = (x: number, y: number) => [u: number, v: number];

/** Samples the velocity in view on a coarse grid, so that its cost does not depend on the size of the picture. */
export class VelocitySampler {
  private readonly sampler = new FieldSampler(CELLS * CELLS);

  /** The bilinear interpolant of the samples, which is NaN outside the fluid or the picture. */
  sample(style: Style, regions: readonly Velocity[]): VelocityAt {
    const picture = style.projection.window;
    const cell = Math.max(picture.width, picture.height, CELLS) / CELLS;
    const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side / cell) + 1);
    const window = { ...picture, dx: cell * picture.dx, dy: cell * picture.dy, width, height };
    const [u, v] = [0, 1].map(() => new Float32Array(width * height).fill(NaN));
    for (const region of regions) {
      const { scale = 1, clip, where } = region;
      const inside = clip && this.sampler.cover(clip, window, new Float32Array(width * height));
      const depth = where && this.sampleField(where, window);
      const [east, north] = [region.u, region.v].map((field) => this.sampleField(field, window));
      for (let k = 0; k < u.length; k++) {
        if (Number.isNaN(east[k]) || (inside && inside[k] < 0.5) || (depth && !(depth[k] > 0))) continue;
        u[k] = scale * east[k];
        v[k] = scale * north[k];
      }
    }
    return (x, y) => {
      const at = projectPoint(style, x, y);
      if (!at || at.x < 0 || at.x > picture.width || at.y < 0 || at.y > picture.height) return [NaN, NaN];
      const column = Math.max(at.x / cell - 0.5, 0);
      const row = Math.max((picture.height - at.y) / cell - 0.5, 0);
      const corner = (row | 0) * width + (column | 0);
      const [s, t] = [column - (column | 0), row - (row | 0)];
      return [bilinear(u, corner, width, s, t), bilinear(v, corner, width, s, t)];
    };
  }

  /** A periodic velocity has only a smooth part. */
  private sampleField(field: DrawnField, window: PixelWindow): Float32Array {
    const values = new Float32Array(window.width * window.height);
    if (field.kind !== 'periodic') return this.sampler.sample(field, window, values);
    if (field.smooth) addSpline(field.smooth, { ...window, pixel: window.dx }, values);
    return values;
  }
}
