import { curvesThrough } from '../../numerics/geometry.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { HEAT_CAPACITY } from '../shared/air.js';
import type { Curve, Output } from '../shared/model.js';
import { resampleField, sampleFields, type Domain } from '../shared/sample-field.js';
import { createHeightInterpolator } from './domain/even-heights.js';
import type { Flow } from './state.js';
import type { Mesh } from './domain/mesh.js';

/** A value at the base of cell (i, k), whose index is c. */
type Formula = (c: number, i: number, k: number) => number;

/** Every field at the bases of the cells below the sponge, and of one more column beyond each end. */
export class Fields {
  readonly domain: Domain;
  /** The surface, from left to right. */
  readonly surface: [x: number, y: number][];
  private readonly width: number;
  private readonly height: number;
  private readonly interpolate: (values: Float64Array) => GridField;

  constructor(readonly mesh: Mesh) {
    const { grid, params } = mesh;
    const rows = grid.rowAt(params.height);
    this.width = grid.columns + 2;
    this.height = Math.min(Math.ceil(rows) + 1, grid.levels) + 1;
    this.interpolate = createHeightInterpolator(mesh, this.height);
    this.surface = traceSurface(mesh);
    const top = 2 * grid.top;
    this.domain = {
      extent: grid.extent,
      width: grid.columns,
      height: Math.max(Math.round(rows), 1),
      clip: curvesThrough([...this.surface, [params.width, top], [0, top]]),
    };
  }

  values(flow: Flow, name: string): Float64Array {
    return name === 'streamfunction' ? this.streamfunction(flow) : this.tabulate(this.formulas(flow)[name]);
  }

  buildField(flow: Flow, name: string): GridField {
    return this.interpolate(this.values(flow, name));
  }

  private formulas({ u, w, warmth, exner }: Flow): Record<string, Formula> {
    const { grid, air, params, theta, baseHeight, baseSlope, perGap, densityTheta } = this.mesh;
    const { pitch, dx, levels } = grid;
    const weights = Array.from({ length: this.height }, (_, k) => (k > 0 ? grid.upperWeight(k) : 1));
    const across = (c: number): number => (u[c] + u[c + 1]) / 2;
    const pressure = (c: number): number => HEAT_CAPACITY * densityTheta[c] * exner[c];
    return {
      w: (c) => w[c],
      u: (c, _, k) => air.wind(baseHeight[c]) + weights[k] * across(c) + (1 - weights[k]) * across(c - pitch),
      warmth: (c) => warmth[c],
      theta: (c) => theta[c] + warmth[c],
      pressure: (c, _, k) =>
        k === levels
          ? pressure(c - pitch)
          : weights[k] * pressure(c) + (1 - weights[k]) * pressure(c - pitch),
      vorticity: (c) =>
        (w[c + 1] - w[c - 1]) / (2 * dx) -
        perGap[c] * (across(c) - across(c - pitch) + (baseSlope[c] * (w[c + pitch] - w[c - pitch])) / 2) -
        params.shear,
    };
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

  private tabulate(valueAt: Formula): Float64Array {
    const { grid } = this.mesh;
    const values = new Float64Array(this.width * this.height);
    for (let k = 0, n = 0; k < this.height; k++) {
      for (let i = -1, c = grid.index(-1, k); i <= grid.columns; i++, c++) values[n++] = valueAt(c, i, k);
    }
    return values;
  }
}

/** Bent levels are known in the middles of columns, and so is the ground that they lie on. */
function traceSurface(mesh: Mesh): [number, number][] {
  const { grid, bent, baseHeight } = mesh;
  const { columns, dx } = grid;
  const each = Array.from({ length: columns }, (_, i) => i);
  if (!bent)
    return each.flatMap((i) => mesh.groundIn(i).map((y, side): [number, number] => [(i + side) * dx, y]));
  const middle = (i: number): number => baseHeight[grid.index(i, 0)];
  const end = (i: number): [number, number] => [i * dx, (middle(i - 1) + middle(i)) / 2];
  return [end(0), ...each.map((i): [number, number] => [(i + 0.5) * dx, middle(i)]), end(columns)];
}

/** The mean kinetic energy of the disturbance and the greatest w, below the sponge. */
function measureMotion({ u, w }: Flow, mesh: Mesh): { energy: number; updraught: number } {
  const { grid, params, floor, baseHeight, densityTheta, theta, perThickness } = mesh;
  let [energy, mass, updraught] = [0, 0, 0];
  for (let k = 0; k < grid.levels; k++) {
    for (let i = 0, c = grid.index(0, k); i < grid.columns; i++, c++) {
      if (k < floor[i] || baseHeight[c] >= params.height) continue;
      const weight = densityTheta[c] / (theta[c] * perThickness[c]);
      energy += (weight * (u[c] ** 2 + u[c + 1] ** 2 + w[c] ** 2 + w[c + grid.pitch] ** 2)) / 4;
      mass += weight;
      updraught = Math.max(updraught, w[c]);
    }
  }
  return { energy: mass && energy / mass, updraught };
}

/** The force of the excess pressure on the ground along x, ∫ p′ dh. */
function measureDrag({ exner }: Flow, { grid, ground, floor, densityTheta }: Mesh): number {
  return floor.reduce((sum, row, i) => {
    const c = grid.index(i, row);
    return sum + HEAT_CAPACITY * densityTheta[c] * exner[c] * (ground[i + 1] - ground[i]);
  }, 0);
}

/** The integral of ρ u′ w along x, at constant height. */
function measureMomentumFlux(flow: Flow, fields: Fields): Curve {
  const { domain, mesh } = fields;
  const [u, w] = ['u', 'w'].map((name) => resampleField(fields.buildField(flow, name), domain).data);
  const { width, height, extent } = domain;
  const x = Float64Array.from({ length: height }, (_, k) => ((k + 0.5) * extent.yMax) / height);
  const y = x.map((z, k) => {
    let sum = 0;
    for (let n = k * width; n < (k + 1) * width; n++) sum += (u[n] - mesh.air.wind(z)) * w[n] || 0;
    return mesh.air.density(z) * sum * mesh.grid.dx;
  });
  return { x, y };
}

/** `getFlow` fills a scratch flow, and so is called for each result. */
export function createOutput(fields: Fields, getFlow: () => Flow): Output {
  const { domain, mesh } = fields;
  return {
    ...sampleFields(domain, (name) => fields.buildField(getFlow(), name)),
    diagnostics() {
      const flow = getFlow();
      return { ...measureMotion(flow, mesh), drag: measureDrag(flow, mesh) };
    },
    profiles: {
      momentumFlux: () => measureMomentumFlux(getFlow(), fields),
      ground: () => ({ x: mesh.ground.map((_, i) => i * mesh.grid.dx), y: mesh.ground.slice() }),
    },
  };
}
