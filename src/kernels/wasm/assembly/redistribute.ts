// Node redistribution on a batch of chains, with the formulas of `contours/redistribute.ts`.
import { CHAIN, CHAIN_X, CHAIN_Y, chainBytes, CHAINS, chainsEnd } from './chains';
import { scratch } from './rings';
import { add, FLOAT, mul, sub, VECTOR } from './simd';

/** The scratch arrays. A segment's share is the fractional number of new nodes that it should get. */
const LENGTHS = 3;
const CURVATURES = 4;
const CORNERS = 5;
const WEIGHTS = 6;
const WEIGHTED_BENDS = 7;
const SHARES = 8;
/** At a fraction p along a segment, the cubic lies p (p - 1) (constant + slope p) of its length to the left. */
const CONSTANTS = 9;
const SLOPES = 10;
/** For each chain: the offset of its first new node, the offset of their end, and its level. */
const RESULTS = 11;

function squared(x: v128, y: v128): v128 {
  return add(mul(x, x), mul(y, y));
}

function difference(address: i32): v128 {
  return sub(v128.load(address, FLOAT), v128.load(address));
}

function pairSum(address: i32): v128 {
  return add(v128.load(address, FLOAT), v128.load(address));
}

function clampTo(limit: v128, value: v128): v128 {
  return f32x4.pmax(f32x4.pmin(value, limit), f32x4.neg(limit));
}

/** Each pass runs over the whole batch. What it finds between one chain and the next is never used. */
function measureChains(surgeryScale: f32, nodeGap: f32, open: bool): void {
  const x = scratch(CHAIN_X);
  const y = scratch(CHAIN_Y);
  const lengths = scratch(LENGTHS);
  const curvatures = scratch(CURVATURES);
  const weights = scratch(WEIGHTS);
  const bends = scratch(WEIGHTED_BENDS);
  const end = chainBytes;
  let k = 0;
  do {
    const inX = difference(x + k - FLOAT);
    const inY = difference(y + k - FLOAT);
    const outX = difference(x + k);
    const outY = difference(y + k);
    const length = f32x4.sqrt(squared(outX, outY));
    const isCorner = f32x4.lt(add(mul(inX, outX), mul(inY, outY)), f32x4.splat(0));
    const cross = sub(mul(inX, outY), mul(inY, outX));
    const sides = f32x4.sqrt(mul(squared(inX, inY), squared(add(inX, outX), add(inY, outY))));
    v128.store(lengths + k, length);
    v128.store(scratch(CORNERS) + k, isCorner);
    v128.store(curvatures + k, v128.andnot(f32x4.div(add(cross, cross), mul(sides, length)), isCorner));
    k += VECTOR;
  } while (k < end);
  for (let chain = scratch(CHAINS); open && chain < chainsEnd; chain += CHAIN) {
    store<f32>(curvatures + load<i32>(chain), 0);
    store<f32>(curvatures + load<i32>(chain, 4), 0);
  }

  const largeScale = (nodeGap * nodeGap) / (4 * surgeryScale);
  const half = f32x4.splat(0.5);
  k = 0;
  do {
    const length = v128.load(lengths + k);
    const weight = f32x4.div(length, squared(length, f32x4.splat(2 * surgeryScale)));
    const bend = f32x4.sqrt(squared(mul(pairSum(curvatures + k), half), f32x4.splat(1 / largeScale)));
    v128.store(weights + k, weight);
    v128.store(bends + k, mul(weight, bend));
    k += VECTOR;
  } while (k < end);

  const fourDelta = f32x4.splat(4 * surgeryScale);
  k = 0;
  do {
    const length = v128.load(lengths + k);
    const nearBend = f32x4.div(pairSum(bends + k - FLOAT), pairSum(weights + k - FLOAT));
    const bend = mul(add(nearBend, f32x4.div(pairSum(bends + k), pairSum(weights + k))), half);
    const density = add(f32x4.sqrt(mul(bend, f32x4.splat(0.25 / surgeryScale))), bend);
    v128.store(scratch(SHARES) + k, mul(length, f32x4.pmin(f32x4.splat(2 / surgeryScale), density)));

    // A kink at one end of a long segment must not swing it out across its neighbours.
    let near = v128.load(curvatures + k);
    let far = v128.load(curvatures + k, FLOAT);
    const least = f32x4.pmin(f32x4.abs(near), f32x4.abs(far));
    const limit = add(f32x4.div(fourDelta, mul(length, length)), add(least, least));
    const sixth = mul(length, f32x4.splat(1.0 / 6));
    near = mul(clampTo(limit, near), sixth);
    far = mul(clampTo(limit, far), sixth);
    v128.store(scratch(CONSTANTS) + k, add(add(near, near), far));
    v128.store(scratch(SLOPES) + k, sub(far, near));
    k += VECTOR;
  } while (k < end);
}

