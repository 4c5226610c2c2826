import { nearestImage } from '../numerics/periodic.js';
import type { Outline } from '../kernels/raster.js';
import type { Viewport } from '../numerics/spline.js';
import type { ContourSet } from './contour-set.js';

/** A segment is cut into pieces of about this many pixels, and at most this many. */
const PIECE_PIXELS = 8;
const MOST_PIECES = 24;

/** Farther than any segment reaches. */
const MARGIN = 0.5;

/**
 * For a close-up: a copy in which the segments in view follow a cubic, since magnified contours would otherwise show
 * as polygons. Corners stay corners.
 */
export function smoothInView(
  out: ContourSet,
  outline: Outline,
  { left, bottom, pixel, width, height }: Viewport,
): void {
  const { x, y } = outline;
  const [halfWidth, halfHeight] = [(width * pixel) / 2, (height * pixel) / 2];
  /** The sine of the turn from the segment at node a to that at node b, or 0 at a corner. */
  const turn = (a: number, b: number): number => {
    const [inX, inY, outX, outY] = [x[a + 1] - x[a], y[a + 1] - y[a], x[b + 1] - x[b], y[b + 1] - y[b]];
    const lengths = Math.hypot(inX, inY) * Math.hypot(outX, outY);
    return inX * outX + inY * outY > 0 ? (inX * outY - inY * outX) / lengths : 0;
  };
  const lengthAt = (k: number): number => Math.sqrt((x[k + 1] - x[k]) ** 2 + (y[k + 1] - y[k]) ** 2);

  out.clear(outline);
  for (let c = 0; c < outline.count; c++) {
    const end = outline.end(c);
    for (let k = outline.start[c], before = end - 1; k < end; before = k++) {
      out.add(x[k], y[k]);
      if (Math.abs(nearestImage(x[k] - left - halfWidth)) > halfWidth + MARGIN) continue;
      if (Math.abs(nearestImage(y[k] - bottom - halfHeight)) > halfHeight + MARGIN) continue;
      const length = lengthAt(k);
      const pieces = Math.min(Math.round(length / pixel / PIECE_PIXELS), MOST_PIECES);
      if (pieces < 2) continue;
      // Each segment takes half of the turn at a node, or less if it is the shorter of the two.
      const near = turn(before, k) * Math.min(length / (length + lengthAt(before)), 0.5);
      const far = turn(k, k + 1) * Math.min(length / (length + lengthAt(k + 1)), 0.5);
      const [dx, dy] = [x[k + 1] - x[k], y[k + 1] - y[k]];
      for (let piece = 1; piece < pieces; piece++) {
        const p = piece / pieces;
        const aside = p * (p - 1) * (near * (1 - p) + far * p);
        out.add(x[k] + p * dx - aside * dy, y[k] + p * dy + aside * dx);
      }
    }
    out.close(0);
  }
}
