import { GAS_CONSTANT, KAPPA } from '../../shared/air.js';
import type { Atmosphere } from '../domain/atmosphere.js';
import type { State } from '../state.js';

const PASCALS_PER_HECTOPASCAL = 100;

/**
 * The adiabatic, frictionless equations (Mesinger and Janjić, eqs 9.3 to 9.9). Each half of a layer heats its own
 * temperature by just the work that its thickness does on the wind, so energy is conserved with every scheme and grid
 * (their section 11; Arakawa and Konor 1996, section 3c).
 */
export class Dynamics {
  /** At faces: the wind times the pressure at η = 1, and the pressure-gradient force. */
  readonly flux: Float64Array;
  readonly force: Float64Array;
  /** At interfaces, in Pa/s: the convergence of all the air above, and the part of it that crosses downwards. */
  readonly convergence: Float64Array;
  readonly sinking: Float64Array;
  /** The geopotential. */
  readonly atLevels: Float64Array;
  readonly atInterfaces: Float64Array;

  constructor(private readonly air: Atmosphere) {
    const arrays = Array.from({ length: 6 }, () => new Float64Array(air.rest.u.length));
    [this.flux, this.force, this.convergence, this.sinking, this.atLevels, this.atInterfaces] = arrays;
  }

  /** Fills `rate` with the rates of change of a state, and the arrays above with the intermediate terms. */
  tendency(rate: State, state: State, coriolis: number): void {
    const { columns, rows, levels, floor, ground } = this.air;
    this.continuity(rate.pressure, state);
    for (let i = 0; i < columns; i++)
      levels.integrate(this.atLevels, this.atInterfaces, state.temperature, i * rows, floor[i], ground[i]);
    rate.temperature.fill(0);
    this.pressureGradient(rate.temperature, state);
    this.thermodynamics(rate.temperature, state);
    this.advectWind(rate.u, state.u, state.pressure);
    this.advectWind(rate.v, state.v, state.pressure);
    for (let at = 0; at < columns * rows; at++) {
      rate.u[at] += this.force[at] + coriolis * state.v[at];
      rate.v[at] -= coriolis * state.u[at];
    }
  }

  /** The continuity equation (9.8 and 9.9): fills `flux`, `convergence`, `sinking` and the pressure tendency. */
  continuity(rate: Float64Array, { pressure, u }: State): void {
    const { flux, convergence, sinking } = this;
    const { columns, rows, spacing, levels, floor, sideFloor } = this.air;
    const { count } = levels;
    for (let i = 1; i < columns; i++) {
      const mean = (pressure[i - 1] + pressure[i]) / 2;
      for (let at = i * rows + sideFloor[i]; at < i * rows + count; at++) flux[at] = mean * u[at];
    }
    const gain = 1 / (count * spacing);
    for (let i = 0; i < columns; i++) {
      const bottom = i * rows + floor[i];
      const top = i * rows + count;
      for (let at = top - 1; at >= bottom; at--)
        convergence[at] = convergence[at + 1] + gain * (flux[at] - flux[at + rows]);
      const perLayer = convergence[bottom] / (top - bottom);
      rate[i] = perLayer * count;
      for (let at = bottom + 1; at < top; at++) sinking[at] = convergence[at] - (top - at) * perLayer;
    }
  }

