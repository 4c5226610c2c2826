// The velocity of solver/tree.ts. All targets go down the tree together, and are taken two at once, so that the loops
// are long and have no branches. Each meets the same cells and blobs as it would alone.
import {
  add,
  div,
  DOUBLE,
  gather,
  mul,
  PAIR,
  readSplat,
  scatter,
  splat,
  sub,
} from '../../../../kernels/wasm/doubles/assembly/simd';

/** Bytes in a blob, in the three integers of a cell's links, and in a target. */
const BLOB: i32 = 32;
const LINK: i32 = 12;
const TARGET: i32 = 56;

/** Where a target keeps what follows its x and y. */
const SPREAD: i32 = 16;
const CLEARANCE: i32 = 24;
const U: i32 = 32;
const V: i32 = 40;
const VORTICITY: i32 = 48;

/** Keeps 1 / spread finite between two points. */
const LEAST_SPREAD: f64 = 1e-100;

/** The tree and the table of exp(-q), as `setTree` describes them. */
let blobs: i32 = 0;
let cells: i32 = 0;
let links: i32 = 0;
let cellBytes: i32 = 0;
let table: i32 = 0;
let samples: f64 = 0;
let cutoff: f64 = 0;

/** `decay` has `perUnit` values of exp(-q) in each unit of q, and 0 at q = `last`. */
export function setTree(
  blobsAt: i32,
  cellsAt: i32,
  linksAt: i32,
  cellSize: i32,
  decay: i32,
  perUnit: f64,
  last: f64,
): void {
  blobs = blobsAt;
  cells = cellsAt;
  links = linksAt;
  cellBytes = cellSize * DOUBLE;
  table = decay;
  samples = perUnit;
  cutoff = last;
}

/** If both lanes are the same target, it gains only once. */
function addToTargets(first: i32, second: i32, value: v128): void {
  scatter(first, second, add(gather(first, second), value));
}

function addNear(list: i32, listEnd: i32, firstBlob: i32, endBlob: i32): void {
  const spacing = splat(1 / samples);
  const perUnit = splat(samples);
  const last = splat(cutoff);
  const decay = table;
  const one = splat(1);
  for (; list < listEnd; list += 8) {
    const a = load<i32>(list);
    const b = load<i32>(min(list + 4, listEnd - 4));
    const x = gather(a, b);
    const y = gather(a + DOUBLE, b + DOUBLE);
    const spread = add(gather(a + SPREAD, b + SPREAD), splat(LEAST_SPREAD));
    let u = splat(0);
    let v = splat(0);
    let vorticity = splat(0);
    for (let k = firstBlob; k < endBlob; k += BLOB) {
      const dx = sub(x, readSplat(k));
      const dy = sub(y, v128.load64_splat(k, 8));
      const squared = add(add(mul(dx, dx), mul(dy, dy)), splat(1e-30));
      const inverse = div(one, add(spread, v128.load64_splat(k, 24)));
      const q = f64x2.pmin(last, mul(squared, inverse));
      const place = f64x2.floor(mul(q, perUnit));
      const rest = sub(q, mul(place, spacing));
      // Adding 2^52 leaves a whole number in the low bits.
      const offsets = i64x2.shl(add(place, splat(4503599627370496)), 3);
      const tabulated = gather(
        decay + i32x4.extract_lane(offsets, 0),
        decay + i32x4.extract_lane(offsets, 2),
      );
      const series = sub(one, mul(rest, sub(one, mul(rest, sub(splat(0.5), mul(rest, splat(1.0 / 6)))))));
      const circulation = v128.load64_splat(k, 16);
      const outside = mul(circulation, mul(tabulated, series));
      const turning = div(sub(circulation, outside), squared);
      u = sub(u, mul(turning, dy));
      v = add(v, mul(turning, dx));
      vorticity = add(vorticity, mul(outside, inverse));
    }
    addToTargets(a + U, b + U, u);
    addToTargets(a + V, b + V, v);
    addToTargets(a + VORTICITY, b + VORTICITY, vorticity);
  }
}

function addFar(list: i32, listEnd: i32, cell: i32): void {
  const lastMoment = cell + cellBytes - PAIR;
  for (; list < listEnd; list += 8) {
    const a = load<i32>(list);
    const b = load<i32>(min(list + 4, listEnd - 4));
    const dx = sub(gather(a, b), readSplat(cell));
    const dy = sub(gather(a + DOUBLE, b + DOUBLE), readSplat(cell + DOUBLE));
    const inverse = div(splat(1), add(mul(dx, dx), mul(dy, dy)));
    const overRe = mul(dx, inverse);
    const overIm = f64x2.neg(mul(dy, inverse));
    let re = splat(0);
    let im = splat(0);
    for (let k = lastMoment; k >= cell + 4 * DOUBLE; k -= PAIR) {
      const sumRe = add(re, readSplat(k));
      const sumIm = add(im, v128.load64_splat(k, 8));
      re = sub(mul(sumRe, overRe), mul(sumIm, overIm));
      im = add(mul(sumRe, overIm), mul(sumIm, overRe));
    }
    addToTargets(a + U, b + U, im);
    addToTargets(a + V, b + V, re);
  }
}

/** Adds cell c to the targets whose addresses are listed, and leaves the list in another order. */
function visit(c: i32, list: i32, listEnd: i32, far: i32): void {
  const cell = cells + c * cellBytes;
  const link = links + c * LINK;
  let nearEnd = list;
  let farEnd = far;
  for (let entry = list; entry < listEnd; entry += 4) {
    const target = load<i32>(entry);
    const dx = load<f64>(target) - load<f64>(cell);
    const dy = load<f64>(target, 8) - load<f64>(cell, 8);
    const squared = dx * dx + dy * dy;
    const reach = load<f64>(cell, 16) + load<f64>(target, CLEARANCE);
    const isFar = i32(squared > load<f64>(cell, 24)) & i32(squared > reach * reach);
    store<i32>(nearEnd, target);
    store<i32>(farEnd, target);
    nearEnd += 4 - 4 * isFar;
    farEnd += 4 * isFar;
  }
  addFar(far, farEnd, cell);
  memory.copy(nearEnd, far, farEnd - far);
  if (nearEnd === list) return;
  if (load<i32>(link, 8) === c + 1) {
    addNear(list, nearEnd, blobs + BLOB * load<i32>(link), blobs + BLOB * load<i32>(link, 4));
  } else {
    visit(c + 1, list, nearEnd, far);
    visit(load<i32>(link + LINK, 8), list, nearEnd, far);
  }
}

/** Adds 2πu, 2πv and π times the vorticity to each target. `lists` is room for two integers for each. */
export function sumTree(targets: i32, count: i32, lists: i32): void {
  for (let n = 0; n < count; n++) store<i32>(lists + 4 * n, targets + n * TARGET);
  visit(0, lists, lists + 4 * count, lists + 4 * count);
}
