import { ensureLength } from '../numerics/arrays.js';
import type { ContourSet, Resolution } from './contour-set.js';
import { FIXED_POINT, UNLINKED, type Rings } from './rings.js';
import { NodeIndex } from './node-index.js';

const NO_PARTNER = -1;

/** Segments within atan(2^-UPRIGHT_SHIFT) of north or south count as both eastward and westward. */
const UPRIGHT_SHIFT = 2;

/**
 * Contour surgery (Dritschel and Ambaum 1997, section 2f). Where two stretches of one level run past each other closer
 * than the surgery scale, their segments exchange ends:
 *
 *     ---<--- b <------ a ---<---          ---<--- b         a ---<---
 *                                    =>            ^         |
 *                                                  |         v
 *     --->--- i ------> n --->---          --->--- i         n --->---
 *
 * The exchange splits one contour or joins two, and makes or unmakes contours that wrap round the domain. The thin
 * tips that it leaves are trimmed, and scraps that are thin all along are dropped.
 */
export class Surgery {
  private readonly index = new NodeIndex();
  /** Marks the segments that have been rewired, which is done only once to each. */
  private rewired = new Uint8Array(0);
  private eastward = new Int32Array(0);
  private westward = new Int32Array(0);

  constructor(private readonly rings: Rings) {}

  run(out: ContourSet, set: ContourSet, { surgeryScale, nodeGap }: Resolution): void {
    const delta = surgeryScale * FIXED_POINT;
    out.clear(set);
    for (const contours of groupByLevel(set)) {
      this.rings.load(set, contours);
      this.reconnect(delta, nodeGap * FIXED_POINT);
      this.trimTips(delta);
      this.rings.unload(out, surgeryScale / 2);
    }
  }

  /** Rewires close segments. One of any two opposed segments heads east, so eastward ones search among westward ones. */
  private reconnect(delta: number, cellSize: number): void {
    const { rings } = this;
    const { x, y, next, count } = rings;
    const rewired = (this.rewired = ensureLength(this.rewired, count)).fill(0, 0, count);
    const eastward = (this.eastward = ensureLength(this.eastward, count));
    const westward = (this.westward = ensureLength(this.westward, count));
    let eastCount = 0;
    let westCount = 0;
    for (let k = 0; k < count; k++) {
      const dx = (x[next[k]] - x[k]) | 0;
      const dy = (y[next[k]] - y[k]) | 0;
      const slack = (dy ^ (dy >> 31)) >> UPRIGHT_SHIFT;
      eastward[eastCount] = westward[westCount] = k;
      eastCount += ~(dx + slack) >>> 31;
      westCount += (dx - slack) >>> 31;
    }
    this.index.build(rings, westward, westCount, cellSize);

    const reach = Math.ceil(delta) | 0;
    for (let e = 0; e < eastCount; e++) {
      const a = eastward[e];
      const i = rewired[a] ? NO_PARTNER : this.findPartner(a, reach);
      if (i === NO_PARTNER) continue;
      const n = next[i];
      rings.link(i, next[a]);
      rings.link(a, n);
      rewired[i] = rewired[a] = 1;
    }
  }

  /** Finds a node i within delta of segment a-b, whose segment i-n can exchange ends with a-b. */
  private findPartner(a: number, delta: number): number {
    const { x, y, next } = this.rings;
    const { shift, side, first, entries } = this.index;
    const wrap = side - 1;
    const alongX = (x[next[a]] - x[a]) | 0;
    const alongY = (y[next[a]] - y[a]) | 0;
    // The box round the segment. d & (d >> 31) is min(d, 0) without a branch, which the processor could only guess.
    const west = (x[a] + (alongX & (alongX >> 31)) - delta) >> shift;
    const south = (y[a] + (alongY & (alongY >> 31)) - delta) >> shift;
    const allCells = -1 >>> shift;
    const columns =
      Math.min((((x[a] + (alongX & ~(alongX >> 31)) + delta) >> shift) - west) & allCells, wrap) + 1;
    const rows =
      Math.min((((y[a] + (alongY & ~(alongY >> 31)) + delta) >> shift) - south) & allCells, wrap) + 1;

    const startX = x[a];
    const startY = y[a];
    const lengthSquared = alongX * alongX + alongY * alongY;
    const widest = delta * Math.sqrt(lengthSquared);
    for (let row = south; row < south + rows; row++) {
      for (let column = west & wrap, left = columns; left > 0; left -= side - column, column = 0) {
        const cell = (row & wrap) * side + column;
        const end = 3 * first[cell + Math.min(left, side - column)];
        for (let at = 3 * first[cell]; at < end; at += 3) {
          const offsetX = (entries[at] - startX) | 0;
          const offsetY = (entries[at + 1] - startY) | 0;
          if (Math.abs(alongX * offsetY - alongY * offsetX) >= widest) continue;
          const ahead = alongX * offsetX + alongY * offsetY;
          if (
            ahead > -widest &&
            ahead < lengthSquared + widest &&
            this.canExchange(a, entries[at + 2], delta)
          ) {
            return entries[at + 2];
          }
        }
      }
    }
    return NO_PARTNER;
  }