  /** The force of eq. 3.8, with ζ = ln p (4.12) or, for Janjić, (ln p)² (7.8). Adds the heating of eq. 11.13, times the mass. */
  private pressureGradient(heating: Float64Array, { pressure, temperature }: State): void {
    const { flux, force, atLevels } = this;
    const { columns, rows, spacing, levels, sideFloor } = this.air;
    const { count, shift, logLevel, isJanjic } = levels;
    const perMetre = 1 / spacing;
    for (let i = 1; i < columns; i++) {
      const logWest = Math.log(pressure[i - 1] / PASCALS_PER_HECTOPASCAL);
      const logEast = Math.log(pressure[i] / PASCALS_PER_HECTOPASCAL);
      const slope = (logEast - logWest) * perMetre;
      for (let k = sideFloor[i], east = i * rows + k; k < count; k++, east++) {
        const west = east - rows;
        // The mean of dζ / d ln p over the two columns, divided by each column's own.
        const ratio = isJanjic ? (logEast + logLevel[k]) / (logWest + logLevel[k]) : 1;
        const westSlope = (slope * (1 + ratio)) / 8;
        const eastSlope = isJanjic ? westSlope / ratio : westSlope;
        const correction =
          westSlope * (temperature[west] + temperature[west + shift]) +
          eastSlope * (temperature[east] + temperature[east + shift]);
        force[east] = (atLevels[west] - atLevels[east]) * perMetre - GAS_CONSTANT * correction;
        const work = KAPPA * flux[east];
        heating[west] += work * westSlope * temperature[west];
        heating[east] += work * eastSlope * temperature[east];
        heating[west + shift] += work * westSlope * temperature[west + shift];
        heating[east + shift] += work * eastSlope * temperature[east + shift];
      }
    }
  }

  /** Adds advection and the heating of eq. 11.10, and divides by the mass. */
  private thermodynamics(heating: Float64Array, { pressure, temperature }: State): void {
    const { flux, convergence, sinking } = this;
    const { columns, rows, spacing, levels, floor, sideFloor } = this.air;
    const { count, shift, lower, upper } = levels;
    const gain = 1 / (4 * spacing);
    for (let i = 1; i < columns; i++) {
      for (let east = i * rows + sideFloor[i]; east < i * rows + count; east++) {
        const west = east - rows;
        const below = gain * flux[east] * (temperature[west] - temperature[east]);
        const above = gain * flux[east] * (temperature[west + shift] - temperature[east + shift]);
        heating[west] += below;
        heating[east] += below;
        heating[west + shift] += above;
        heating[east + shift] += above;
      }
    }
    for (let i = 0; i < columns; i++) {
      for (let k = floor[i], at = i * rows + k; k < count; k++, at++) {
        heating[at] += count * KAPPA * temperature[at] * lower[k] * convergence[at];
        heating[at + shift] += count * KAPPA * temperature[at + shift] * upper[k] * convergence[at + 1];
        if (k === floor[i]) continue;
        // On the Charney-Phillips grid this is all at the interface itself (Arakawa and Konor 1996, eq. 3.50).
        const carried = (count * sinking[at] * (temperature[at + shift] - temperature[at - 1])) / 2;
        heating[at] += carried;
        if (shift === 0) heating[at - 1] += carried;
      }
      for (let k = floor[i]; k < count + shift; k++)
        heating[i * rows + k] /= pressure[i] * levels.share(k, floor[i]);
    }
  }

  /** Advection in the form that conserves kinetic energy. The wind is zero at walls and on the sides of steps. */
  private advectWind(rate: Float64Array, wind: Float64Array, pressure: Float64Array): void {
    const { flux, sinking } = this;
    const { columns, rows, spacing, levels, sideFloor } = this.air;
    const { count } = levels;
    const perMetre = 1 / spacing;
    rate.fill(0);
    for (let i = 1; i < columns; i++) {
      const gain = 1 / (2 * (pressure[i - 1] + pressure[i]));
      for (let at = i * rows + sideFloor[i]; at < i * rows + count; at++) {
        const along =
          (flux[at - rows] + flux[at]) * (wind[at - rows] - wind[at]) +
          (flux[at] + flux[at + rows]) * (wind[at] - wind[at + rows]);
        const down =
          (sinking[at - rows] + sinking[at]) * (wind[at] - wind[at - 1]) +
          (sinking[at - rows + 1] + sinking[at + 1]) * (wind[at + 1] - wind[at]);
        rate[at] = gain * (along * perMetre + down * count);
      }
    }
  }
}
