/* The lines of overlays on a level of a stack, as segments in pixels. */
import { ensureLength } from '../../numerics/arrays.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { addSpline } from '../../numerics/spline.js';
import { fillRamp } from '../../kernels/raster.js';
import { SEGMENT } from '../picture.js';
import type { ContourCutter } from './cut-contours.js';
import type { Level } from './level.js';

/** Isolines are traced on a grid of this many cells along the longer side of what is in sight. */
const CELLS = 96;

/** A cell with more isolines than this gets none, since they would only make a blot. */
const MOST_LINES = 4;

/** Nodes of contours are skipped until they are this many pixels of a picture 720 across from the last one drawn. */
const SHORTEST_SEGMENT = 5;

/** Each result is valid until the next. */
export class LevelLines {
  private segments = new Float32Array(0);
  private length = 0;

  traceContours(level: Level, { pieces, nodes }: ContourCutter, scale: number): Float32Array {
    const shortest = (SHORTEST_SEGMENT * scale * level.projection.window.dx) / level.mark.scale;
    this.length = 0;
    for (const { from, to } of pieces) {
      for (let k = 2 * from + 2, last = 2 * from; k < 2 * to; k += 2) {
        const distance = Math.abs(nodes[k] - nodes[last]) + Math.abs(nodes[k + 1] - nodes[last + 1]);
        if (distance < shortest && k < 2 * to - 2) continue;
        if (distance > 0) this.add(level, nodes[last], nodes[last + 1], nodes[k], nodes[k + 1]);
        last = k;
      }
    }
    return this.segments.subarray(0, this.length);
  }

  /** Marching squares, for the lines where the smooth part and the slope add up to an odd multiple of `interval` / 2. */
  traceIsolines(level: Level, { smooth, slope = 0 }: PeriodicField, interval: number): Float32Array {
    const { xMin, xMax, yMin, yMax } = level.findVisible();
    this.length = 0;
    if (!(xMin < xMax && yMin < yMax)) return new Float32Array(0);
    const pixel = Math.max(xMax - xMin, yMax - yMin) / CELLS;
    const [width, height] = [xMax - xMin, yMax - yMin].map((side) => Math.floor(side / pixel + 1e-6) + 1);
    const view = { left: xMin - pixel / 2, bottom: yMin - pixel / 2, pixel, width, height };
    const values = new Float32Array(width * height);
    fillRamp(values, view, slope);
    if (smooth) addSpline(smooth, view, values);
    for (let k = 0; k < values.length; k++) values[k] = values[k] / interval + 0.5;
    const ends = new Float64Array(8);
    for (let j = 0; j < height - 1; j++) {
      for (let i = 0, at = j * width; i < width - 1; i++, at++) {
        const a = values[at];
        const b = values[at + 1];
        const c = values[at + width + 1];
        const d = values[at + width];
        const lowest = Math.floor(Math.min(a, b, c, d)) + 1;
        const highest = Math.max(a, b, c, d);
        if (highest - lowest >= MOST_LINES) continue;
        for (let line = lowest; line <= highest; line++) {
          let count = 0;
          const cross = (x: number, y: number): void => {
            ends[count++] = xMin + (i + x) * pixel;
            ends[count++] = yMin + (j + y) * pixel;
          };
          if (a < line !== b < line) cross((line - a) / (b - a), 0);
          if (b < line !== c < line) cross(1, (line - b) / (c - b));
          if (d < line !== c < line) cross((line - d) / (c - d), 1);
          if (a < line !== d < line) cross(0, (line - a) / (d - a));
          for (let k = 0; k < count; k += 4) this.add(level, ends[k], ends[k + 1], ends[k + 2], ends[k + 3]);
        }
      }
    }
    return this.segments.subarray(0, this.length);
  }

  /** Adds a segment of the square, unless its middle is outside a round stack. */
  private add(level: Level, x0: number, y0: number, x1: number, y1: number): void {
    const { radius = Infinity } = level.mark;
    if ((x0 + x1) ** 2 + (y0 + y1) ** 2 > 4 * radius * radius) return;
    const { left, bottom, dx, dy, height } = level.projection.window;
    const segments = (this.segments = ensureLength(this.segments, this.length + SEGMENT));
    segments[this.length++] = (level.across(x0, y0) - left) / dx;
    segments[this.length++] = height - (level.up(x0, y0) - bottom) / dy;
    segments[this.length++] = (level.across(x1, y1) - left) / dx;
    segments[this.length++] = height - (level.up(x1, y1) - bottom) / dy;
    segments[this.length++] = 1;
  }
}
