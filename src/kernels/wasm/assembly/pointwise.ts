import { FLOAT, VECTOR, add, mul, sub } from './simd';

/** out = a * first + b * second */
export function combine(out: i32, a: f32, first: i32, b: f32, second: i32, length: i32): void {
  const as = f32x4.splat(a);
  const bs = f32x4.splat(b);
  for (let at = 0; at < length * FLOAT; at += VECTOR) {
    v128.store(out + at, add(mul(as, v128.load(first + at)), mul(bs, v128.load(second + at))));
  }
}

export function multiply(out: i32, a: i32, b: i32, length: i32): void {
  for (let at = 0; at < length * FLOAT; at += VECTOR)
    v128.store(out + at, mul(v128.load(a + at), v128.load(b + at)));
}

/** The complex product of two spectra, stored in `out` or added to it. */
export function filter(out: i32, symbol: i32, spectrum: i32, length: i32, adding: bool): void {
  const plane = (length >> 1) * FLOAT;
  for (let re = 0; re < plane; re += VECTOR) {
    const im = re + plane;
    const aRe = v128.load(symbol + re);
    const aIm = v128.load(symbol + im);
    const bRe = v128.load(spectrum + re);
    const bIm = v128.load(spectrum + im);
    let sumRe = sub(mul(aRe, bRe), mul(aIm, bIm));
    let sumIm = add(mul(aRe, bIm), mul(aIm, bRe));
    if (adding) {
      sumRe = add(sumRe, v128.load(out + re));
      sumIm = add(sumIm, v128.load(out + im));
    }
    v128.store(out + re, sumRe);
    v128.store(out + im, sumIm);
  }
}

export function peak(values: i32, length: i32): f32 {
  // Float magnitudes sort as their bit patterns do, with NaN above infinity.
  let most = i32x4.splat(0);
  for (let at = 0; at < length * FLOAT; at += VECTOR) {
    most = i32x4.max_s(most, f32x4.abs(v128.load(values + at)));
  }
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 1, 0, 3, 2));
  return f32x4.extract_lane(most, 0);
}
