/* Turns overlays into marks, and puts them among those of a display list. */
import type { DisplayList, DrawnField, Mark } from '../display/display-list.js';
import { extent } from '../numerics/arrays.js';
import type { Curves } from '../numerics/geometry.js';
import type { PaintedMark } from './picture.js';

/** The number of isolines across the range of a field. */
export const ISOLINES = 20;

export const CONTOUR_OPACITY = 0.35;
export const STREAMLINE_OPACITY = 0.55;

/**
 * All the marks of a frame. Overlays go just above the legend's fields, and so under any ground that is drawn over them.
 * `spans` are the ranges of values that isolines cover; without a span there are none. `strokes` go above them.
 */
export function addOverlays(
  { marks, streamfunction }: DisplayList,
  spans: { readonly field?: number; readonly streamfunction?: number },
  strokes: readonly PaintedMark[],
): (Mark | PaintedMark)[] {
  const fields = marks.flatMap((mark) => (mark.kind === 'field' && !mark.palette ? mark : []));
  const top = marks.findLastIndex((mark) => mark === fields.at(-1)) + 1;
  const overlays: PaintedMark[] = [];
  for (const { field, clip } of fields)
    if (spans.field) overlays.push(traceContours(field, spans.field, clip));
  if (streamfunction && spans.streamfunction)
    overlays.push(traceIsolines(streamfunction, spans.streamfunction, STREAMLINE_OPACITY, fields[0]?.clip));
  return [...marks.slice(0, top), ...overlays, ...strokes, ...marks.slice(top)];
}

/** A field's own contours if it has any, or else its isolines. */
function traceContours(field: DrawnField, span: number, clip?: Curves): PaintedMark {
  if (field.kind === 'periodic' && field.sharp) return { kind: 'edges', sharp: field.sharp };
  const contours = (field.kind === 'sum' ? field.parts : [field]).find((part) => part.kind === 'contours');
  return contours
    ? { kind: 'line', curves: contours.curves, closed: true, colour: 'ink', opacity: CONTOUR_OPACITY }
    : traceIsolines(field, span, CONTOUR_OPACITY, clip);
}

function traceIsolines(field: DrawnField, span: number, opacity: number, clip?: Curves): PaintedMark {
  const interval = span / ISOLINES;
  return { kind: 'isolines', field, clip, interval, offset: interval / 2, colour: 'ink', opacity };
}

/** About max - min of the smooth part of a field. */
export function measureSpan(field: DrawnField): number {
  if (field.kind === 'sum') return Math.max(...field.parts.map(measureSpan));
  if (field.kind === 'contours') return 0;
  const values =
    field.kind === 'periodic'
      ? field.smooth?.coefficients
      : field.kind === 'mesh'
        ? field.values
        : field.data;
  const { min, max } = extent(values ?? [0]);
  return max - min;
}
