/*
 * Records the steps that segments make in the pixels of a viewport. Coordinates are pixels from its corner. A row of
 * `steps` has four spare cells, and there is a spare row above and below.
 */
import { FLOAT, VECTOR, add, mul, sub, wholeToInteger } from './simd';

/** Segments are queued here, as x0, y0, x1 and y1 in four lists, until a batch is walked. */
const BATCH = 1024;
const LIST = (BATCH + 4) * FLOAT;
const waiting = <i32>memory.data(4 * LIST, 16);
let waitingCount = 0;

let steps = 0;
export let width: f32 = 0;
export let height: f32 = 0;
/** The step across a contour. */
let weight: f32 = 1;

/** Starts recording into `out`, for a viewport of `columns` × `rows`. */
export function beginScan(out: i32, columns: i32, rows: i32): void {
  steps = out;
  width = <f32>columns;
  height = <f32>rows;
  weight = 1;
}

/** Sets the step across the segments that follow. */
export function setWeight(step: f32): void {
  if (step != weight) walkWaiting();
  weight = step;
}

/** Both lanes of a pair are added to a pixel and its right neighbour. */
function addPair(address: i32, pair: v128): void {
  v128.store_lane<u64>(address, add(v128.load64_zero(address), pair), 0);
}

/**
 * Follows four segments at once through the pixels that they meet. One that has ended adds zeros until the others
 * have too. Crossing a northward contour eastwards loses a level.
 */
export function walkWaiting(): void {
  const one = f32x4.splat(1);
  const half = f32x4.splat(0.5);
  const tiny = f32x4.splat(1e-12);
  const pitch = i32x4.splat((<i32>width + 4) * FLOAT);
  const origin = i32x4.splat(steps);
  for (let list = 0; list < 4 * LIST; list += LIST)
    v128.store(waiting + list + waitingCount * FLOAT, f32x4.splat(0));

  for (let at = waiting; at < waiting + waitingCount * FLOAT; at += VECTOR) {
    const x0 = v128.load(at);
    const y0 = v128.load(at + LIST);
    const dx = sub(v128.load(at + 2 * LIST), x0);
    const dy = sub(v128.load(at + 3 * LIST), y0);
    const perColumn = f32x4.div(one, f32x4.pmax(f32x4.abs(dx), tiny));
    const perRow = f32x4.div(one, f32x4.pmax(f32x4.abs(dy), tiny));
    const pastColumn = sub(x0, f32x4.floor(x0));
    const pastRow = sub(y0, f32x4.floor(y0));
    let atColumn = mul(perColumn, v128.bitselect(pastColumn, sub(one, pastColumn), i32x4.shr_s(dx, 31)));
    let atRow = mul(perRow, v128.bitselect(pastRow, sub(one, pastRow), i32x4.shr_s(dy, 31)));
    const rise = mul(dy, f32x4.splat(weight));
    let t = f32x4.splat(0);
    do {
      const reached = f32x4.pmin(f32x4.pmin(atColumn, atRow), one);
      const middle = mul(add(t, reached), half);
      const x = add(x0, mul(dx, middle));
      const column = f32x4.floor(x);
      const row = f32x4.floor(add(y0, mul(dy, middle)));
      const cells = i32x4.add(
        i32x4.add(i32x4.shl(wholeToInteger(column), 2), origin),
        i32x4.mul(wholeToInteger(row), pitch),
      );
      const step = mul(rise, sub(t, reached));
      const beyond = mul(step, sub(x, column));
      const low = v128.shuffle<f32>(sub(step, beyond), beyond, 0, 4, 1, 5);
      const high = v128.shuffle<f32>(sub(step, beyond), beyond, 2, 6, 3, 7);
      addPair(i32x4.extract_lane(cells, 0), low);
      addPair(i32x4.extract_lane(cells, 1), v128.shuffle<u64>(low, low, 1, 1));
      addPair(i32x4.extract_lane(cells, 2), high);
      addPair(i32x4.extract_lane(cells, 3), v128.shuffle<u64>(high, high, 1, 1));
      atColumn = add(atColumn, v128.and(perColumn, f32x4.le(atColumn, reached)));
      atRow = add(atRow, v128.and(perRow, f32x4.le(atRow, reached)));
      t = reached;
    } while (v128.any_true(f32x4.lt(t, one)));
  }
  waitingCount = 0;
}

/** Queues a segment that lies within the viewport. */
export function walk(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const at = waiting + waitingCount * FLOAT;
  store<f32>(at, x0);
  store<f32>(at + LIST, y0);
  store<f32>(at + 2 * LIST, x1);
  store<f32>(at + 3 * LIST, y1);
  if (++waitingCount == BATCH) walkWaiting();
}

/** Queues four such segments, unless they would complete a batch. */
export function walkFour(x0: v128, y0: v128, x1: v128, y1: v128): bool {
  if (waitingCount + 4 >= BATCH) return false;
  const at = waiting + waitingCount * FLOAT;
  v128.store(at, x0);
  v128.store(at, y0, LIST);
  v128.store(at, x1, 2 * LIST);
  v128.store(at, y1, 3 * LIST);
  waitingCount += 4;
  return true;
}
