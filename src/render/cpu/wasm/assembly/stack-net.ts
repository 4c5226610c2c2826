// Surface nets: see `src/render/stack/js-isosurface.ts`. Places count from the border, so sample 0 is at place 1.

/** The bytes of a point: column, row, level and value, then the normal. */
const POINT = 32;

// The arguments of `traceNet`, and what it has written.
let values: usize = 0;
let side = 0;
let levels = 0;
let threshold: f32 = 0;
let aspect: f32 = 0;
let colourDepth: f32 = 0;
let known: usize = 0;
let points: usize = 0;
let quads: usize = 0;
let pointCount = 0;
let quadCount = 0;

/** The sums of the lanes of four vectors. */
function sumLanes(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = f32x4.add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  const cd = f32x4.add(v128.shuffle<f32>(c, d, 0, 2, 4, 6), v128.shuffle<f32>(c, d, 1, 3, 5, 7));
  return f32x4.add(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
}

/** 1 for each edge from `a` to `b` that crosses zero. */
function findCrossings(a: v128, b: v128): v128 {
  return v128.xor(f32x4.gt(a, f32x4.splat(0)), f32x4.gt(b, f32x4.splat(0)));
}

function mix(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(a, f32x4.mul(t, f32x4.sub(b, a)));
}

/** The weights of four samples in the slope between the middle two, which is one-sided at an end of the axis. */
function weighSlope(t: f32, first: i32, size: i32): v128 {
  const start = first == 0 ? f32x4(0, -1, 1, 0) : f32x4(-0.5, 0, 0.5, 0);
  const end = first == size - 2 ? f32x4(0, -1, 1, 0) : f32x4(0, -0.5, 0, 0.5);
  return mix(start, end, f32x4.splat(t));
}

/** Four rows, `step` apart from the one before `at`, each interpolated to `t` of the way to the row `beside` it. */
function sumRows(at: usize, step: i32, beside: i32, t: v128, weights: v128): v128 {
  let sum = f32x4.splat(0);
  at -= step;
  for (let m = 0; m < 4; m++, at += step, weights = v128.shuffle<f32>(weights, weights, 1, 2, 3, 0)) {
    const row = mix(v128.load(at), v128.load(at + beside), t);
    sum = f32x4.add(sum, f32x4.mul(row, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0)));
  }
  return sum;
}

function loadCorners(at: usize, east: i32, north: i32, sign: f32): v128 {
  const corners = f32x4(
    load<f32>(at),
    load<f32>(at + east),
    load<f32>(at + north),
    load<f32>(at + north + east),
  );
  return f32x4.sub(f32x4.mul(corners, f32x4.splat(sign)), f32x4.splat(threshold));
}

/** Adds the point of the cell whose lowest corner is at the places (i, j, k). */
function addPoint(i: i32, j: i32, k: i32, sign: f32): void {
  const row = 4 * side;
  const slab = row * side;
  const east = i > 0 && i < side ? 4 : 0;
  const north = j > 0 && j < side ? row : 0;
  const corner = values + max(k - 1, 0) * slab + max(j - 1, 0) * row + 4 * max(i - 1, 0);
  const lower = loadCorners(corner, east, north, sign);
  const up = k > 0 && k < levels ? slab : 0;
  const upper = loadCorners(corner + up, east, north, sign);
  const wests = v128.shuffle<f32>(lower, upper, 0, 2, 4, 6);
  const easts = v128.shuffle<f32>(lower, upper, 1, 3, 5, 7);
  const souths = v128.shuffle<f32>(lower, upper, 0, 1, 4, 5);
  const norths = v128.shuffle<f32>(lower, upper, 2, 3, 6, 7);
  const alongX = findCrossings(wests, easts);
  const alongY = findCrossings(souths, norths);
  const alongZ = findCrossings(lower, upper);
  const odd = f32x4(0, 1, 0, 1);
  const late = f32x4(0, 0, 1, 1);
  const one = f32x4.splat(1);
  const sums = sumLanes(
    sumCrossed(f32x4.div(wests, f32x4.sub(wests, easts)), odd, odd, alongX, alongY, alongZ),
    sumCrossed(odd, f32x4.div(souths, f32x4.sub(souths, norths)), late, alongX, alongY, alongZ),
    sumCrossed(late, late, f32x4.div(lower, f32x4.sub(lower, upper)), alongX, alongY, alongZ),
    sumCrossed(one, one, one, alongX, alongY, alongZ),
  );
  const crossings = f32x4.extract_lane(sums, 3);
  const mean = crossings > 0 ? f32x4.div(sums, f32x4.splat(crossings)) : f32x4.splat(0.5);
  const cell = f32x4.convert_i32x4_s(i32x4(i - 1, j - 1, k - 1, 0));
  const last = f32x4.convert_i32x4_s(i32x4(side - 1, side - 1, levels - 1, 0));
  const place = f32x4.pmin(f32x4.pmax(f32x4.add(cell, mean), f32x4.splat(0)), last);

  // A point of the border is on a face of the nearest cell inside it.
  const i0 = min(max(i - 1, 0), side - 2);
  const j0 = min(max(j - 1, 0), side - 2);
  const k0 = min(max(k - 1, 0), levels - 2);
  const x = f32x4.extract_lane(place, 0) - <f32>i0;
  const y = f32x4.extract_lane(place, 1) - <f32>j0;
  const z = f32x4.extract_lane(place, 2) - <f32>k0;
  const at = values + k0 * slab + j0 * row + 4 * i0 - 4;
  const south = mix(v128.load(at), v128.load(at + slab), f32x4.splat(z));
  const line = mix(
    south,
    mix(v128.load(at + row), v128.load(at + row + slab), f32x4.splat(z)),
    f32x4.splat(y),
  );
  const between = f32x4(0, 1 - x, x, 0);
  const sample = sumLanes(
    f32x4.mul(line, weighSlope(x, i0, side)),
    f32x4.mul(between, sumRows(at, row, slab, f32x4.splat(z), weighSlope(y, j0, side))),
    f32x4.mul(between, sumRows(at, slab, row, f32x4.splat(y), weighSlope(z, k0, levels))),
    f32x4.mul(between, line),
  );
  const gradient = f32x4.mul(sample, f32x4(1, 1, aspect, 0));
  const squares = f32x4.mul(gradient, gradient);
  const slope = Mathf.sqrt(f32x4.extract_lane(sumLanes(squares, squares, squares, squares), 0));
  const value = sign * max(sign * f32x4.extract_lane(sample, 3), threshold + colourDepth * slope);
  const to = points + POINT * pointCount++;
  v128.store(to, f32x4.replace_lane(place, 3, value));
  v128.store(to, f32x4.mul(gradient, f32x4.splat(slope > 0 ? -sign / slope : 0)), 16);
}

