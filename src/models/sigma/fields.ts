import { curveOf, type Curves } from '../../numerics/geometry.js';
import { withId, type Geometry, type MappedField } from '../../numerics/fields/scalar-field.js';
import { GAS_CONSTANT, GRAVITY, KAPPA, REFERENCE_PRESSURE } from '../shared/air.js';
import type { Domain } from '../shared/sample-field.js';
import { allocateState, type Atmosphere, type State } from './atmosphere.js';
import { CEILING } from './description.js';
import type { Dynamics } from './dynamics.js';

/** Where a variable lies. Its grid has a row more under the ground and over the ceiling, and reaches both walls. */
interface Stagger {
  readonly geometry: Geometry;
  /** For each column of the grid, the column or face that it shows. */
  readonly sources: readonly number[];
  /** For each of those, the lowest row with a value. The wind has one, zero, on the side of a step. */
  readonly lowest: Int32Array;
  readonly rows: number;
}

/** The fields of a state, on curved grids at the heights that the air has at rest. */
export class Fields {
  readonly air: Atmosphere;
  readonly domain: Domain;
  /** The surface, from west to east. */
  readonly skyline: { readonly x: number[]; readonly y: number[] };
  private readonly dynamics: Dynamics;
  private readonly staggers: Record<'wind' | 'temperature' | 'interface' | 'corner', Stagger>;
  private readonly rate: State;

  constructor(air: Atmosphere, dynamics: Dynamics) {
    const { columns, spacing, levels } = air;
    this.air = air;
    this.dynamics = dynamics;
    this.rate = allocateState(columns, levels.count);
    this.skyline = skylineOf(air);
    this.domain = {
      extent: { xMin: 0, xMax: columns * spacing, yMin: 0, yMax: CEILING },
      width: columns,
      height: Math.max(columns / 2, levels.count),
      clip: this.between(CEILING),
    };
    this.staggers = {
      wind: staggerOf(air, air.levelHeights, levels.count, true),
      temperature: staggerOf(air, air.temperatureHeights, levels.count + levels.shift, false),
      interface: staggerOf(air, air.interfaceHeights, levels.count, false),
      corner: staggerOf(air, air.interfaceHeights, levels.count, true),
    };
  }

  /** The outline of what lies between the surface and a height. */
  between(height: number): Curves {
    const { x, y } = this.skyline;
    return curveOf([...x, x[x.length - 1], 0], [...y, height, height]);
  }

  buildField(name: string, state: State): MappedField {
    const { dynamics, staggers } = this;
    const { rows, levels, rest } = this.air;
    const { pressure, temperature } = state;
    if (name === 'u' || name === 'v')
      return tabulateField(staggers.wind, (i, k) => state[name][i * rows + k]);
    if (name === 'warming')
      return tabulateField(
        staggers.temperature,
        (i, k) => temperature[i * rows + k] - rest.temperature[i * rows + k],
      );
    if (name === 'theta') {
      return tabulateField(staggers.temperature, (i, k) => {
        const level = Math.log(pressure[i] / REFERENCE_PRESSURE) + levels.logTemperature[k];
        return temperature[i * rows + k] * Math.exp(-KAPPA * level);
      });
    }
    dynamics.tendency(this.rate, state, 0);
    if (name === 'force') return tabulateField(staggers.wind, (i, k) => dynamics.force[i * rows + k]);
    return this.upwardWind(state);
  }

  /** The flux of mass above each interface, in kg/(m s). */
  streamfunction({ pressure, u }: State): MappedField {
    const { columns, rows, levels } = this.air;
    const above = new Float64Array((columns + 1) * rows);
    for (let i = 1; i < columns; i++) {
      const mass = (pressure[i - 1] + pressure[i]) / (2 * GRAVITY * levels.count);
      for (let at = (i + 1) * rows - 2; at >= i * rows; at--) above[at] = above[at + 1] + mass * u[at];
    }
    return tabulateField(this.staggers.corner, (i, k) => above[i * rows + k]);
  }

