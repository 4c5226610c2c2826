// Contour surgery on the rings. It makes the same cuts and joins as `contours/surgery.ts`, which explains them.
import { link, next, previous, ringBytes, ringX, ringY, scratch, UNLINKED } from './rings';
import {
  BOXES,
  describeSegments,
  EAST,
  ENTRY_NODES,
  ENTRY_X,
  ENTRY_Y,
  FLAGS,
  HALF_LENGTHS,
  indexSegments,
  MAY_BE_TIP,
  REWIRED,
  SPANS,
  TABLE,
  UNIT_X,
  UNIT_Y,
} from './segment-index';
import { add, FLOAT, mul, sub, VECTOR } from './simd';

/** Bytes in a search: a segment, and the start and end of a run of the index's entries. */
const SEARCH: i32 = 12;
/** Searches that are queued before they are made. Queueing drops the empty ones without a branch. */
const QUEUE_LENGTH: i32 = 256;

function across(from: i32, to: i32): f64 {
  return <f64>(load<i32>(ringX + to) - load<i32>(ringX + from));
}

function up(from: i32, to: i32): f64 {
  return <f64>(load<i32>(ringY + to) - load<i32>(ringY + from));
}

function mark(flags: i32, node: i32, bits: i32): void {
  store<i32>(flags + node, load<i32>(flags + node) | bits);
}

/** Exchanges the ends of segments a-b and i-n, if they are opposed and i is within delta of a-b. */
function tryExchange(flags: i32, a: i32, i: i32, delta: f64): void {
  const b = load<i32>(next + a);
  const n = load<i32>(next + i);
  if ((load<i32>(flags + a) | load<i32>(flags + i)) & REWIRED || i == b || n == a) return;
  const alongX = across(a, b);
  const alongY = up(a, b);
  const ownX = across(i, n);
  const ownY = up(i, n);
  if (alongX * ownX + alongY * ownY >= 0) return;
  const offsetX = across(a, i);
  const offsetY = up(a, i);
  const lengthSquared = alongX * alongX + alongY * alongY;
  const t = min(max((offsetX * alongX + offsetY * alongY) / lengthSquared, 0), 1);
  const gapX = offsetX - t * alongX;
  const gapY = offsetY - t * alongY;
  if (gapX * gapX + gapY * gapY >= delta * delta) return;
  const twiceArea = offsetX * (ownY - alongY) - offsetY * (ownX - alongX);
  if (abs(twiceArea) > delta * (sqrt(lengthSquared) + sqrt(ownX * ownX + ownY * ownY))) return;
  link(i, b);
  link(a, n);
  mark(flags, a, REWIRED | MAY_BE_TIP);
  mark(flags, i, REWIRED | MAY_BE_TIP);
  mark(flags, b, MAY_BE_TIP);
  mark(flags, n, MAY_BE_TIP);
}

/** Tests four entries at a time against a rectangle round the segment, which is widened to allow for rounding. */
function search(queue: i32, queueEnd: i32, delta: i32): void {
  const reach = f32x4.splat(1.01 * <f32>delta);
  const entryX = scratch(ENTRY_X);
  const entryY = scratch(ENTRY_Y);
  const entryNodes = scratch(ENTRY_NODES);
  const unitX = scratch(UNIT_X);
  const unitY = scratch(UNIT_Y);
  const halfLengths = scratch(HALF_LENGTHS);
  for (; queue < queueEnd; queue += SEARCH) {
    const a = load<i32>(queue);
    const end = load<i32>(queue, 8);
    let at = load<i32>(queue, 4);
    do {
      const alongX = v128.load32_splat(unitX + a);
      const alongY = v128.load32_splat(unitY + a);
      const half = v128.load32_splat(halfLengths + a);
      const x = f32x4.convert_i32x4_s(i32x4.sub(v128.load(entryX + at), v128.load32_splat(ringX + a)));
      const y = f32x4.convert_i32x4_s(i32x4.sub(v128.load(entryY + at), v128.load32_splat(ringY + a)));
      const aside = f32x4.abs(sub(mul(alongX, y), mul(alongY, x)));
      const beyond = sub(f32x4.abs(sub(add(mul(alongX, x), mul(alongY, y)), half)), half);
      const apart = i32x4.abs(i32x4.sub(v128.load(entryNodes + at), i32x4.splat(a)));
      const isNear = f32x4.lt(f32x4.pmax(aside, beyond), reach);
      let hits = i32x4.bitmask(v128.and(isNear, i32x4.gt_s(apart, i32x4.splat(FLOAT))));
      for (; hits; hits &= hits - 1) {
        const entry = at + FLOAT * ctz(hits);
        if (entry < end) tryExchange(scratch(FLAGS), a, load<i32>(entryNodes + entry), delta);
      }
      at += VECTOR;
    } while (at < end);
  }
}

