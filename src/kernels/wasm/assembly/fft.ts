/*
 * The real 2-D transform. Each lane of a vector is a different column, so the butterflies are the scalar ones. A strip
 * of four columns runs through Stockham's radix-4 passes in a work area that stays in the first-level cache.
 *
 * `twiddles` holds (cos, -sin) of 2 pi k / n. `work` holds three strips of n + 1 complex vectors.
 */
import { FLOAT, VECTOR, add, mul, storeTransposed, sub } from './simd';

/** Bytes in one element of a strip: four real parts, then four imaginary parts. */
const ELEMENT: i32 = 32;

function storeTwiddled(re: i32, im: i32, a: v128, b: v128, cos: v128, sin: v128): void {
  v128.store(re, sub(mul(a, cos), mul(b, sin)));
  v128.store(im, add(mul(a, sin), mul(b, cos)));
}

/**
 * Splits `span` interleaved transforms of length n / span into four times as many. A source or destination is the
 * address of its first real part, the offset to the imaginary part, and the pitch of its elements.
 */
function radix4(n: i32, span: i32, twiddles: i32, from: i32, fromIm: i32, fromPitch: i32, to: i32): void {
  const quarter = (n >> 2) * fromPitch;
  const leg = span * ELEMENT;
  for (let k = 0; k < n >> 2; k += span) {
    const cos1 = v128.load32_splat(twiddles + 8 * k);
    const sin1 = v128.load32_splat(twiddles + 8 * k, 4);
    const cos2 = v128.load32_splat(twiddles + 16 * k);
    const sin2 = v128.load32_splat(twiddles + 16 * k, 4);
    const cos3 = v128.load32_splat(twiddles + 24 * k);
    const sin3 = v128.load32_splat(twiddles + 24 * k, 4);
    for (const end = to + leg; to < end; to += ELEMENT, from += fromPitch) {
      const aRe = v128.load(from);
      const cRe = v128.load(from + 2 * quarter);
      const aIm = v128.load(from + fromIm);
      const cIm = v128.load(from + 2 * quarter + fromIm);
      const bRe = v128.load(from + quarter);
      const dRe = v128.load(from + 3 * quarter);
      const bIm = v128.load(from + quarter + fromIm);
      const dIm = v128.load(from + 3 * quarter + fromIm);
      const evenRe = add(aRe, cRe);
      const evenIm = add(aIm, cIm);
      const oddRe = add(bRe, dRe);
      const oddIm = add(bIm, dIm);
      v128.store(to, add(evenRe, oddRe));
      v128.store(to, add(evenIm, oddIm), 16);
      storeTwiddled(to + 2 * leg, to + 2 * leg + VECTOR, sub(evenRe, oddRe), sub(evenIm, oddIm), cos2, sin2);
      const acRe = sub(aRe, cRe);
      const acIm = sub(aIm, cIm);
      const bdRe = sub(bRe, dRe);
      const bdIm = sub(bIm, dIm);
      storeTwiddled(to + leg, to + leg + VECTOR, add(acRe, bdIm), sub(acIm, bdRe), cos1, sin1);
      storeTwiddled(to + 3 * leg, to + 3 * leg + VECTOR, sub(acRe, bdIm), add(acIm, bdRe), cos3, sin3);
    }
    to += 3 * leg;
  }
}

