// What surgery needs to know of each segment, and the westward ones sorted by cell, as in `contours/node-index.ts`.
import { fourFrom, next, previous, ringBytes, ringX, ringY, scratch } from './rings';
import { add, FLOAT, mul, VECTOR } from './simd';

/** The bits of a node's flags. Only a node with `MAY_BE_TIP` is tested for being a thin tip. */
const EASTWARD: i32 = 1;
const WESTWARD: i32 = 2;
export const MAY_BE_TIP: i32 = 4;
export const REWIRED: i32 = 8;

/** The scratch arrays. A segment's box is its south-west cell, and its span is its further rows << 16 | columns. */
export const FLAGS = 0;
export const BOXES = 1;
export const SPANS = 2;
export const UNIT_X = 3;
export const UNIT_Y = 4;
export const HALF_LENGTHS = 5;
export const EAST = 6;
export const ENTRY_X = 7;
export const ENTRY_Y = 8;
export const ENTRY_NODES = 9;
const WEST = 10;
const CELLS = 11;
/** The entries of cell c run from table[c] up to table[c + 1]. */
export const TABLE = 12;

/** The cell of a point, as a byte offset in a table whose side is 2^bits. */
function locate(x: v128, y: v128, shift: i32, bits: i32, wrap: v128): v128 {
  const row = i32x4.shl(v128.and(i32x4.shr_u(y, shift), wrap), bits);
  return i32x4.shl(v128.or(row, v128.and(i32x4.shr_u(x, shift), wrap)), 2);
}

/** The cell boundaries that a stretch crosses from `low`, or `wrap` if that is fewer. */
function countCrossed(low: v128, along: v128, reach: v128, shift: i32, wrap: v128): v128 {
  const inCell = v128.and(low, i32x4.splat((1 << shift) - 1));
  const length = i32x4.add(i32x4.abs(along), i32x4.add(reach, reach));
  return i32x4.min_u(i32x4.shr_u(i32x4.add(inCell, length), shift), wrap);
}

export function describeSegments(delta: i32, shift: i32, bits: i32): void {
  const wrap = i32x4.splat((1 << bits) - 1);
  const reach = i32x4.splat(delta);
  const zero = i32x4.splat(0);
  let k = 0;
  do {
    const x = v128.load(ringX + k);
    const y = v128.load(ringY + k);
    const dx = i32x4.sub(v128.load(ringX + k, FLOAT), x);
    const dy = i32x4.sub(v128.load(ringY + k, FLOAT), y);
    const alongX = f32x4.convert_i32x4_s(dx);
    const alongY = f32x4.convert_i32x4_s(dy);
    const inX = f32x4.convert_i32x4_s(i32x4.sub(x, v128.load(ringX + k - FLOAT)));
    const inY = f32x4.convert_i32x4_s(i32x4.sub(y, v128.load(ringY + k - FLOAT)));
    const isCorner = f32x4.lt(add(mul(inX, alongX), mul(inY, alongY)), zero);
    const isFirst = i32x4.gt_s(v128.load(previous + k), fourFrom(k));
    // Segments within atan(1/4) of north or south count as both eastward and westward.
    const slack = i32x4.shr_s(v128.xor(dy, i32x4.shr_s(dy, 31)), 2);
    const eastward = v128.and(i32x4.ge_s(i32x4.add(dx, slack), zero), i32x4.splat(EASTWARD));
    const westward = v128.and(i32x4.lt_s(dx, slack), i32x4.splat(WESTWARD));
    const tip = v128.and(v128.or(isCorner, isFirst), i32x4.splat(MAY_BE_TIP));
    const flags = v128.andnot(
      v128.or(v128.or(eastward, westward), tip),
      i32x4.shr_s(v128.load(next + k), 31),
    );
    const west = i32x4.sub(i32x4.add(x, i32x4.min_s(dx, zero)), reach);
    const south = i32x4.sub(i32x4.add(y, i32x4.min_s(dy, zero)), reach);
    const rows = i32x4.shl(countCrossed(south, dy, reach, shift, wrap), 16);
    const length = f32x4.sqrt(add(mul(alongX, alongX), mul(alongY, alongY)));
    v128.store(scratch(FLAGS) + k, flags);
    v128.store(scratch(BOXES) + k, locate(west, south, shift, bits, wrap));
    v128.store(scratch(SPANS) + k, v128.or(rows, countCrossed(west, dx, reach, shift, wrap)));
    v128.store(scratch(UNIT_X) + k, f32x4.div(alongX, length));
    v128.store(scratch(UNIT_Y) + k, f32x4.div(alongY, length));
    v128.store(scratch(HALF_LENGTHS) + k, mul(length, f32x4.splat(0.5)));
    v128.store(scratch(CELLS) + k, locate(x, y, shift, bits, wrap));
    k += VECTOR;
  } while (k < ringBytes);
}

/** Lists the eastward segments, and sorts the westward ones by cell. Returns the end of the list. */
export function indexSegments(bits: i32): i32 {
  const flags = scratch(FLAGS);
  const cells = scratch(CELLS);
  const table = scratch(TABLE);
  const westward = scratch(WEST);
  let east = scratch(EAST);
  let west = westward;
  for (let k = 0, end = ringBytes; k < end; k += FLOAT) {
    const heading = load<i32>(flags + k);
    store<i32>(east, k);
    store<i32>(west, k);
    east += (heading & EASTWARD) << 2;
    west += (heading & WESTWARD) << 1;
  }

  const tableBytes = (FLOAT << (2 * bits)) + VECTOR;
  memory.fill(table, 0, tableBytes);
  for (let at = westward; at < west; at += FLOAT) {
    const cell = table + load<i32>(cells + load<i32>(at));
    store<i32>(cell, load<i32>(cell) + FLOAT);
  }
  const zero = i32x4.splat(0);
  let total = zero;
  for (let at = table; at < table + tableBytes; at += VECTOR) {
    let sums = v128.load(at);
    sums = i32x4.add(sums, i64x2.shl(sums, 32));
    sums = i32x4.add(sums, v128.shuffle<i32>(zero, sums, 0, 1, 5, 5));
    v128.store(at, i32x4.add(sums, total));
    total = i32x4.add(total, v128.shuffle<i32>(sums, sums, 3, 3, 3, 3));
  }
  const x = ringX;
  const y = ringY;
  const entryX = scratch(ENTRY_X);
  const entryY = scratch(ENTRY_Y);
  const entryNodes = scratch(ENTRY_NODES);
  for (let at = westward; at < west; at += FLOAT) {
    const node = load<i32>(at);
    const cell = table + load<i32>(cells + node);
    const entry = load<i32>(cell) - FLOAT;
    store<i32>(cell, entry);
    store<i32>(entryX + entry, load<i32>(x + node));
    store<i32>(entryY + entry, load<i32>(y + node));
    store<i32>(entryNodes + entry, node);
  }
  return east;
}
