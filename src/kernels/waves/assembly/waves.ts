/* Shallow water on a C grid: `kernels/waves/js-waves.ts`, four cells at a time. */
import { peak } from '../../wasm/assembly/pointwise';
import { FLOAT, VECTOR, accumulate, add, mix, mul, sub } from '../../wasm/assembly/simd';

/** As in `wave-kernels.ts`. */
const HALO = 4;
const ARAKAWA_LAMB = 0;
const SADOURNY = 1;
const THIN_LAYER = 2;
const UPSTREAM_FROM: f32 = 0.25;
const MOST_UPSTREAM_RATE: f32 = 3;
const FARTHEST_ANTICIPATION: f32 = 2;
const MOST_BORE_VISCOSITY: f32 = 0.3;

function all(value: f32): v128 {
  return f32x4.splat(value);
}

function get(address: i32): v128 {
  return v128.load(address);
}

function difference(first: i32, second: i32, k: i32): v128 {
  return sub(get(first + k), get(second + k));
}

/** a b + c d */
function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d));
}

function within(value: v128, limit: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, f32x4.neg(limit)), limit);
}

function upstreamShare(froudeSquared: v128): v128 {
  return f32x4.pmin(f32x4.pmax(sub(froudeSquared, all(UPSTREAM_FROM)), all(0)), all(1));
}

function faceDepth(velocity: v128, before: v128, after: v128, gravity: v128, thinnest: v128): v128 {
  const upstream = v128.bitselect(before, after, f32x4.gt(velocity, all(0)));
  const centred = f32x4.pmin(mul(all(0.5), add(before, after)), add(upstream, upstream));
  const share = upstreamShare(
    f32x4.div(mul(velocity, velocity), mul(gravity, f32x4.pmax(upstream, thinnest))),
  );
  return f32x4.pmax(mix(centred, upstream, share), all(0));
}

export function waveTransport(
  east: i32,
  north: i32,
  mass: i32,
  pv: i32,
  height: i32,
  u: i32,
  v: i32,
  pitch: i32,
  rows: i32,
  bottom: i32,
  widths: i32,
  coriolis: i32,
  spacing: f32,
  form: i32,
  gravity: f32,
  thinnest: f32,
): void {
  const row = pitch * FLOAT;
  const perSpacing = all(1 / spacing);
  const half = all(0.5);
  for (let j = HALO - 2; j < rows - HALO + 2; j++) {
    const widthBelow = v128.load32_splat(widths + (2 * j - 1) * FLOAT);
    const face = v128.load32_splat(widths + 2 * j * FLOAT);
    const width = v128.load32_splat(widths + (2 * j + 1) * FLOAT);
    const area = mul(half, add(width, widthBelow));
    const leastMass = mul(area, all(thinnest));
    for (let k = j * row; k < (j + 1) * row; k += VECTOR) {
      const here = difference(height, bottom, k);
      const west = difference(height, bottom, k - FLOAT);
      const south = difference(height, bottom, k - row);
      const southWest = difference(height, bottom, k - row - FLOAT);
      const uHere = get(u + k);
      const vHere = get(v + k);
      let depthAtU = mul(half, add(here, west));
      let depthAtV = mul(half, add(here, south));
      const around = mul(half, dot(width, depthAtU, widthBelow, mul(half, add(south, southWest))));
      const corner = f32x4.pmax(around, leastMass);
      if (form === THIN_LAYER) {
        depthAtU = faceDepth(uHere, west, here, all(gravity), all(thinnest));
        depthAtV = faceDepth(vHere, south, here, all(gravity), all(thinnest));
      }
      const shear = sub(mul(widthBelow, get(u + k - row)), mul(width, uHere));
      const circulation = add(sub(vHere, get(v + k - FLOAT)), shear);
      v128.store(east + k, mul(depthAtU, uHere));
      v128.store(north + k, mul(mul(depthAtV, vHere), face));
      v128.store(mass + k, corner);
      v128.store(pv + k, f32x4.div(dot(area, get(coriolis + k), circulation, perSpacing), corner));
    }
  }
}

