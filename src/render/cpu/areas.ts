import type { Palette } from '../../kernels/raster.js';
import { withRoom } from '../../numerics/arrays.js';
import { clamp, type Curves } from '../../numerics/geometry.js';
import { memo } from '../../numerics/memo.js';
import { Sampler } from '../../numerics/sheets/sampler.js';
import type { Sheet } from '../../numerics/sheets/sheet.js';
import { sameWindow, type Window } from '../../numerics/sheets/window.js';
import { BLACK, mix } from './canvas.js';
import { pixelOf, tableThrough } from '../../display/colour-maps.js';
import type { FieldMark, FillMark, IsolineMark } from '../../display/display-list.js';
import type { Easel } from './easel.js';

/** The share of its colour that a globe keeps at its rim. */
const RIM_LIGHT = 0.5;

/** How far the steepest slopes of a relief go towards the light of the sky and towards black, out of 256. */
const SKYLIGHT = pixelOf('#dcefff');
const HIGHLIGHT = 120;
const SHADOW = 150;

/** Where isolines are closer than this many pixels they fade, since they would only make a moire. */
const CLOSEST_LINES = 4;

/** Part of the canvas. Its row j starts at pixel `first - j * canvas.width`. */
interface Part extends Window {
  readonly first: number;
}

/** Paints the marks that are worked out pixel by pixel. */
export class Areas {
  private readonly sampler = new Sampler();
  private readonly planes = [0, 1, 2].map(() => new Float32Array(0));
  private readonly tables = memo((stops: string) => tableThrough(stops.split(' ')));
  private globe?: { window: Window; light: Float32Array };

  field(easel: Easel, { sheet, clip, where, palette, relief = 0 }: FieldMark): void {
    const { pixels, width: pitch } = easel.canvas;
    const part = partFor(easel, sheet);
    const { width, height } = part;
    const values = this.sampler.sample(sheet, part, this.plane(0, part));
    const cover = this.cover(part, clip, where);
    const { colours, low, high } = this.paletteOf(easel, palette);
    const last = colours.length - 1;
    const gain = last / (high - low);
    const steepness = relief / (2 * Math.SQRT2 * part.dx);
    for (let j = 0; j < height; j++) {
      for (let at = j * width, to = part.first - j * pitch; at < (j + 1) * width; at++, to++) {
        const entry = (values[at] - low) * gain + 0.5;
        const share = cover ? (256 * cover[at] + 0.5) | 0 : 256;
        if (entry !== entry || share === 0) continue;
        let colour = colours[entry < 0 ? 0 : entry > last ? last : entry | 0];
        if (relief !== 0 && j > 0 && j < height - 1 && at > j * width && at < (j + 1) * width - 1) {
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

  isolines(
    easel: Easel,
    { sheet, clip, interval, offset = 0, colour, opacity, width: pen = 1 }: IsolineMark,
  ): void {
    const { canvas } = easel;
    const part = partFor(easel, sheet);
    const { width, height } = part;
    const values = this.sampler.sample(sheet, part, this.plane(0, part));
    const cover = this.cover(part, clip);
    const reach = (Math.max(pen * easel.scale, 1) + 1) / 2;
    const spacing = Math.min(interval, 1e30);
    const density = 1 / spacing;
    for (let j = 1; j < height - 1; j++) {
      for (
        let at = j * width + 1, to = part.first - j * canvas.width + 1;
        at < (j + 1) * width - 1;
        at++, to++
      ) {
        const level = (values[at] - offset) * density;
        const miss = (level - Math.floor(level + 0.5)) * spacing;
        const across = values[at + 1] - values[at - 1];
        const up = values[at + width] - values[at - width];
        const slopeSquared = (across * across + up * up) / 4;
        if (!(miss * miss < reach * reach * slopeSquared)) continue;
        const slope = Math.sqrt(slopeSquared);
        const clarity = Math.min(spacing / (CLOSEST_LINES * slope), 1);
        canvas.mark(to, Math.min(reach - Math.abs(miss) / slope, 1) * clarity * (cover ? cover[at] : 1));
      }
    }
    canvas.layOn(easel.pixel(colour), opacity);
  }

  fill(easel: Easel, { curves, colour, opacity = 1 }: FillMark): void {
    const { pixels, width, height } = easel.canvas;
    const { start, count } = curves;
    const [x, y] = [new Float64Array(start[count]), new Float64Array(start[count])];
    let [west, east, north, south] = [width, 0, height, 0];
    for (let k = 0; k < x.length; k++) {
      ({ x: x[k], y: y[k] } = easel.projection.toScreen(curves.x[k], curves.y[k], curves.z?.[k]));
      west = Math.min(west, Math.max(Math.floor(x[k]), 0));
      east = Math.max(east, Math.min(Math.ceil(x[k]), width));
      north = Math.min(north, Math.max(Math.floor(y[k]), 0));
      south = Math.max(south, Math.min(Math.ceil(y[k]), height));
    }
    if (!(west < east && north < south)) return;
    const box = { left: west, bottom: north, dx: 1, dy: 1, width: east - west, height: south - north };
    const cover = this.sampler.cover({ x, y, start, count }, box, this.plane(1, box));
    const paint = easel.pixel(colour);
    for (let j = north, from = 0; j < south; j++) {
      for (let to = j * width + west; to < j * width + east; to++) {
        const share = (256 * opacity * cover[from++] + 0.5) | 0;
        if (share > 0) pixels[to] = share === 256 ? paint : mix(pixels[to], paint, share);
      }
    }
  }

  private paletteOf(easel: Easel, own: FieldMark['palette']): Palette {
    if (!own) return easel.palette;
    const stops = own.stops.map((stop) => easel.css(stop));
    return { colours: this.tables(stops.join(' ')), low: own.range[0], high: own.range[1] };
  }

  /** The share of each pixel that is drawn, unless that is all of every one. */
  private cover(part: Window, clip?: Curves, where?: Sheet): Float32Array | undefined {
    const outer = part.globe
      ? this.lightOnGlobe(part)
      : clip && this.sampler.cover(clip, part, this.plane(1, part));
    if (!where) return outer;
    const { width, height } = part;
    const values = this.sampler.sample(where, part, this.plane(2, part));
    const cover = this.plane(1, part);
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

  private lightOnGlobe(window: Window): Float32Array {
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

  private plane(index: number, { width, height }: Window): Float32Array {
    return (this.planes[index] = withRoom(this.planes[index], width * height));
  }
}

/** The part of the canvas that a sheet may reach. */
function partFor({ projection }: Easel, sheet: Sheet): Part {
  const { window, layout } = projection;
  const { left, bottom, dx, dy, width, height } = window;
  if (layout.kind !== 'plane') return { ...window, first: (height - 1) * width };
  const { xMin, xMax, yMin, yMax } = sheet.kind === 'grid' ? sheet.extent : layout.extent;
  const [west, east] = [xMin, xMax].map((x) => clamp(Math.round((x - left) / dx), 0, width));
  const [south, north] = [yMin, yMax].map((y) => clamp(Math.round((y - bottom) / dy), 0, height));
  return {
    ...window,
    left: left + west * dx,
    bottom: bottom + south * dy,
    width: east - west,
    height: north - south,
    first: (height - 1 - south) * width + west,
  };
}
