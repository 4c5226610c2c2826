import type { DrawnField, Mask } from '../../../display/display-list.js';
import type { Raster } from '../../../kernels/raster.js';
import { ensureLength } from '../../../numerics/arrays.js';
import { FieldSampler } from '../../../numerics/fields/sampler.js';
import { sameWindow, type PixelWindow } from '../../../numerics/fields/window.js';
import { clamp, type Curves } from '../../../numerics/geometry.js';
import { RIM_LIGHT } from '../wasm/assembly/look.js';

/** Samples the fields and masks of a display list. Each result is valid until the next of its kind. */
export class JsSampler {
  private readonly sampler = new FieldSampler();
  /** Scratch for values, for coverage, and for the field of a mask. */
  private readonly planes = [0, 1, 2].map(() => new Float32Array(0));
  private globe?: { window: PixelWindow; light: Float32Array };

  sample(field: DrawnField, window: PixelWindow, raster: Raster): Float32Array {
    if (field.kind !== 'periodic') return this.sampler.sample(field, window, this.plane(0, window));
    return raster.load(field)({ ...window, pixel: window.dx });
  }

  /** The share of each pixel that lies inside closed curves. */
  coverCurves(curves: Curves, window: PixelWindow): Float32Array {
    return this.sampler.cover(curves, window, this.plane(1, window));
  }

  /** The share of each pixel that a mask leaves, dimmed towards the rim of a globe. Undefined means all of every pixel. */
  cover({ clip, where }: Mask, window: PixelWindow): Float32Array | undefined {
    const outer = window.globe ? this.shadeGlobe(window) : clip && this.coverCurves(clip, window);
    if (!where) return outer;
    const { width, height } = window;
    const values = this.sampler.sample(where, window, this.plane(2, window));
    const cover = this.plane(1, window);
    for (let j = 0; j < height; j++) {
      const north = j + 1 < height ? width : 0;
      for (let i = 0, at = j * width; i < width; i++, at++) {
        const value = values[at];
        const slope =
          Math.abs(values[i + 1 < width ? at + 1 : at] - value) + Math.abs(values[at + north] - value);
        const inside = 2 * value > slope ? 1 : 2 * value > -slope && value !== 0 ? 0.5 + value / slope : 0;
        cover[at] = outer ? inside * outer[at] : inside;
      }
    }
    return cover;
  }

  private shadeGlobe(window: PixelWindow): Float32Array {
    const { left, bottom, dx, dy, width, height } = window;
    const unturned = { ...window, globe: undefined };
    if (!this.globe || !sameWindow(this.globe.window, unturned)) {
      const light = new Float32Array(width * height).map((_, k) => {
        const squared =
          (left + ((k % width) + 0.5) * dx) ** 2 + (bottom + (Math.floor(k / width) + 0.5) * dy) ** 2;
        const edge = clamp((1 - Math.sqrt(squared)) / dx - 0.5, 0, 1);
        return edge && edge * (RIM_LIGHT + (1 - RIM_LIGHT) * Math.sqrt(1 - squared));
      });
      this.globe = { window: unturned, light };
    }
    return this.globe.light;
  }

  private plane(index: number, { width, height }: PixelWindow): Float32Array {
    return (this.planes[index] = ensureLength(this.planes[index], width * height));
  }
}
