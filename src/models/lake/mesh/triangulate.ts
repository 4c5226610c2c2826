/* The nodes and triangles of a lake and of a sphere. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { boundsOf, distanceToSegment, type Polygon, type Vertex } from '../../../numerics/polygon.js';
import { Mesh, type Vector } from './mesh.js';

/** The least distance of a lattice node from the shore, and a bound on that plus one side of the shore, in spacings. */
const CLEARANCE = 0.6;
const REACH = 3;

/** The points of an equilateral lattice that lie well inside the shore. */
export function latticeInside(shore: Polygon, spacing: number): Vertex[] {
  const { xMin, yMin, yMax } = boundsOf(shore);
  const rise = (spacing * Math.sqrt(3)) / 2;
  const sides = shore.map((from, k) => ({ from, to: shore[(k + 1) % shore.length] }));
  const points: Vertex[] = [];
  for (let row = 1; yMin + row * rise < yMax; row++) {
    const y = yMin + row * rise;
    const near = sides.filter(({ from }) => Math.abs(from[1] - y) < REACH * spacing);
    const crossings = near
      .filter(({ from, to }) => from[1] > y !== to[1] > y)
      .map(({ from, to }) => from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]))
      .sort((a, b) => a - b);
    const west = xMin + ((row % 2) * spacing) / 2;
    const column = (x: number): number => Math.ceil((x - west) / spacing);
    const crowded = new Set<number>();
    for (const { from, to } of near) {
      for (let i = column(from[0]) - REACH; i < column(from[0]) + REACH; i++)
        if (distanceToSegment([west + i * spacing, y], from, to) < CLEARANCE * spacing) crowded.add(i);
    }
    for (let k = 0; k < crossings.length; k += 2) {
      for (let i = column(crossings[k]); i < column(crossings[k + 1]); i++)
        if (!crowded.has(i)) points.push([west + i * spacing, y]);
    }
  }
  return points;
}

/** The constrained Delaunay triangulation inside an anticlockwise shore. Throws if the shore touches itself. */
export function triangulateLake(shore: Polygon, inner: readonly Vertex[]): Mesh {
  const points = [...shore, ...inner];
  const { xMin, xMax, yMin, yMax } = boundsOf(shore);
  const margin = xMax - xMin + yMax - yMin;
  // A frame keeps the shore off the hull, where nodes along a straight side would make slivers.
  const frame = [xMin - margin, xMax + margin].flatMap((x) => [
    [x, yMin - margin],
    [x, yMax + margin],
  ]);
  const delaunay = Delaunator.from([...points, ...frame]);
  new Constrainautor(delaunay).constrainAll(shore.map((_, k) => [k, (k + 1) % shore.length]));

  const triangles: number[] = [];
  for (let t = 0; t < delaunay.triangles.length; t += 3) {
    // Delaunator's triangles are clockwise.
    const [a, c, b] = delaunay.triangles.subarray(t, t + 3);
    const last = Math.max(a, b, c);
    // A triangle with every corner on the shore is water if they are in the shore's own order.
    const isInOrder = Number(a < b) + Number(b < c) + Number(c < a) === 2;
    if (last < shore.length ? isInOrder : last < points.length) triangles.push(a, b, c);
  }
  const nodes = points.map(([x, y]): Vector => [x, y, 1]);
  return new Mesh(nodes, Int32Array.from(triangles), shore.length);
}

/** An icosahedron with a corner at each pole, whose edges are cut into equal parts and raised to the unit sphere. */
export function triangulateSphere(parts: number): Mesh {
  const ring = Array.from({ length: 10 }, (_, k): Vector => {
    const [longitude, z] = [(k * Math.PI) / 5, (k % 2 ? -1 : 1) / Math.sqrt(5)];
    return [2 * Math.abs(z) * Math.cos(longitude), 2 * Math.abs(z) * Math.sin(longitude), z];
  });
  const corners: Vector[] = [...ring, [0, 0, 1], [0, 0, -1]];
  const faces = ring.flatMap((_, k) => {
    const [next, after] = [(k + 1) % 10, (k + 2) % 10];
    return k % 2 ? [[k, after, next], [k, 11, after]] : [[k, next, after], [k, after, 10]]; // prettier-ignore
  });

  const nodes: Vector[] = [];
  const known = new Map<string, number>();
  const nodeAt = ([a, b, c]: number[], i: number, j: number): number => {
    const rest = parts - i - j;
    const [x, y, z] = [0, 1, 2].map(
      (axis) => rest * corners[a][axis] + i * corners[b][axis] + j * corners[c][axis],
    );
    const radius = Math.sqrt(x * x + y * y + z * z);
    const add = (): number => nodes.push([x / radius, y / radius, z / radius]) - 1;
    if (rest * i * j > 0) return add();
    // A node on an edge is shared between faces, and is known by the weights of the corners.
    const key = String(corners.map((_, corner) => [rest, i, j][[a, b, c].indexOf(corner)] ?? 0));
    if (!known.has(key)) known.set(key, add());
    return known.get(key) as number;
  };

  const triangles: number[] = [];
  for (const face of faces) {
    let below: number[] = [];
    for (let j = 0; j <= parts; j++) {
      const row = Array.from({ length: parts - j + 1 }, (_, i) => nodeAt(face, i, j));
      for (let i = 0; i < below.length - 1; i++) {
        triangles.push(below[i], below[i + 1], row[i]);
        if (i > 0) triangles.push(below[i], row[i], row[i - 1]);
      }
      below = row;
    }
  }
  return new Mesh(nodes, Int32Array.from(triangles), 0);
}