  /** The strongest wind, both components together, at the faces between two columns. */
  peakWind({ u, v }: State, first = 0, end = this.air.columns): number {
    let most = 0;
    for (let at = first * this.air.rows; at < end * this.air.rows; at++)
      most = Math.max(most, u[at] * u[at] + v[at] * v[at]);
    return Math.sqrt(most);
  }

  /** Dφ/Dt over g: an interface's own rise, the wind up its slope, and the flow through it. It follows a tendency. */
  private upwardWind({ pressure, temperature, u }: State): MappedField {
    const { atInterfaces, sinking } = this.dynamics;
    const { columns, rows, spacing, levels, floor, sill } = this.air;
    const [unused, rise] = [0, 1].map(() => new Float64Array(columns * rows));
    for (let i = 0; i < columns; i++)
      levels.integrate(unused, rise, this.rate.temperature, i * rows, floor[i], 0);
    const climb = (face: number, k: number): number => {
      if (k < sill[face]) return 0;
      const at = face * rows + k;
      const wind = k === sill[face] ? u[at] : (u[at - 1] + u[at]) / 2;
      return (wind * (atInterfaces[at] - atInterfaces[at - rows])) / (2 * spacing);
    };
    return tabulateField(this.staggers.interface, (i, k) => {
      const at = i * rows + k;
      const warmth =
        k === floor[i] ? temperature[at] : (temperature[at - 1 + levels.shift] + temperature[at]) / 2;
      const volume = (GAS_CONSTANT * warmth) / (pressure[i] * levels.eta(k));
      return (rise[at] + climb(i, k) + climb(i + 1, k) - volume * sinking[at]) / GRAVITY;
    });
  }
}

function skylineOf({ rooms, spacing, ground }: Atmosphere): Fields['skyline'] {
  const [x, y]: number[][] = [[], []];
  for (const { first, end, coordinate } of rooms) {
    for (let i = first; i < end; i++) {
      const sloping = [...(i === first ? [0] : []), 0.5, ...(i === end - 1 ? [1] : [])];
      for (const offset of coordinate === 'step' ? [0, 1] : sloping) {
        x.push((i + offset) * spacing);
        y.push(ground[i] / GRAVITY);
      }
    }
  }
  return { x, y };
}

function staggerOf(air: Atmosphere, heights: Float64Array, rows: number, isAtFaces: boolean): Stagger {
  const { columns, spacing, floor } = air;
  const inside = (i: number): number => Math.min(Math.max(i, 0), columns - 1);
  const places = isAtFaces
    ? Array.from({ length: columns + 1 }, (_, i) => i)
    : [0, ...Array.from({ length: columns }, (_, i) => i + 0.5), columns];
  const [x, y]: number[][] = [[], []];
  for (let k = -1; k <= rows; k++) {
    for (const place of places) {
      const row = Math.min(Math.max(k, 0), rows - 1);
      const [west, east] = [Math.ceil(place) - 1, Math.floor(place)].map(
        (i) => heights[inside(i) * air.rows + row],
      );
      x.push(place * spacing);
      y.push(k < 0 ? -1 : (west + east) / 2 + (k === rows ? CEILING : 0));
    }
  }
  return {
    geometry: withId({ x, y }),
    sources: places.map((place) => (isAtFaces ? place : inside(Math.floor(place)))),
    lowest: isAtFaces ? new Int32Array(columns + 1) : floor,
    rows,
  };
}

/** Rows inside a step take the value above them. */
function tabulateField(
  { geometry, sources, lowest, rows }: Stagger,
  value: (i: number, k: number) => number,
): MappedField {
  const width = sources.length;
  const data = new Float32Array(width * (rows + 2));
  for (let column = 0; column < width; column++) {
    const i = sources[column];
    for (let k = -1; k <= rows; k++)
      data[(k + 1) * width + column] = value(i, Math.min(Math.max(k, lowest[i]), rows - 1));
  }
  return { kind: 'mapped', geometry, width, height: rows + 2, data };
}
