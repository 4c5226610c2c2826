/* Real transforms along the rows of a grid. Two real rows are packed into each complex FFT. */
import { planTransform, type Transform } from './fft.js';

/** Transforms an even number of rows, each of the planned length n, in place. */
export type RowTransform = (values: Float64Array) => void;

/** The Hartley transform H_k = sum of f_j (cos + sin)(2 pi j k / n). Applied twice, it multiplies by n. */
export function planHartleyTransform(n: number): RowTransform {
  const transform = planTransform(n);
  const [re, im] = [new Float64Array(n), new Float64Array(n)];
  return (values) => {
    for (let row = 0; row < values.length; row += 2 * n) {
      for (let j = 0; j < n; j++) {
        re[j] = values[row + j];
        im[j] = values[row + n + j];
      }
      transform(re, im);
      for (let j = 0; j < n; j++) {
        const mirror = j && n - j;
        values[row + j] = (re[j] + re[mirror] - im[j] + im[mirror]) / 2;
        values[row + n + j] = (im[j] + im[mirror] + re[j] - re[mirror]) / 2;
      }
    }
  };
}

/** Multiplies Fourier mode k of two real rows by gains[k], in place. The gains of modes k and -k must be equal. */
export function filterRows(
  transform: Transform,
  first: Float64Array,
  second: Float64Array,
  gains: Float64Array,
): void {
  transform(first, second);
  for (let k = 0; k < gains.length; k++) {
    first[k] *= gains[k] / gains.length;
    second[k] *= gains[k] / gains.length;
  }
  transform(second, first);
}