/**
 * Writes the batch's new nodes to `out`: `room` bytes of x and then of y, each with a vector to spare. Returns false if
 * they do not fit. Each segment writes four nodes at a time, and the next segment overwrites those that are too many.
 */
export function redistribute(out: i32, room: i32, surgeryScale: f32, nodeGap: f32, open: bool): bool {
  measureChains(surgeryScale, nodeGap, open);
  const x = scratch(CHAIN_X);
  const y = scratch(CHAIN_Y);
  const corners = scratch(CORNERS);
  const shares = scratch(SHARES);
  const constants = scratch(CONSTANTS);
  const slopes = scratch(SLOPES);
  let result = scratch(RESULTS);
  let written = 0;
  for (let chain = scratch(CHAINS); chain < chainsEnd; chain += CHAIN, result += CHAIN) {
    const start = load<i32>(chain);
    const end = load<i32>(chain, 4);
    store<i32>(result, written);
    for (let k = start; k < end;) {
      // The stretch up to the next corner.
      let to = k;
      let total: f64 = 0;
      do {
        total += load<f32>(shares + to);
        to += FLOAT;
      } while (to < end && !load<i32>(corners + to));
      const pieces = max(<i32>ceil(total), to - k == end - start ? 3 : 1);
      if (pieces > (room - written) / FLOAT - 8) return false;
      const perShare = <f64>pieces / total;
      // The place reached along the stretch, and the next new node, in pieces.
      let reached: f64 = 0;
      let piece: f64 = 0;
      do {
        const share = perShare * load<f32>(shares + k);
        const fromX = v128.load32_splat(x + k);
        const fromY = v128.load32_splat(y + k);
        const dx = sub(v128.load32_splat(x + k, FLOAT), fromX);
        const dy = sub(v128.load32_splat(y + k, FLOAT), fromY);
        const passed = reached;
        reached += share;
        do {
          const p = f32x4.div(
            add(f32x4.splat(<f32>(piece - passed)), f32x4(0, 1, 2, 3)),
            f32x4.splat(<f32>share),
          );
          const cubic = add(v128.load32_splat(constants + k), mul(v128.load32_splat(slopes + k), p));
          const aside = mul(sub(mul(p, p), p), cubic);
          // Adding 2^52 leaves a whole number in the low bits.
          const at = out + written + FLOAT * <i32>reinterpret<i64>(piece + 4503599627370496);
          v128.store(at, add(fromX, sub(mul(p, dx), mul(aside, dy))));
          v128.store(at + room, add(fromY, add(mul(p, dy), mul(aside, dx))));
          piece += 4;
        } while (piece < reached);
        piece = ceil(reached);
        k += FLOAT;
      } while (k < to);
      written += FLOAT * pieces;
    }
    store<f32>(out + written, load<f32>(x + end));
    store<f32>(out + written + room, load<f32>(y + end));
    written += FLOAT * <i32>open;
    store<i32>(result, written, 4);
    store<i32>(result, load<i32>(chain, 8), 8);
  }
  return true;
}
