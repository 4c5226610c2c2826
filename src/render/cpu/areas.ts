/* Paints the marks that are computed pixel by pixel. */
import { pixelOf } from '../../display/colour-maps.js';
import type { DrawnField, FieldMark, FillMark, IsolineMark } from '../../display/display-list.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import { clamp } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import { CONTOUR_OPACITY } from '../overlays.js';
import { choosePalette } from '../palette.js';
import type { EdgeMark } from '../picture.js';
import type { DrawContext } from './draw-context.js';
import { BLACK, mix } from './pixel-buffer.js';

/** Hill shading mixes the steepest slopes towards the sky's colour and towards black by these shares of 256. */
const SKYLIGHT = pixelOf('#dcefff');
const HIGHLIGHT = 120;
const SHADOW = 150;

/** Where isolines are closer than this many pixels they fade, since they would only make a moire. */
const CLOSEST_LINES = 4;

/** A rectangle of the target, whose row j starts at pixel `first - j * target.width`. */
interface Region extends PixelWindow {
  readonly first: number;
}

export function paintField(context: DrawContext, mark: FieldMark): void {
  const { field, palette, relief = 0 } = mark;
  const region = findRegion(context, field);
  const { width, height } = region;
  const values = context.sampler.sample(field, region, context.raster);
  const { colours, low, high } = choosePalette(context, palette);
  const cover = context.sampler.cover(mark, region);
  const { pixels, width: pitch } = context.target;
  const last = colours.length - 1;
  const gain = last / (high - low);
  const steepness = relief / (2 * Math.SQRT2 * region.dx);
  for (let j = 0; j < height; j++) {
    for (let at = j * width, to = region.first - j * pitch; at < (j + 1) * width; at++, to++) {
      const entry = (values[at] - low) * gain + 0.5;
      const share = cover ? (256 * cover[at] + 0.5) | 0 : 256;
      if (entry !== entry || share === 0) continue;
      let colour = colours[entry < 0 ? 0 : entry > last ? last : entry | 0];
      if (relief !== 0 && j > 0 && j < height - 1 && at > j * width && at < (j + 1) * width - 1) {
        const slope = steepness * (values[at + 1] - values[at - 1] - values[at + width] + values[at - width]);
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

export function paintIsolines(
  context: DrawContext,
  { field, clip, interval, offset = 0, colour, opacity, width: lineWidth = 1 }: IsolineMark,
): void {
  const { target } = context;
  const region = findRegion(context, field);
  const { width, height } = region;
  const values = context.sampler.sample(field, region, context.raster);
  const cover = context.sampler.cover({ clip }, region);
  const reach = (Math.max(lineWidth * context.scale, 1) + 1) / 2;
  const spacing = Math.min(interval, 1e30);
  const density = 1 / spacing;
  for (let j = 1; j < height - 1; j++) {
    for (
      let at = j * width + 1, to = region.first - j * target.width + 1;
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
      target.coverPixel(to, Math.min(reach - Math.abs(miss) / slope, 1) * clarity * (cover ? cover[at] : 1));
    }
  }
  target.composite(context.pixel(colour), opacity);
}

/** Periodic contours are often far longer than the picture has pixels, so edge detection is cheaper than stroking them. */
export function paintEdges(context: DrawContext, { sharp }: EdgeMark): void {
  const { target, sampler, projection, raster } = context;
  const { width, height } = target;
  const slope = (sharp.contours.rise * sharp.jump) / PERIOD;
  const values = sampler.sample({ kind: 'periodic', sharp, slope }, projection.window, raster);
  const gain = 1 / sharp.jump ** 2;
  for (let j = 1; j < height - 1; j++) {
    for (let at = j * width + 1, to = (height - 1 - j) * width + 1; at < (j + 1) * width - 1; at++, to++) {
      const across = values[at + 1] - values[at - 1];
      const up = values[at + width] - values[at - width];
      if (across !== 0 || up !== 0) target.coverPixel(to, gain * (across * across + up * up));
    }
  }
  target.composite(context.pixel('ink'), CONTOUR_OPACITY);
}

export function paintFill(context: DrawContext, { curves, colour, opacity = 1 }: FillMark): void {
  const { pixels, width, height } = context.target;
  const { start, count } = curves;
  const [x, y] = [new Float64Array(start[count]), new Float64Array(start[count])];
  let [west, east, north, south] = [width, 0, height, 0];
  for (let k = 0; k < x.length; k++) {
    ({ x: x[k], y: y[k] } = context.projection.toScreen(curves.x[k], curves.y[k], curves.z?.[k]));
    west = Math.min(west, Math.max(Math.floor(x[k]), 0));
    east = Math.max(east, Math.min(Math.ceil(x[k]), width));
    north = Math.min(north, Math.max(Math.floor(y[k]), 0));
    south = Math.max(south, Math.min(Math.ceil(y[k]), height));
  }
  if (!(west < east && north < south)) return;
  const box = { left: west, bottom: north, dx: 1, dy: 1, width: east - west, height: south - north };
  const cover = context.sampler.coverCurves({ x, y, start, count }, box);
  const paint = context.pixel(colour);
  for (let j = north, from = 0; j < south; j++) {
    for (let to = j * width + west; to < j * width + east; to++) {
      const share = (256 * opacity * cover[from++] + 0.5) | 0;
      if (share > 0) pixels[to] = share === 256 ? paint : mix(pixels[to], paint, share);
    }
  }
}

/** The rectangle of the target that a field may cover. */
function findRegion({ projection }: DrawContext, field: DrawnField): Region {
  const { window, layout } = projection;
  const { left, bottom, dx, dy, width, height } = window;
  if (layout.kind !== 'plane') return { ...window, first: (height - 1) * width };
  const { xMin, xMax, yMin, yMax } = field.kind === 'grid' ? field.extent : layout.extent;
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