  private canExchange(a: number, i: number, delta: number): boolean {
    const { x, y, next } = this.rings;
    const b = next[a];
    const n = next[i];
    if (i === a || i === b || n === a || this.rewired[i]) return false;
    const alongX = (x[b] - x[a]) | 0;
    const alongY = (y[b] - y[a]) | 0;
    const ownX = (x[n] - x[i]) | 0;
    const ownY = (y[n] - y[i]) | 0;
    if (alongX * ownX + alongY * ownY >= 0) return false;

    const offsetX = (x[i] - x[a]) | 0;
    const offsetY = (y[i] - y[a]) | 0;
    const lengthSquared = alongX * alongX + alongY * alongY;
    const t = Math.min(Math.max((offsetX * alongX + offsetY * alongY) / lengthSquared, 0), 1);
    if ((offsetX - t * alongX) ** 2 + (offsetY - t * alongY) ** 2 >= delta * delta) return false;

    // The quadrilateral i-n-a-b changes level, so it must be thin: a tip that meets a contour head on has to wait.
    const twiceArea = offsetX * (ownY - alongY) - offsetY * (ownX - alongX);
    return Math.abs(twiceArea) <= delta * (Math.sqrt(lengthSquared) + Math.sqrt(ownX * ownX + ownY * ownY));
  }

  private trimTips(delta: number): void {
    const { rings } = this;
    const { next, previous } = rings;
    for (let first = 0; first < rings.count; first++) {
      let tip = first;
      while (next[tip] !== UNLINKED && this.isThinTip(tip, delta)) {
        const before = previous[tip];
        const after = next[tip];
        rings.link(before, after);
        next[tip] = UNLINKED;
        tip = this.isThinTip(before, delta) ? before : after;
      }
    }
  }

  /** Whether the contour doubles back at a node, with its shorter side ending within delta of the longer. */
  private isThinTip(tip: number, delta: number): boolean {
    const { x, y, next, previous } = this.rings;
    const inX = (x[tip] - x[previous[tip]]) | 0;
    const inY = (y[tip] - y[previous[tip]]) | 0;
    const outX = (x[next[tip]] - x[tip]) | 0;
    const outY = (y[next[tip]] - y[tip]) | 0;
    if (inX * outX + inY * outY >= 0) return false;
    const longerSquared = Math.max(inX * inX + inY * inY, outX * outX + outY * outY);
    return (inX * outY - inY * outX) ** 2 < delta * delta * longerSquared;
  }
}

/** Lists of the contours that may reconnect. With a planetary gradient, levels repeat every `rise`. */
export function groupByLevel({ level, count, rise }: ContourSet): Int32Array[] {
  const cycle = Math.abs(rise);
  return groupContours(count, (c) => (cycle === 0 ? level[c] : ((level[c] % cycle) + cycle) % cycle));
}

/** Lists of the contours that share a key, in the order of their first members. */
export function groupContours(count: number, keyOf: (contour: number) => number): Int32Array[] {
  const groups = new Map<number, number[]>();
  for (let c = 0; c < count; c++) {
    const key = keyOf(c);
    const group = groups.get(key);
    if (group) group.push(c);
    else groups.set(key, [c]);
  }
  return Array.from(groups.values(), (group) => new Int32Array(group));
}