/** `lag` is the dissipation time over the spacing. */
export function anticipate(
  out: i32,
  east: i32,
  north: i32,
  mass: i32,
  pv: i32,
  pitch: i32,
  rows: i32,
  lag: f32,
): void {
  const row = pitch * FLOAT;
  const factor = all(lag / 24);
  for (let k = (HALO - 1) * row; k < (rows - HALO + 1) * row; k += VECTOR) {
    const e = east + k;
    const n = north + k;
    const p = pv + k;
    const q = get(p);
    const eastNE = add(get(e), get(e + FLOAT));
    const eastNW = add(get(e), get(e - FLOAT));
    const eastSE = add(get(e - row), get(e - row + FLOAT));
    const eastSW = add(get(e - row), get(e - row - FLOAT));
    const northNE = add(get(n), get(n + row));
    const northSE = add(get(n), get(n - row));
    const northNW = add(get(n - FLOAT), get(n + row - FLOAT));
    const northSW = add(get(n - FLOAT), get(n - row - FLOAT));
    const axial = add(
      dot(add(eastNE, eastSE), sub(get(p + FLOAT), q), add(eastNW, eastSW), sub(q, get(p - FLOAT))),
      dot(add(northNE, northNW), sub(get(p + row), q), add(northSE, northSW), sub(q, get(p - row))),
    );
    const toNE = mul(add(northNE, eastNE), sub(get(p + row + FLOAT), q));
    const toNW = mul(sub(northNW, eastNW), sub(get(p + row - FLOAT), q));
    const fromSW = mul(add(northSW, eastSW), sub(q, get(p - row - FLOAT)));
    const fromSE = mul(sub(northSE, eastSE), sub(q, get(p - row + FLOAT)));
    const advection = add(add(axial, axial), add(add(toNE, fromSW), add(toNW, fromSE)));
    v128.store(out + k, sub(q, f32x4.div(mul(factor, advection), get(mass + k))));
  }
}

export function waveTendency(
  rise: i32,
  du: i32,
  dv: i32,
  height: i32,
  u: i32,
  v: i32,
  laggedU: i32,
  laggedV: i32,
  east: i32,
  north: i32,
  pv: i32,
  pitch: i32,
  rows: i32,
  bottom: i32,
  widths: i32,
  spacing: f32,
  form: i32,
  gravity: f32,
  viscosity: f32,
  dissipationTime: f32,
  thinnest: f32,
): void {
  const row = pitch * FLOAT;
  const perSpacing = all(1 / spacing);
  const friction = all(viscosity / spacing);
  const g = all(gravity);
  const floor = all(thinnest);
  const quarter = all(0.25);
  const share = all(form === ARAKAWA_LAMB ? 1.0 / 24 : form === SADOURNY ? 1.0 / 8 : 1.0 / 12);
  for (let j = HALO - 1; j < rows - HALO; j++) {
    const southFace = v128.load32_splat(widths + 2 * j * FLOAT);
    const perWidth = all(1 / load<f32>(widths + (2 * j + 1) * FLOAT));
    const northFace = v128.load32_splat(widths + (2 * j + 2) * FLOAT);
    const perArea = mul(perSpacing, perWidth);
    const anticipation = mul(all(dissipationTime / 8), perArea);
    const most = f32x4.div(all(FARTHEST_ANTICIPATION / 4), share);
    let fromWest = all(0);
    for (let k = j * row; k < (j + 1) * row; k += VECTOR) {
      const W = get(east + k);
      const E = get(east + k + FLOAT);
      const S = get(north + k);
      const N = get(north + k + row);
      const sw = mul(share, get(pv + k));
      const se = mul(share, get(pv + k + FLOAT));
      const nw = mul(share, get(pv + k + row));
      const ne = mul(share, get(pv + k + row + FLOAT));
      v128.store(rise + k, mul(add(sub(W, E), sub(S, N)), perArea));

      let onWest: v128, onEast: v128, againstSouth: v128, againstNorth: v128;
      if (form === ARAKAWA_LAMB) {
        const sum = add(add(ne, sw), add(nw, se));
        const alpha = add(sum, add(ne, sw));
        const beta = add(sum, add(nw, se));
        const epsilon = add(sub(nw, se), sub(ne, sw));
        const phi = sub(sub(nw, se), sub(ne, sw));
        onWest = sub(dot(alpha, N, beta, S), mul(epsilon, E));
        onEast = add(dot(beta, N, alpha, S), mul(epsilon, W));
        againstSouth = add(dot(alpha, E, beta, W), mul(phi, N));
        againstNorth = sub(dot(alpha, W, beta, E), mul(phi, S));
      } else if (form === SADOURNY) {
        onWest = mul(add(nw, sw), add(N, S));
        onEast = mul(add(ne, se), add(N, S));
        againstSouth = mul(add(sw, se), add(W, E));
        againstNorth = mul(add(nw, ne), add(W, E));
      } else {
        const lag = f32x4.div(anticipation, mul(share, f32x4.pmax(difference(height, bottom, k), floor)));
        const rising = sub(add(ne, sw), mul(within(mul(lag, add(add(N, S), add(W, E))), most), sub(ne, sw)));
        const falling = sub(add(nw, se), mul(within(mul(lag, sub(add(N, S), add(W, E))), most), sub(nw, se)));
        const alpha = add(rising, nw);
        const beta = add(falling, ne);
        const gamma = add(rising, se);
        const delta = add(falling, sw);
        onWest = dot(alpha, N, delta, S);
        onEast = dot(beta, N, gamma, S);
        againstSouth = dot(gamma, E, delta, W);
        againstNorth = dot(alpha, W, beta, E);
      }

      const uW = get(u + k);
      const uE = get(u + k + FLOAT);
      const vS = get(v + k);
      const vN = get(v + k + row);
      const alongY = dot(mul(southFace, vS), vS, mul(northFace, vN), vN);
      const kinetic = mul(quarter, add(dot(uW, uW, uE, uE), mul(perWidth, alongY)));
      const outflow = add(
        sub(get(laggedU + k + FLOAT), get(laggedU + k)),
        sub(mul(northFace, get(laggedV + k + row)), mul(southFace, get(laggedV + k))),
      );
      const head = mul(sub(add(kinetic, mul(g, get(height + k))), mul(friction, outflow)), perSpacing);
      const toEast = add(onEast, head);
      const shifted = v128.shuffle<f32>(fromWest, toEast, 3, 4, 5, 6);
      fromWest = toEast;
      v128.store(du + k, mul(add(shifted, sub(onWest, head)), perWidth));
      accumulate(dv + k, f32x4.neg(add(againstSouth, head)));
      v128.store(dv + k + row, sub(head, againstNorth));
    }
  }
}

