import { withId, type MeshField } from '../../numerics/fields/scalar-field.js';
import type { Reading } from '../shared/model.js';
import { noContours } from '../shared/sample-field.js';
import type { Basin } from './basin.js';
import { Locator } from './locator.js';
import { cornerAfter, dot, minus, type Mesh } from './mesh.js';
import type { Vector } from './triangulate.js';

/** Values at the nodes. */
export type Fields = Readonly<Record<'vorticity' | 'streamfunction' | 'totalPv', Float64Array>>;

/** The weights of links that give, from the streamfunction, the mean velocity of the triangles round each node. */
function velocityWeights(mesh: Mesh, basin: Basin): Record<'u' | 'v', Float64Array> {
  const { nodes, triangles, links } = mesh;
  const frames = nodes.map((node) => basin.frameAt(...basin.coordinatesOf(node)));
  const [u, v] = [0, 1].map(() => new Float64Array(links.weight.length));
  const add = (node: number, neighbour: number, side: Vector): void => {
    const link = mesh.linkOf(node, neighbour);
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

/** Turns values at the nodes into results. */
export class Survey {
  readonly basin: Basin;
  readonly mesh: Mesh;
  private readonly resolution: number;
  readonly geometry: MeshField['geometry'];
  private velocityWeights?: Record<'u' | 'v', Float64Array>;
  private locator?: Locator;

  constructor(basin: Basin, mesh: Mesh, resolution: number) {
    this.basin = basin;
    this.mesh = mesh;
    this.resolution = resolution;
    const { nodes, triangles } = mesh;
    const places = nodes.map((node) => basin.coordinatesOf(node));
    const [x, y] = [0, 1].map((axis) => Float64Array.from(places, (place) => place[axis]));
    this.geometry = withId({ x, y, triangles: triangles.slice() });
  }

  read(fields: Fields, steps: number): Reading {
    const { mesh, basin, resolution } = this;
    const { xMin, xMax, yMin, yMax } = basin.extent;
    const [across, up] = [xMax - xMin, yMax - yMin];
    const columns = Math.round((resolution * across) / Math.max(across, up));
    return {
      field: (name, width = columns) => {
        const values = this.valuesOf(fields, name);
        const height = Math.max(Math.round((width * up) / across), 1);
        const data = new Float32Array(width * height).map((_, k) => {
          const x = xMin + (across * ((k % width) + 0.5)) / width;
          return this.valueAt(values, x, yMin + (up * (Math.floor(k / width) + 0.5)) / height);
        });
        return { width, height, extent: { ...basin.extent }, data };
      },
      sample: (name, x, y) => this.valueAt(this.valuesOf(fields, name), x, y),
      diagnostics: () => ({
        energy: Math.abs(mesh.mean(fields.streamfunction, fields.vorticity)) / 2,
        enstrophy: mesh.mean(fields.vorticity, fields.vorticity) / 2,
        potentialEnstrophy: mesh.mean(fields.totalPv, fields.totalPv) / 2,
        circulation: mesh.mean(fields.vorticity) * mesh.area,
        nodes: mesh.nodes.length,
        steps,
      }),
      profile: () => {
        const northward = this.valuesOf(fields, 'v');
        const at = (x: number): number => this.valueAt(northward, x, (yMin + yMax) / 2);
        const all = Float64Array.from({ length: columns }, (_, i) => xMin + (across * (i + 0.5)) / columns);
        const x = all.filter((place) => !Number.isNaN(at(place)));
        return { x, y: x.map(at) };
      },
      contours: noContours,
    };
  }

  private valueAt(values: Float64Array, x: number, y: number): number {
    this.locator ??= new Locator(this.mesh, this.basin.spacing);
    return this.locator.valueAt(values, this.basin.frameAt(x, y).at);
  }

  valuesOf(fields: Fields, name: string): Float64Array {
    if (name === 'u' || name === 'v') {
      this.velocityWeights ??= velocityWeights(this.mesh, this.basin);
      return this.mesh.sumLinks(
        new Float64Array(this.mesh.nodes.length),
        fields.streamfunction,
        this.velocityWeights[name],
      );
    }
    if (name !== 'speed') return fields[name as keyof Fields];
    const [u, v] = [this.valuesOf(fields, 'u'), this.valuesOf(fields, 'v')];
    for (let i = 0; i < u.length; i++) u[i] = Math.sqrt(u[i] * u[i] + v[i] * v[i]);
    return u;
  }
}
