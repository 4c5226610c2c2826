import type { FieldMark, IsolineMark } from '../../../display/display-list.js';
import { JsRaster } from '../../../kernels/js/js-raster.js';
import type { Palette } from '../../../kernels/raster.js';
import { ensureLength } from '../../../numerics/arrays.js';
import type { PixelWindow } from '../../../numerics/fields/window.js';
import type { Curves } from '../../../numerics/geometry.js';
import { SEGMENT } from '../../picture.js';
import { BLACK, mix, type Levels, type PixelBuffer, type Region, type Sphere } from '../pixel-buffer.js';
import { CLOSEST_LINES, HIGHLIGHT, SHADOW, SKYLIGHT } from '../wasm/assembly/look.js';
import { JsSampler } from './sampler.js';
import { JsTubes } from './tubes.js';

/** The painter's routines in plain JavaScript: the reference for those in WebAssembly, and their fallback. */
export class JsSurface implements PixelBuffer {
  pixels: Int32Array = new Int32Array(0);
  width = 0;
  height = 0;
  private readonly sampler = new JsSampler();
  private readonly raster = new JsRaster();
  private readonly tubes = new JsTubes();
  private cover = new Uint8Array(0);
  /** The first `count` are the pixels that have any coverage. */
  private touched = new Int32Array(0);
  private count = 0;

  paint(out: Int32Array, { width, height }: PixelWindow, background: number, paintMarks: () => void): void {
    this.pixels = out.fill(background, 0, width * height);
    this.width = width;
    this.height = height;
    this.cover = ensureLength(this.cover, width * height);
    this.touched = ensureLength(this.touched, width * height);
    paintMarks();
  }

  colourField(mark: FieldMark, region: Region, { colours, low, high }: Palette, steepness: number): void {
    const { pixels, width: pitch } = this;
    const { width, height } = region;
    const values = this.sampler.sample(mark.field, region, this.raster);
    const cover = this.sampler.cover(mark, region);
    const last = colours.length - 1;
    const gain = last / (high - low);
    for (let j = 0; j < height; j++) {
      for (let at = j * width, to = region.first - j * pitch; at < (j + 1) * width; at++, to++) {
        const entry = (values[at] - low) * gain + 0.5;
        const share = cover ? (256 * cover[at] + 0.5) | 0 : 256;
        if (entry !== entry || share === 0) continue;
        let colour = colours[entry < 0 ? 0 : entry > last ? last : entry | 0];
        if (steepness !== 0 && j > 0 && j < height - 1 && at > j * width && at < (j + 1) * width - 1) {
          const slope =
            steepness * (values[at + 1] - values[at - 1] - values[at + width] + values[at - width]);
          const light = slope / (1 + Math.abs(slope));
          colour =
            light > 0
              ? mix(colour, SKYLIGHT, (HIGHLIGHT * light) | 0)
              : mix(colour, BLACK, (-SHADOW * light) | 0);
        }
        pixels[to] = share === 256 ? colour : mix(pixels[to], colour, share);
      }
    }
  }

  coverIsolines(
    { field, clip }: Pick<IsolineMark, 'field' | 'clip'>,
    region: Region,
    { offset, spacing, reach }: Levels,
  ): void {
    const { width, height, first } = region;
    const values = this.sampler.sample(field, region, this.raster);
    const cover = this.sampler.cover({ clip }, region);
    for (let j = 1; j < height - 1; j++) {
      for (let at = j * width + 1, to = first - j * this.width + 1; at < (j + 1) * width - 1; at++, to++) {
        const across = values[at + 1] - values[at - 1];
        const up = values[at + width] - values[at - width];
        const squared = across * across + up * up;
        if (reach === 0) this.coverAt(to, squared / (spacing * spacing));
        const level = (values[at] - offset) / spacing;
        const miss = (level - Math.floor(level + 0.5)) * spacing;
        if (!(4 * miss * miss < reach * reach * squared)) continue;
        const slope = Math.sqrt(squared) / 2;
        const clarity = Math.min(spacing / (CLOSEST_LINES * slope), 1);
        this.coverAt(to, Math.min(reach - Math.abs(miss) / slope, 1) * clarity * (cover ? cover[at] : 1));
      }
    }
  }

  coverInside(curves: Curves, box: PixelWindow): void {
    const shares = this.sampler.coverCurves(curves, box);
    for (let j = 0; j < box.height; j++) {
      for (let i = 0; i < box.width; i++)
        this.coverPixel(box.left + i, box.bottom + j, shares[j * box.width + i] + 0.5 / 255);
    }
  }

  coverSegments(list: Float32Array, radius: number): void {
    for (let k = 0; k < list.length; k += SEGMENT)
      this.coverSegment(list[k], list[k + 1], list[k + 2], list[k + 3], radius, list[k + 4]);
  }

  coverPixel(i: number, j: number, share: number): void {
    this.coverAt(j * this.width + i, share);
  }

  paintTubes(tubes: readonly Sphere[][]): void {
    this.tubes.paint(this, tubes);
  }

  composite(colour: number, opacity = 1): void {
    const { pixels, cover, touched } = this;
    const gain = (256 * opacity) / 255;
    for (let k = 0; k < this.count; k++) {
      const at = touched[k];
      pixels[at] = mix(pixels[at], colour, (gain * cover[at]) | 0);
      cover[at] = 0;
    }
    this.count = 0;
  }

  private coverAt(at: number, share: number): void {
    const level = share >= 1 ? 255 : (255 * share) | 0;
    if (!(level > this.cover[at])) return;
    if (this.cover[at] === 0) this.touched[this.count++] = at;
    this.cover[at] = level;
  }

  private coverSegment(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    radius: number,
    strength: number,
  ): void {
    const dx = x1 - x0;
    const dy = y1 - y0;
    if (!Number.isFinite(dx + dy)) return;
    const reach = Math.max(radius, 0.5) + 0.5;
    const weight = strength * Math.min(2 * radius, 1);
    const inverse = 1 / (dx * dx + dy * dy || 1);
    const west = Math.max(Math.min(x0, x1) - reach, 0);
    const east = Math.min(Math.max(x0, x1) + reach, this.width);
    const south = Math.min(Math.max(y0, y1) + reach, this.height);
    // Half the width of the stroke along a row, which is infinite if the segment is level.
    const half = reach / Math.sqrt(inverse) / Math.abs(dy);
    for (let j = Math.max(Math.round(Math.min(y0, y1) - reach), 0); j + 0.5 < south; j++) {
      const y = j + 0.5 - y0;
      const centre = dy === 0 ? x0 : x0 + (dx * y) / dy;
      const last = Math.min(centre + half, east);
      for (let i = Math.round(Math.max(centre - half, west)); i + 0.5 < last; i++) {
        const x = i + 0.5 - x0;
        const t = Math.max(0, Math.min((x * dx + y * dy) * inverse, 1));
        const inside = reach - Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2);
        this.coverPixel(i, j, weight * (inside < 1 ? inside : 1));
      }
    }
  }
}
