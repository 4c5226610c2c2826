import { withId, type MeshField } from '../../numerics/fields/scalar-field.js';
import type { Output } from '../shared/model.js';
import type { Basin } from './grid.js';
import { Locator } from './mesh/locator.js';
import { cornerAfter, dot, minus, type Mesh, type Vector } from './mesh/mesh.js';

export type NodeValues = Readonly<Record<'vorticity' | 'streamfunction' | 'totalPv', Float64Array>>;

/** The weights of links that give, from the streamfunction, the mean velocity of the triangles round each node. */
function findVelocityWeights(mesh: Mesh, basin: Basin): Record<'u' | 'v', Float64Array> {
  const { nodes, triangles, links } = mesh;
  const frames = nodes.map((node) => basin.frameAt(...basin.toCoordinates(node)));
  const [u, v] = [0, 1].map(() => new Float64Array(links.weight.length));
  const add = (node: number, neighbour: number, side: Vector): void => {
    const link = mesh.findLink(node, neighbour);
    u[link] += dot(side, frames[node].east) / 6;
    v[link] += dot(side, frames[node].north) / 6;
  };
  triangles.forEach((node, k) => {
    const next = cornerAfter(triangles, k, 1);
    const last = cornerAfter(triangles, k, 2);
    add(node, next, minus(nodes[last], nodes[node]));
    add(node, last, minus(nodes[node], nodes[next]));
  });
  return { u, v };
}

/** Derives fields at the nodes, and interpolates between them. */
export class MeshFields {
  readonly geometry: MeshField['geometry'];
  private velocityWeights?: Record<'u' | 'v', Float64Array>;
  private locator?: Locator;

  constructor(
    readonly basin: Basin,
    readonly mesh: Mesh,
  ) {
    const places = mesh.nodes.map((node) => basin.toCoordinates(node));
    const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
    this.geometry = withId({ x, y, triangles: mesh.triangles.slice() });
  }

  compute(state: NodeValues, name: string): Float64Array {
    if (name === 'u' || name === 'v') {
      this.velocityWeights ??= findVelocityWeights(this.mesh, this.basin);
      return this.mesh.sumLinks(this.mesh.allocate(), state.streamfunction, this.velocityWeights[name]);
    }
    if (name !== 'speed') return state[name as keyof NodeValues];
    const [u, v] = [this.compute(state, 'u'), this.compute(state, 'v')];
    for (let i = 0; i < u.length; i++) u[i] = Math.sqrt(u[i] * u[i] + v[i] * v[i]);
    return u;
  }

  interpolate(state: NodeValues, name: string): (x: number, y: number) => number {
    const values = this.compute(state, name);
    const locator = (this.locator ??= new Locator(this.mesh, this.basin.spacing));
    return (x, y) => locator.valueAt(values, this.basin.frameAt(x, y).at);
  }
}

export function createOutput(fields: MeshFields, state: NodeValues, resolution: number): Output {
  const { mesh, basin } = fields;
  const { xMin, xMax, yMin, yMax } = basin.extent;
  const [across, up] = [xMax - xMin, yMax - yMin];
  const columns = Math.round((resolution * across) / Math.max(across, up));
  const columnX = (i: number, width: number): number => xMin + (across * (i + 0.5)) / width;
  return {
    field(name, width = columns) {
      const at = fields.interpolate(state, name);
      const height = Math.max(Math.round((width * up) / across), 1);
      const data = new Float32Array(width * height).map((_, k) =>
        at(columnX(k % width, width), yMin + (up * (Math.floor(k / width) + 0.5)) / height),
      );
      return { width, height, extent: { ...basin.extent }, data };
    },
    sample: (name, x, y) => fields.interpolate(state, name)(x, y),
    diagnostics: () => ({
      energy: Math.abs(mesh.mean(state.streamfunction, state.vorticity)) / 2,
      enstrophy: mesh.mean(state.vorticity, state.vorticity) / 2,
      potentialEnstrophy: mesh.mean(state.totalPv, state.totalPv) / 2,
      circulation: mesh.mean(state.vorticity) * mesh.area,
      nodes: mesh.nodes.length,
    }),
    profiles: {
      section() {
        const [v, middle] = [fields.interpolate(state, 'v'), (yMin + yMax) / 2];
        const all = Float64Array.from({ length: columns }, (_, i) => columnX(i, columns));
        const x = all.filter((place) => !Number.isNaN(v(place, middle)));
        return { x, y: x.map((place) => v(place, middle)) };
      },
    },
  };
}
