import { sumOf } from '../../../numerics/arrays.js';

export type Vector = readonly [x: number, y: number, z: number];

export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The node that is one or two corners on from entry k, in the same triangle. */
export const cornerAfter = (triangles: Int32Array, k: number, turns: number): number =>
  triangles[k - (k % 3) + ((k + turns) % 3)];

/** A symmetric matrix whose rows sum to zero. Row i has `weight[k]` in column `neighbour[k]`, for k from `start[i]` on. */
export interface Links {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
}

/** The operators of Salmon and Talley (1989), section 3B, for fields that are linear on each triangle. */
export class Mesh {
  /** The area of each node: a third of the triangles round it. */
  readonly areas: Float64Array;
  readonly area: number;
  /** The Laplacian times the areas (eq. 3.14). A link's weight is the mean of the cotangents of the angles facing it. */
  readonly links: Links;

  constructor(
    /** A lake lies in the plane z = 1, so that, like the unit sphere, it has the origin behind every triangle. */
    readonly nodes: Vector[],
    /** Three nodes each, anticlockwise from outside. */
    readonly triangles: Int32Array,
    /** The number of nodes on the shore, which come first. */
    readonly shoreCount: number,
  ) {
    this.areas = this.allocate();
    // A node has a link for each of its triangles, and on the shore one more.
    const start = new Int32Array(nodes.length + 1).fill(1, 1, shoreCount + 1);
    for (let k = 0; k < triangles.length; k++) start[triangles[k] + 1]++;
    for (let i = 0; i < nodes.length; i++) start[i + 1] += start[i];
    const weight = new Float64Array(start[nodes.length]);
    this.links = { start, weight, neighbour: new Int32Array(weight.length).fill(-1) };
    for (let k = 0; k < triangles.length; k++) {
      const a = cornerAfter(triangles, k, 1);
      const b = cornerAfter(triangles, k, 2);
      const toA = minus(nodes[a], nodes[triangles[k]]);
      const toB = minus(nodes[b], nodes[triangles[k]]);
      const normal = cross(toA, toB);
      const twiceArea = Math.sqrt(dot(normal, normal));
      const halfCotangent = dot(toA, toB) / (2 * twiceArea);
      weight[this.findLink(a, b)] += halfCotangent;
      weight[this.findLink(b, a)] += halfCotangent;
      this.areas[triangles[k]] += twiceArea / 6;
    }
    this.area = sumOf(this.areas);
  }

  allocate(): Float64Array {
    return new Float64Array(this.nodes.length);
  }

  /** The index of the link from a node to a neighbour. A new one takes the node's first free place. */
  findLink(from: number, to: number): number {
    const { start, neighbour } = this.links;
    let link = start[from];
    while (neighbour[link] >= 0 && neighbour[link] !== to) link++;
    neighbour[link] = to;
    return link;
  }

  /** The mean over the area of a field, or of the product of two. */
  mean(field: Float64Array, other?: Float64Array): number {
    const { areas } = this;
    let sum = 0;
    for (let i = 0; i < areas.length; i++) sum += areas[i] * field[i] * (other ? other[i] : 1);
    return sum / this.area;
  }

  /** Without a shore the mean of a vorticity must be zero, and that of a streamfunction means nothing. */
  removeFreeMean(field: Float64Array): void {
    if (this.shoreCount > 0) return;
    const mean = this.mean(field);
    for (let i = 0; i < field.length; i++) field[i] -= mean;
  }

  /** J(q, psi), by eqs 3.9 and 3.10: each triangle shares the integral of its own Jacobian among its corners. */
  jacobian(out: Float64Array, q: Float64Array, psi: Float64Array): void {
    const { triangles, areas } = this;
    out.fill(0);
    for (let t = 0; t < triangles.length; t += 3) {
      const a = triangles[t];
      const b = triangles[t + 1];
      const c = triangles[t + 2];
      const twice = (q[b] - q[a]) * (psi[c] - psi[a]) - (q[c] - q[a]) * (psi[b] - psi[a]);
      out[a] += twice;
      out[b] += twice;
      out[c] += twice;
    }
    for (let i = 0; i < out.length; i++) out[i] /= 6 * areas[i];
  }

  /** The weighted differences along each node's links, over its area. With `links.weight`, the Laplacian. */
  sumLinks(out: Float64Array, field: Float64Array, weight: Float64Array): Float64Array {
    const { start, neighbour } = this.links;
    for (let i = 0; i < out.length; i++) {
      let sum = 0;
      for (let k = start[i]; k < start[i + 1]; k++) sum += weight[k] * (field[neighbour[k]] - field[i]);
      out[i] = sum / this.areas[i];
    }
    return out;
  }

  /** A bound on the frequencies of advection, from the flow in and out of each node's triangles. */
  boundAdvectionRate(psi: Float64Array, scratch: Float64Array): number {
    const { triangles, areas } = this;
    scratch.fill(0);
    for (let t = 0; t < triangles.length; t += 3) {
      const a = triangles[t];
      const b = triangles[t + 1];
      const c = triangles[t + 2];
      scratch[a] += Math.abs(psi[b] - psi[c]);
      scratch[b] += Math.abs(psi[c] - psi[a]);
      scratch[c] += Math.abs(psi[a] - psi[b]);
    }
    let fastest = 0;
    for (let i = 0; i < areas.length; i++) fastest = Math.max(fastest, scratch[i] / (3 * areas[i]));
    return fastest;
  }
}
