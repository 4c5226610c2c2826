/* Paints lines and dots. */
import { clamp, type Point } from '../../numerics/geometry.js';
import type { Palette } from '../../kernels/raster.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { DotMark, LineMark } from '../../display/display-list.js';
import { projectPoint, SEGMENT, type SegmentMark } from '../picture.js';
import type { DrawContext } from './draw-context.js';

/** A segment of more dashes than this reaches far outside the picture, and is drawn whole. */
const MOST_DASHES = 5000;

export function paintLine(
  context: DrawContext,
  { curves, closed, dash, colour, opacity, width = 1 }: LineMark,
): void {
  const { target, scale } = context;
  const { x, y, z, start, count } = curves;
  const radius = (width * scale) / 2;
  for (let c = 0; c < count; c++) {
    const last = start[c + 1] - 1;
    let from = closed ? projectPoint(context, x[last], y[last], z?.[last]) : undefined;
    let travelled = 0;
    for (let k = start[c]; k <= last; k++) {
      const to = projectPoint(context, x[k], y[k], z?.[k]);
      if (from && to && dash) travelled = strokeDashes(target, from, to, radius, dash * scale, travelled);
      else if (from && to) target.coverSegment(from.x, from.y, to.x, to.y, radius);
      from = to;
    }
  }
  target.composite(context.pixel(colour), opacity);
}

/** Strokes the dashes of a segment that begins at arc length `start`. Returns the arc length at its end. */
function strokeDashes(
  target: PixelBuffer,
  from: Point,
  to: Point,
  radius: number,
  dash: number,
  start: number,
): number {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const drawn = length > MOST_DASHES * dash ? length : dash;
  for (let at = -(start % (2 * dash)); at < length; at += 2 * drawn) {
    const [a, b] = [Math.max(at, 0), Math.min(at + drawn, length)];
    if (a < b)
      target.coverSegment(from.x + a * dx, from.y + a * dy, from.x + b * dx, from.y + b * dy, radius);
  }
  return start + length;
}

export function paintSegments(
  context: DrawContext,
  { segments, radius, colour, opacity }: SegmentMark,
): void {
  const { target } = context;
  for (let k = 0; k < segments.length; k += SEGMENT)
    target.coverSegment(
      segments[k],
      segments[k + 1],
      segments[k + 2],
      segments[k + 3],
      radius,
      segments[k + 4],
    );
  target.composite(context.pixel(colour), opacity);
}

export function paintDots(context: DrawContext, { x, y, z, radius, colour, opacity }: DotMark): void {
  const { target, scale, palette } = context;
  for (let k = 0; k < x.length; k++) {
    const at = projectPoint(context, x[k], y[k], z?.[k]);
    if (at) target.coverSegment(at.x, at.y, at.x, at.y, radius * scale);
    if (typeof colour !== 'string') target.composite(lookUpColour(palette, colour[k]), opacity);
  }
  if (typeof colour === 'string') target.composite(context.pixel(colour), opacity);
}

function lookUpColour({ colours, low, high }: Palette, value: number): number {
  const last = colours.length - 1;
  return colours[clamp(Math.round((last * (value - low)) / (high - low)), 0, last)];
}
