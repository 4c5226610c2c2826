import { POINT, transform } from '../../../../kernels/wasm/doubles/assembly/fft';
import { DOUBLE, gather, mul, PAIR, read, write } from '../../../../kernels/wasm/doubles/assembly/simd';

function readFloats(first: i32, second: i32): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(second, v128.load32_zero(first), 1));
}

function writeFloats(first: i32, second: i32, value: v128): void {
  const floats = f32x4.demote_f64x2_zero(value);
  v128.store32_lane(first, floats, 0);
  v128.store32_lane(second, floats, 1);
}

/**
 * Filters `count` rows of n f32 from `south` up, and as many from `north` down, in double precision. The rows are `pitch`
 * bytes apart. `gains` has a row of factors on the Fourier modes, over n, for every half row.
 */
export function filterRows(
  south: i32,
  north: i32,
  pitch: i32,
  count: i32,
  gains: i32,
  plan: i32,
  n: i32,
): void {
  for (let j = 0; j < count; j += 2) {
    // An odd row out fills both lanes.
    const next = min(j + 1, count - 1);
    const a = south + j * pitch;
    const b = south + next * pitch;
    const c = north - j * pitch;
    const d = north - next * pitch;
    for (let i = 0, to = plan; i < 4 * n; i += 4, to += POINT) {
      write(to, readFloats(a + i, b + i));
      write(to + PAIR, readFloats(c + i, d + i));
    }
    // With its real and imaginary parts swapped, the transform is its own inverse.
    let from = transform(plan, n);
    for (let k = 0, to = plan; k < n; k++, from += POINT, to += POINT) {
      const gain = gather(gains + (2 * j * n + k) * DOUBLE, gains + (2 * next * n + k) * DOUBLE);
      const re = mul(gain, read(from));
      write(to, mul(gain, read(from + PAIR)));
      write(to + PAIR, re);
    }
    from = transform(plan, n);
    for (let i = 0; i < 4 * n; i += 4, from += POINT) {
      writeFloats(a + i, b + i, read(from + PAIR));
      writeFloats(c + i, d + i, read(from));
    }
  }
}
