import { GRAVITY, HEAT_CAPACITY } from '../shared/air.js';
import type { Moment } from '../shared/array-model.js';
import type { Reading } from '../shared/model.js';
import { resampleField, noContours, samplePoint } from '../shared/sample-field.js';
import type { Atmosphere, State } from './atmosphere.js';
import { CEILING } from './description.js';
import type { Fields } from './fields.js';

/** The metres between the points of the profile `sounding`. */
const SOUNDING_INTERVAL = 50;

/** Total energy is kinetic energy, enthalpy, and the weight of the air times the geopotential of the ground. */
function budgetOf(air: Atmosphere, { pressure, temperature, u, v }: State): Record<string, number> {
  const { columns, rows, spacing, levels, floor, sill, ground } = air;
  let [weight, kinetic, potential] = [0, 0, 0];
  for (let i = 0; i < columns; i++) {
    const surface = pressure[i] * levels.eta(floor[i]);
    weight += surface;
    potential += surface * ground[i];
    for (let k = floor[i]; k < levels.count + levels.shift; k++) {
      const thickness = (pressure[i] * levels.share(k, floor[i])) / levels.count;
      potential += thickness * HEAT_CAPACITY * temperature[i * rows + k];
    }
    for (let at = i * rows + sill[i]; at < i * rows + levels.count; at++)
      kinetic += ((pressure[i - 1] + pressure[i]) * (u[at] ** 2 + v[at] ** 2)) / (4 * levels.count);
  }
  return {
    energy: kinetic / weight,
    totalEnergy: (kinetic + potential) / weight,
    mass: (weight * spacing) / GRAVITY,
  };
}

export function readingOf(fields: Fields, { state, steps }: Moment<State>): Reading {
  const { air, domain } = fields;
  const { spacing, levels, floor, sounding } = air;
  return {
    field: (name, width) => resampleField(fields.buildField(name, state), domain, width),
    sample: (name, x, y) => samplePoint(fields.buildField(name, state), domain, x, y),
    diagnostics: () => ({
      ...budgetOf(air, state),
      peakWind: fields.peakWind(state),
      steepness: air.steepness,
      steps,
    }),
    profile(name) {
      if (name === 'sounding') {
        const x = Float64Array.from(
          { length: CEILING / SOUNDING_INTERVAL + 1 },
          (_, k) => k * SOUNDING_INTERVAL,
        );
        return { x, y: x.map((height) => sounding.temperature(sounding.levelOf(GRAVITY * height))) };
      }
      return {
        x: state.pressure.map((_, i) => (i + 0.5) * spacing),
        y: state.pressure.map((pressure, i) => pressure * levels.eta(floor[i])),
      };
    },
    contours: noContours,
  };
}
