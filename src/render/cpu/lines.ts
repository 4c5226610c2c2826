/* Paints lines and dots. */
import { clamp, type Point } from '../../numerics/geometry.js';
import type { Palette } from '../../kernels/raster.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { DotMark, LineMark } from '../../display/display-list.js';
import { projectPoint, type DrawContext } from './draw-context.js';

/** A segment of more dashes than this reaches far outside the picture, and is drawn whole. */
const MOST_DASHES = 5000;

const HALO_COLOUR = '#6c9fe0';
const HALO_SIDES = 180;
const HALO = [
  { width: 8, opacity: 0.07 },
  { width: 4.5, opacity: 0.12 },
  { width: 1.5, opacity: 0.4 },
];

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

/** A thin atmosphere round a globe, which sets its dark parts off from the background. */
export function paintHalo(context: DrawContext): void {
  const { target, projection, scale } = context;
  const { layout, middle, window } = projection;
  if (layout.kind !== 'globe') return;
  for (const { width, opacity } of HALO) {
    const radius = 1 / window.dx + (width / 2 - 1) * scale;
    const at = (k: number): [number, number] => {
      const angle = (2 * Math.PI * k) / HALO_SIDES;
      return [middle.x + radius * Math.cos(angle), middle.y + radius * Math.sin(angle)];
    };
    for (let k = 0; k < HALO_SIDES; k++) target.coverSegment(...at(k), ...at(k + 1), (width * scale) / 2);
    target.composite(context.pixel(HALO_COLOUR), opacity);
  }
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
