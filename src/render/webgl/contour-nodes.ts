/*
 * Closed curves in fixed point, on a periodic square of side 2^BITS. Differences of nodes, and their offsets from the
 * corner of a view, are then exact at any zoom. Bounded curves use a square so large that no other image of them shows.
 */
import { ensureLength } from '../../numerics/arrays.js';
import { clamp, type Curves, type Point } from '../../numerics/geometry.js';
import { PERIOD } from '../../numerics/periodic.js';

export const BITS = 28;
export const SIDE = 2 ** BITS;
const MASK = SIDE - 1;
const SPARE_BITS = 32 - BITS;

/** Bounded curves are clamped this far from the origin, so that no segment spans half of the square. */
const FARTHEST = SIDE / 5;

export interface Outline {
  readonly curves: Curves;
  /** The nodes that each curve repeats at its end. */
  readonly repeats: number;
  /** The step across each curve, as a share of one level. By default 1. */
  readonly share?: (curve: number) => number;
  /** The position of a node of a bounded curve, in sides of the square. Periodic nodes need none. */
  readonly locate?: (node: number) => Point;
}

/**
 * A curve of n nodes takes n + 3 entries: its last node, all its nodes, and its first two. An entry holds x, with the
 * bit `SIDE` set if a segment starts there, and y. With four channels it also holds unit - step, which
 * a shader reads as 0 from a texture of two.
 */
export interface Nodes {
  readonly data: Int32Array;
  readonly channels: 2 | 4;
}

let scratch = new Int32Array(0);

/** `unit` is the whole number that stands for one level. The result is valid until the next call. */
export function packNodes(outlines: readonly Outline[], unit: number): Nodes {
  const channels = outlines.some(({ share }) => share) ? 4 : 2;
  const most = outlines.reduce(
    (sum, { curves }) => sum + (curves.start[curves.count] ?? 0) + 3 * curves.count,
    0,
  );
  const data = (scratch = ensureLength(scratch, channels * most));
  const gain = SIDE / PERIOD;
  let at = 0;
  for (const { curves, repeats, share, locate } of outlines) {
    const { x, y, start, count } = curves;
    for (let c = 0; c < count; c++) {
      const first = start[c];
      const length = start[c + 1] - repeats - first;
      if (length < 2) continue;
      const deficit = share ? unit - Math.round(unit * share(c)) : 0;
      for (let k = -1; k < length + 2; k++, at += channels) {
        const node = first + (k < 0 ? length - 1 : k < length ? k : k - length);
        const point = locate?.(node);
        const across = point ? clamp(SIDE * point.x, -FARTHEST, FARTHEST) : gain * x[node];
        const up = point ? clamp(SIDE * point.y, -FARTHEST, FARTHEST) : gain * y[node];
        data[at] = (across & MASK) | (k >= 0 && k < length ? SIDE : 0);
        data[at + 1] = up & MASK;
        if (channels === 4) data[at + 2] = deficit;
      }
    }
  }
  return { data: data.subarray(0, at), channels };
}

/** A view in the units of the nodes. */
export interface NodeView {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** A node at which a curve comes in from the left of the view (sign 1), or goes out (-1). */
type Crossing = [y: number, step: number, sign: number, levelBelow: number];

/**
 * Finds what a row needs besides the segments in view: the level at its left end. Each segment is drawn whole, at its
 * first image that reaches past the left and lower edges, so the level changes only where two neighbours take different
 * images. `mean` is the mean level of periodic curves over the period that starts at the view's corner.
 *
 * The table has four channels. First come the crossings from the bottom up, and one more above the view. From
 * `firstImage` on come the further images that are in view: a segment, and its shift along x and y.
 */
export function findSeams(
  { data, channels }: Nodes,
  { left, bottom, width, height }: NodeView,
  unit: number,
  mean?: number,
): { table: Int32Array; firstImage: number } {
  const crossings: Crossing[] = [];
  const images: number[] = [];
  let integral = 0;
  for (let k = 0, at = 0, reached = 0; at + channels < data.length; k++, at += channels) {
    const dx = ((data[at + channels] - data[at]) << SPARE_BITS) >> SPARE_BITS;
    const dy = ((data[at + channels + 1] - data[at + 1]) << SPARE_BITS) >> SPARE_BITS;
    // A smoothed segment strays from its chord by at most an eighth of its length.
    const bulgeX = Math.abs(dy) >> 3;
    const bulgeY = Math.abs(dx) >> 3;
    const reachX = Math.max(dx, 0) + bulgeX;
    const reachY = Math.max(dy, 0) + bulgeY;
    const x = ((data[at] - left + reachX) & MASK) - reachX;
    const sign = (reached - x) >> BITS;
    reached = x + dx;
    if (data[at] < SIDE) continue;
    integral -= dy * (SIDE - x - dx / 2);
    if (sign !== 0) {
      const up = data[at + 1] - bottom;
      const y = mean === undefined ? (up << SPARE_BITS) >> SPARE_BITS : up & MASK;
      integral += sign * SIDE * (SIDE - y);
      if (y < height) crossings.push([y, channels === 4 ? unit - data[at + 2] : unit, sign, 0]);
    }
    const y = ((data[at + 1] - bottom + reachY) & MASK) - reachY;
    const repeatsEast = x + Math.min(dx, 0) - bulgeX + SIDE < width;
    const repeatsNorth = y + Math.min(dy, 0) - bulgeY + SIDE < height;
    if (repeatsEast) images.push(k, SIDE, 0, 0);
    if (repeatsNorth) images.push(k, 0, SIDE, 0);
    if (repeatsEast && repeatsNorth) images.push(k, SIDE, SIDE, 0);
  }

  // By Green's theorem, `integral` is that of the level less its value at the corner, which is a whole number.
  let level = mean === undefined ? 0 : unit * Math.round(mean - integral / SIDE ** 2);
  crossings.sort((a, b) => a[0] - b[0]).push([2 * SIDE, 0, 0, 0]);
  for (const crossing of crossings) {
    crossing[3] = level;
    level += crossing[1] * crossing[2];
  }
  return { table: Int32Array.from(crossings.flat().concat(images)), firstImage: crossings.length };
}