/** For one component of velocity. `back` and `aside` are the steps, in cells, along it and across it. */
export function addUpwindAndDrag(
  rate: i32,
  along: i32,
  across: i32,
  back: i32,
  aside: i32,
  height: i32,
  pitch: i32,
  rows: i32,
  bottom: i32,
  spacing: f32,
  gravity: f32,
  film: f32,
  drag: f32,
): void {
  const row = pitch * FLOAT;
  const step = back * FLOAT;
  const side = aside * FLOAT;
  const zero = all(0);
  const half = all(0.5);
  const quarter = all(0.25);
  const perSpacing = all(1 / spacing);
  const perGravity = all(1 / gravity);
  for (let k = HALO * row; k < (rows - HALO) * row; k += VECTOR) {
    const behind = get(along + k - step);
    const own = get(along + k);
    const ahead = get(along + k + step);
    const left = get(along + k - side);
    const right = get(along + k + side);
    const leftBehind = get(across + k - step);
    const leftAhead = get(across + k);
    const rightBehind = get(across + k - step + side);
    const rightAhead = get(across + k + side);
    const acrossBehind = add(leftBehind, rightBehind);
    const acrossAhead = add(leftAhead, rightAhead);
    const sideways = mul(quarter, add(acrossAhead, acrossBehind));
    const most = f32x4.pmax(f32x4.pmax(mul(behind, behind), mul(ahead, ahead)), mul(own, own));
    const squared = add(most, mul(sideways, sideways));
    const speed = f32x4.sqrt(squared);
    const depthBehind = difference(height, bottom, k - step);
    const depthAhead = difference(height, bottom, k);
    const perDepth = f32x4.div(all(1), f32x4.pmax(mul(half, add(depthBehind, depthAhead)), all(film)));
    const friction = mul(f32x4.pmin(mul(all(drag * spacing), perDepth), all(1)), mul(speed, own));
    accumulate(rate + k, f32x4.neg(mul(friction, perSpacing)));
    const share = upstreamShare(mul(mul(squared, perDepth), perGravity));
    if (!v128.any_true(share)) continue;

    const farBehind = difference(height, bottom, k - 2 * step);
    const farAhead = difference(height, bottom, k + step);
    const forwards = dot(farBehind, f32x4.pmax(behind, zero), depthBehind, f32x4.pmax(own, zero));
    const backwards = f32x4.neg(dot(farAhead, f32x4.pmin(ahead, zero), depthAhead, f32x4.pmin(own, zero)));
    const fastest = mul(all(MOST_UPSTREAM_RATE), speed);
    const fromBehind = mul(f32x4.pmin(mul(mul(half, forwards), perDepth), fastest), sub(behind, own));
    const fromAhead = mul(f32x4.pmin(mul(mul(half, backwards), perDepth), fastest), sub(ahead, own));
    const centred = mul(quarter, sub(mul(behind, behind), mul(ahead, ahead)));
    const rightwards = dot(
      difference(height, bottom, k - side),
      f32x4.pmax(leftAhead, zero),
      difference(height, bottom, k - side - step),
      f32x4.pmax(leftBehind, zero),
    );
    const leftwards = dot(
      difference(height, bottom, k + side),
      f32x4.pmax(f32x4.neg(rightAhead), zero),
      difference(height, bottom, k + side - step),
      f32x4.pmax(f32x4.neg(rightBehind), zero),
    );
    const fromLeft = mul(f32x4.pmin(mul(mul(half, rightwards), perDepth), fastest), sub(left, own));
    const fromRight = mul(f32x4.pmin(mul(mul(half, leftwards), perDepth), fastest), sub(right, own));
    const vorticity = mul(half, sub(sub(acrossAhead, acrossBehind), sub(right, left)));
    const kinetic = sub(
      dot(leftAhead, leftAhead, rightAhead, rightAhead),
      dot(leftBehind, leftBehind, rightBehind, rightBehind),
    );
    const centredAcross = sub(mul(sideways, vorticity), mul(quarter, kinetic));
    const changeAcross = sub(add(fromLeft, fromRight), centredAcross);
    const gentler = f32x4.pmin(sub(own, behind), sub(ahead, own));
    const steeper = f32x4.pmax(sub(own, behind), sub(ahead, own));
    const evenness = v128.and(f32x4.div(gentler, steeper), f32x4.gt(gentler, zero));
    const change = add(mul(sub(all(1), evenness), sub(add(fromBehind, fromAhead), centred)), changeAcross);
    accumulate(rate + k, mul(mul(share, change), perSpacing));
  }
}

