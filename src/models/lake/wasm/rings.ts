import { cornerAfter, type Mesh } from '../mesh/mesh.js';

/**
 * The neighbours of each node in anticlockwise order, interleaved for pairs of nodes. A ring on the shore is closed
 * through the node itself, and the shorter ring of a pair repeats its last entry; neither adds to a Jacobian.
 */
export interface Rings {
  /** The entry at which the rings of each pair end. */
  readonly ends: number[];
  readonly neighbours: number[];
  /** For each entry, its link's weight over the node's area. Padding has none. */
  readonly weights: number[];
}

/** For each node, its links in anticlockwise order. */
function orderLinks(mesh: Mesh): number[][] {
  const { triangles, nodes, links } = mesh;
  const following = new Int32Array(links.neighbour.length).fill(-1);
  const isFollower = new Uint8Array(following.length);
  for (let k = 0; k < triangles.length; k++) {
    const next = mesh.findLink(triangles[k], cornerAfter(triangles, k, 2));
    following[mesh.findLink(triangles[k], cornerAfter(triangles, k, 1))] = next;
    isFollower[next] = 1;
  }
  return nodes.map((_, i) => {
    let first = links.start[i];
    for (let k = first; k < links.start[i + 1]; k++) if (!isFollower[k]) first = k;
    const ring = [first];
    for (let k = following[first]; k >= 0 && k !== first; k = following[k]) ring.push(k);
    return ring;
  });
}

export function packRings(mesh: Mesh, linkWeights: Float64Array): Rings {
  const { links, areas, shoreCount } = mesh;
  const ordered = orderLinks(mesh);
  const rings: Rings = { ends: [], neighbours: [], weights: [] };
  const lengthOf = (i: number): number => ordered[i].length + (i < shoreCount ? 1 : 0);
  for (let first = 0; first < ordered.length; first += 2) {
    const pair = [first, Math.min(first + 1, ordered.length - 1)];
    for (let slot = 0; slot < Math.max(lengthOf(pair[0]), lengthOf(pair[1])); slot++) {
      for (const i of pair) {
        const isPadding = slot >= ordered[i].length;
        const link = ordered[i][Math.min(slot, ordered[i].length - 1)];
        rings.neighbours.push(isPadding && i < shoreCount ? i : links.neighbour[link]);
        rings.weights.push(isPadding ? 0 : linkWeights[link] / areas[i]);
      }
    }
    rings.ends.push(rings.neighbours.length);
  }
  return rings;
}
