import { cover, pitch, touch } from './cover';
import { FLOAT, add, clamp, countFrom, loadLevels, mul, splat, sub, toLevels } from './lanes';
import { CLOSEST_LINES } from './look';

/**
 * Covers the pixels within `reach` of where the values are `offset` plus a multiple of `spacing`, in a region whose
 * lowest row starts at pixel `first`. With no reach it covers edges: the squares of central differences over `spacing`.
 */
export function coverIsolines(
  first: i32,
  width: i32,
  height: i32,
  values: i32,
  mask: i32,
  offset: f32,
  spacing: f32,
  reach: f32,
): void {
  const stride = width * FLOAT;
  const density = splat(1 / spacing);
  const one = splat(1);
  const west = first % pitch;
  const south = first / pitch;
  touch(i32x4(west, south + 1 - height, west + width, south));
  for (let j = 1; j < height - 1; j++) {
    const row = cover + first - j * pitch;
    for (let i = 1, at = values + j * stride + FLOAT; i < width - 1; i += 4, at += 4 * FLOAT) {
      const across = sub(v128.load(at + FLOAT), v128.load(at - FLOAT));
      const up = sub(v128.load(at + stride), v128.load(at - stride));
      const squared = add(mul(across, across), mul(up, up));
      let shares = mul(mul(squared, density), density);
      if (reach > 0) {
        const level = mul(sub(v128.load(at), splat(offset)), density);
        const miss = mul(f32x4.abs(sub(level, f32x4.nearest(level))), splat(2 * spacing));
        if (!v128.any_true(f32x4.lt(mul(miss, miss), mul(squared, splat(reach * reach))))) continue;
        const inverse = f32x4.div(one, f32x4.sqrt(squared));
        const clarity = f32x4.pmin(mul(inverse, splat((2 * spacing) / <f32>CLOSEST_LINES)), one);
        shares = mul(f32x4.pmin(sub(splat(reach), mul(miss, inverse)), one), clarity);
      }
      const full = mask ? f32x4.convert_i32x4_s(loadLevels(mask + j * width + i)) : splat(255);
      const levels = v128.and(
        mul(clamp(shares, one), full),
        f32x4.lt(countFrom(<f32>i), splat(<f32>(width - 1))),
      );
      // Lanes past the end of the region may lie on the row below, which is covered already.
      store<i32>(row + i, load<i32>(row + i) | i32x4.extract_lane(toLevels(levels), 0));
    }
  }
}
