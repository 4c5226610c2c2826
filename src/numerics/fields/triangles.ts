import type { PixelWindow } from './window.js';

/** Triangles overlap by this many pixels, so that rounding leaves no crack between them. */
const OVERLAP = 1e-6;

/**
 * Fills the pixels whose middles lie in each triangle, with values that are linear across it. Corners are in pixels from
 * the middle of pixel (0, 0). With `frontOnly`, clockwise triangles are left out.
 */
export function fillTriangles(
  out: Float32Array,
  { width, height }: PixelWindow,
  x: Float64Array,
  y: Float64Array,
  triangles: ArrayLike<number>,
  values: ArrayLike<number>,
  frontOnly = false,
): void {
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t];
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    const twiceArea = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
    if (frontOnly ? !(twiceArea > 0) : twiceArea === 0) continue;
    const slopeX =
      ((values[b] - values[a]) * (y[c] - y[a]) - (values[c] - values[a]) * (y[b] - y[a])) / twiceArea;
    const slopeY =
      ((values[c] - values[a]) * (x[b] - x[a]) - (values[b] - values[a]) * (x[c] - x[a])) / twiceArea;
    const low = y[a] <= y[b] && y[a] <= y[c] ? a : y[b] <= y[c] ? b : c;
    const high = y[a] > y[b] && y[a] > y[c] ? a : y[b] > y[c] ? b : c;
    const middle = a + b + c - low - high;
    const long = (x[high] - x[low]) / (y[high] - y[low]);
    const lower = (x[middle] - x[low]) / (y[middle] - y[low] || Infinity);
    const upper = (x[high] - x[middle]) / (y[high] - y[middle] || Infinity);
    const lastRow = Math.min(Math.floor(y[high] + OVERLAP), height - 1);
    for (let j = Math.max(Math.ceil(y[low] - OVERLAP), 0); j <= lastRow; j++) {
      const level = j < y[low] ? y[low] : j > y[high] ? y[high] : j;
      const one = x[low] + long * (level - y[low]);
      const other = x[middle] + (level < y[middle] ? lower : upper) * (level - y[middle]);
      const first = Math.max(Math.ceil((one < other ? one : other) - OVERLAP), 0);
      const last = Math.min(Math.floor((one < other ? other : one) + OVERLAP), width - 1);
      let value = values[a] + slopeX * (first - x[a]) + slopeY * (j - y[a]);
      for (let at = j * width + first; at <= j * width + last; at++, value += slopeX) out[at] = value;
    }
  }
}

/** Two triangles for each cell of a row-major grid. */
export function triangulateGrid(width: number, height: number): Int32Array {
  const triangles = new Int32Array(6 * (width - 1) * (height - 1));
  for (let j = 0, at = 0; j < height - 1; j++) {
    for (let k = j * width; k < (j + 1) * width - 1; k++, at += 6) {
      triangles[at] = triangles[at + 3] = k;
      triangles[at + 1] = k + 1;
      triangles[at + 2] = triangles[at + 4] = k + width + 1;
      triangles[at + 5] = k + width;
    }
  }
  return triangles;
}
