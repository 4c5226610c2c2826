import { PERIOD } from './periodic.js';

/** A rectangle of square pixels, with row 0 at the lowest y, no larger than one period. */
export interface Viewport {
  readonly left: number;
  readonly bottom: number;
  /** Side of a pixel. */
  readonly pixel: number;
  readonly width: number;
  readonly height: number;
}

/** Rows of the viewport whose pixels are centred on the points of a size x size periodic grid. */
export function gridViewport(size: number, firstRow = 0, rows = size): Viewport {
  const pixel = PERIOD / size;
  const corner = -Math.PI - pixel / 2;
  return { left: corner, bottom: corner + firstRow * pixel, pixel, width: size, height: rows };
}

/** A doubly periodic cubic B-spline: smooth in value, slope and curvature, so no grid shows through it. */
export interface Spline {
  readonly size: number;
  readonly coefficients: Float64Array;
}

/** The symbol that turns values at grid points into the coefficients of the spline through them. */
export function splinePrefilter(angle: number): number {
  return 3 / (2 + Math.cos(angle));
}

const basis = (distance: number): number =>
  distance < 1 ? 2 / 3 - distance * distance * (1 - distance / 2) : (2 - distance) ** 3 / 6;

/** For each pixel centre along one axis: the first of four coefficients, and their weights. */
export function splineStencils(
  size: number,
  edge: number,
  pixel: number,
  count: number,
): { first: Int32Array; weights: Float64Array } {
  const first = new Int32Array(count);
  const weights = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    const position = ((edge + (i + 0.5) * pixel + Math.PI) * size) / PERIOD;
    const t = position - Math.floor(position);
    first[i] = (Math.floor(position) - 1) & (size - 1);
    for (let m = 0; m < 4; m++) weights[4 * i + m] = basis(Math.abs(t + 1 - m));
  }
  return { first, weights };
}

/** Adds the spline's value at every pixel centre to `out`. */
export function addSpline({ size, coefficients }: Spline, view: Viewport, out: Float32Array): void {
  const { width, height } = view;
  const { first, weights } = splineStencils(size, view.left, view.pixel, width);
  const up = splineStencils(size, view.bottom, view.pixel, height);
  const line = new Float64Array(size + 3);
  for (let j = 0; j < height; j++) {
    line.fill(0);
    for (let m = 0; m < 4; m++) {
      const row = ((up.first[j] + m) & (size - 1)) * size;
      const weight = up.weights[4 * j + m];
      for (let i = 0; i < size; i++) line[i] += weight * coefficients[row + i];
    }
    line.copyWithin(size, 0, 3);
    for (let i = 0, at = j * width; i < width; i++, at++) {
      const k = first[i];
      const w = 4 * i;
      out[at] +=
        weights[w] * line[k] +
        weights[w + 1] * line[k + 1] +
        weights[w + 2] * line[k + 2] +
        weights[w + 3] * line[k + 3];
    }
  }
}
