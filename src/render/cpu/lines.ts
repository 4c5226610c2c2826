/* Paints lines and dots. */
import type { Point } from '../../numerics/geometry.js';
import type { Canvas } from './canvas.js';
import type { DotMark, LineMark } from '../../display/display-list.js';
import { colourOf, type Easel } from './easel.js';

/** A segment of more dashes than this reaches far outside the picture, and is drawn whole. */
const MOST_DASHES = 5000;

const HALO_COLOUR = '#6c9fe0';
const HALO_SIDES = 180;
const HALO = [
  { width: 8, opacity: 0.07 },
  { width: 4.5, opacity: 0.12 },
  { width: 1.5, opacity: 0.4 },
];

/** Where a point is on the canvas, unless it is hidden or NaN. */
export function seenAt({ projection }: Easel, x: number, y: number, z?: number): Point | undefined {
  const seen = projection.toScreen(x, y, z);
  const isHidden = projection.layout.kind === 'globe' && seen.depth < 0;
  return isHidden || !Number.isFinite(seen.x + seen.y) ? undefined : seen;
}

export function paintLine(
  easel: Easel,
  { curves, closed, dash, colour, opacity, width = 1 }: LineMark,
): void {
  const { canvas, scale } = easel;
  const { x, y, z, start, count } = curves;
  const radius = (width * scale) / 2;
  for (let c = 0; c < count; c++) {
    const last = start[c + 1] - 1;
    let from = closed ? seenAt(easel, x[last], y[last], z?.[last]) : undefined;
    let travelled = 0;
    for (let k = start[c]; k <= last; k++) {
      const to = seenAt(easel, x[k], y[k], z?.[k]);
      if (from && to && dash) travelled = strokeDashes(canvas, from, to, radius, dash * scale, travelled);
      else if (from && to) canvas.stroke(from.x, from.y, to.x, to.y, radius);
      from = to;
    }
  }
  canvas.layOn(easel.pixel(colour), opacity);
}

/** Returns how far along the line the segment ends, given where it starts. */
function strokeDashes(
  canvas: Canvas,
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
    if (a < b) canvas.stroke(from.x + a * dx, from.y + a * dy, from.x + b * dx, from.y + b * dy, radius);
  }
  return start + length;
}

/** A thin atmosphere round a globe, which sets its dark parts off from the background. */
export function paintHalo(easel: Easel): void {
  const { canvas, projection, scale } = easel;
  const { middle, window } = projection;
  for (const { width, opacity } of HALO) {
    const radius = 1 / window.dx + (width / 2 - 1) * scale;
    const at = (k: number): [number, number] => {
      const angle = (2 * Math.PI * k) / HALO_SIDES;
      return [middle.x + radius * Math.cos(angle), middle.y + radius * Math.sin(angle)];
    };
    for (let k = 0; k < HALO_SIDES; k++) canvas.stroke(...at(k), ...at(k + 1), (width * scale) / 2);
    canvas.layOn(easel.pixel(HALO_COLOUR), opacity);
  }
}

export function paintDots(easel: Easel, { x, y, z, radius, colour, opacity }: DotMark): void {
  const { canvas, scale, palette } = easel;
  for (let k = 0; k < x.length; k++) {
    const at = seenAt(easel, x[k], y[k], z?.[k]);
    if (at) canvas.stroke(at.x, at.y, at.x, at.y, radius * scale);
    if (typeof colour !== 'string') canvas.layOn(colourOf(palette, colour[k]), opacity);
  }
  if (typeof colour === 'string') canvas.layOn(easel.pixel(colour), opacity);
}
