import { withRoom } from '../numerics/arrays.js';
import type { ContourSet, Resolution } from './contour-set.js';
import { FIXED_POINT, GONE, Rings } from './rings.js';
import { END_OF_CELL, SegmentIndex } from './segment-index.js';

const NO_PARTNER = -1;

/**
 * Contour surgery (Dritschel and Ambaum 1997, section 2f). Where two stretches of one level run past each other closer
 * than the surgery scale, their segments exchange ends:
 *
 *     ---<--- b <------ a ---<---          ---<--- b         a ---<---
 *                                    =>            ^         |
 *                                                  |         v
 *     --->--- i ------> n --->---          --->--- i         n --->---
 *
 * That splits one contour or joins two, and makes or unmakes contours that wrap round the domain, all alike. The thin
 * tips that it leaves are trimmed, and scraps that are thin all along are dropped.
 */
export class Surgery {
  private readonly rings = new Rings();
  private readonly index = new SegmentIndex();
  /** Marks the segments that have been rewired, and so are no longer where the index has them. */
  private rewired = new Uint8Array(0);

  run(out: ContourSet, set: ContourSet, { surgeryScale, nodeGap }: Resolution): void {
    const delta = surgeryScale * FIXED_POINT;
    out.clear(set);
    for (const contours of groupByLevel(set)) {
      this.rings.load(set, contours);
      this.index.build(this.rings, nodeGap * FIXED_POINT, delta);
      this.reconnect(delta);
      this.trimTips(delta);
      this.rings.unload(out, surgeryScale);
    }
  }

  private reconnect(delta: number): void {
    const { rings } = this;
    const rewired = (this.rewired = withRoom(this.rewired, rings.count)).fill(0, 0, rings.count);
    for (let i = 0; i < rings.count; i++) {
      const a = rewired[i] ? NO_PARTNER : this.findPartner(i, delta);
      if (a === NO_PARTNER) continue;
      const n = rings.next[i];
      rings.link(i, rings.next[a]);
      rings.link(a, n);
      rewired[i] = rewired[a] = 1;
    }
  }

  /** A segment a-b that runs against i-n, and passes within delta of node i. */
  private findPartner(i: number, delta: number): number {
    const { x, y, next } = this.rings;
    const { segment, following } = this.index;
    const n = next[i];
    const ownX = (x[n] - x[i]) | 0;
    const ownY = (y[n] - y[i]) | 0;
    for (let entry = this.index.lookUp(x[i], y[i]); entry !== END_OF_CELL; entry = following[entry]) {
      const a = segment[entry];
      const b = next[a];
      const alongX = (x[b] - x[a]) | 0;
      const alongY = (y[b] - y[a]) | 0;
      if (alongX * ownX + alongY * ownY >= 0) continue;

      const offsetX = (x[i] - x[a]) | 0;
      const offsetY = (y[i] - y[a]) | 0;
      const lengthSquared = alongX * alongX + alongY * alongY;
      const cross = alongX * offsetY - alongY * offsetX;
      if (cross * cross >= delta * delta * lengthSquared) continue;
      if (a === n || b === i || this.rewired[a]) continue;
      const t = Math.min(Math.max((offsetX * alongX + offsetY * alongY) / lengthSquared, 0), 1);
      if ((offsetX - t * alongX) ** 2 + (offsetY - t * alongY) ** 2 >= delta * delta) continue;

      // The quadrilateral i-n-a-b changes level, so it must be thin: a tip that meets a contour head on has to wait.
      const twiceArea = offsetX * (ownY - alongY) - offsetY * (ownX - alongX);
      const sides = Math.sqrt(lengthSquared) + Math.sqrt(ownX * ownX + ownY * ownY);
      if (Math.abs(twiceArea) <= 2 * delta * sides) return a;
    }
    return NO_PARTNER;
  }

  private trimTips(delta: number): void {
    const { rings } = this;
    const { next, previous } = rings;
    for (let first = 0; first < rings.count; first++) {
      let tip = first;
      while (next[tip] !== GONE && this.isThinTip(tip, delta)) {
        const before = previous[tip];
        const after = next[tip];
        rings.link(before, after);
        next[tip] = GONE;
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
function groupByLevel({ level, count, rise }: ContourSet): Int32Array[] {
  const cycle = Math.abs(rise);
  const groups = new Map<number, number[]>();
  for (let c = 0; c < count; c++) {
    const key = cycle === 0 ? level[c] : ((level[c] % cycle) + cycle) % cycle;
    const group = groups.get(key);
    if (group) group.push(c);
    else groups.set(key, [c]);
  }
  return Array.from(groups.values(), (group) => Int32Array.from(group));
}
