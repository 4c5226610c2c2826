// The velocity of solver/tree.ts, from two blobs or two cells at once.
import {
  add,
  div,
  DOUBLE,
  gather,
  mul,
  PAIR,
  read,
  splat,
  sub,
  sumLanes,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Bytes in a blob, and in the three integers of a cell's links. */
const BLOB: i32 = 32;
const LINK: i32 = 12;

/** The sums for one target. */
let u: f64 = 0;
let v: f64 = 0;
let vorticity: f64 = 0;

/** exp(-q), from a table with `samples` values in each unit of q. */
function decay(q: v128, table: i32, samples: v128, spacing: v128): v128 {
  const place = f64x2.floor(mul(q, samples));
  const rest = sub(q, mul(place, spacing));
  // Adding 2^52 leaves a whole number in the low bits.
  const offsets = i64x2.shl(add(place, splat(4503599627370496)), 3);
  const tabulated = gather(table + i32x4.extract_lane(offsets, 0), table + i32x4.extract_lane(offsets, 2));
  const one = splat(1);
  return mul(tabulated, sub(one, mul(rest, sub(one, mul(rest, sub(splat(0.5), mul(rest, splat(1.0 / 6))))))));
}

/** `runs` has the addresses of the two ends of each run of blobs. */
function addNear(
  x: v128,
  y: v128,
  spread: v128,
  runs: i32,
  runsEnd: i32,
  table: i32,
  samples: f64,
  cutoff: f64,
): void {
  const spacing = splat(1 / samples);
  let sumU = splat(0);
  let sumV = splat(0);
  let sumVorticity = splat(0);
  for (; runs < runsEnd; runs += 8) {
    for (let k = load<i32>(runs), end = load<i32>(runs, 4); k < end; k += 2 * BLOB) {
      const dx = sub(x, v128.shuffle<f64>(read(k), read(k + BLOB), 0, 2));
      const dy = sub(y, v128.shuffle<f64>(read(k), read(k + BLOB), 1, 3));
      const both = add(spread, v128.shuffle<f64>(read(k + PAIR), read(k + BLOB + PAIR), 1, 3));
      // At the end of an odd run, the second blob has no circulation.
      let enclosed = k + BLOB < end ? gather(k + PAIR, k + BLOB + PAIR) : v128.load64_zero(k + PAIR);
      const squared = add(add(mul(dx, dx), mul(dy, dy)), splat(1e-30));
      const overlaps = f64x2.lt(squared, mul(splat(cutoff), both));
      if (v128.any_true(overlaps)) {
        const inverse = v128.and(overlaps, div(splat(1), both));
        const q = v128.and(overlaps, mul(squared, inverse));
        const outside = v128.and(overlaps, mul(enclosed, decay(q, table, splat(samples), spacing)));
        sumVorticity = add(sumVorticity, mul(outside, inverse));
        enclosed = sub(enclosed, outside);
      }
      const turning = div(enclosed, squared);
      sumU = sub(sumU, mul(turning, dy));
      sumV = add(sumV, mul(turning, dx));
    }
  }
  u = sumLanes(sumU);
  v = sumLanes(sumV);
  vorticity = sumLanes(sumVorticity);
}

/** `list` has the addresses of cells of `cellBytes` each. */
function addFar(x: v128, y: v128, list: i32, listEnd: i32, cellBytes: i32): void {
  for (; list < listEnd; list += 8) {
    const isPair = list + 4 < listEnd;
    const a = load<i32>(list);
    const b = isPair ? load<i32>(list, 4) : a;
    const dx = sub(x, gather(a, b));
    const dy = sub(y, gather(a + DOUBLE, b + DOUBLE));
    const inverse = div(splat(1), add(mul(dx, dx), mul(dy, dy)));
    const overRe = mul(dx, inverse);
    const overIm = f64x2.neg(mul(dy, inverse));
    let re = splat(0);
    let im = splat(0);
    for (let k = cellBytes - PAIR; k >= 4 * DOUBLE; k -= PAIR) {
      const sumRe = add(re, v128.shuffle<f64>(read(a + k), read(b + k), 0, 2));
      const sumIm = add(im, v128.shuffle<f64>(read(a + k), read(b + k), 1, 3));
      re = sub(mul(sumRe, overRe), mul(sumIm, overIm));
      im = add(mul(sumRe, overIm), mul(sumIm, overRe));
    }
    u += isPair ? sumLanes(im) : f64x2.extract_lane(im, 0);
    v += isPair ? sumLanes(re) : f64x2.extract_lane(re, 0);
  }
}

/**
 * Replaces each target's x, y and spread by 2πu, 2πv and π times the vorticity. `blobs` ends with one of zeros, and `lists`
 * is room for three integers for each cell.
 */
export function sumTree(
  targets: i32,
  count: i32,
  blobs: i32,
  cells: i32,
  links: i32,
  cellCount: i32,
  lists: i32,
  table: i32,
  cellSize: i32,
  samples: f64,
  cutoff: f64,
  clearanceInCores: f64,
): void {
  const cellBytes = cellSize * DOUBLE;
  const runs = lists + 4 * cellCount;
  for (let target = targets; target < targets + 3 * count * DOUBLE; target += 3 * DOUBLE) {
    const x = load<f64>(target);
    const y = load<f64>(target, 8);
    const spread = load<f64>(target, 16);
    const clearance = clearanceInCores * sqrt(spread);
    let far = lists;
    let near = runs;
    for (let c = 0; c < cellCount;) {
      const cell = cells + c * cellBytes;
      const link = links + c * LINK;
      const dx = x - load<f64>(cell);
      const dy = y - load<f64>(cell, 8);
      const squared = dx * dx + dy * dy;
      const reach = load<f64>(cell, 16) + clearance;
      if (squared > load<f64>(cell, 24) && squared > reach * reach) {
        store<i32>(far, cell);
        far += 4;
        c = load<i32>(link, 8);
      } else if (load<i32>(link, 8) === ++c) {
        const first = blobs + BLOB * load<i32>(link);
        if (near === runs || load<i32>(near - 4) !== first) {
          store<i32>(near, first);
          near += 8;
        }
        store<i32>(near - 4, blobs + BLOB * load<i32>(link, 4));
      }
    }
    addNear(splat(x), splat(y), splat(spread), runs, near, table, samples, cutoff);
    addFar(splat(x), splat(y), lists, far, cellBytes);
    store<f64>(target, u);
    store<f64>(target, v, 8);
    store<f64>(target, vorticity, 16);
  }
}