/** The last pass, where every twiddle factor is 1. */
function lastRadix4(n: i32, from: i32, to: i32, toIm: i32, toPitch: i32): void {
  const quarter = (n >> 2) * ELEMENT;
  const leg = (n >> 2) * toPitch;
  for (const end = from + quarter; from < end; from += ELEMENT, to += toPitch) {
    const aRe = v128.load(from);
    const aIm = v128.load(from, 16);
    const bRe = v128.load(from + quarter);
    const bIm = v128.load(from + quarter, 16);
    const cRe = v128.load(from + 2 * quarter);
    const cIm = v128.load(from + 2 * quarter, 16);
    const dRe = v128.load(from + 3 * quarter);
    const dIm = v128.load(from + 3 * quarter, 16);
    v128.store(to, add(add(aRe, cRe), add(bRe, dRe)));
    v128.store(to + toIm, add(add(aIm, cIm), add(bIm, dIm)));
    v128.store(to + leg, add(sub(aRe, cRe), sub(bIm, dIm)));
    v128.store(to + leg + toIm, sub(sub(aIm, cIm), sub(bRe, dRe)));
    v128.store(to + 2 * leg, sub(add(aRe, cRe), add(bRe, dRe)));
    v128.store(to + 2 * leg + toIm, sub(add(aIm, cIm), add(bIm, dIm)));
    v128.store(to + 3 * leg, sub(sub(aRe, cRe), sub(bIm, dIm)));
    v128.store(to + 3 * leg + toIm, add(sub(aIm, cIm), sub(bRe, dRe)));
  }
}

function lastRadix2(n: i32, from: i32, to: i32, toIm: i32, toPitch: i32): void {
  const half = (n >> 1) * ELEMENT;
  const leg = (n >> 1) * toPitch;
  for (const end = from + half; from < end; from += ELEMENT, to += toPitch) {
    const aRe = v128.load(from);
    const aIm = v128.load(from, 16);
    const bRe = v128.load(from + half);
    const bIm = v128.load(from + half, 16);
    v128.store(to, add(aRe, bRe));
    v128.store(to + toIm, add(aIm, bIm));
    v128.store(to + leg, sub(aRe, bRe));
    v128.store(to + leg + toIm, sub(aIm, bIm));
  }
}

/** Transforms one strip. Exchanging real and imaginary parts at both ends gives the inverse. */
function transformStrip(
  n: i32,
  twiddles: i32,
  work: i32,
  from: i32,
  fromIm: i32,
  fromPitch: i32,
  to: i32,
  toIm: i32,
  toPitch: i32,
): void {
  let filled = work;
  let spare = work + (n + 1) * ELEMENT;
  radix4(n, 1, twiddles, from, fromIm, fromPitch, filled);
  let span = 4;
  for (; 4 * span < n; span *= 4) {
    radix4(n, span, twiddles, filled, VECTOR, ELEMENT, spare);
    const emptied = filled;
    filled = spare;
    spare = emptied;
  }
  if (4 * span == n) lastRadix4(n, filled, to, toIm, toPitch);
  else lastRadix2(n, filled, to, toIm, toPitch);
}

/** Stores the transpose of a + sign * b, scaled, where a runs up a strip and b runs down it. */
function storeUnpacked(to: i32, pitch: i32, a: i32, b: i32, aScale: v128, bScale: v128): void {
  storeTransposed(
    to,
    pitch,
    add(mul(v128.load(a), aScale), mul(v128.load(b), bScale)),
    add(mul(v128.load(a + ELEMENT), aScale), mul(v128.load(b - ELEMENT), bScale)),
    add(mul(v128.load(a + 2 * ELEMENT), aScale), mul(v128.load(b - 2 * ELEMENT), bScale)),
    add(mul(v128.load(a + 3 * ELEMENT), aScale), mul(v128.load(b - 3 * ELEMENT), bScale)),
  );
}

/**
 * Along y, four columns L and the next four R travel as Z = L + iR. Then 2L(k) = Z(k) + conj Z(-k) and
 * 2iR(k) = Z(k) - conj Z(-k). The halves are transposed as they are unpacked, and transformed along x in place.
 */
