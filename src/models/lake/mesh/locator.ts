import { extent } from '../../../numerics/arrays.js';
import type { Mesh, Vector } from './mesh.js';

/** Rounding must not leave a point on an edge outside both of its triangles. */
const TOLERANCE = 1e-9;

/** The triple product of a point and the ends of an edge. It is positive if the point is on the left of the edge. */
function volume(point: Vector, from: Vector, to: Vector): number {
  const ax = from[0] - point[0];
  const ay = from[1] - point[1];
  const az = from[2] - point[2];
  const bx = to[0] - point[0];
  const by = to[1] - point[1];
  const bz = to[2] - point[2];
  return point[0] * (ay * bz - az * by) + point[1] * (az * bx - ax * bz) + point[2] * (ax * by - ay * bx);
}

/** Point location. Triangles are binned by the squares in x and y that they may overlap. */
export class Locator {
  private readonly corner: number[];
  private readonly columns: number;
  private readonly squares: (number[] | undefined)[];

  constructor(
    private readonly mesh: Mesh,
    private readonly side: number,
  ) {
    const { nodes, triangles } = mesh;
    const bounds = [0, 1].map((axis) => extent(nodes.map((node) => node[axis])));
    this.corner = bounds.map(({ min }) => min - side);
    const [columns, rows] = bounds.map(({ max }, axis) => this.square(max, axis) + 2);
    this.columns = columns;
    this.squares = Array.from({ length: columns * rows });
    // A sphere bulges past its triangles.
    const bulge = side / 10;
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [nodes[triangles[t]], nodes[triangles[t + 1]], nodes[triangles[t + 2]]];
      const west = this.square(Math.min(a[0], b[0], c[0]) - bulge, 0);
      const east = this.square(Math.max(a[0], b[0], c[0]) + bulge, 0);
      const south = this.square(Math.min(a[1], b[1], c[1]) - bulge, 1);
      const north = this.square(Math.max(a[1], b[1], c[1]) + bulge, 1);
      for (let j = south; j <= north; j++)
        for (let i = west; i <= east; i++) (this.squares[j * columns + i] ??= []).push(t);
    }
  }

  /** Interpolates linearly in the triangle that holds the point, or gives NaN on land. */
  valueAt(field: Float64Array, point: Vector): number {
    const { nodes, triangles } = this.mesh;
    for (const t of this.squares[this.square(point[1], 1) * this.columns + this.square(point[0], 0)] ?? []) {
      const a = triangles[t];
      const b = triangles[t + 1];
      const c = triangles[t + 2];
      const atA = volume(point, nodes[b], nodes[c]);
      const atB = volume(point, nodes[c], nodes[a]);
      const atC = volume(point, nodes[a], nodes[b]);
      const whole = atA + atB + atC;
      if (whole > 0 && Math.min(atA, atB, atC) >= -TOLERANCE * whole)
        return (atA * field[a] + atB * field[b] + atC * field[c]) / whole;
    }
    return NaN;
  }

  private square(coordinate: number, axis: number): number {
    return Math.floor((coordinate - this.corner[axis]) / this.side);
  }
}
