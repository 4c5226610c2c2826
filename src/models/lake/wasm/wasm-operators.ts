import text from 'virtual:wasm-solver/lake';
import { Arena } from '../../../kernels/wasm/arena.js';
import { createLoader } from '../../../kernels/wasm/loader.js';
import type { Mesh } from '../mesh/mesh.js';
import type { Operators } from '../solver/operators.js';
import { Poisson } from '../solver/poisson.js';
import { packPanels } from './panels.js';
import { packRings } from './rings.js';

export const instantiate = createLoader<'solve' | 'jacobian' | 'sumLinks' | 'removeMean'>(text);
export type Assembly = ReturnType<typeof instantiate.now>;

/** Factors the Laplacian, and stores the mesh and the factors. Returns the addresses, and two fields and a result. */
function upload({ memory }: Assembly, mesh: Mesh, hyperviscousWeights: Float64Array) {
  const nodes = mesh.nodes.length;
  const { factors } = new Poisson(mesh);
  const panels = packPanels(factors);
  const rings = packRings(mesh, hyperviscousWeights);
  const arena = new Arena(memory, 10 * nodes + 4.5 * panels.rows.length + 1.5 * rings.weights.length);
  const storeOffsets = (indices: ArrayLike<number>): number =>
    arena.store(
      Int32Array.from(indices).map((index) => 8 * index),
      'integers',
    );
  const values = arena.doubles(4 * panels.rows.length);
  panels.fillValues(values);
  const slots = storeOffsets(rings.neighbours);
  const areas = arena.store(mesh.areas);
  const { order, diagonal } = factors;
  return {
    fields: [0, 1, 2].map(() => arena.doubles(nodes)),
    areas,
    rings: [
      arena.store(
        rings.ends.map((end) => slots + 4 * end),
        'integers',
      ),
      slots,
    ],
    weights: arena.store(rings.weights),
    scales: arena.store(mesh.areas.map((area) => 1 / (6 * area))),
    unknowns: [
      storeOffsets(order),
      arena.doubles(order.length + 4).byteOffset,
      arena.store(diagonal.map((pivot) => 1 / pivot)),
      order.length,
    ],
    panels: [
      arena.store(panels.heads, 'integers'),
      storeOffsets(panels.rows),
      values.byteOffset,
      panels.heads.length / 2 - 1,
    ],
  };
}

/** The operators in WebAssembly, in double precision. Fields are copied in and out. */
export function createWasmOperators(
  assembly: Assembly,
  mesh: Mesh,
  hyperviscousWeights: Float64Array,
): Operators {
  const nodes = mesh.nodes.length;
  const { fields, areas, rings, weights, scales, unknowns, panels } = upload(
    assembly,
    mesh,
    hyperviscousWeights,
  );
  const [first, second, result] = fields;
  const hasShore = mesh.shoreCount > 0;
  return {
    jacobian(out, q, psi) {
      first.set(q);
      second.set(psi);
      assembly.jacobian(result.byteOffset, first.byteOffset, second.byteOffset, ...rings, scales, nodes);
      out.set(result);
    },

    biharmonic(out, field) {
      first.set(field);
      assembly.sumLinks(second.byteOffset, first.byteOffset, ...rings, weights, nodes);
      assembly.sumLinks(first.byteOffset, second.byteOffset, ...rings, weights, nodes);
      out.set(first);
    },

    invert(psi, vorticity) {
      first.set(vorticity);
      if (!hasShore) {
        assembly.removeMean(first.byteOffset, areas, mesh.area, nodes);
        vorticity.set(first);
      }
      result.fill(0, 0, mesh.shoreCount || 1);
      assembly.solve(result.byteOffset, first.byteOffset, areas, ...unknowns, ...panels);
      if (!hasShore) assembly.removeMean(result.byteOffset, areas, mesh.area, nodes);
      psi.set(result);
    },
  };
}
