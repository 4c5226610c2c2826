import type { FieldMark, IsolineMark } from '../../display/display-list.js';
import type { Palette } from '../../kernels/raster.js';
import type { PixelWindow } from '../../numerics/fields/window.js';
import type { Curves } from '../../numerics/geometry.js';

/** Mixes `share` / 256 of `over` into `under`. Colours are opaque pixels in the byte order of `ImageData`. */
export function mix(under: number, over: number, share: number): number {
  const redBlue = (Math.imul(under & 0xff00ff, 256 - share) + Math.imul(over & 0xff00ff, share)) >>> 8;
  const green = ((under & 0xff00) * (256 - share) + (over & 0xff00) * share) >>> 8;
  return (redBlue & 0xff00ff) | (green & 0xff00) | 0xff000000;
}

export const BLACK = 0xff000000 | 0;
export const WHITE = -1;

/** A rectangle of the target, whose row j starts at pixel `first - j * target.width`. */
export interface Region extends PixelWindow {
  readonly first: number;
}

/**
 * Lines where a field is `offset` plus a multiple of `spacing`, which reach `reach` pixels to each side. With a reach of
 * zero, they are the edges where it steps by about `spacing`.
 */
export interface Levels {
  readonly offset: number;
  readonly spacing: number;
  readonly reach: number;
}

/** A sphere in pixel units, with its depth growing towards the viewer. */
export interface Sphere {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
  readonly radius: number;
  readonly colour: number;
  /** A unit vector along the tube. */
  readonly tx: number;
  readonly ty: number;
  readonly tz: number;
}

/**
 * Pixels, top row first, and the loops over them, in JavaScript or in WebAssembly. A mark's strokes take the maximum
 * coverage and are composited together, so joins do not darken. Coordinates are pixels from the top left corner.
 */
export interface PixelBuffer {
  /** In WebAssembly this view is valid only until the heap next allocates. */
  readonly pixels: Int32Array;
  readonly width: number;
  readonly height: number;
  /** Fills `out` with the background, and with what `paintMarks` paints through the other methods. */
  paint(out: Int32Array, window: PixelWindow, background: number, paintMarks: () => void): void;
  /** `steepness` converts a sum of central differences to a slope towards the light. */
  colourField(mark: FieldMark, region: Region, palette: Palette, steepness: number): void;
  /** Isolines and insides are composited alone: nothing else may be covered with them. */
  coverIsolines(mark: Pick<IsolineMark, 'field' | 'clip'>, region: Region, levels: Levels): void;
  /** Covers the inside of closed curves, within a box of whole pixels whose `bottom` is its first row. */
  coverInside(curves: Curves, box: PixelWindow): void;
  /** Covers what lies within `radius` of each segment of a `SegmentMark` whose ends are finite. */
  coverSegments(segments: Float32Array, radius: number): void;
  /** Paints lit rows of spheres, which hide each other. */
  paintTubes(tubes: readonly Sphere[][]): void;
  /** Blends a colour into the pixels by their coverage, and clears the coverage. */
  composite(colour: number, opacity?: number): void;
}
