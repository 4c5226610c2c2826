/*
 * The spectrum of a real size x size grid is a real plane followed by an imaginary plane. Each has one row for every
 * kx (0, 1, ..., -1) and one column for every ky from 0 to size/2, and is padded with zeros to a multiple of four
 * columns. Coefficients are amplitudes: (0, 0) is the mean. Phases count from the corner (-pi, -pi).
 */

export function spectrumStride(size: number): number {
  return size / 2 + 4;
}

export function spectrumLength(size: number): number {
  return 2 * size * spectrumStride(size);
}

/** Visits every stored mode. `copies` is 2 for a mode that also stands for its conjugate, which is not stored. */
export function forEachMode(
  size: number,
  visit: (kx: number, ky: number, re: number, im: number, copies: number) => void,
): void {
  const stride = spectrumStride(size);
  const half = size / 2;
  for (let row = 0; row < size; row++) {
    const kx = row > half ? row - size : row;
    for (let ky = 0; ky <= half; ky++) {
      const re = row * stride + ky;
      visit(kx, ky, re, re + size * stride, ky === 0 || ky === half ? 1 : 2);
    }
  }
}

export type ModeFunction = (kx: number, ky: number) => number;

/** A spectrum, or the symbol of an operator, from formulas for its two parts. */
export function tabulate(
  size: number,
  parts: { re?: ModeFunction; im?: ModeFunction },
  table: Float64Array = new Float64Array(spectrumLength(size)),
): Float64Array {
  forEachMode(size, (kx, ky, re, im) => {
    table[re] = parts.re?.(kx, ky) ?? 0;
    table[im] = parts.im?.(kx, ky) ?? 0;
  });
  return table;
}

/** Extends a function of the phase advance per grid interval, k dx, to two dimensions as a product. */
export function separable(size: number, factor: (angle: number) => number): ModeFunction {
  const table = Array.from({ length: size / 2 + 1 }, (_, k) => factor((2 * Math.PI * k) / size));
  return (kx, ky) => table[Math.abs(kx)] * table[ky];
}

/** The symbol of linear interpolation or deposition, averaged over positions in the cell. */
export function tentSymbol(angle: number): number {
  return angle === 0 ? 1 : (Math.sin(angle / 2) / (angle / 2)) ** 2;
}
