// Unloads rings into chains: their nodes in order and unwrapped, a batch at a time, so that it stays in the cache.
import {
  copyShifted,
  fourFrom,
  levels,
  next,
  periodsTo,
  ringBytes,
  scratch,
  sourceX,
  sourceY,
  toSource,
  UNLINKED,
} from './rings';
import { add, FLOAT, mul, PERIOD, sub, VECTOR } from './simd';

/** The scratch arrays. A chain repeats two nodes before its start and three after its end. */
export const CHAIN_X = 0;
export const CHAIN_Y = 1;
/** For each chain: the offset of its first node, the offset of its end, and its level. */
export const CHAINS = 2;
export const CHAIN: i32 = 12;
/** A batch ends with the chain that passes this many bytes. */
const BATCH: i32 = 1024 * FLOAT;

/** The bytes in use in the arrays of positions, and the end of the list of chains. */
export let chainBytes: i32 = 0;
export let chainsEnd: i32 = 0;
/** The rings before this node are unloaded. */
let resumeAt: i32 = 0;

function sumLanes(values: v128): f32 {
  const pairs = add(values, v128.shuffle<f32>(values, values, 2, 3, 2, 3));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Copies a ring from `first`, by runs of nodes that are neighbours in memory, and unlinks it. Returns the chain's end. */
function copyRing(x: i32, y: i32, end: i32, first: i32): i32 {
  let lastX: f32 = 0;
  let lastY: f32 = 0;
  let k = first;
  do {
    const fromX = sourceX + load<i32>(toSource + k);
    const fromY = sourceY + load<i32>(toSource + k);
    const shiftX = PERIOD * periodsTo(lastX, load<f32>(fromX + k));
    const shiftY = PERIOD * periodsTo(lastY, load<f32>(fromY + k));
    let breaks: i32;
    for (; ; k += VECTOR, end += VECTOR) {
      copyShifted(x + end, fromX + k, shiftX);
      copyShifted(y + end, fromY + k, shiftY);
      breaks = i32x4.bitmask(i32x4.ne(v128.load(next + k), fourFrom(k + FLOAT)));
      if (breaks) break;
      v128.store(next + k, i32x4.splat(UNLINKED));
    }
    const last = FLOAT * ctz(breaks);
    const following = load<i32>(next + k + last);
    v128.store(next + k, v128.or(v128.load(next + k), i32x4.le_s(fourFrom(0), i32x4.splat(last))));
    lastX = load<f32>(x + end + last);
    lastY = load<f32>(y + end + last);
    end += last + FLOAT;
    k = following;
  } while (k != first);
  return end;
}

/** Drops each node within `closest` of the one before, but keeps the one at `end`. Returns where that now is. */
function dropCoincident(x: i32, y: i32, kept: i32, end: i32, closest: f32): i32 {
  for (let k = kept + FLOAT; k <= end; k += FLOAT) {
    const dx = load<f32>(x + k) - load<f32>(x + kept);
    const dy = load<f32>(y + k) - load<f32>(y + kept);
    if (sqrt(dx * dx + dy * dy) > closest) kept += FLOAT;
    else if (k < end) continue;
    store<f32>(x + kept, load<f32>(x + k));
    store<f32>(y + kept, load<f32>(y + k));
  }
  return kept;
}

/** Continues one coordinate of a chain past both ends, by repeating its segments. */
function extend(start: i32, end: i32): void {
  const shift = load<f32>(end) - load<f32>(start);
  store<f32>(start - 8, load<f32>(end - 8) - shift);
  store<f32>(start - 4, load<f32>(end - 4) - shift);
  store<f32>(end, load<f32>(start, 4) + shift, 4);
  store<f32>(end, load<f32>(start, 8) + shift, 8);
}

/**
 * Unloads the next batch, and returns its number of chains, which is zero when the rings are empty. A ring whose mean
 * width is under `thinnest` is dropped. An `open` chain ends at its last node; any other, at the image of its first.
 */
export function unloadRings(thinnest: f32, closest: f32, rise: i32, open: bool): i32 {
  const x = scratch(CHAIN_X);
  const y = scratch(CHAIN_Y);
  let count = 0;
  let start = 2 * FLOAT;
  let first = resumeAt;
  chainsEnd = scratch(CHAINS);
  while (first < ringBytes && start < BATCH) {
    const linked = i32x4.bitmask(v128.load(next + first)) ^ 15;
    if (!linked) {
      first += VECTOR;
      continue;
    }
    first += FLOAT * ctz(linked);
    let end = copyRing(x, y, start, first);
    const firstX = load<f32>(x + start);
    const firstY = load<f32>(y + start);
    const east = periodsTo(load<f32>(x + end - FLOAT), firstX);
    const north = periodsTo(load<f32>(y + end - FLOAT), firstY);
    store<f32>(x + end, firstX + PERIOD * east);
    store<f32>(y + end, firstY + PERIOD * north);
    end -= FLOAT * <i32>open;

    let twiceArea = f32x4.splat(0);
    let perimeter = twiceArea;
    let coincident = twiceArea;
    let k = start;
    do {
      const inside = i32x4.lt_s(fourFrom(k), i32x4.splat(end));
      const dx = sub(v128.load(x + k, FLOAT), v128.load(x + k));
      const dy = sub(v128.load(y + k, FLOAT), v128.load(y + k));
      const across = sub(v128.load(x + k), f32x4.splat(firstX));
      const up = sub(v128.load(y + k), f32x4.splat(firstY));
      const length = f32x4.sqrt(add(mul(dx, dx), mul(dy, dy)));
      twiceArea = add(twiceArea, v128.and(inside, sub(mul(across, dy), mul(up, dx))));
      perimeter = add(perimeter, v128.and(inside, length));
      coincident = v128.or(coincident, v128.and(inside, f32x4.le(length, f32x4.splat(closest))));
      k += VECTOR;
    } while (k < end);
    // A ring with a node that is not finite fails this test too.
    const needed: f32 = east != 0 || north != 0 ? 0 : thinnest;
    if (!(abs(sumLanes(twiceArea)) >= needed * sumLanes(perimeter))) continue;
    if (v128.any_true(coincident)) end = dropCoincident(x, y, start, end, closest);
    if (end - start < FLOAT * (3 - <i32>open)) continue;
    extend(x + start, x + end);
    extend(y + start, y + end);
    const moved = periodsTo(0, load<f32>(sourceY + load<i32>(toSource + first) + first));
    store<i32>(chainsEnd, start);
    store<i32>(chainsEnd, end, 4);
    store<i32>(chainsEnd, load<i32>(levels + first) + rise * <i32>moved, 8);
    chainsEnd += CHAIN;
    count++;
    start = end + 5 * FLOAT;
  }
  chainBytes = start;
  resumeAt = count ? first : 0;
  return count;
}
