import { withRoom } from '../numerics/arrays.js';

/** Crossings in a block. Blocks are added, never copied: a tangled flow has millions of crossings. */
export const BLOCK_BITS = 16;
export const BLOCK_MASK = 2 ** BLOCK_BITS - 1;

/** The points where contours cross the lines of the fine grid, each linked to the next along its contour. */
export class Crossings {
  /** Three words a crossing: x and y in ring coordinates, and the next crossing. */
  readonly blocks: Int32Array[] = [];
  count = 0;
  /** Pairs of a crossing and its level. Every contour has at least one crossing listed here. */
  seeds = new Int32Array(0);
  seedCount = 0;

  add(x: number, y: number): void {
    const block = this.count >> BLOCK_BITS;
    if (block === this.blocks.length) this.blocks.push(new Int32Array(3 << BLOCK_BITS));
    const words = this.blocks[block];
    const at = 3 * (this.count++ & BLOCK_MASK);
    words[at] = x;
    words[at + 1] = y;
  }

  link(from: number, to: number): void {
    this.blocks[from >> BLOCK_BITS][3 * (from & BLOCK_MASK) + 2] = to;
  }

  addSeed(crossing: number, level: number): void {
    if (2 * this.seedCount + 2 > this.seeds.length) this.seeds = withRoom(this.seeds, 2 * this.seedCount + 2);
    this.seeds[2 * this.seedCount] = crossing;
    this.seeds[2 * this.seedCount++ + 1] = level;
  }
}
