import { ensureLength } from '../numerics/arrays.js';
import type { Rings } from './rings.js';

/**
 * Nodes sorted by cell, so that those in a run of cells along a row lie together in memory. The table is sized by the
 * nodes: where they are few it covers only part of the domain, and the rest folds on to it. So building and searching
 * take time in proportion to the nodes.
 */
export class NodeIndex {
  /** A ring coordinate shifted right by this is a row or column, modulo `side`. */
  shift = 0;
  side = 0;
  /** The entries of cell c run from first[c] up to first[c + 1]. */
  first = new Int32Array(0);
  /** Three words an entry: x, y and the node. */
  entries = new Int32Array(0);

  /** Indexes the first `count` of `nodes`. `cellSize` is in ring coordinates. */
  build({ x, y }: Rings, nodes: Int32Array, count: number, cellSize: number): void {
    const shift = (this.shift = Math.min(Math.round(Math.log2(cellSize)), 29));
    const side = (this.side = 2 ** Math.min(Math.ceil(Math.log2(4 * count + 16) / 2), 32 - shift)) | 0;
    const cells = side * side;
    const wrap = side - 1;
    const first = (this.first = ensureLength(this.first, cells + 1)).fill(0, 0, cells + 1);
    const entries = (this.entries = ensureLength(this.entries, 3 * count));
    for (let n = 0; n < count; n++) {
      const k = nodes[n];
      first[((y[k] >> shift) & wrap) * side + ((x[k] >> shift) & wrap)]++;
    }
    for (let cell = 0, total = 0; cell <= cells; cell++) first[cell] = total += first[cell];
    for (let n = 0; n < count; n++) {
      const k = nodes[n];
      const at = 3 * --first[((y[k] >> shift) & wrap) * side + ((x[k] >> shift) & wrap)];
      entries[at] = x[k];
      entries[at + 1] = y[k];
      entries[at + 2] = k;
    }
  }
}
