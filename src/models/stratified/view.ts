import type { ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Reading } from '../shared/model.js';
import { resampleField, samplePoint } from '../shared/sample-field.js';
import type { Basin } from './basin.js';
import type { State } from './dynamics.js';
import type { Outline } from './outline.js';
import type { Throughflow } from './throughflow.js';

interface Source {
  readonly scalar: ScalarField;
  /** The value for the water alone, in a cell at (x, y) of which it fills the share `water`. */
  readonly mend: (value: number, water: number, x: number, y: number) => number;
}

/** What can be read from one state. */
export class View implements Reading {
  readonly basin: Basin;
  private readonly throughflow: Throughflow;
  private readonly state: State;
  private readonly outline: Outline;
  private readonly counts: Readonly<Record<string, number>>;

  constructor(
    basin: Basin,
    throughflow: Throughflow,
    state: State,
    outline: Outline,
    counts: Readonly<Record<string, number>>,
  ) {
    this.basin = basin;
    this.throughflow = throughflow;
    this.state = state;
    this.outline = outline;
    this.counts = counts;
  }

  field(name: string, width?: number) {
    const { domain } = this.basin;
    const { scalar, mend } = this.source(name);
    const field = resampleField(scalar, domain, width);
    const { xMin, xMax, yMin, yMax } = field.extent;
    resampleField(this.basin.water, domain, width).data.forEach((water, k) => {
      const x = xMin + (((k % field.width) + 0.5) * (xMax - xMin)) / field.width;
      const y = yMin + ((Math.floor(k / field.width) + 0.5) * (yMax - yMin)) / field.height;
      if (water > 0) field.data[k] = mend(field.data[k], water, x, y);
    });
    return field;
  }

  sample(name: string, x: number, y: number): number {
    const { domain } = this.basin;
    const { scalar, mend } = this.source(name);
    const water = samplePoint(this.basin.water, domain, x, y);
    return water > 0 ? mend(samplePoint(scalar, domain, x, y), water, x, y) : NaN;
  }

  diagnostics(names: readonly string[]): Record<string, number> {
    const { grid, area } = this.basin;
    const { vorticity, psi } = this.state;
    const { buoyancy, square, potential } = this.outline.follow(this.state).means();
    const kinetic = this.basin.poisson.energy(psi) / area;
    const all: Record<string, number> = {
      ...this.counts,
      energy: kinetic + potential,
      kinetic,
      potential,
      buoyancy,
      variance: Math.max(square - buoyancy ** 2, 0),
      enstrophy: grid.integral((k) => vorticity[k] ** 2) / (2 * area),
      circulation: grid.integral((k) => vorticity[k]),
    };
    return Object.fromEntries(names.map((name) => [name, all[name]]));
  }

  /** The mean buoyancy of the water in each row of the field, or in each column. */
  profile(name: string) {
    const { width, height, data, extent: bounds } = this.field('buoyancy');
    const byRow = name === 'stratification';
    const [count, low, high] = byRow ? [height, bounds.yMin, bounds.yMax] : [width, bounds.xMin, bounds.xMax];
    const [sums, wet] = [new Float64Array(count), new Float64Array(count)];
    data.forEach((value, k) => {
      if (Number.isNaN(value)) return;
      const line = byRow ? Math.floor(k / width) : k % width;
      sums[line] += value;
      wet[line]++;
    });
    const lines = [...wet.keys()].filter((line) => wet[line] > 0);
    return {
      x: Float64Array.from(lines, (line) => low + ((line + 0.5) * (high - low)) / count),
      y: Float64Array.from(lines, (line) => sums[line] / wet[line]),
    };
  }

  contours() {
    return this.outline.follow(this.state).export();
  }

  source(name: string): Source {
    if (name === 'buoyancy') {
      const scalar = this.outline.follow(this.state).toField();
      return { scalar, mend: (mean, water) => scalar.base + (mean - scalar.base) / water };
    }
    const values = this.values(name);
    return {
      scalar: this.basin.toField(values),
      mend: (value, _, x, y) => (Number.isNaN(value) ? this.basin.nearestOnWall(values, x, y) : value),
    };
  }

  computeVelocity(): { u: Float64Array; v: Float64Array } {
    return this.basin.velocity(this.state.psi, this.throughflow);
  }

  private values(name: string): Float64Array {
    const { vorticity, psi } = this.state;
    if (name === 'vorticity') return vorticity;
    if (name === 'streamfunction') return psi;
    const { u, v } = this.computeVelocity();
    return name === 'u' ? u : name === 'v' ? v : u.map((each, k) => Math.sqrt(each * each + v[k] * v[k]));
  }
}