/** Queues a search of the entries in some cells of a row, if they have any. Returns the queue's new end. */
function enqueue(queueEnd: i32, segment: i32, cell: i32, cellBytes: i32): i32 {
  const from = load<i32>(cell);
  const to = load<i32>(cell + cellBytes);
  store<i32>(queueEnd, segment);
  store<i32>(queueEnd, from, 4);
  store<i32>(queueEnd, to, 8);
  return queueEnd + (((from - to) >> 31) & SEARCH);
}

function reconnect(delta: i32, bits: i32): void {
  const eastEnd = indexSegments(bits);
  const boxes = scratch(BOXES);
  const spans = scratch(SPANS);
  const table = scratch(TABLE);
  const rowBytes = FLOAT << bits;
  const wrap = (rowBytes << bits) - 1;
  const queue = table + wrap + 1 + VECTOR;
  for (let east = scratch(EAST); east < eastEnd;) {
    let queueEnd = queue;
    for (; east < eastEnd && queueEnd < queue + QUEUE_LENGTH * SEARCH; east += FLOAT) {
      const a = load<i32>(east);
      let cell = load<i32>(boxes + a);
      let rows = <i32>load<u16>(spans + a, 2);
      const width = FLOAT * (<i32>load<u16>(spans + a) + 1);
      const toEdge = rowBytes - (cell & (rowBytes - 1));
      if ((<i32>(rows < 2)) & (<i32>(width <= toEdge))) {
        queueEnd = enqueue(queueEnd, a, table + cell, width);
        queueEnd = enqueue(queueEnd, a, table + ((cell + rowBytes) & wrap), width & -rows);
        continue;
      }
      for (; rows >= 0; rows--, cell = (cell + rowBytes) & wrap) {
        queueEnd = enqueue(queueEnd, a, table + cell, min(width, toEdge));
        if (width > toEdge) queueEnd = enqueue(queueEnd, a, table + (cell & -rowBytes), width - toEdge);
      }
    }
    search(queue, queueEnd, delta);
  }
}

/** Removes a node if the contour doubles back there, with its shorter side ending within delta of the longer. */
function removeThinTip(before: i32, tip: i32, after: i32, delta: f64): bool {
  const inX = across(before, tip);
  const inY = up(before, tip);
  const outX = across(tip, after);
  const outY = up(tip, after);
  const cross = inX * outY - inY * outX;
  if (inX * outX + inY * outY >= 0) return false;
  if (cross * cross >= delta * delta * max(inX * inX + inY * inY, outX * outX + outY * outY)) return false;
  link(before, after);
  store<i32>(next + tip, UNLINKED);
  return true;
}

function trimTips(delta: f64): void {
  const flags = scratch(FLAGS);
  for (let first = 0; first < ringBytes;) {
    const marked = i32x4.bitmask(i32x4.shl(v128.load(flags + first), 31 - ctz(MAY_BE_TIP)));
    if (!marked) {
      first += VECTOR;
      continue;
    }
    first += FLOAT * ctz(marked);
    // After a removal the node before is tested, and the node after if that one stays.
    for (let tip = first, waiting = UNLINKED; tip != UNLINKED && first < ringBytes;) {
      const before = load<i32>(previous + tip);
      const after = load<i32>(next + tip);
      if (after != UNLINKED && removeThinTip(before, tip, after, delta)) {
        mark(flags, after, MAY_BE_TIP);
        tip = before;
        waiting = after;
      } else {
        tip = waiting;
        waiting = UNLINKED;
      }
    }
    first += FLOAT;
  }
}

/** `delta` is the surgery scale in fixed point. The index has 2^bits cells a side, each 2^shift wide. */
export function cutAndJoin(delta: f64, shift: i32, bits: i32): void {
  const reach = <i32>ceil(delta);
  describeSegments(reach, shift, bits);
  reconnect(reach, bits);
  trimTips(delta);
}
