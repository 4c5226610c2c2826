/* Paints lines and dots. */
import type { DotMark, LineMark } from '../../display/display-list.js';
import type { Palette } from '../../kernels/raster.js';
import { ensureLength } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { SEGMENT, type SegmentMark } from '../picture.js';
import { projectPoints } from '../project-points.js';
import type { DrawContext } from './draw-context.js';

/** A segment of more dashes than this reaches far outside the picture, and is drawn whole. */
const MOST_DASHES = 5000;

/** The segments that have been added and not yet painted. All painters share the list. */
let segments = new Float32Array(0);
let length = 0;

function addSegment(x0: number, y0: number, x1: number, y1: number): void {
  if (length + SEGMENT > segments.length) segments = ensureLength(segments, length + SEGMENT);
  const [list, at] = [segments, length];
  list[at] = x0;
  list[at + 1] = y0;
  list[at + 2] = x1;
  list[at + 3] = y1;
  list[at + 4] = 1;
  length = at + SEGMENT;
}

function paintAdded({ target }: DrawContext, radius: number, colour: number, opacity?: number): void {
  const added = segments.subarray(0, length);
  length = 0;
  target.coverSegments(added, radius);
  target.composite(colour, opacity);
}

export function paintLine(
  context: DrawContext,
  { curves, closed, dash, colour, opacity, width = 1 }: LineMark,
): void {
  const { scale } = context;
  const { start, count } = curves;
  const { x, y } = projectPoints(context, curves, start[count]);
  for (let c = 0; c < count; c++) {
    const [first, end] = [start[c], start[c + 1]];
    let travelled = 0;
    for (let k = closed ? first : first + 1, before = closed ? end - 1 : first; k < end; before = k++) {
      if (dash) travelled = addDashes(x[before], y[before], x[k], y[k], dash * scale, travelled);
      // Distances are measured from a segment's first end, in single precision, so that end is the nearer one.
      else if (Math.abs(x[k]) + Math.abs(y[k]) < Math.abs(x[before]) + Math.abs(y[before]))
        addSegment(x[k], y[k], x[before], y[before]);
      else addSegment(x[before], y[before], x[k], y[k]);
    }
  }
  paintAdded(context, (width * scale) / 2, context.pixel(colour), opacity);
}

/** Adds the dashes of a segment that begins at arc length `start`. Returns the arc length at its end. */
function addDashes(x0: number, y0: number, x1: number, y1: number, dash: number, start: number): number {
  const span = Math.hypot(x1 - x0, y1 - y0);
  if (!Number.isFinite(span)) return start;
  const [dx, dy] = [(x1 - x0) / span, (y1 - y0) / span];
  const drawn = span > MOST_DASHES * dash ? span : dash;
  for (let at = -(start % (2 * dash)); at < span; at += 2 * drawn) {
    const [a, b] = [Math.max(at, 0), Math.min(at + drawn, span)];
    if (a < b) addSegment(x0 + a * dx, y0 + a * dy, x0 + b * dx, y0 + b * dy);
  }
  return start + span;
}

export function paintSegments(context: DrawContext, mark: SegmentMark): void {
  context.target.coverSegments(mark.segments, mark.radius);
  context.target.composite(context.pixel(mark.colour), mark.opacity);
}

export function paintDots(context: DrawContext, mark: DotMark): void {
  const { colour, opacity } = mark;
  const radius = mark.radius * context.scale;
  const { x, y } = projectPoints(context, mark, mark.x.length);
  for (let k = 0; k < x.length; k++) {
    addSegment(x[k], y[k], x[k], y[k]);
    if (typeof colour !== 'string')
      paintAdded(context, radius, lookUpColour(context.palette, colour[k]), opacity);
  }
  if (typeof colour === 'string') paintAdded(context, radius, context.pixel(colour), opacity);
}

function lookUpColour({ colours, low, high }: Palette, value: number): number {
  const last = colours.length - 1;
  return colours[clamp(Math.round((last * (value - low)) / (high - low)), 0, last)];
}
