/* Thins runs of crossings into linked nodes, as src/contours/crossings.ts does. */
import { FLOAT, VECTOR, add, mul, sub } from './simd';

/** The number of crossings that are thinned at a time, after the one that the run starts from. */
export const RUN = 20;
/** Bytes in each list of a run. */
export const LIST = (RUN + 4) * FLOAT;
/**
 * Three lists describe each crossing: its edge's low end, in bytes from that of the first crossing; the bytes from
 * there to the high end; and the share of the way at which the contour lies. Two more hold x and y, in grid intervals.
 */
export const run = <i32>memory.data(5 * LIST, 16);
const runX = run + 3 * LIST;
const runY = run + 4 * LIST;

/** How far thinning may move a traced contour, in grid intervals. */
const TOLERANCE: f32 = 0.25;

/** Bytes in a node: x and y in ring coordinates, its level, and the number of the next node. */
export const NODE = 16;

let nodes = 0;
export let nodeCount = 0;
/** A grid interval in ring coordinates. */
let spacing = 0;
/** The ring coordinates from which the run's x and y count. */
let originX = 0;
let originY = 0;
/** The contour being traced: its level, and the address of its last node. */
let level = 0;
let last = 0;

/** Continues the list of nodes at `out`, whose first `reserved` are taken. */
export function beginNodes(out: i32, reserved: i32, interval: i32): void {
  nodes = out;
  nodeCount = reserved;
  spacing = interval;
}

/** Fills in x and y for the crossings up to `end`. The first one's low end is the grid point (`column`, `row`). */
export function locateRun(end: i32, column: i32, row: i32, pitch: i32): void {
  originX = column * spacing;
  originY = row * spacing;
  const pitches = f32x4.splat(<f32>pitch);
  const perPitch = f32x4.splat(1 / <f32>pitch);
  for (let at = run; at <= run + end * FLOAT; at += VECTOR) {
    const low = f32x4.convert_i32x4_s(v128.load(at));
    const side = f32x4.convert_i32x4_s(v128.load(at, LIST));
    const share = v128.load(at, 2 * LIST);
    const lowY = f32x4.nearest(mul(low, perPitch));
    const sideY = f32x4.nearest(mul(side, perPitch));
    const bytes = add(sub(low, mul(lowY, pitches)), mul(share, sub(side, mul(sideY, pitches))));
    v128.store(at, mul(bytes, f32x4.splat(1 / <f32>FLOAT)), 3 * LIST);
    v128.store(at, add(lowY, mul(share, sideY)), 4 * LIST);
  }
}

/** Makes crossing k of the run into this node, which is yet to be linked. */
function place(node: i32, k: i32): void {
  last = nodes + node * NODE;
  store<i32>(last, originX + <i32>(<i64>(load<f32>(runX + k * FLOAT) * <f32>spacing)));
  store<i32>(last, originY + <i32>(<i64>(load<f32>(runY + k * FLOAT) * <f32>spacing)), 4);
  store<i32>(last, level, 8);
}

/** Starts a contour with this node, at the run's first crossing. */
export function beginContour(node: i32, contourLevel: i32): void {
  level = contourLevel;
  place(node, 0);
}

export function linkTo(node: i32): void {
  store<i32>(last, node, 12);
}

export function reserveNode(): i32 {
  return nodeCount++;
}

/** Continues the contour with a new node at crossing k. */
export function keep(k: i32): void {
  linkTo(nodeCount);
  place(reserveNode(), k);
}

/** Keeps the crossings between `from` and `to` that the method of Douglas and Peucker needs. */
export function thin(from: i32, to: i32): void {
  while (to - from > 1) {
    const x = v128.load32_splat(runX + from * FLOAT);
    const y = v128.load32_splat(runY + from * FLOAT);
    const dx = sub(v128.load32_splat(runX + to * FLOAT), x);
    const dy = sub(v128.load32_splat(runY + to * FLOAT), y);
    const lengthsSquared = add(mul(dx, dx), mul(dy, dy));
    const zero = i32x4.splat(0);
    // The lowest five bits of each distance give way to the count of crossings left, which finds the farthest.
    let left = i32x4.sub(i32x4.splat(to - from), i32x4(1, 2, 3, 4));
    let most = zero;
    for (let at = (from + 1) * FLOAT; at < to * FLOAT; at += VECTOR) {
      const offsetX = sub(v128.load(runX + at), x);
      const offsetY = sub(v128.load(runY + at), y);
      const along = add(mul(offsetX, dx), mul(offsetY, dy));
      const beyond = sub(along, f32x4.pmin(f32x4.pmax(along, zero), lengthsSquared));
      const aside = sub(mul(offsetX, dy), mul(offsetY, dx));
      // Squared distances from the chord, times its squared length.
      const squared = add(mul(aside, aside), mul(beyond, beyond));
      const tagged = v128.or(i32x4.shl(i32x4.shr_u(squared, 5), 5), left);
      most = i32x4.max_s(most, v128.and(tagged, i32x4.gt_s(left, zero)));
      left = i32x4.sub(left, i32x4.splat(4));
    }
    most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
    most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 1, 0, 3, 2));
    const lengthSquared = f32x4.extract_lane(lengthsSquared, 0);
    let farthest = to - (i32x4.extract_lane(most, 0) & 31);
    // A run that ends where it began has no chord.
    if (lengthSquared == 0) farthest = (from + to) >> 1;
    else if (f32x4.extract_lane(most, 0) <= TOLERANCE * TOLERANCE * lengthSquared) return;
    thin(from, farthest);
    keep(farthest);
    from = farthest;
  }
}
