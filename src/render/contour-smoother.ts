import { ensureLength } from '../numerics/arrays.js';
import { OVERLAP, type PeriodicContours } from '../numerics/fields/periodic-field.js';
import { nearestImage } from '../numerics/periodic.js';
import type { Viewport } from '../numerics/spline.js';

/** A segment is cut into pieces of about this many pixels, and at most this many. */
export const PIECE_PIXELS = 8;
export const MOST_PIECES = 24;

/** With more pixels than this to a period, the straight segments of contours begin to show. */
export const SMOOTH_FROM_PIXELS = 2400;

/** Segments that start farther than this outside the view cannot reach it. */
const MARGIN = 0.5;

/** Bends the segments in view into cubics, since magnified contours would show as polygons. Corners stay corners. */
export class ContourSmoother {
  private x = new Float64Array(0);
  private y = new Float64Array(0);
  private length = 0;

  /** The result is valid until the next call. */
  smooth(contours: PeriodicContours, { left, bottom, pixel, width, height }: Viewport): PeriodicContours {
    const { x, y, count, rise, mean } = contours;
    const [halfWidth, halfHeight] = [(width * pixel) / 2, (height * pixel) / 2];
    /** The sine of the turn from the segment at node a to that at node b, times their lengths, or 0 at a corner. */
    const turn = (a: number, b: number): number => {
      const inX = x[a + 1] - x[a];
      const inY = y[a + 1] - y[a];
      const outX = x[b + 1] - x[b];
      const outY = y[b + 1] - y[b];
      return inX * outX + inY * outY > 0 ? inX * outY - inY * outX : 0;
    };
    const lengthAt = (k: number): number =>
      Math.sqrt((x[k + 1] - x[k]) * (x[k + 1] - x[k]) + (y[k + 1] - y[k]) * (y[k + 1] - y[k]));

    const start = new Int32Array(count + 1);
    this.length = 0;
    for (let c = 0; c < count; c++) {
      const [first, end] = [contours.start[c], contours.start[c + 1] - OVERLAP];
      for (let k = first, before = end - 1; k < end; before = k++) {
        this.add(x[k], y[k]);
        if (Math.abs(nearestImage(x[k] - left - halfWidth)) > halfWidth + MARGIN) continue;
        if (Math.abs(nearestImage(y[k] - bottom - halfHeight)) > halfHeight + MARGIN) continue;
        const length = lengthAt(k);
        const pieces = Math.min(Math.round(length / pixel / PIECE_PIXELS), MOST_PIECES);
        if (pieces < 2) continue;
        // Each segment takes half of the turn at a node, or less if it is the shorter of the two.
        const previous = lengthAt(before);
        const next = lengthAt(k + 1);
        const near = turn(before, k) / (previous * (length + Math.max(previous, length)) || 1);
        const far = turn(k, k + 1) / (next * (length + Math.max(next, length)) || 1);
        const dx = x[k + 1] - x[k];
        const dy = y[k + 1] - y[k];
        for (let piece = 1; piece < pieces; piece++) {
          const p = piece / pieces;
          const aside = p * (p - 1) * (near * (1 - p) + far * p);
          this.add(x[k] + p * dx - aside * dy, y[k] + p * dy + aside * dx);
        }
      }
      for (let k = start[c]; k < start[c] + OVERLAP; k++)
        this.add(this.x[k] + x[end] - x[first], this.y[k] + y[end] - y[first]);
      start[c + 1] = this.length;
    }
    return { x: this.x, y: this.y, length: this.length, start, count, rise, mean };
  }

  private add(x: number, y: number): void {
    if (this.length === this.x.length) {
      this.x = ensureLength(this.x, this.length + 1);
      this.y = ensureLength(this.y, this.length + 1);
    }
    this.x[this.length] = x;
    this.y[this.length++] = y;
  }
}
