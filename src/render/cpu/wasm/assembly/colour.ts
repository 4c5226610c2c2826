import { pitch, pixels } from './cover';
import {
  FLOAT,
  VECTOR,
  add,
  clamp,
  firstColumns,
  fullLevels,
  halves,
  hold,
  holdWord,
  loadLevels,
  mixColours,
  mul,
  nextColumns,
  ones,
  round,
  splat,
  storeLevels,
  sub,
} from './lanes';
import { HIGHLIGHT, SHADOW, SKYLIGHT } from './look';

/** Looks up a row of values in a table. Returns whether any is NaN. */
function lookUpRow(out: i32, values: i32, length: i32, table: i32, last: f32, low: f32, gain: f32): bool {
  const lows = hold(low);
  const gains = hold(gain);
  const lasts = hold(last);
  const tables = holdWord(table);
  let missing = splat(0);
  for (let at = 0; at < length; at += VECTOR) {
    const entry = mul(sub(v128.load(values + at), lows), gains);
    missing = v128.or(missing, f32x4.ne(entry, entry));
    const entries = i32x4.add(i32x4.shl(round(clamp(entry, lasts)), 2), tables);
    const ab = i64x2.extract_lane(entries, 0);
    const cd = i64x2.extract_lane(entries, 1);
    const to = out + at;
    store<i32>(to, load<i32>(<i32>ab));
    store<i32>(to, load<i32>(<i32>(ab >>> 32)), 4);
    store<i32>(to, load<i32>(<i32>cd), 8);
    store<i32>(to, load<i32>(<i32>(cd >>> 32)), 12);
  }
  return v128.any_true(missing);
}

/** Hill shading of a row of colours. `stride` is the bytes in a row of values. */
function lightRow(colours: i32, values: i32, length: i32, stride: i32, steepness: f32): void {
  const steep = hold(steepness);
  const highlight = hold(<f32>HIGHLIGHT);
  const shadow = hold(<f32>-SHADOW);
  const sky = holdWord(SKYLIGHT);
  const black = holdWord(0xff000000);
  for (let to = colours, at = values - FLOAT; to < colours + length; to += VECTOR, at += VECTOR) {
    const across = sub(v128.load(at, 2 * FLOAT), v128.load(at));
    const slope = mul(steep, sub(across, sub(v128.load(at + stride, FLOAT), v128.load(at - stride, FLOAT))));
    const light = f32x4.div(slope, add(ones(), f32x4.pmax(slope, sub(splat(0), slope))));
    const strength = sub(f32x4.pmax(mul(light, highlight), mul(light, shadow)), halves());
    const tint = v128.or(v128.andnot(sky, i32x4.shr_s(light, 31)), black);
    v128.store(to, mixColours(v128.load(to), tint, round(f32x4.pmax(splat(0), strength))));
  }
}

/** Mixes a row of colours into the pixels by their levels in `mask`, if there is one, but for those that are NaN. */
function blendRow(out: i32, colours: i32, values: i32, length: i32, mask: i32, low: f32, gain: f32): void {
  const lows = hold(low);
  const gains = hold(gain);
  const whole = holdWord(256);
  for (let at = 0; at < length; at += VECTOR) {
    const entry = mul(sub(v128.load(values + at), lows), gains);
    let shares = whole;
    if (mask) {
      const levels = loadLevels(mask + (at >> 2));
      shares = i32x4.add(levels, i32x4.shr_u(levels, 7));
    }
    shares = v128.and(shares, f32x4.eq(entry, entry));
    let colour = v128.load(colours + at);
    if (v128.any_true(v128.xor(shares, whole))) colour = mixColours(v128.load(out + at), colour, shares);
    v128.store(out + at, colour);
  }
}

/**
 * Colours a region whose lowest row starts at pixel `first`, by entry (value - `low`) × `gain` of a table of `last` + 1
 * colours. A `mask` or a `steepness` of zero is none. NaN leaves a pixel as it is. `line` has room for a row.
 */
export function colourField(
  first: i32,
  width: i32,
  height: i32,
  values: i32,
  mask: i32,
  line: i32,
  table: i32,
  last: f32,
  low: f32,
  gain: f32,
  steepness: f32,
): void {
  for (let j = 0; j < height; j++) {
    const levels = mask + j * width;
    let west = 0;
    let east = width;
    if (mask) {
      while (west < east && load<i64>(levels + west) == 0) west += 8;
      while (east - west >= 8 && load<i64>(levels + east - 8) == 0) east -= 8;
      if (west >= east) continue;
    }
    const from = values + (j * width + west) * FLOAT;
    const to = pixels + (first - j * pitch + west) * FLOAT;
    const length = (east - west) * FLOAT;
    const hasGaps = lookUpRow(line, from, length, table, last, low, gain);
    if (steepness != 0 && j > 0 && j < height - 1) {
      // The first and last columns have no slope.
      const inset = west == 0 ? FLOAT : 0;
      const end = line + (width - 1 - west) * FLOAT;
      const unlit = load<i32>(end);
      lightRow(line + inset, from + inset, length - inset, width * FLOAT, steepness);
      store<i32>(end, unlit);
    }
    const beyond = v128.load(to + length);
    if (mask || hasGaps) blendRow(to, line, from, length, mask ? levels + west : 0, low, gain);
    else memory.copy(to, line, length);
    v128.store(to + length, beyond);
  }
}

/** Masks where `values` are positive, with an anti-aliased edge, and within the mask `outer` unless that is zero. */
export function maskPositive(out: i32, outer: i32, values: i32, width: i32, height: i32): void {
  const widths = hold(<f32>(width - 1));
  for (let j = 0; j < height; j++) {
    const north = j + 1 < height ? width * FLOAT : 0;
    let columns = firstColumns();
    for (let k = j * width; k < (j + 1) * width; k += 4) {
      const at = values + k * FLOAT;
      const value = v128.load(at);
      const across = v128.and(sub(v128.load(at, FLOAT), value), f32x4.lt(columns, widths));
      const slope = add(f32x4.abs(across), f32x4.abs(sub(v128.load(at + north), value)));
      const inside = v128.and(
        clamp(add(halves(), f32x4.div(value, slope)), ones()),
        f32x4.ne(value, splat(0)),
      );
      storeLevels(out + k, mul(inside, outer ? f32x4.convert_i32x4_s(loadLevels(outer + k)) : fullLevels()));
      columns = nextColumns(columns);
    }
  }
}
