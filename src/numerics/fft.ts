/** Replaces (re, im) by sum_j z_j exp(-2 pi i j k / n). With the arguments swapped it is the unscaled inverse. */
export type Transform = (re: Float64Array, im: Float64Array) => void;

/** Plans a float64 FFT of any length, which takes O(n log n). */
export function planTransform(length: number): Transform {
  return (length & (length - 1)) === 0 ? planPowerOfTwo(length) : planChirp(length);
}

function planPowerOfTwo(n: number): Transform {
  const cos = Float64Array.from({ length: n >> 1 }, (_, k) => Math.cos((2 * Math.PI * k) / n));
  const sin = Float64Array.from({ length: n >> 1 }, (_, k) => -Math.sin((2 * Math.PI * k) / n));
  const reversed = new Int32Array(n);
  for (let i = 1; i < n; i++) reversed[i] = (reversed[i >> 1] >> 1) | (i & 1 ? n >> 1 : 0);

  const reorder = (values: Float64Array): void => {
    for (let i = 0; i < n; i++) {
      const j = reversed[i];
      if (j <= i) continue;
      const held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
  };

  return (re, im) => {
    reorder(re);
    reorder(im);
    for (let half = 1; half < n; half *= 2) {
      const skip = n / (2 * half);
      for (let k = 0; k < half; k++) {
        const c = cos[k * skip];
        const s = sin[k * skip];
        for (let a = k; a < n; a += 2 * half) {
          const b = a + half;
          const turnedRe = re[b] * c - im[b] * s;
          const turnedIm = re[b] * s + im[b] * c;
          re[b] = re[a] - turnedRe;
          im[b] = im[a] - turnedIm;
          re[a] += turnedRe;
          im[a] += turnedIm;
        }
      }
    }
  };
}

/** Since 2jk = j^2 + k^2 - (k - j)^2, the transform is a convolution with a chirp (Bluestein's algorithm). */
function planChirp(n: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * n));
  const transform = planPowerOfTwo(padded);
  const angle = (k: number): number => (Math.PI * ((k * k) % (2 * n))) / n;
  const cos = Float64Array.from({ length: n }, (_, k) => Math.cos(angle(k)));
  const sin = Float64Array.from({ length: n }, (_, k) => Math.sin(angle(k)));
  const [chirpRe, chirpIm, workRe, workIm] = [0, 1, 2, 3].map(() => new Float64Array(padded));
  for (let k = 1 - n; k < n; k++) {
    chirpRe[k & (padded - 1)] = cos[Math.abs(k)] / padded;
    chirpIm[k & (padded - 1)] = sin[Math.abs(k)] / padded;
  }
  transform(chirpRe, chirpIm);

  return (re, im) => {
    workRe.fill(0);
    workIm.fill(0);
    for (let k = 0; k < n; k++) {
      workRe[k] = re[k] * cos[k] + im[k] * sin[k];
      workIm[k] = im[k] * cos[k] - re[k] * sin[k];
    }
    transform(workRe, workIm);
    for (let k = 0; k < padded; k++) {
      const product = workRe[k] * chirpRe[k] - workIm[k] * chirpIm[k];
      workIm[k] = workRe[k] * chirpIm[k] + workIm[k] * chirpRe[k];
      workRe[k] = product;
    }
    transform(workIm, workRe);
    for (let k = 0; k < n; k++) {
      re[k] = workRe[k] * cos[k] + workIm[k] * sin[k];
      im[k] = workIm[k] * cos[k] - workRe[k] * sin[k];
    }
  };
}