export function addViscosity(
  du: i32,
  dv: i32,
  height: i32,
  u: i32,
  v: i32,
  stress: i32,
  pitch: i32,
  rows: i32,
  bottom: i32,
  widths: i32,
  spacing: f32,
  gravity: f32,
  viscosity: f32,
  boreViscosity: f32,
  film: f32,
): void {
  const row = pitch * FLOAT;
  const perSpacing = all(1 / spacing);
  const least = all(viscosity / spacing);
  const most = all(MOST_BORE_VISCOSITY * MOST_BORE_VISCOSITY * gravity);
  const floor = all(film);
  const half = all(0.5);
  for (let j = HALO - 1; j < rows - HALO; j++) {
    const southFace = v128.load32_splat(widths + 2 * j * FLOAT);
    const width = v128.load32_splat(widths + (2 * j + 1) * FLOAT);
    const northFace = v128.load32_splat(widths + (2 * j + 2) * FLOAT);
    for (let k = j * row; k < (j + 1) * row; k += VECTOR) {
      const depth = f32x4.pmax(difference(height, bottom, k), all(0));
      const alongY = sub(mul(northFace, get(v + k + row)), mul(southFace, get(v + k)));
      const outflow = add(difference(u + FLOAT, u, k), alongY);
      const bore = f32x4.pmin(mul(all(-boreViscosity), outflow), f32x4.sqrt(mul(most, depth)));
      v128.store(stress + k, mul(mul(depth, f32x4.pmax(least, bore)), mul(outflow, perSpacing)));
    }
    if (j < HALO) continue;
    for (let k = j * row; k < (j + 1) * row; k += VECTOR) {
      const here = difference(height, bottom, k);
      const atU = f32x4.pmax(mul(half, add(here, difference(height, bottom, k - FLOAT))), floor);
      const atV = f32x4.pmax(mul(half, add(here, difference(height, bottom, k - row))), floor);
      accumulate(du + k, f32x4.div(difference(stress, stress - FLOAT, k), mul(atU, width)));
      accumulate(dv + k, f32x4.div(difference(stress, stress - row, k), atV));
    }
  }
}

function keepIfWet(velocity: i32, height: i32, bottom: i32, back: i32, film: v128): void {
  const water = f32x4.pmax(get(height), get(height - back));
  const sill = f32x4.pmax(get(bottom), get(bottom - back));
  v128.store(velocity, v128.andnot(get(velocity), f32x4.le(sub(water, sill), film)));
}

export function closeDryFaces(
  u: i32,
  v: i32,
  height: i32,
  pitch: i32,
  rows: i32,
  bottom: i32,
  film: f32,
): void {
  const row = pitch * FLOAT;
  for (let k = HALO * row; k < (rows - HALO) * row; k += VECTOR) {
    keepIfWet(u + k, height + k, bottom + k, FLOAT, all(film));
    keepIfWet(v + k, height + k, bottom + k, row, all(film));
  }
}

export function findExtrema(out: i32, height: i32, u: i32, v: i32, pitch: i32, rows: i32, bottom: i32): void {
  const row = pitch * FLOAT;
  for (let j = 0; j < rows; j++, out += VECTOR) {
    let least = all(Infinity);
    let deepest = all(0);
    for (let k = j * row; k < (j + 1) * row; k += VECTOR) {
      const depth = difference(height, bottom, k);
      least = f32x4.pmin(least, depth);
      deepest = i32x4.max_s(deepest, f32x4.abs(depth));
    }
    least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
    v128.store(out, deepest);
    store<f32>(out, peak(out, 4), FLOAT);
    store<f32>(out, min(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1)));
    store<f32>(out, peak(u + j * row, pitch), 2 * FLOAT);
    store<f32>(out, peak(v + j * row, pitch), 3 * FLOAT);
  }
}
