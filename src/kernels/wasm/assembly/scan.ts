/*
 * Records the steps that contours make in a viewport, as js/scan.ts does. Coordinates are pixels from its corner,
 * within one period. A row of `steps` has four spare cells, and there is a spare row above and below.
 */
import { FLOAT, PERIOD, VECTOR, add, highHalves, mul, sub, wholeToInteger } from './simd';

/** Segments are queued here, as x0, y0, x1 and y1 in four lists, until a batch is walked. */
const BATCH = 1024;
const LIST = (BATCH + 4) * FLOAT;
const waiting = <i32>memory.data(4 * LIST, 16);
let waitingCount = 0;

let steps = 0;
let edgeSteps = 0;
let width: f32 = 0;
let height: f32 = 0;
let period: f32 = 0;
let integral: f64 = 0;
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

/** Draws the part of a segment that is neither above the viewport nor to its right. */
function clip(x0: f32, y0: f32, x1: f32, y1: f32): void {
  if ((y0 >= height && y1 >= height) || (x0 > width && x1 > width)) return;
  const dx = x1 - x0;
  const dy = y1 - y0;
  const from = max<f32>(x0 > width ? (width - x0) / dx : 0, y0 > height ? (height - y0) / dy : 0);
  const to = min<f32>(x1 > width ? (width - x0) / dx : 1, y1 > height ? (height - y0) / dy : 1);
  if (from < to) walk(x0 + from * dx, y0 + from * dy, x0 + to * dx, y0 + to * dy);
}

function addPiece(x0: f32, y0: f32, x1: f32, y1: f32): void {
  integral += (y0 - y1) * (period - (x0 + x1) / 2);
  clip(x0, y0, x1, y1);
}

function splitAtEnds(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const northward = nearest((y0 - y1) / period);
  if (northward == 0) {
    addPiece(x0, y0, x1, y1);
    return;
  }
  const exit: f32 = northward > 0 ? period : 0;
  const dy = y1 - y0 + northward * period;
  const crossing = x0 + (dy == 0 ? 0 : (x1 - x0) * min<f32>((exit - y0) / dy, 1));
  addPiece(x0, y0, crossing, exit);
  addPiece(crossing, period - exit, x1, y1);
}

function splitAtSides(x0: f32, y0: f32, x1: f32, y1: f32): void {
  const eastward = nearest((x0 - x1) / period);
  if (eastward == 0) {
    splitAtEnds(x0, y0, x1, y1);
    return;
  }
  const exit: f32 = eastward > 0 ? period : 0;
  const dx = x1 - x0 + eastward * period;
  const dy = y1 - y0 + nearest((y0 - y1) / period) * period;
  const unwrapped = y0 + (dx == 0 ? 0 : dy * min<f32>((exit - x0) / dx, 1));
  const crossing = max<f32>(unwrapped - period * floor(unwrapped / period), 0);
  splitAtEnds(x0, y0, exit, crossing);
  splitAtEnds(period - exit, crossing, x1, y1);

  integral += eastward * period * (period - crossing);
  if (crossing >= height) return;
  const at = edgeSteps + <i32>crossing * FLOAT;
  const past = crossing - floor(crossing);
  store<f32>(at, load<f32>(at) + eastward * (1 - past));
  store<f32>(at, load<f32>(at, 4) + eastward * past, 4);
}

/** Takes the segments that end at four nodes together, if none wraps and all are within the viewport or all above it. */
function walkFour(x: i32, y: i32): bool {
  const x0 = v128.load(x - FLOAT);
  const y0 = v128.load(y - FLOAT);
  const x1 = v128.load(x);
  const y1 = v128.load(y);
  const fall = sub(y0, y1);
  const half = f32x4.splat(0.5);
  const periods = f32x4.splat(period);
  const heights = f32x4.splat(height);
  if (v128.any_true(f32x4.gt(add(f32x4.abs(sub(x1, x0)), f32x4.abs(fall)), mul(half, periods)))) return false;
  const isWithin = v128.and(
    f32x4.lt(f32x4.pmax(y0, y1), heights),
    f32x4.lt(f32x4.pmax(x0, x1), f32x4.splat(width)),
  );
  if (i32x4.all_true(isWithin) && waitingCount + 4 < BATCH) {
    const at = waiting + waitingCount * FLOAT;
    v128.store(at, x0);
    v128.store(at, y0, LIST);
    v128.store(at, x1, 2 * LIST);
    v128.store(at, y1, 3 * LIST);
    waitingCount += 4;
  } else if (v128.any_true(f32x4.lt(f32x4.pmin(y0, y1), heights))) return false;
  const terms = mul(fall, sub(periods, mul(half, add(x0, x1))));
  const pairs = f64x2.add(f64x2.promote_low_f32x4(terms), f64x2.promote_low_f32x4(highHalves(terms, terms)));
  integral += f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
  return true;
}

/** Model coordinates as pixels from `edge`, within one period. Whatever is not a number becomes zero. */
function toPixels(out: i32, positions: i32, length: i32, edge: f32): void {
  const edges = f32x4.splat(edge);
  const periods = f32x4.splat(period);
  const perPeriod = f32x4.splat(1 / PERIOD);
  for (let at = 0; at < length * FLOAT; at += VECTOR) {
    const turns = mul(sub(v128.load(positions + at), edges), perPeriod);
    v128.store(out + at, f32x4.pmax(f32x4.splat(0), mul(sub(turns, f32x4.floor(turns)), periods)));
  }
}

/**
 * `bounds` holds the start and the end of each of `count` contours, and `work` has room for both coordinates of
 * `length` nodes, a multiple of four. Returns the mean over a whole period of the level minus that of the corner.
 */
export function scanContours(
  stepsOut: i32,
  edgeStepsOut: i32,
  x: i32,
  y: i32,
  length: i32,
  bounds: i32,
  count: i32,
  left: f32,
  bottom: f32,
  pixelsInPeriod: f32,
  columns: i32,
  rows: i32,
  work: i32,
): f64 {
  beginScan(stepsOut, columns, rows);
  edgeSteps = edgeStepsOut;
  period = pixelsInPeriod;
  integral = 0;
  const across = work;
  const up = work + length * FLOAT;
  toPixels(across, x, length, left);
  toPixels(up, y, length, bottom);

  const half = pixelsInPeriod / 2;
  let sum: f64 = 0;
  for (let c = 0; c < count; c++) {
    const end = load<i32>(bounds + 8 * c, 4) * FLOAT;
    let x0 = load<f32>(across + end - FLOAT);
    let y0 = load<f32>(up + end - FLOAT);
    const first = load<i32>(bounds + 8 * c) * FLOAT;
    for (let at = first; at < end; at += FLOAT) {
      // A contour's first segment comes from its last node, and the others from the node before.
      while (at > first && at + VECTOR < end && walkFour(across + at, up + at)) {
        at += VECTOR;
        x0 = load<f32>(across + at - FLOAT);
        y0 = load<f32>(up + at - FLOAT);
      }
      const x1 = load<f32>(across + at);
      const y1 = load<f32>(up + at);
      if (abs(x1 - x0) + abs(y1 - y0) > half) {
        splitAtSides(x0, y0, x1, y1);
      } else {
        sum += (y0 - y1) * (pixelsInPeriod - 0.5 * (x0 + x1));
        if (y0 < height && y1 < height && x0 < width && x1 < width) walk(x0, y0, x1, y1);
        else if (y0 < height || y1 < height) clip(x0, y0, x1, y1);
      }
      x0 = x1;
      y0 = y1;
    }
  }
  walkWaiting();
  return (integral + sum) / (<f64>period * period);
}
