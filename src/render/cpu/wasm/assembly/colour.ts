import { pitch, pixels } from './cover';
import {
  FLOAT,
  VECTOR,
  add,
  clamp,
  countFrom,
  loadLevels,
  mixColours,
  mul,
  round,
  splat,
  storeLevels,
  sub,
} from './lanes';
import { HIGHLIGHT, SHADOW, SKYLIGHT } from './look';

/**
 * Colours a region whose lowest row starts at pixel `first`, by entry (value - `low`) × `gain` of a table of `last` + 1
 * colours. A `mask` or a `steepness` of zero is none. NaN leaves a pixel as it is.
 */
export function colourField(
  first: i32,
  width: i32,
  height: i32,
  values: i32,
  mask: i32,
  table: i32,
  last: f32,
  low: f32,
  gain: f32,
  steepness: f32,
): void {
  const whole = i32x4.splat(256);
  const stride = width * FLOAT;
  for (let j = 0; j < height; j++) {
    const isLit = steepness != 0 && j > 0 && j < height - 1;
    const end = values + stride;
    let to = pixels + (first - j * pitch) * FLOAT;
    let masked = mask + j * width;
    let columns = countFrom(0);
    for (
      let at = values;
      at < end;
      at += VECTOR, to += VECTOR, masked += 4, columns = add(columns, splat(4))
    ) {
      const entry = mul(sub(v128.load(at), splat(low)), splat(gain));
      let shares = whole;
      if (mask) {
        const levels = loadLevels(masked);
        shares = i32x4.add(levels, i32x4.shr_u(levels, 7));
      }
      shares = v128.and(shares, v128.and(f32x4.eq(entry, entry), f32x4.lt(columns, splat(<f32>width))));
      if (!v128.any_true(shares)) continue;
      const entries = i32x4.add(i32x4.shl(round(clamp(entry, splat(last))), 2), i32x4.splat(table));
      let colours = v128.load32_zero(i32x4.extract_lane(entries, 0));
      colours = v128.load32_lane(i32x4.extract_lane(entries, 1), colours, 1);
      colours = v128.load32_lane(i32x4.extract_lane(entries, 2), colours, 2);
      colours = v128.load32_lane(i32x4.extract_lane(entries, 3), colours, 3);
      if (isLit) {
        const across = sub(v128.load(at + FLOAT), v128.load(at - FLOAT));
        const slope = mul(splat(steepness), sub(across, sub(v128.load(at + stride), v128.load(at - stride))));
        const isInner = v128.and(f32x4.gt(columns, splat(0)), f32x4.lt(columns, splat(<f32>(width - 1))));
        const light = v128.and(f32x4.div(slope, add(splat(1), f32x4.abs(slope))), isInner);
        const strength = f32x4.pmax(mul(light, splat(<f32>HIGHLIGHT)), mul(light, splat(<f32>-SHADOW)));
        const tint = v128.or(
          v128.and(f32x4.gt(light, splat(0)), i32x4.splat(SKYLIGHT)),
          i32x4.splat(0xff000000),
        );
        colours = mixColours(colours, tint, round(f32x4.pmax(splat(0), sub(strength, splat(0.5)))));
      }
      if (v128.any_true(v128.xor(shares, whole))) colours = mixColours(v128.load(to), colours, shares);
      v128.store(to, colours);
    }
    values = end;
  }
}

/** Masks where `values` are positive, with an anti-aliased edge, and within the mask `outer` unless that is zero. */
export function maskPositive(out: i32, outer: i32, values: i32, width: i32, height: i32): void {
  for (let j = 0; j < height; j++) {
    const north = j + 1 < height ? width * FLOAT : 0;
    let columns = countFrom(1);
    for (let k = j * width; k < (j + 1) * width; k += 4) {
      const at = values + k * FLOAT;
      const value = v128.load(at);
      const across = v128.and(sub(v128.load(at, FLOAT), value), f32x4.lt(columns, splat(<f32>width)));
      const slope = add(f32x4.abs(across), f32x4.abs(sub(v128.load(at + north), value)));
      const inside = v128.and(
        clamp(add(splat(0.5), f32x4.div(value, slope)), splat(1)),
        f32x4.ne(value, splat(0)),
      );
      storeLevels(out + k, mul(inside, outer ? f32x4.convert_i32x4_s(loadLevels(outer + k)) : splat(255)));
      columns = add(columns, splat(4));
    }
  }
}
