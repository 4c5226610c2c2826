/* The orthographic view of a globe of radius 1. (`x`, `y`) is the middle of the first pixel, and `side` that of each. */
import {
  FLOAT,
  VECTOR,
  add,
  clamp,
  firstColumns,
  halves,
  hold,
  mul,
  nextColumns,
  ones,
  splat,
  storeLevels,
  sub,
} from './lanes';
import { RIM_LIGHT } from './look';

/** atan(t) / t as a polynomial in t², to 1e-5 (Abramowitz and Stegun, 4.4.47); and then degrees in a radian. */
const ARCTANGENT = memory.data<f32>([0.999866, -0.3302995, 0.180141, -0.085133, 0.0208351, 57.29578]);
/** Angles in degrees, the sign bit, and what keeps 0 / 0 away. */
const NUMBERS = memory.data<f32>([45, 90, -0.0, 1e-20]);

/** atan2 in degrees. */
function findAngle(y: v128, x: v128): v128 {
  const sign = v128.load32_splat(NUMBERS, 8);
  const across = v128.andnot(x, sign);
  const up = v128.andnot(y, sign);
  // atan(up / across) = 45° + atan(t)
  const t = f32x4.div(sub(up, across), add(add(up, across), v128.load32_splat(NUMBERS, 12)));
  const squared = mul(t, t);
  let sum = add(v128.load32_splat(ARCTANGENT, 12), mul(squared, v128.load32_splat(ARCTANGENT, 16)));
  sum = add(v128.load32_splat(ARCTANGENT, 8), mul(squared, sum));
  sum = add(v128.load32_splat(ARCTANGENT, 4), mul(squared, sum));
  sum = add(v128.load32_splat(ARCTANGENT), mul(squared, sum));
  const fromUp = sub(mul(sum, mul(t, v128.load32_splat(ARCTANGENT, 20))), v128.load32_splat(NUMBERS));
  return v128.xor(add(v128.load32_splat(NUMBERS, 4), v128.xor(fromUp, v128.and(x, sign))), v128.and(y, sign));
}

/** Writes the degrees east of the view's centre and the latitude of each pixel. `cos` and `sin` are of the centre's. */
export function mapGlobe(
  longitudes: i32,
  latitudes: i32,
  width: i32,
  height: i32,
  x: f32,
  y: f32,
  side: f32,
  cos: f32,
  sin: f32,
): void {
  const lefts = hold(x);
  const sides = hold(side);
  const cosines = hold(cos);
  const sines = hold(sin);
  for (let j = 0; j < height; j++) {
    const up = hold(y + <f32>j * side);
    let columns = firstColumns();
    for (
      let at = j * width * FLOAT;
      at < (j + 1) * width * FLOAT;
      at += VECTOR, columns = nextColumns(columns)
    ) {
      const across = add(lefts, mul(columns, sides));
      const depth = f32x4.sqrt(sub(sub(ones(), mul(up, up)), mul(across, across)));
      const front = sub(mul(depth, cosines), mul(up, sines));
      const radius = f32x4.sqrt(add(mul(across, across), mul(front, front)));
      v128.store(longitudes + at, findAngle(across, front));
      v128.store(latitudes + at, findAngle(add(mul(up, cosines), mul(depth, sines)), radius));
    }
  }
}

/** Masks the disc, dimmed towards its rim. */
export function maskGlobe(out: i32, width: i32, height: i32, x: f32, y: f32, side: f32): void {
  const one = ones();
  for (let j = 0; j < height; j++) {
    const up = y + <f32>j * side;
    for (let i = 0; i < width; i += 4) {
      const across = add(splat(x), mul(add(splat(<f32>i), firstColumns()), splat(side)));
      const squared = f32x4.pmin(add(mul(across, across), splat(up * up)), one);
      const edge = clamp(sub(mul(sub(one, f32x4.sqrt(squared)), splat(1 / side)), halves()), one);
      const lit = mul(hold(<f32>(255 * (1 - RIM_LIGHT))), f32x4.sqrt(sub(one, squared)));
      storeLevels(out + j * width + i, mul(edge, add(hold(<f32>(255 * RIM_LIGHT)), lit)));
    }
  }
}