export function forward(spectrum: i32, grid: i32, n: i32, twiddles: i32, work: i32): void {
  const pitch = ((n >> 1) + 4) * FLOAT;
  const plane = n * pitch;
  const strip = work + 2 * (n + 1) * ELEMENT;
  const plus = f32x4.splat(0.5 / <f32>(n * n));
  const minus = f32x4.neg(plus);
  const zero = f32x4.splat(0);
  for (let column = 0; column < n; column += 8) {
    transformStrip(n, twiddles, work, grid + column * FLOAT, VECTOR, n * FLOAT, strip, VECTOR, ELEMENT);
    v128.store(strip + n * ELEMENT, v128.load(strip));
    v128.store(strip + n * ELEMENT, v128.load(strip, 16), 16);
    let left = spectrum + column * pitch;
    let up = strip;
    for (let down = strip + n * ELEMENT; up < down; up += 4 * ELEMENT, down -= 4 * ELEMENT, left += VECTOR) {
      const right = left + 4 * pitch;
      storeUnpacked(left, pitch, up, down, plus, plus);
      storeUnpacked(left + plane, pitch, up + VECTOR, down + VECTOR, plus, minus);
      storeUnpacked(right, pitch, up + VECTOR, down + VECTOR, plus, plus);
      storeUnpacked(right + plane, pitch, up, down, minus, plus);
    }
    // The Nyquist mode is its own mirror image, and real.
    storeTransposed(left, pitch, mul(v128.load(up), add(plus, plus)), zero, zero, zero);
    storeTransposed(left + 4 * pitch, pitch, mul(v128.load(up, 16), add(plus, plus)), zero, zero, zero);
    for (let row = 0; row < 8; row++) v128.store(left + plane + row * pitch, zero);
  }
  for (let at = spectrum; at < spectrum + pitch; at += VECTOR) {
    transformStrip(n, twiddles, work, at, plane, pitch, at, plane, pitch);
  }
}

/** Stores the transpose of a + sign * b, where both are 4 x 4 blocks of a spectrum. */
function storePacked(to: i32, toPitch: i32, a: i32, sign: v128, b: i32, pitch: i32): void {
  storeTransposed(
    to,
    toPitch,
    add(v128.load(a), mul(sign, v128.load(b))),
    add(v128.load(a + pitch), mul(sign, v128.load(b + pitch))),
    add(v128.load(a + 2 * pitch), mul(sign, v128.load(b + 2 * pitch))),
    add(v128.load(a + 3 * pitch), mul(sign, v128.load(b + 3 * pitch))),
  );
}

/** `forward` in reverse: Z(k) = L + iR and Z(-k) = conj L + i conj R. `halfway` is room for one spectrum. */
export function inverse(grid: i32, spectrum: i32, n: i32, twiddles: i32, work: i32, halfway: i32): void {
  const pitch = ((n >> 1) + 4) * FLOAT;
  const plane = n * pitch;
  const strip = work + 2 * (n + 1) * ELEMENT;
  const plus = f32x4.splat(1);
  const minus = f32x4.splat(-1);
  for (let at = 0; at < pitch; at += VECTOR) {
    transformStrip(
      n,
      twiddles,
      work,
      spectrum + plane + at,
      -plane,
      pitch,
      halfway + plane + at,
      -plane,
      pitch,
    );
  }
  for (let column = 0; column < n; column += 8) {
    // Downwards, so that the padding beside the Nyquist mode is overwritten by its neighbours.
    for (let ky = n >> 1; ky >= 0; ky -= 4) {
      const left = halfway + column * pitch + ky * FLOAT;
      const right = left + 4 * pitch;
      const up = strip + ky * ELEMENT;
      const down = strip + (n - ky) * ELEMENT;
      storePacked(up, ELEMENT, left, minus, right + plane, pitch);
      storePacked(up + VECTOR, ELEMENT, right, plus, left + plane, pitch);
      storePacked(down, -ELEMENT, left, plus, right + plane, pitch);
      storePacked(down + VECTOR, -ELEMENT, right, minus, left + plane, pitch);
    }
    const to = grid + column * FLOAT;
    transformStrip(n, twiddles, work, strip + VECTOR, -VECTOR, ELEMENT, to + VECTOR, -VECTOR, n * FLOAT);
  }
}
