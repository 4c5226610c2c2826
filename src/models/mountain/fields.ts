import { curvesThrough } from '../../numerics/geometry.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { HEAT_CAPACITY } from '../shared/air.js';
import type { Domain } from '../shared/sample-field.js';
import { EvenHeights } from './even-heights.js';
import { extentOf, type Flow } from './grid.js';
import type { Mesh } from './mesh.js';

/** Every field at the bases of the cells below the sponge, and of one more column beyond each end. */
export class Fields {
  readonly mesh: Mesh;
  readonly domain: Domain;
  /** The surface, from left to right. */
  readonly surface: [x: number, y: number][];
  private readonly width: number;
  private readonly height: number;
  private readonly heights: EvenHeights;

  constructor(mesh: Mesh) {
    const { grid, params } = mesh;
    const { columns } = grid;
    const rows = grid.rowAt(params.height);
    this.mesh = mesh;
    this.width = columns + 2;
    this.height = Math.min(Math.ceil(rows) + 1, grid.levels) + 1;
    this.heights = new EvenHeights(mesh, this.height);
    this.surface = surfaceOf(mesh);
    const top = 2 * grid.top;
    this.domain = {
      extent: extentOf(params),
      width: columns,
      height: Math.max(Math.round(rows), 1),
      clip: curvesThrough([...this.surface, [params.width, top], [0, top]]),
    };
  }

  values(flow: Flow, name: string): Float64Array {
    return name === 'streamfunction' ? this.streamfunction(flow) : this.tabulate(this.formula(flow, name));
  }

  buildField(flow: Flow, name: string): GridField {
    return this.heights.interpolate(this.values(flow, name));
  }

  private formula({ u, w, warmth, exner }: Flow, name: string): (c: number, i: number, k: number) => number {
    const { grid, air, params, theta, baseHeight, baseSlope, perGap, densityTheta } = this.mesh;
    const { pitch, dx, levels } = grid;
    const weights = Array.from({ length: this.height }, (_, k) => (k > 0 ? grid.upperWeight(k) : 1));
    const across = (c: number): number => (u[c] + u[c + 1]) / 2;
    const pressure = (c: number): number => HEAT_CAPACITY * densityTheta[c] * exner[c];
    switch (name) {
      case 'w':
        return (c) => w[c];
      case 'u':
        return (c, _, k) =>
          air.wind(baseHeight[c]) + weights[k] * across(c) + (1 - weights[k]) * across(c - pitch);
      case 'warmth':
        return (c) => warmth[c];
      case 'theta':
        return (c) => theta[c] + warmth[c];
      case 'pressure':
        return (c, _, k) =>
          k === levels
            ? pressure(c - pitch)
            : weights[k] * pressure(c) + (1 - weights[k]) * pressure(c - pitch);
      default:
        return (c) =>
          (w[c + 1] - w[c - 1]) / (2 * dx) -
          perGap[c] * (across(c) - across(c - pitch) + (baseSlope[c] * (w[c + pitch] - w[c - pitch])) / 2) -
          params.shear;
    }
  }

  /** The mass that passes between the ground and each point in a second. */
  private streamfunction({ u }: Flow): Float64Array {
    const { grid, wind, sideOpening, theta } = this.mesh;
    const { width } = this;
    const through = (c: number): number => sideOpening[c] * (u[c] + wind[c]) * grid.dx;
    const sums = this.tabulate((c, i, k) => {
      const cell = c - grid.pitch;
      const right = i < grid.columns ? cell + 1 : cell;
      return k && (through(cell) + through(right)) / (theta[cell] + theta[c]);
    });
    for (let n = width; n < sums.length; n++) sums[n] += sums[n - width];
    return sums;
  }

  private tabulate(valueAt: (c: number, i: number, k: number) => number): Float64Array {
    const { grid } = this.mesh;
    const values = new Float64Array(this.width * this.height);
    for (let k = 0, n = 0; k < this.height; k++) {
      for (let i = -1, c = grid.index(-1, k); i <= grid.columns; i++, c++) values[n++] = valueAt(c, i, k);
    }
    return values;
  }
}

/** Bent levels are known in the middles of columns, and so is the ground that they lie on. */
function surfaceOf(mesh: Mesh): [number, number][] {
  const { grid, bent, baseHeight } = mesh;
  const { columns, dx } = grid;
  const each = Array.from({ length: columns }, (_, i) => i);
  if (!bent)
    return each.flatMap((i) => mesh.groundIn(i).map((y, side): [number, number] => [(i + side) * dx, y]));
  const middle = (i: number): number => baseHeight[grid.index(i, 0)];
  const end = (i: number): [number, number] => [i * dx, (middle(i - 1) + middle(i)) / 2];
  return [end(0), ...each.map((i): [number, number] => [(i + 0.5) * dx, middle(i)]), end(columns)];
}
