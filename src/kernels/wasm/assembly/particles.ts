import { HALO, pad, padPair } from './halo';
import { sampleBatchM4, weighBatch } from './m4';
import { BATCH, CELLS, EAST, NORTH, locate } from './locate';
import {
  FLOAT,
  VECTOR,
  accumulate,
  add,
  highHalves,
  lowHalves,
  mix,
  mul,
  sub,
  zipHigh,
  zipLow,
} from './simd';

/** Interpolates in x for four points of the batch, in the row that lies `offset` bytes above their cells. */
function sampleRow(at: i32, offset: i32): v128 {
  const first = v128.load64_zero(load<i32>(at, CELLS) + offset);
  const third = v128.load64_zero(load<i32>(at, CELLS + 8) + offset);
  const low = v128.load_lane<u64>(load<i32>(at, CELLS + 4) + offset, first, 1);
  const high = v128.load_lane<u64>(load<i32>(at, CELLS + 12) + offset, third, 1);
  return mix(
    v128.shuffle<f32>(low, high, 0, 2, 4, 6),
    v128.shuffle<f32>(low, high, 1, 3, 5, 7),
    v128.load(at, EAST),
  );
}

export function gridToPoints(
  out: i32,
  x: i32,
  y: i32,
  count: i32,
  grid: i32,
  n: i32,
  work: i32,
  m4: bool,
): void {
  const pitch = (n + HALO) * FLOAT;
  pad(work, grid, n);
  for (let first = 0; first < count * FLOAT; first += BATCH) {
    const bytes = min(BATCH, count * FLOAT - first);
    locate(x + first, y + first, bytes, work, n, FLOAT, pitch, <i32>m4);
    if (m4) {
      weighBatch(bytes);
      sampleBatchM4(out + first, bytes, 0, pitch);
      continue;
    }
    for (let at = 0; at < bytes; at += VECTOR) {
      v128.store(out + first + at, mix(sampleRow(at, 0), sampleRow(at, pitch), v128.load(at, NORTH)));
    }
  }
}

/** Each cell first sums the shares of its four corners in one vector, so a point costs one aligned update. */
export function pointsToGrid(out: i32, n: i32, x: i32, y: i32, values: i32, count: i32, work: i32): void {
  const pitch = n * VECTOR;
  const westward = f32x4(1, 0, 1, 0);
  const southward = f32x4(1, 1, 0, 0);
  memory.fill(work, 0, n * pitch);
  for (let first = 0; first < count * FLOAT; first += BATCH) {
    const bytes = min(BATCH, count * FLOAT - first);
    locate(x + first, y + first, bytes, work, n, VECTOR, pitch);
    let at = 0;
    do {
      const across = sub(v128.load32_splat(at, EAST), westward);
      const up = sub(v128.load32_splat(at, NORTH), southward);
      accumulate(
        load<i32>(at, CELLS),
        mul(f32x4.abs(mul(across, up)), v128.load32_splat(values + first + at)),
      );
      at += FLOAT;
    } while (at < bytes);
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

/** (u, v) on the western and eastern sides of a point's cell. */
function sampleSides(at: i32, pitch: i32): v128 {
  const cell = load<i32>(at, CELLS);
  return mix(v128.load(cell), v128.load(cell + pitch), v128.load32_splat(at, NORTH));
}

/** Replaces the places of a batch of points, in their cells, by their velocities. */
function sampleVelocities(bytes: i32, pitch: i32): void {
  for (let at = 0; at < bytes; at += VECTOR) {
    const p0 = sampleSides(at, pitch);
    const p1 = sampleSides(at + 4, pitch);
    const p2 = sampleSides(at + 8, pitch);
    const p3 = sampleSides(at + 12, pitch);
    const west01 = zipLow(p0, p1);
    const west23 = zipLow(p2, p3);
    const east01 = zipHigh(p0, p1);
    const east23 = zipHigh(p2, p3);
    const east = v128.load(at, EAST);
    v128.store(at, mix(lowHalves(west01, west23), lowHalves(east01, east23), east), EAST);
    v128.store(at, mix(highHalves(west01, west23), highHalves(east01, east23), east), NORTH);
  }
}

/** out = base + factor * rate, for one batch. */
function move(out: i32, base: i32, factor: f32, rate: i32, bytes: i32): void {
  const factors = f32x4.splat(factor);
  let at = 0;
  do {
    v128.store(out + at, add(v128.load(base + at), mul(factors, v128.load(rate + at))));
    at += VECTOR;
  } while (at < bytes);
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
  m4: bool,
): void {
  const cell = m4 ? FLOAT : 2 * FLOAT;
  const pitch = (n + HALO) * cell;
  const plane = (n + HALO) * pitch;
  if (m4) {
    pad(work, u, n);
    pad(work + plane, v, n);
  } else {
    padPair(work, u, v, n);
  }
  for (let first = 0; first < count * FLOAT; first += BATCH) {
    const bytes = min(BATCH, count * FLOAT - first);
    locate(x + first, y + first, bytes, work, n, cell, pitch, <i32>m4);
    if (m4) {
      weighBatch(bytes);
      sampleBatchM4(EAST, bytes, 0, pitch);
      sampleBatchM4(NORTH, bytes, plane, pitch);
    } else {
      sampleVelocities(bytes, pitch);
    }
    move(endX + first, sumX + first, weight, EAST, bytes);
    move(endY + first, sumY + first, weight, NORTH, bytes);
    if (reach == 0) continue;
    move(nextX + first, startX + first, reach, EAST, bytes);
    move(nextY + first, startY + first, reach, NORTH, bytes);
  }
}
