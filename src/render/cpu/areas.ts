/* Paints the marks that are computed pixel by pixel. */
import type { DrawnField, FieldMark, FillMark, IsolineMark } from '../../display/display-list.js';
import { extent } from '../../numerics/arrays.js';
import { clamp, type Extent } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import { SMOOTH_FROM_PIXELS } from '../contour-smoother.js';
import { CONTOUR_OPACITY } from '../overlays.js';
import { choosePalette } from '../palette.js';
import type { EdgeMark } from '../picture.js';
import { projectPoints } from '../project-points.js';
import type { DrawContext } from './draw-context.js';
import type { Region } from './pixel-buffer.js';

/** Stands for an infinite interval between isolines, and is finite in single precision. */
const WIDEST_SPACING = 1e30;

export function paintField(context: DrawContext, mark: FieldMark): void {
  const { field, palette, relief = 0 } = mark;
  const region = findRegion(context, field, mark.bounds);
  if (!region) return;
  const steepness = relief / (2 * Math.SQRT2 * region.dx);
  const smoothed = { ...mark, field: smoothContours(context, field) };
  context.target.colourField(smoothed, region, choosePalette(context, palette), steepness);
}

export function paintIsolines(context: DrawContext, mark: IsolineMark): void {
  const { field, clip, interval, offset = 0, colour, opacity, width = 1 } = mark;
  const region = findRegion(context, field);
  if (!region) return;
  const reach = (Math.max(width * context.scale, 1) + 1) / 2;
  const levels = { offset, spacing: Math.min(interval, WIDEST_SPACING), reach };
  context.target.coverIsolines({ field: smoothContours(context, field), clip }, region, levels);
  context.target.composite(context.pixel(colour), opacity);
}

/** Periodic contours are often far longer than the picture has pixels, so edge detection is cheaper than stroking them. */
export function paintEdges(context: DrawContext, { sharp }: EdgeMark): void {
  const slope = (sharp.contours.rise * sharp.jump) / PERIOD;
  const field = smoothContours(context, { kind: 'periodic', sharp, slope });
  const region = findRegion(context, field);
  if (!region) return;
  context.target.coverIsolines({ field }, region, { offset: 0, spacing: sharp.jump, reach: 0 });
  context.target.composite(context.pixel('ink'), CONTOUR_OPACITY);
}

export function paintFill(context: DrawContext, { curves, colour, opacity }: FillMark): void {
  const { target } = context;
  const { start, count } = curves;
  const { x, y } = projectPoints(context, curves, start[count]);
  const span = (places: Float64Array, side: number): number[] => {
    const { min, max } = extent(places);
    const from = Math.max(Math.floor(min), 0);
    return [from, Math.min(Math.ceil(max), side) - from];
  };
  const [[left, width], [bottom, height]] = [span(x, target.width), span(y, target.height)];
  if (!(width > 0 && height > 0)) return;
  target.coverInside({ x, y, start, count }, { left, bottom, dx: 1, dy: 1, width, height });
  target.composite(context.pixel(colour), opacity);
}

function smoothContours({ projection, smoother }: DrawContext, field: DrawnField): DrawnField {
  const view = { ...projection.window, pixel: projection.window.dx };
  if (field.kind !== 'periodic' || !field.sharp || PERIOD / view.pixel < SMOOTH_FROM_PIXELS) return field;
  return { ...field, sharp: { ...field.sharp, contours: smoother.smooth(field.sharp.contours, view) } };
}

/** The rectangle of the target that a field may cover, if there is any. */
function findRegion({ projection }: DrawContext, field: DrawnField, bounds?: Extent): Region | undefined {
  const { window, layout } = projection;
  const { left, bottom, dx, dy, width, height } = window;
  if (layout.kind === 'plane') bounds ??= field.kind === 'grid' ? field.extent : layout.extent;
  if (!bounds) return { ...window, first: (height - 1) * width };
  const { xMin, xMax, yMin, yMax } = bounds;
  const [west, east] = [xMin, xMax].map((x) => clamp(Math.round((x - left) / dx), 0, width));
  const [south, north] = [yMin, yMax].map((y) => clamp(Math.round((y - bottom) / dy), 0, height));
  if (!(west < east && south < north)) return undefined;
  return {
    ...window,
    left: left + west * dx,
    bottom: bottom + south * dy,
    width: east - west,
    height: north - south,
    first: (height - 1 - south) * width + west,
  };
}
