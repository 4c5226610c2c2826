import { mean } from './measures.js';

export const METHODS = ['hypercasl', 'casl', 'spectral', 'vic', 'arakawa'];

/** A function on the periodic square, as `grid` data. */
export function gridOf(size, f) {
  const at = (index) => 2 * Math.PI * (index / size - 0.5);
  const data = Float64Array.from({ length: size * size }, (_, k) =>
    f(at(k % size), at(Math.floor(k / size))),
  );
  return { kind: 'grid', width: size, height: size, data };
}

/** The root mean square, over y, of the amplitude of one wavenumber in x. */
export function modeAmplitude({ width, height, data }, k) {
  const rows = Array.from({ length: height }, (_, j) => data.subarray(j * width, (j + 1) * width));
  const part = (row, wave) =>
    2 * mean(Array.from(row, (value, i) => value * wave((2 * Math.PI * k * i) / width)));
  return Math.sqrt(mean(rows.map((row) => part(row, Math.cos) ** 2 + part(row, Math.sin) ** 2)));
}