/** Adds up one coordinate of the crossings, given its value on the edges along each axis. */
function sumCrossed(x: v128, y: v128, z: v128, alongX: v128, alongY: v128, alongZ: v128): v128 {
  return f32x4.add(v128.and(x, alongX), f32x4.add(v128.and(y, alongY), v128.and(z, alongZ)));
}

/** Adds the quadrilateral across the edge from a sample along an axis, which it faces along (1) or against (-1). */
function addQuad(i: i32, j: i32, k: i32, axis: i32, sign: i32, facing: i32): void {
  const u = 1 << ((axis + 3 + facing) % 3);
  const v = 1 << ((axis + 3 - facing) % 3);
  const place = axis == 0 ? i : axis == 1 ? j : k;
  const isCap = place == 0 || place == (axis < 2 ? side : levels);
  const to = quads + 16 * quadCount++;
  for (let corner = 0; corner < 4; corner++) {
    const back = (corner == 0 || corner == 3 ? u : 0) | (corner < 2 ? v : 0);
    const column = i - (back & 1);
    const row = j - ((back >> 1) & 1);
    const level = k - (back >> 2);
    // One more than the index of the point, for each sign and each cell of two levels.
    const slot = known + 8 * (((level & 1) * (side + 2) + row) * (side + 4) + column) + 2 * (sign + 1);
    let next = isCap ? 0 : load<i32>(slot);
    if (!next) {
      addPoint(column, row, level, <f32>sign);
      next = pointCount;
      if (isCap) {
        v128.store(points + POINT * next - 16, f32x4.splat(0));
        store<f32>(points + POINT * next - 16 + 4 * axis, <f32>facing);
      } else store<i32>(slot, next);
    }
    store<i32>(to + 4 * corner, next - 1);
  }
}

/** Returns the number of quadrilaterals, or -1 if they or the points might be more than `room`. */
export function traceNet(
  volume: usize,
  signs: usize,
  width: i32,
  count: i32,
  level: f32,
  cellOverRise: f32,
  depth: f32,
  slots: usize,
  pointsOut: usize,
  quadsOut: usize,
  room: i32,
): i32 {
  values = volume;
  side = width;
  levels = count;
  threshold = level;
  aspect = cellOverRise;
  colourDepth = depth;
  known = slots;
  points = pointsOut;
  quads = quadsOut;
  pointCount = quadCount = 0;
  const pitch = side + 4;
  const slab = pitch * (side + 2);
  for (let k = 0; k <= levels; k++) {
    memory.fill(known + 8 * slab * (k & 1), 0, 8 * slab);
    for (let first = 0; first < slab; first += 16) {
      const at = signs + k * slab + first;
      const here = v128.load(at);
      const alike = v128.and(i8x16.eq(here, v128.load(at + pitch)), i8x16.eq(here, v128.load(at + slab)));
      let changes = i8x16.bitmask(v128.and(alike, i8x16.eq(here, v128.load(at, 1)))) ^ 0xffff;
      for (; changes; changes &= changes - 1) {
        const offset = ctz(changes);
        const j = (first + offset) / pitch;
        if (j > side) break;
        // A sample has three edges, each of which may bound two bodies.
        if (max(pointCount + 24, quadCount + 6) > room) return -1;
        const near = load<i8>(at + offset);
        for (let axis = 0; axis < 3; axis++) {
          const far = load<i8>(at + offset + (axis == 0 ? 1 : axis == 1 ? pitch : slab));
          for (let facing = 1; facing >= -1 && near != far; facing -= 2) {
            const sign = facing > 0 ? near : far;
            if (sign) addQuad(first + offset - j * pitch, j, k, axis, sign, facing);
          }
        }
      }
    }
  }
  return quadCount;
}

export function countNetPoints(): i32 {
  return pointCount;
}
