/*
 * Closed curves in fixed point, on a periodic square of side 2^BITS. Differences of nodes, and their offsets from the
 * corner of a view, are then exact at any zoom. Bounded curves use a square so large that no other image of them shows.
 */
import { ensureLength } from '../../numerics/arrays.js';
import { clamp, type Curves, type Point } from '../../numerics/geometry.js';

export const BITS = 28;
export const SIDE = 2 ** BITS;
const MASK = SIDE - 1;
const SPARE_BITS = 32 - BITS;

/** Bounded curves are clamped this far from the origin, so that no segment spans half of the square. */
const FARTHEST = SIDE / 5;

/** Curves to scan into one tile. */
export interface Outline {
  readonly curves: Curves;
  readonly tile: number;
  /** The nodes that each curve repeats at its end. */
  readonly repeats: number;
  /** The step across each curve, as a share of one level. By default 1. */
  readonly share?: (curve: number) => number;
  /** The position of a node of a bounded curve, in sides of the square. Periodic nodes need none. */
  readonly locate?: (node: number) => Point;
}

/**
 * A curve of n nodes takes n + 3 entries: its last node, all its nodes, and its first two. An entry holds x, with the
 * bit `SIDE` set if a segment starts there, and y. With four channels it also holds unit - step, and tile + 1.
 */
export interface Nodes {
  readonly data: Int32Array;
  readonly channels: 2 | 4;
  /** The entry at which each outline ends. */
  readonly ends: readonly number[];
}

let scratch = new Int32Array(0);

/** `unit` is the whole number that stands for one level. The result is valid until the next call. */
export function packNodes(outlines: readonly Outline[], period: number, unit: number): Nodes {
  const channels = outlines.some(({ tile, share }) => tile > 0 || share) ? 4 : 2;
  const most = outlines.reduce(
    (sum, { curves }) => sum + (curves.start[curves.count] ?? 0) + 3 * curves.count,
    0,
  );
  const data = (scratch = ensureLength(scratch, channels * most));
  const gain = SIDE / period;
  let at = 0;
  const ends = outlines.map(({ curves: { x, y, start, count }, tile, repeats, share, locate }) => {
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
        if (channels === 2) continue;
        data[at + 2] = deficit;
        data[at + 3] = tile + 1;
      }
    }
    return at / channels;
  });
  return { data: data.subarray(0, at), channels, ends };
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
 * images. `means` are the mean levels of periodic tiles over the period that starts at the view's corner.
 *
 * The table has four channels. First comes the range of crossings of each tile, then the crossings from the bottom up,
 * and from `firstImage` on the further images that are in view: a segment, and its shift along x and y.
 */
export function findSeams(
  { data, channels, ends }: Nodes,
  outlines: readonly Outline[],
  { left, bottom, width, height }: NodeView,
  unit: number,
  means?: readonly number[],
): { table: Int32Array; firstImage: number } {
  const tiles = Array.from({ length: (outlines.at(-1)?.tile ?? 0) + 1 }, () => ({
    crossings: [] as Crossing[],
    integral: 0,
  }));
  const images: number[] = [];
  outlines.forEach(({ tile }, index) => {
    let integral = 0;
    for (let k = ends[index - 1] ?? 0, reached = 0; k < ends[index] - 1; k++) {
      const at = k * channels;
      const dx = ((data[at + channels] - data[at]) << SPARE_BITS) >> SPARE_BITS;
      const dy = ((data[at + channels + 1] - data[at + 1]) << SPARE_BITS) >> SPARE_BITS;
      // A smoothed segment strays from its chord by at most an eighth of its length.
      const [bulgeX, bulgeY] = [Math.abs(dy) >> 3, Math.abs(dx) >> 3];
      const [reachX, reachY] = [Math.max(dx, 0) + bulgeX, Math.max(dy, 0) + bulgeY];
      const x = ((data[at] - left + reachX) & MASK) - reachX;
      const sign = (reached - x) >> BITS;
      reached = x + dx;
      if (data[at] < SIDE) continue;
      integral -= dy * (SIDE - x - dx / 2);
      if (sign !== 0) {
        const up = data[at + 1] - bottom;
        const y = means ? up & MASK : (up << SPARE_BITS) >> SPARE_BITS;
        integral += sign * SIDE * (SIDE - y);
        if (y < height) tiles[tile].crossings.push([y, channels === 4 ? unit - data[at + 2] : unit, sign, 0]);
      }
      const y = ((data[at + 1] - bottom + reachY) & MASK) - reachY;
      const repeatsEast = x + Math.min(dx, 0) - bulgeX + SIDE < width;
      const repeatsNorth = y + Math.min(dy, 0) - bulgeY + SIDE < height;
      if (repeatsEast) images.push(k, SIDE, 0, 0);
      if (repeatsNorth) images.push(k, 0, SIDE, 0);
      if (repeatsEast && repeatsNorth) images.push(k, SIDE, SIDE, 0);
    }
    tiles[tile].integral += integral;
  });

  let firstImage = tiles.length;
  const ranges = tiles.flatMap(({ crossings, integral }, tile) => {
    // By Green's theorem, `integral` is that of the level less its value at the corner, which is a whole number.
    let level = means ? unit * Math.round(means[tile] - integral / SIDE ** 2) : 0;
    crossings.sort((a, b) => a[0] - b[0]).push([4 * SIDE, 0, 0, 0]);
    for (const crossing of crossings) {
      crossing[3] = level;
      level += crossing[1] * crossing[2];
    }
    return [firstImage, (firstImage += crossings.length) - 1, 0, 0];
  });
  const table = Int32Array.from(
    ranges.concat(
      tiles.flatMap(({ crossings }) => crossings.flat()),
      images,
    ),
  );
  return { table, firstImage };
}
