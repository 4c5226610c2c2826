import { planTransform } from './fft.js';

export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** Fourier interpolation, or truncation, of doubly periodic samples to `size` x `size`. */
export function resamplePeriodic({ width, height, data }: Samples, size: number): Float64Array {
  const turned = resampleRowsAndTranspose(data, width, height, size);
  return resampleRowsAndTranspose(turned, height, size, size);
}

function resampleRowsAndTranspose(
  data: ArrayLike<number>,
  from: number,
  rows: number,
  to: number,
): Float64Array {
  const out = new Float64Array(rows * to);
  const analyse = planTransform(from);
  const synthesise = planTransform(to);
  const [re, im] = [new Float64Array(from), new Float64Array(from)];
  const [outRe, outIm] = [new Float64Array(to), new Float64Array(to)];
  const highest = Math.min(from, to) >> 1;

  // The operation is real and linear, so two rows travel together as one complex row.
  for (let row = 0; row < rows; row += 2) {
    const partner = Math.min(row + 1, rows - 1);
    for (let i = 0; i < from; i++) {
      re[i] = data[row * from + i];
      im[i] = data[partner * from + i];
    }
    analyse(re, im);
    outRe.fill(0);
    outIm.fill(0);
    for (let k = -highest; k <= highest; k++) {
      // The source's Nyquist mode stands for both signs of k.
      const share = (2 * Math.abs(k) === from ? 0.5 : 1) / from;
      outRe[(k + to) % to] += share * re[(k + from) % from];
      outIm[(k + to) % to] += share * im[(k + from) % from];
    }
    synthesise(outIm, outRe);
    for (let i = 0; i < to; i++) {
      out[i * rows + row] = outRe[i];
      out[i * rows + partner] = outIm[i];
    }
  }
  return out;
}
