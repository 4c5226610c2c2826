/* A frame that is ready to paint: what `Composer` makes of a display list, and what both painters take. */
import type { AxisMark, Colour, Mark, StackMark, TextMark } from '../display/display-list.js';
import type { Projection } from '../display/projection.js';
import type { Palette } from '../kernels/raster.js';
import type { PeriodicField } from '../numerics/fields/periodic-field.js';
import type { Point } from '../numerics/geometry.js';
import { PERIOD } from '../numerics/periodic.js';

/** Lines along the contours of a periodic field. */
export interface EdgeMark extends Required<Pick<PeriodicField, 'sharp'>> {
  readonly kind: 'edges';
}

/** Separate strokes with round ends, in pixels from the top left corner. Where they overlap, the strongest counts. */
export interface SegmentMark {
  readonly kind: 'segments';
  /** For each segment: x0, y0, x1, y1, and its strength from 0 to 1. */
  readonly segments: Float32Array;
  readonly radius: number;
  readonly colour: Colour;
  readonly opacity?: number;
}

/** The numbers that a `SegmentMark` holds for each segment. */
export const SEGMENT = 5;

/** Opaque triangles that hide each other, with colours that vary linearly between their vertices. */
export interface TriangleMark {
  readonly kind: 'triangles';
  /** For each vertex: x and y in pixels from the top left corner, nearness from -1 to 1, and red, green and blue to 255. */
  readonly vertices: Float32Array;
  /** Three vertices for each triangle, anticlockwise as they are seen. */
  readonly triangles: Int32Array;
  /** The pixels of the picture that the triangles may cover. */
  readonly bounds: Readonly<Record<'left' | 'top' | 'width' | 'height', number>>;
}

/** The numbers that a `TriangleMark` holds for each vertex. */
export const VERTEX = 6;

export type PaintedMark =
  Exclude<Mark, TextMark | AxisMark | StackMark> | EdgeMark | SegmentMark | TriangleMark;

/** The projection and the colours of a frame. */
export interface Style {
  readonly projection: Projection;
  /** The colours of the legend. */
  readonly palette: Palette;
  /** The factor on widths and radii, which marks give for a picture 720 across. */
  readonly scale: number;
  /** Convert a colour to CSS, and to a pixel value. */
  css(colour: Colour): string;
  pixel(colour: Colour): number;
}

/**
 * An array that was in the previous picture too has not changed, so work on it can be cached by its identity. Any other
 * is valid only while its picture is painted: the memory behind it is used again.
 */
export interface Picture extends Style {
  /** From back to front, over the colour `background`. */
  readonly marks: readonly PaintedMark[];
}

/** The pixel of a point, unless it is NaN or behind a globe. A periodic point is wrapped towards the picture. */
export function projectPoint({ projection }: Style, x: number, y: number, z?: number): Point | undefined {
  const { layout, window } = projection;
  if (layout.kind === 'periodic') {
    x -= PERIOD * Math.floor((x - window.left) / PERIOD);
    y -= PERIOD * Math.floor((y - window.bottom) / PERIOD);
  }
  const seen = projection.toScreen(x, y, z);
  const isHidden = layout.kind === 'globe' && seen.depth < 0;
  return isHidden || !Number.isFinite(seen.x + seen.y) ? undefined : seen;
}
