import text from 'virtual:wasm-solver/vortices';
import { Arena } from '../../../kernels/wasm/arena.js';
import { createLoader } from '../../../kernels/wasm/loader.js';
import { ELEMENT, jsSums, type Sums } from '../solver/sums.js';
import { CELL, CLEARANCE, CUTOFF, DECAY, SAMPLES } from '../solver/tree.js';

const instantiate = createLoader<'sumTree' | 'sumElements'>(text);

/** The sums in WebAssembly, in double precision. Each call lays out the memory afresh. */
export async function createWasmSums(): Promise<Sums> {
  const assembly = await instantiate();
  return {
    sumTree(out, tree, points, spread) {
      const { blobs, cells, links, order } = tree;
      // A direct sum is over too few blobs to repay the copying.
      if (cells.length === 0) return jsSums.sumTree(out, tree, points, spread);
      const count = points.length / 2;
      const arena = new Arena(
        assembly.memory,
        3 * count + blobs.length + cells.length + links.length + DECAY.length,
      );
      const targets = arena.doubles(3 * count);
      for (let n = 0; n < count; n++) {
        const k = spread ? order[n] : n;
        targets[3 * n] = points[2 * k];
        targets[3 * n + 1] = points[2 * k + 1];
        targets[3 * n + 2] = spread ? spread[k] : 0;
      }
      const padded = arena.doubles(blobs.length + 4).fill(0, blobs.length);
      padded.set(blobs);
      const stored = [
        padded.byteOffset,
        arena.store(cells),
        arena.store(links, 'integers'),
        links.length / 3,
      ];
      const lists = arena.integers(links.length).byteOffset;
      assembly.sumTree(
        targets.byteOffset,
        count,
        ...stored,
        lists,
        arena.store(DECAY),
        CELL,
        SAMPLES,
        CUTOFF,
        CLEARANCE,
      );
      let peak = 0;
      for (let n = 0; n < count; n++) {
        const k = spread ? order[n] : n;
        out[2 * k] = targets[3 * n] / (2 * Math.PI);
        out[2 * k + 1] = targets[3 * n + 1] / (2 * Math.PI);
        peak = Math.max(peak, Math.abs(targets[3 * n + 2]));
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
