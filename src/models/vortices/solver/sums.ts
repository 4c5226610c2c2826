import type { Tree } from './tree.js';

/** The numbers stored for an element of a filament: its position, Γ dx, and α σ² / 2, its half of the squared radius. */
export const ELEMENT = 7;

/** The Biot-Savart sums, which take most of the time of a step. */
export interface Sums {
  /**
   * Writes the velocity that a tree induces at points, and returns the largest |vorticity| among them. With `spread`,
   * the points are the tree's own blobs.
   */
  sumTree(out: Float64Array, tree: Tree, points: Float64Array, spread?: Float64Array): number;
  /** Writes 4π times the velocity that elements induce. Unless the points are the nodes, each takes the element's core. */
  sumElements(out: Float64Array, elements: Float64Array, points: Float64Array, areNodes: boolean): void;
}

export const jsSums: Sums = {
  sumTree(out, tree, points, spread) {
    let peak = 0;
    for (let n = 0; n < points.length / 2; n++) {
      const k = spread ? tree.order[n] : n;
      tree.computeVelocity(out, 2 * k, points[2 * k], points[2 * k + 1], spread ? spread[k] : 0);
      peak = Math.max(peak, Math.abs(tree.vorticity));
    }
    return peak;
  },

  sumElements(out, elements, points, areNodes) {
    for (let at = 0; at < points.length; at += 3) {
      const half = areNodes ? elements[(ELEMENT * at) / 3 + 6] : -1;
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      let u = 0;
      let v = 0;
      let w = 0;
      for (let k = 0; k < elements.length; k += ELEMENT) {
        const rx = x - elements[k];
        const ry = y - elements[k + 1];
        const rz = z - elements[k + 2];
        const squared = rx * rx + ry * ry + rz * rz + elements[k + 6] + (half < 0 ? elements[k + 6] : half);
        const weight = 1 / (squared * Math.sqrt(squared));
        u += weight * (elements[k + 4] * rz - elements[k + 5] * ry);
        v += weight * (elements[k + 5] * rx - elements[k + 3] * rz);
        w += weight * (elements[k + 3] * ry - elements[k + 4] * rx);
      }
      out[at] = u;
      out[at + 1] = v;
      out[at + 2] = w;
    }
  },
};
