import text from 'virtual:wasm-solver/vortices';
import { Arena } from '../../../kernels/wasm/arena.js';
import { createLoader } from '../../../kernels/wasm/loader.js';
import { ELEMENT, jsSums, type Sums } from '../solver/sums.js';
import { CELL, CLEARANCE, CUTOFF, DECAY, SAMPLES } from '../solver/tree.js';

const instantiate = createLoader<'setTree' | 'sumTree' | 'sumElements'>(text);

/** The numbers stored for a target: x, y, spread and clearance, and then the sums for u, v and the vorticity. */
const TARGET = 7;

/** With 0 at the cut-off, the table serves every distance. */
const CUT_DECAY = DECAY.slice().fill(0, SAMPLES * CUTOFF);

/** The sums in WebAssembly, in double precision. Each call lays out the memory afresh. */
export async function createWasmSums(): Promise<Sums> {
  const assembly = await instantiate();
  return {
    sumTree(out, tree, points, spread) {
      const { blobs, cells, links } = tree;
      // A direct sum is over too few blobs to repay the copying.
      if (cells.length === 0) return jsSums.sumTree(out, tree, points, spread);
      const count = points.length / 2;
      const treeSize = blobs.length + cells.length + links.length + DECAY.length;
      const arena = new Arena(assembly.memory, (TARGET + 1) * count + treeSize);
      const stored = [arena.store(blobs), arena.store(cells), arena.store(links, 'integers')];
      assembly.setTree(...stored, CELL, arena.store(CUT_DECAY), SAMPLES, CUTOFF);
      const targets = arena.doubles(TARGET * count).fill(0);
      for (let k = 0, at = 0; k < count; k++, at += TARGET) {
        targets[at] = points[2 * k];
        targets[at + 1] = points[2 * k + 1];
        if (!spread) continue;
        targets[at + 2] = spread[k];
        targets[at + 3] = CLEARANCE * Math.sqrt(spread[k]);
      }
      assembly.sumTree(targets.byteOffset, count, arena.integers(2 * count).byteOffset);
      let peak = 0;
      for (let k = 0, at = 0; k < count; k++, at += TARGET) {
        out[2 * k] = targets[at + 4] / (2 * Math.PI);
        out[2 * k + 1] = targets[at + 5] / (2 * Math.PI);
        peak = Math.max(peak, Math.abs(targets[at + 6]));
      }
      return peak / Math.PI;
    },

    sumElements(out, elements, points, areNodes) {
      const arena = new Arena(assembly.memory, points.length + elements.length);
      const sums = arena.doubles(points.length);
      sums.set(points);
      assembly.sumElements(
        sums.byteOffset,
        points.length / 3,
        arena.store(elements),
        elements.length / ELEMENT,
        Number(areNodes),
      );
      out.set(sums);
    },
  };
}
