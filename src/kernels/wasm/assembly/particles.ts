import { HALO, pad, padPair } from './halo';
import {
  FLOAT,
  VECTOR,
  accumulate,
  add,
  cellAddresses,
  highHalves,
  loadUpTo,
  lowHalves,
  mix,
  mul,
} from './simd';
import { sub, toCells, zipHigh, zipLow } from './simd';

/** Two neighbours in a row, for each of two points. */
function loadPairs(first: i32, second: i32): v128 {
  return v128.load_lane<u64>(second, v128.load64_zero(first), 1);
}

function sampleRow(cells: v128, offset: i32, a: v128): v128 {
  const low = loadPairs(i32x4.extract_lane(cells, 0) + offset, i32x4.extract_lane(cells, 1) + offset);
  const high = loadPairs(i32x4.extract_lane(cells, 2) + offset, i32x4.extract_lane(cells, 3) + offset);
  return mix(v128.shuffle<f32>(low, high, 0, 2, 4, 6), v128.shuffle<f32>(low, high, 1, 3, 5, 7), a);
}

export function gridToPoints(out: i32, x: i32, y: i32, count: i32, grid: i32, n: i32, work: i32): void {
  const pitch = (n + HALO) * FLOAT;
  pad(work, grid, n);
  for (let at = 0; at < count * FLOAT; at += VECTOR) {
    const across = toCells(v128.load(x + at), n);
    const up = toCells(v128.load(y + at), n);
    const column = f32x4.floor(across);
    const row = f32x4.floor(up);
    const cells = cellAddresses(work, n, pitch, 2, column, row);
    const a = sub(across, column);
    v128.store(out + at, mix(sampleRow(cells, 0, a), sampleRow(cells, pitch, a), sub(up, row)));
  }
}

/** Each cell first sums the shares of its four corners in one vector, so a point costs one aligned update. */
export function pointsToGrid(out: i32, n: i32, x: i32, y: i32, values: i32, count: i32, work: i32): void {
  const pitch = n * VECTOR;
  memory.fill(work, 0, n * pitch);
  for (let k = 0; k < count; k += 4) {
    const across = toCells(loadUpTo(x, k, count), n);
    const up = toCells(loadUpTo(y, k, count), n);
    const column = f32x4.floor(across);
    const row = f32x4.floor(up);
    const cells = cellAddresses(work, n, pitch, 4, column, row);
    const value = loadUpTo(values, k, count);
    const north = mul(value, sub(up, row));
    const south = sub(value, north);
    const northEast = mul(north, sub(across, column));
    const southEast = mul(south, sub(across, column));
    const southLow = zipLow(sub(south, southEast), southEast);
    const southHigh = zipHigh(sub(south, southEast), southEast);
    const northLow = zipLow(sub(north, northEast), northEast);
    const northHigh = zipHigh(sub(north, northEast), northEast);
    accumulate(i32x4.extract_lane(cells, 0), lowHalves(southLow, northLow));
    accumulate(i32x4.extract_lane(cells, 1), highHalves(southLow, northLow));
    accumulate(i32x4.extract_lane(cells, 2), lowHalves(southHigh, northHigh));
    accumulate(i32x4.extract_lane(cells, 3), highHalves(southHigh, northHigh));
  }
  for (let j = 0; j < n; j++) {
    let here = work + j * pitch;
    let below = work + ((j - 1) & (n - 1)) * pitch;
    let fromWest = load<f32>(here + pitch - VECTOR, 4) + load<f32>(below + pitch - VECTOR, 12);
    for (const end = here + pitch; here < end; here += VECTOR, below += VECTOR, out += FLOAT) {
      store<f32>(out, fromWest + load<f32>(here) + load<f32>(below, 8));
      fromWest = load<f32>(here, 4) + load<f32>(below, 12);
    }
  }
}

/** (u, v) at the two western and eastern corners of a cell, interpolated in y. */
function sampleSides(cell: i32, pitch: i32, b: v128): v128 {
  return mix(v128.load(cell), v128.load(cell + pitch), b);
}

/** One Runge-Kutta stage: end = sum + weight * velocity and next = start + reach * velocity. */
export function advect(
  x: i32,
  y: i32,
  startX: i32,
  startY: i32,
  sumX: i32,
  sumY: i32,
  endX: i32,
  endY: i32,
  nextX: i32,
  nextY: i32,
  count: i32,
  weight: f32,
  reach: f32,
  u: i32,
  v: i32,
  n: i32,
  work: i32,
): void {
  const pitch = (n + HALO) * 2 * FLOAT;
  const weights = f32x4.splat(weight);
  const reaches = f32x4.splat(reach);
  padPair(work, u, v, n);
  for (let at = 0; at < count * FLOAT; at += VECTOR) {
    const across = toCells(v128.load(x + at), n);
    const up = toCells(v128.load(y + at), n);
    const column = f32x4.floor(across);
    const row = f32x4.floor(up);
    const cells = cellAddresses(work, n, pitch, 3, column, row);
    const b = sub(up, row);
    const p0 = sampleSides(i32x4.extract_lane(cells, 0), pitch, v128.shuffle<f32>(b, b, 0, 0, 0, 0));
    const p1 = sampleSides(i32x4.extract_lane(cells, 1), pitch, v128.shuffle<f32>(b, b, 1, 1, 1, 1));
    const p2 = sampleSides(i32x4.extract_lane(cells, 2), pitch, v128.shuffle<f32>(b, b, 2, 2, 2, 2));
    const p3 = sampleSides(i32x4.extract_lane(cells, 3), pitch, v128.shuffle<f32>(b, b, 3, 3, 3, 3));
    const west01 = zipLow(p0, p1);
    const west23 = zipLow(p2, p3);
    const east01 = zipHigh(p0, p1);
    const east23 = zipHigh(p2, p3);
    const a = sub(across, column);
    const dx = mix(lowHalves(west01, west23), lowHalves(east01, east23), a);
    const dy = mix(highHalves(west01, west23), highHalves(east01, east23), a);
    v128.store(endX + at, add(v128.load(sumX + at), mul(weights, dx)));
    v128.store(endY + at, add(v128.load(sumY + at), mul(weights, dy)));
    v128.store(nextX + at, add(v128.load(startX + at), mul(reaches, dx)));
    v128.store(nextY + at, add(v128.load(startY + at), mul(reaches, dy)));
  }
}
