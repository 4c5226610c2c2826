import { curveOf } from '../../numerics/geometry.js';
import type { MappedField } from '../../numerics/fields/scalar-field.js';
import { GAS_CONSTANT, GRAVITY, HEAT_CAPACITY, KAPPA, REFERENCE_PRESSURE } from '../shared/air.js';
import type { Output } from '../shared/model.js';
import { sampleFields, type Domain } from '../shared/sample-field.js';
import { CEILING } from './description.js';
import type { Atmosphere } from './domain/atmosphere.js';
import { createTabulator } from './domain/tabulate.js';
import type { Dynamics } from './solver/dynamics.js';
import { allocateState, type State } from './state.js';

/** The metres between the points of the profile `sounding`. */
const SOUNDING_SPACING = 50;

export type Fields = ReturnType<typeof createFields>;

/** The fields of a state, on curved grids at the heights that the air has at rest. */
export function createFields(air: Atmosphere, dynamics: Dynamics) {
  const { columns, rows, spacing, levels, floor, sideFloor, rest } = air;
  const { force, atInterfaces, sinking } = dynamics;
  const rate = allocateState(columns, levels.count);
  const onWinds = createTabulator(air, air.levelHeights, levels.count, true);
  const onTemperatures = createTabulator(air, air.temperatureHeights, levels.count + levels.shift, false);
  const onInterfaces = createTabulator(air, air.interfaceHeights, levels.count, false);
  const onCorners = createTabulator(air, air.interfaceHeights, levels.count, true);
  const surface = traceSurface(air);
  /** The outline of what lies between the surface and a height. */
  const outlineTo = (y: number) => curveOf([...surface.x, columns * spacing, 0], [...surface.y, y, y]);
  const domain: Domain = {
    extent: { xMin: 0, xMax: columns * spacing, yMin: 0, yMax: CEILING },
    width: columns,
    height: Math.max(columns / 2, levels.count),
    clip: outlineTo(CEILING),
  };

  function buildField(name: string, state: State): MappedField {
    const { pressure, temperature } = state;
    if (name === 'streamfunction') return buildStreamfunction(state);
    if (name === 'u' || name === 'v') return onWinds((i, k) => state[name][i * rows + k]);
    if (name === 'warming')
      return onTemperatures((i, k) => temperature[i * rows + k] - rest.temperature[i * rows + k]);
    if (name === 'theta') {
      return onTemperatures((i, k) => {
        const level = Math.log(pressure[i] / REFERENCE_PRESSURE) + levels.logTemperature[k];
        return temperature[i * rows + k] * Math.exp(-KAPPA * level);
      });
    }
    dynamics.tendency(rate, state, 0);
    return name === 'force' ? onWinds((i, k) => force[i * rows + k]) : buildUpwardWind(state);
  }

  /** The flux of mass above each interface, in kg/(m s). */
  function buildStreamfunction({ pressure, u }: State): MappedField {
    const above = new Float64Array((columns + 1) * rows);
    for (let i = 1; i < columns; i++) {
      const mass = (pressure[i - 1] + pressure[i]) / (2 * GRAVITY * levels.count);
      for (let at = (i + 1) * rows - 2; at >= i * rows; at--) above[at] = above[at + 1] + mass * u[at];
    }
    return onCorners((i, k) => above[i * rows + k]);
  }

  /** w = (Dφ/Dt) / g: an interface's own rise, the wind up its slope, and the flow through it. Needs `rate` filled. */
  function buildUpwardWind({ pressure, temperature, u }: State): MappedField {
    const [unused, rise] = [0, 1].map(() => new Float64Array(columns * rows));
    for (let i = 0; i < columns; i++) levels.integrate(unused, rise, rate.temperature, i * rows, floor[i], 0);
    const climb = (face: number, k: number): number => {
      if (k < sideFloor[face]) return 0;
      const at = face * rows + k;
      const wind = k === sideFloor[face] ? u[at] : (u[at - 1] + u[at]) / 2;
      return (wind * (atInterfaces[at] - atInterfaces[at - rows])) / (2 * spacing);
    };
    return onInterfaces((i, k) => {
      const at = i * rows + k;
      const mean =
        k === floor[i] ? temperature[at] : (temperature[at - 1 + levels.shift] + temperature[at]) / 2;
      const volume = (GAS_CONSTANT * mean) / (pressure[i] * levels.eta(k));
      return (rise[at] + climb(i, k) + climb(i + 1, k) - volume * sinking[at]) / GRAVITY;
    });
  }

  return { air, domain, surface, outlineTo, buildField };
}

/** The surface of the ground, from west to east. */
function traceSurface({ panels, spacing, ground }: Atmosphere): { x: number[]; y: number[] } {
  const [x, y]: number[][] = [[], []];
  for (const { first, end, coordinate } of panels) {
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

/** The greatest wind speed at the faces of the columns from `first` up to `end`. */
export function findPeakWind({ rows }: Atmosphere, { u, v }: State, first: number, end: number): number {
  let most = 0;
  for (let at = first * rows; at < end * rows; at++) most = Math.max(most, u[at] * u[at] + v[at] * v[at]);
  return Math.sqrt(most);
}

/** Total energy is kinetic energy, enthalpy, and the weight of the air times the geopotential of the ground. */
function measureBudget(air: Atmosphere, { pressure, temperature, u, v }: State): Record<string, number> {
  const { columns, rows, spacing, levels, floor, sideFloor, ground } = air;
  let [weight, kinetic, potential] = [0, 0, 0];
  for (let i = 0; i < columns; i++) {
    const surface = pressure[i] * levels.eta(floor[i]);
    weight += surface;
    potential += surface * ground[i];
    for (let k = floor[i]; k < levels.count + levels.shift; k++) {
      const thickness = (pressure[i] * levels.share(k, floor[i])) / levels.count;
      potential += thickness * HEAT_CAPACITY * temperature[i * rows + k];
    }
    for (let at = i * rows + sideFloor[i]; at < i * rows + levels.count; at++)
      kinetic += ((pressure[i - 1] + pressure[i]) * (u[at] ** 2 + v[at] ** 2)) / (4 * levels.count);
  }
  return {
    energy: kinetic / weight,
    totalEnergy: (kinetic + potential) / weight,
    mass: (weight * spacing) / GRAVITY,
  };
}

export function createOutput({ air, domain, buildField }: Fields, state: State): Output {
  const { columns, spacing, levels, floor, sounding } = air;
  return {
    ...sampleFields(domain, (name) => buildField(name, state)),
    diagnostics: () => ({
      ...measureBudget(air, state),
      peakWind: findPeakWind(air, state, 0, columns),
      steepness: air.steepness,
    }),
    profiles: {
      sounding() {
        const x = new Float64Array(CEILING / SOUNDING_SPACING + 1).map((_, k) => k * SOUNDING_SPACING);
        return { x, y: x.map((height) => sounding.temperature(sounding.findLevel(GRAVITY * height))) };
      },
      surfacePressure: () => ({
        x: state.pressure.map((_, i) => (i + 0.5) * spacing),
        y: state.pressure.map((pressure, i) => pressure * levels.eta(floor[i])),
      }),
    },
  };
}
