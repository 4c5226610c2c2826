/* One layer of a stack as a flat picture. Its field is carried to the picture plane, so every edge has its exact area. */
import type { FieldMark } from '../../display/display-list.js';
import { extent } from '../../numerics/arrays.js';
import type { PeriodicContours } from '../../numerics/fields/periodic-field.js';
import type { GridField, ScalarField } from '../../numerics/fields/scalar-field.js';
import { clamp, curveOf, type Curves, type Extent } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Spline } from '../../numerics/spline.js';
import { ContourSmoother, SMOOTH_FROM_PIXELS } from '../contour-smoother.js';
import { ContourCutter } from './cut-contours.js';
import type { Level } from './level.js';

/** A smooth part is resampled at this many points to each of its cells, and at most this many along a side. */
const SAMPLES_PER_CELL = 1.1;
const MOST_SAMPLES = 192;

/** A gradient of less than this many jumps in a period is rounding error. */
const LEAST_RISE = 1e-6;

const CIRCLE_POINTS = 256;

/** Closed curves in the square, and the colours inside them if they are not the legend's. */
export interface Region extends Pick<FieldMark, 'palette'> {
  readonly outline: Curves;
}

/** The outline of a level, in its square. */
export function outlineLevel({ mark: { radius } }: Level): Curves {
  const count = radius ? CIRCLE_POINTS : 4;
  const along = (wave: (angle: number) => number): Float32Array =>
    Float32Array.from(
      { length: count },
      (_, k) => (radius ?? Math.SQRT2 * Math.PI) * wave((PERIOD * (k + 0.5)) / count),
    );
  return curveOf(along(Math.cos), along(Math.sin));
}

export class Plate {
  /** Holds the contours of the plate that was last drawn. */
  readonly cutter = new ContourCutter();
  private readonly smoother = new ContourSmoother();

  /**
   * The top field of a stack, inside each of some outlines that is in sight. The marks are valid until the next call.
   */
  draw(level: Level, regions: readonly Region[]): FieldMark[] {
    const { sharp, smooth, slope = 0 } = level.mark.fields[0];
    const steps: ScalarField[] = [];
    if (sharp) {
      this.cutter.cut(this.bend(level, sharp.contours));
      const { base, ...curves } = this.cutter.close(sharp.contours.mean, level);
      steps.push({ kind: 'contours', curves, jump: sharp.jump, base: base * sharp.jump });
    }
    const gradient = sharp ? slope - (sharp.jump * sharp.contours.rise) / PERIOD : slope;
    const hasGrid = smooth || !sharp || Math.abs(gradient * PERIOD) > LEAST_RISE * sharp.jump;
    return regions.flatMap(({ outline, palette }): FieldMark | [] => {
      const { x, y } = outline;
      const clip = {
        ...outline,
        x: new Float32Array(x.length).map((_, k) => level.across(x[k], y[k])),
        y: new Float32Array(x.length).map((_, k) => level.up(x[k], y[k])),
      };
      const bounds = findBounds(level, clip.x, clip.y);
      if (!(bounds.xMin < bounds.xMax && bounds.yMin < bounds.yMax)) return [];
      const parts = hasGrid ? [...steps, resample(level, bounds, gradient, smooth)] : steps;
      return {
        kind: 'field',
        field: parts.length > 1 ? { kind: 'sum', parts } : parts[0],
        clip,
        bounds,
        palette,
      };
    });
  }

  private bend(level: Level, contours: PeriodicContours): PeriodicContours {
    const pixel = level.projection.window.dx / level.mark.scale;
    if (PERIOD / pixel < SMOOTH_FROM_PIXELS) return contours;
    const { xMin, xMax, yMin, yMax } = level.findVisible();
    const [width, height] = [(xMax - xMin) / pixel, (yMax - yMin) / pixel];
    return this.smoother.smooth(contours, { left: xMin, bottom: yMin, pixel, width, height });
  }
}

/** The part of the window within a pixel of the bounding box of some points. */
function findBounds({ projection }: Level, x: Float32Array, y: Float32Array): Extent {
  const { left, bottom, dx, dy, width, height } = projection.window;
  const [across, up] = [extent(x), extent(y)];
  return {
    xMin: Math.max(across.min - dx, left),
    xMax: Math.min(across.max + dx, left + width * dx),
    yMin: Math.max(up.min - dy, bottom),
    yMax: Math.min(up.max + dy, bottom + height * dy),
  };
}

/** `gradient` × y plus a spline, on a grid in the picture plane that reaches a sample past `bounds`. */
function resample(level: Level, bounds: Extent, gradient: number, spline?: Spline): GridField {
  const { east, north } = level;
  const density = (SAMPLES_PER_CELL * (spline?.size ?? 0)) / PERIOD;
  const [wide, tall] = [bounds.xMax - bounds.xMin, bounds.yMax - bounds.yMin];
  const [width, height] = [wide / Math.hypot(east.x, north.x), tall / Math.hypot(east.y, north.y)].map(
    (length) => clamp(Math.ceil(density * length), 1, MOST_SAMPLES) + 3,
  );
  const [dx, dy] = [wide / (width - 3), tall / (height - 3)];
  const lattice = { x: bounds.xMin - dx, y: bounds.yMin - dy, dx, dy };
  const data = new Float32Array(width * height);
  for (let j = 0; j < height; j++) {
    const [from, to] = [0, dx].map((offset) => level.locate(lattice.x + offset, lattice.y + j * dy));
    for (let i = 0; i < width; i++) {
      const y = from.y + i * (to.y - from.y);
      data[j * width + i] = gradient * y + (spline ? evaluate(spline, from.x + i * (to.x - from.x), y) : 0);
    }
  }
  return { kind: 'grid', width, height, data, extent: bounds, lattice };
}

/** The cubic B-spline with four coefficients, at `t` of the way from the second to the third. */
export const blendCubic = (a: number, b: number, c: number, d: number, t: number): number =>
  (a + 4 * b + c + t * (3 * (c - a) + t * (3 * (a + c) - 6 * b + t * (d - a + 3 * (b - c))))) / 6;

const ROWS = new Float64Array(4);

function evaluate({ size, coefficients }: Spline, x: number, y: number): number {
  const across = (x / PERIOD + 0.5) * size;
  const up = (y / PERIOD + 0.5) * size;
  const i = Math.floor(across);
  const j = Math.floor(up);
  const mask = size - 1;
  for (let m = 0; m < 4; m++) {
    const row = ((j + m - 1) & mask) * size;
    ROWS[m] = blendCubic(
      coefficients[row + ((i - 1) & mask)],
      coefficients[row + (i & mask)],
      coefficients[row + ((i + 1) & mask)],
      coefficients[row + ((i + 2) & mask)],
      across - i,
    );
  }
  return blendCubic(ROWS[0], ROWS[1], ROWS[2], ROWS[3], up - j);
}
