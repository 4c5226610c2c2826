import type { Points } from '../kernels/kernels.js';
import { both, type WasmKernels } from '../kernels/wasm/wasm-kernels.js';
import type { ContourSet, Resolution } from './contour-set.js';
import { COINCIDENT } from './redistribute.js';
import { FIXED_POINT } from './rings.js';
import { groupByLevel, groupContours } from './surgery.js';

/** The arrays that `kernels/wasm/assembly` lays out in the work area, and the places of those that are read here. */
const ARRAYS = 18;
const [CHAIN_X, CHAINS, RESULTS] = [6, 8, 17];
/** Words that each array needs beyond the nodes of a group: a batch of chains, and vectors that overrun. */
const SLACK = 1072;

/**
 * A `ContourEditor` that takes one level at a time, so that its nodes stay in the cache. Positions are in
 * single precision.
 */
export class WasmContourEditor {
  /** Words for each coordinate of a batch's new nodes. */
  private room = 4096;
  /** The sum that `ContourSet.measureMean` would find for the contours appended, which saves a pass over them. */
  private twiceArea = 0;

  constructor(private readonly kernels: WasmKernels) {}

  cutAndJoin(out: ContourSet, set: ContourSet, resolution: Resolution): void {
    out.clear(set);
    this.edit(out, set, resolution, { cuts: true });
  }

  addRedistributed(out: ContourSet, set: ContourSet, resolution: Resolution, open: boolean): void {
    this.edit(out, set, resolution, { redistributes: true, open });
  }

  regularise(set: ContourSet, resolution: Resolution, resident?: Points): void {
    this.twiceArea = 0;
    this.edit(set, set, resolution, { cuts: true, redistributes: true }, resident);
    set.setMean(this.twiceArea);
  }

  /** Adds the edited contours to `out`, or replaces them if it is `set`. */
  private edit(
    out: ContourSet,
    set: ContourSet,
    { surgeryScale, nodeGap }: Resolution,
    { cuts = false, redistributes = false, open = false },
    resident?: Points,
  ): void {
    const { assembly, heap } = this.kernels;
    const { length, count, start, rise } = set;
    // Without surgery any grouping will do, so contours keep their order, a few thousand nodes at a time.
    const groups = cuts ? groupByLevel(set) : groupContours(count, (c) => start[c] >> 11);
    const sizes = groups.map((group) => group.reduce((sum, c) => sum + start[c + 1] - start[c], 0));
    const most = sizes.reduce((a, b) => Math.max(a, b), 0);
    const pitch = 4 * Math.ceil(most / 4) + SLACK;
    // The index has cells about a node gap wide. Its table, and a queue of searches, follow the arrays.
    const shift = Math.min(Math.round(Math.log2(nodeGap * FIXED_POINT)), 29);
    const sideBits = (nodes: number): number => Math.min(Math.ceil(Math.log2(nodes + 256) / 2), 32 - shift);
    const side = 2 ** sideBits(most);
    const scratch = ARRAYS * pitch + side * (side + 6) + SLACK;
    const work = heap.area('work', scratch + (resident ? 0 : 2 * length));
    const copy = work + 4 * scratch;
    const [x, y] = resident ? both(resident) : [copy, copy + 4 * length];
    if (!resident) {
      heap.view(x, length).set(set.x.subarray(0, length));
      heap.view(y, length).set(set.y.subarray(0, length));
    }
    const starts = heap.upload('starts', start.subarray(0, count + 1), 'words');
    const levels = heap.upload('levels', set.level.subarray(0, count), 'words');
    if (out === set) set.clear(set);

    const array = (index: number): number => work + 4 * index * pitch;
    const thinnest = cuts ? surgeryScale / 2 : 0;
    groups.forEach((group, g) => {
      const list = heap.upload('group', group, 'words');
      assembly.loadRings(x, y, starts, levels, list, group.length, work, 4 * pitch);
      if (cuts) assembly.cutAndJoin(surgeryScale * FIXED_POINT, shift, sideBits(sizes[g]));
      for (let chains; (chains = assembly.unloadRings(thinnest, COINCIDENT * surgeryScale, rise, +open));) {
        if (redistributes)
          this.append(out, this.redistribute(surgeryScale, nodeGap, open), this.room, array(RESULTS), chains);
        else this.append(out, array(CHAIN_X), pitch, array(CHAINS), chains);
      }
    });
  }

  /** Redistributes the nodes of a batch, and returns the address of the new ones. */
  private redistribute(surgeryScale: number, nodeGap: number, open: boolean): number {
    for (; ; this.room *= 2) {
      const nodes = this.kernels.heap.area('newNodes', 2 * this.room);
      if (this.kernels.assembly.redistribute(nodes, 4 * this.room, surgeryScale, nodeGap, +open))
        return nodes;
    }
  }

  /** Adds contours whose x is at `address`, with y `pitch` words later. The table has each one's byte range and level. */
  private append(out: ContourSet, address: number, pitch: number, table: number, count: number): void {
    const nodes = this.kernels.heap.view(address, 2 * pitch);
    const words = this.kernels.heap.words(table, 3 * count);
    for (let at = 0; at < words.length; at += 3) {
      const end = words[at + 1] >> 2;
      let k = words[at] >> 2;
      if (end - k < 3) continue;
      out.reserve(end - k);
      const { x, y, length: first } = out;
      let last = first;
      let lastX = (x[first] = nodes[k]);
      let lastY = (y[first] = nodes[k + pitch]);
      let sum = 0;
      while (++k < end) {
        const nodeX = (x[++last] = nodes[k]);
        const nodeY = (y[last] = nodes[k + pitch]);
        sum += lastX * nodeY - lastY * nodeX;
        lastX = nodeX;
        lastY = nodeY;
      }
      out.length = ++last;
      out.close(words[at + 2]);
      this.twiceArea += sum + (lastX + x[first]) * y[last] - (lastY + y[first]) * x[last];
    }
  }
}
