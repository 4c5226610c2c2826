/* The orthographic view of a globe of radius 1. (`x`, `y`) is the middle of the first pixel, and `side` that of each. */
import { FLOAT, add, clamp, countFrom, mul, splat, storeLevels, sub } from './lanes';
import { RIM_LIGHT } from './look';

/** atan2 in degrees, to 7e-4 of one (Abramowitz and Stegun, 4.4.47). */
function findAngle(y: v128, x: v128): v128 {
  const across = f32x4.abs(x);
  const up = f32x4.abs(y);
  // atan(up / across) = 45° + atan(t)
  const t = f32x4.div(sub(up, across), add(add(up, across), splat(1e-20)));
  const squared = mul(t, t);
  let sum = add(splat(-0.085133), mul(squared, splat(0.0208351)));
  sum = add(splat(0.180141), mul(squared, sum));
  sum = add(splat(-0.3302995), mul(squared, sum));
  sum = add(splat(0.999866), mul(squared, sum));
  const sign = splat(-0.0);
  const fromNorth = sub(mul(mul(sum, t), splat(<f32>(180 / Math.PI))), splat(45));
  return v128.xor(add(splat(90), v128.xor(fromNorth, v128.and(x, sign))), v128.and(y, sign));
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
  for (let j = 0; j < height; j++) {
    const up = y + <f32>j * side;
    for (let i = 0, at = j * width * FLOAT; i < width; i += 4, at += 4 * FLOAT) {
      const across = add(splat(x), mul(countFrom(<f32>i), splat(side)));
      const depth = f32x4.sqrt(sub(splat(1 - up * up), mul(across, across)));
      const front = sub(mul(depth, splat(cos)), splat(up * sin));
      const radius = f32x4.sqrt(add(mul(across, across), mul(front, front)));
      v128.store(longitudes + at, findAngle(across, front));
      v128.store(latitudes + at, findAngle(add(splat(up * cos), mul(depth, splat(sin))), radius));
    }
  }
}

/** Masks the disc, dimmed towards its rim. */
export function maskGlobe(out: i32, width: i32, height: i32, x: f32, y: f32, side: f32): void {
  const one = splat(1);
  for (let j = 0; j < height; j++) {
    const up = y + <f32>j * side;
    for (let i = 0; i < width; i += 4) {
      const across = add(splat(x), mul(countFrom(<f32>i), splat(side)));
      const squared = f32x4.pmin(add(mul(across, across), splat(up * up)), one);
      const edge = clamp(sub(mul(sub(one, f32x4.sqrt(squared)), splat(1 / side)), splat(0.5)), one);
      const lit = mul(splat(<f32>(255 * (1 - RIM_LIGHT))), f32x4.sqrt(sub(one, squared)));
      storeLevels(out + j * width + i, mul(edge, add(splat(<f32>(255 * RIM_LIGHT)), lit)));
    }
  }
}
