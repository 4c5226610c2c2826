import { ensureLength } from '../numerics/arrays.js';
import { UNLINKED, type Rings } from './rings.js';

/** The number of crossings that are thinned at a time, which spans about one interval of the inversion grid. */
export const RUN = 20;

export const NO_NODE = -1;

/**
 * The points where contours cross the lines of one band of the fine grid, each linked to the next along its contour.
 * A tangled flow has millions, so each band is thinned into rings while it is still in the cache.
 */
export class Crossings {
  count = 0;
  /** Four words a crossing: x and y in ring coordinates, the next crossing, and the ring node that it has become. */
  private words = new Int32Array(0);
  /** Pairs of a crossing and its level, where tracing starts. */
  private seeds = new Int32Array(0);
  private seedWords = 0;
  private readonly runX = new Float64Array(RUN + 1);
  private readonly runY = new Float64Array(RUN + 1);
  /** Tracing in progress: the last node, its level, and how far thinning may move the contour. */
  private last = NO_NODE;
  private level = 0;
  private tolerance = 0;

  constructor(private readonly rings: Rings) {}

  clear(): void {
    this.count = 0;
    this.seedWords = 0;
  }

  /** Adds a crossing. One on an edge of the band is shared with the next band, and has a ring `node`. */
  add(x: number, y: number, node: number): void {
    const at = 4 * this.count++;
    if (at + 4 > this.words.length) this.words = ensureLength(this.words, at + 4);
    const { words } = this;
    words[at] = x;
    words[at + 1] = y;
    words[at + 2] = UNLINKED;
    words[at + 3] = node;
  }

  link(from: number, to: number): void {
    this.words[4 * from + 2] = to;
  }

  /** Marks a crossing to start tracing from. Every contour that meets no edge of the band needs at least one. */
  addSeed(crossing: number, level: number): void {
    if (this.seedWords + 2 > this.seeds.length) this.seeds = ensureLength(this.seeds, this.seedWords + 2);
    this.seeds[this.seedWords++] = crossing;
    this.seeds[this.seedWords++] = level;
  }

  /** Traces the contours that enter the band at these crossings. */
  traceFromEdge(first: number, count: number, tolerance: number): void {
    for (let at = 4 * first; at < 4 * (first + count); at += 4) {
      if (this.words[at + 2] !== UNLINKED) this.trace(at, tolerance);
    }
  }

  /** Traces the contours that meet no edge of the band. */
  traceFromSeeds(tolerance: number): void {
    const { words, seeds } = this;
    for (let seed = 0; seed < this.seedWords; seed += 2) {
      const at = 4 * seeds[seed];
      if (words[at + 2] === UNLINKED) continue;
      words[at + 3] = this.rings.add(words[at], words[at + 1], seeds[seed + 1]);
      this.trace(at, tolerance);
    }
  }

  /** Follows the links from one crossing that is a ring node to the next. */
  private trace(at: number, tolerance: number): void {
    const { words, runX, runY } = this;
    this.last = words[at + 3];
    this.level = this.rings.level[this.last];
    this.tolerance = tolerance;
    runX[0] = words[at];
    runY[0] = words[at + 1];
    for (let held = 1; ; held++) {
      const next = 4 * words[at + 2];
      words[at + 2] = UNLINKED;
      runX[held] = runX[held - 1] + ((words[next] - words[at]) | 0);
      runY[held] = runY[held - 1] + ((words[next + 1] - words[at + 1]) | 0);
      at = next;
      if (words[at + 3] !== NO_NODE) {
        this.thin(0, held);
        this.rings.link(this.last, words[at + 3]);
        return;
      }
      if (held < RUN) continue;
      this.thin(0, held);
      this.keep(held);
      runX[0] = runX[held];
      runY[0] = runY[held];
      held = 0;
    }
  }

  /**
   * Keeps those points between `from` and `to` without which the contour would move by more than the tolerance (the
   * method of Douglas and Peucker). The curvature of the full path is mostly the noise of the fine grid.
   */
  private thin(from: number, to: number): void {
    const { runX, runY } = this;
    const dx = runX[to] - runX[from];
    const dy = runY[to] - runY[from];
    const lengthSquared = dx * dx + dy * dy;
    let farthest = from;
    // Squared distances from the chord, times its squared length.
    let most = this.tolerance * this.tolerance * lengthSquared;
    for (let k = from + 1; k < to; k++) {
      const offsetX = runX[k] - runX[from];
      const offsetY = runY[k] - runY[from];
      const along = offsetX * dx + offsetY * dy;
      const beyond = (Math.abs(along) + Math.abs(along - lengthSquared) - lengthSquared) / 2;
      const squared = (offsetX * dy - offsetY * dx) ** 2 + beyond * beyond;
      if (squared <= most) continue;
      most = squared;
      farthest = k;
    }
    // A run that ends where it began has no chord.
    if (lengthSquared === 0) farthest = (from + to) >> 1;
    if (farthest === from) return;
    this.thin(from, farthest);
    this.keep(farthest);
    this.thin(farthest, to);
  }

  private keep(k: number): void {
    const node = this.rings.add(this.runX[k], this.runY[k], this.level);
    this.rings.link(this.last, node);
    this.last = node;
  }
}
