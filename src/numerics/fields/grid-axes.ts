/* Where to interpolate a grid: for the pixels of a window, and to refine it. */
import { clamp } from '../geometry.js';
import type { GridField, Lattice, Samples } from './scalar-field.js';
import type { PixelWindow } from './window.js';

/** A grid is refined by up to this factor, and by default to about this many samples. */
const MOST_REFINEMENT = 8;
const REFINED_SAMPLES = 100_000;

/** The `count` positions first, first + step, ..., in units of the spacing of `size` samples. */
export interface Axis {
  readonly size: number;
  readonly first: number;
  readonly step: number;
  readonly count: number;
  readonly wraps?: boolean;
}

export interface Axes {
  readonly columns: Axis;
  readonly rows: Axis;
}

/** The lattice whose coordinates are the numbers of columns and rows. */
export const UNIT_LATTICE: Lattice = { x: 0, y: 0, dx: 1, dy: 1 };

export function latticeOf({ lattice, extent, width, height }: GridField): Lattice {
  const [dx, dy] = [(extent.xMax - extent.xMin) / width, (extent.yMax - extent.yMin) / height];
  return lattice ?? { x: extent.xMin + dx / 2, y: extent.yMin + dy / 2, dx, dy };
}

/** The block of pixels that a grid covers, which starts at pixel `offset` of the window. */
export function placeGrid(
  field: GridField,
  { left, bottom, dx, dy, width, height }: PixelWindow,
): Axes & { offset: number } {
  const { extent } = field;
  const lattice = latticeOf(field);
  const [west, east] = [extent.xMin, extent.xMax].map((x) => clamp(Math.round((x - left) / dx), 0, width));
  const [south, north] = [extent.yMin, extent.yMax].map((y) =>
    clamp(Math.round((y - bottom) / dy), 0, height),
  );
  const column = (left + (west + 0.5) * dx - lattice.x) / lattice.dx;
  const row = (bottom + (south + 0.5) * dy - lattice.y) / lattice.dy;
  return {
    columns: {
      size: field.width,
      first: column,
      step: dx / lattice.dx,
      count: east - west,
      wraps: field.wrapX,
    },
    rows: { size: field.height, first: row, step: dy / lattice.dy, count: north - south, wraps: field.wrapY },
    offset: south * width + west,
  };
}

/** A grid that is `factor` times finer, with a spare column and row for bilinear interpolation. */
export function refineGrid(
  { width, height }: Samples,
  wraps: boolean,
  samples = REFINED_SAMPLES,
): Axes & { factor: number } {
  const factor = clamp(Math.round(Math.sqrt(samples / (width * height))), 1, MOST_REFINEMENT);
  const step = 1 / factor;
  return {
    columns: { size: width, first: 0, step, count: factor * (wraps ? width : width - 1) + 2, wraps },
    rows: { size: height, first: 0, step, count: factor * (height - 1) + 2 },
    factor,
  };
}
