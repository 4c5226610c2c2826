import { KAPPA } from '../shared/air.js';
import type { Atmosphere, State } from './atmosphere.js';

/** Rates are speeds over the grid spacing, in m/s: that at which the shortest wave decays, and that of convection. */
const SMOOTHING = 10;
const CONVECTION = 60;

/** The sponges take this share of a room at each wall and of the mass at the top. Their peak rate is this speed over a room's width. */
const SPONGE_SHARE = 0.15;
const SPONGE = 300;

/** The share of upstream differencing in vertical advection. */
const UPSTREAM = 0.3;

/** All that is not in the papers. It acts on the departure from rest, so it never stirs still air. */
export class Damping {
  private readonly air: Atmosphere;
  private readonly sponge: Float64Array;
  /** Of each temperature: the factor by which air cools in rising to the next. */
  private readonly cooling: Float64Array;
  private readonly departure: Float64Array;
  private readonly curvature: Float64Array;
  private readonly result: Float64Array;

  constructor(air: Atmosphere) {
    const { rows, spacing, levels, rooms, rest } = air;
    const perRoom = rooms[0].end;
    const depthIn = (distance: number): number => Math.max(1 - distance / SPONGE_SHARE, 0);
    this.air = air;
    this.sponge = rest.u.map((_, at) => {
      const across = (Math.floor(at / rows) % perRoom) / perRoom;
      const depth = Math.max(depthIn(across), depthIn(1 - across), depthIn(levels.eta((at % rows) + 0.5)));
      return (SPONGE / (perRoom * spacing)) * depth ** 2;
    });
    const logs = levels.logTemperature;
    this.cooling = logs.slice(1).map((above, k) => Math.exp(KAPPA * (above - logs[k])));
    [this.departure, this.curvature, this.result] = [0, 1, 2].map(() => new Float64Array(rest.u.length));
  }

  add(rate: State, state: State, sinking: Float64Array, strength: number): void {
    const { departure, curvature, result } = this;
    const { rest, spacing } = this.air;
    this.dampWind(rate.u, state.u, strength);
    this.dampWind(rate.v, state.v, strength);
    for (let at = 0; at < departure.length; at++)
      departure[at] = state.temperature[at] - rest.temperature[at];
    this.differenceTwice(curvature, departure);
    this.differenceTwice(result, curvature);
    const smoothing = (strength * SMOOTHING) / (16 * spacing);
    for (let at = 0; at < result.length; at++) rate.temperature[at] -= smoothing * result[at];
    this.mixUpwards(rate, state, sinking, strength);
  }

  private dampWind(rate: Float64Array, wind: Float64Array, strength: number): void {
    const { curvature, sponge } = this;
    const { columns, rows, spacing, sill } = this.air;
    const smoothing = SMOOTHING / (16 * spacing);
    curvature.fill(0);
    for (let i = 1; i < columns; i++) {
      for (let at = i * rows + sill[i]; at < (i + 1) * rows - 1; at++)
        curvature[at] = wind[at - rows] - 2 * wind[at] + wind[at + rows];
    }
    for (let i = 1; i < columns; i++) {
      for (let at = i * rows + sill[i]; at < (i + 1) * rows - 1; at++) {
        const fourth = curvature[at - rows] - 2 * curvature[at] + curvature[at + rows];
        rate[at] -= strength * (smoothing * fourth + sponge[at] * wind[at]);
      }
    }
  }

  /** The second difference along the layers of something at the temperatures, with no flux into walls or steps. */
  private differenceTwice(out: Float64Array, values: Float64Array): void {
    const { columns, rows, levels, sill } = this.air;
    out.fill(0);
    for (let i = 1; i < columns; i++) {
      if (sill[i] === levels.count) continue;
      for (let at = i * rows + sill[i]; at < i * rows + levels.count + levels.shift; at++) {
        out[at - rows] += values[at] - values[at - rows];
        out[at] -= values[at] - values[at - rows];
      }
    }
  }

  /** A hydrostatic model cannot overturn, so air that is top-heavy, and more so than at rest, passes its heat upwards. */
  private mixUpwards(rate: State, state: State, sinking: Float64Array, strength: number): void {
    const { cooling, departure } = this;
    const { columns, rows, spacing, levels, floor, sill, rest } = this.air;
    const { pressure, temperature, u, v } = state;
    const convection = (strength * CONVECTION) / spacing;
    for (let i = 0; i < columns; i++) {
      const upstream = (strength * UPSTREAM * levels.count) / (2 * pressure[i]);
      for (let k = floor[i], at = i * rows + k; k < cooling.length; k++, at++) {
        const excess = cooling[k] * temperature[at] - temperature[at + 1];
        const allowed = Math.max(cooling[k] * rest.temperature[at] - rest.temperature[at + 1], 0);
        const heat =
          convection * Math.max(excess - allowed, 0) +
          upstream * Math.abs(sinking[at + 1]) * (departure[at] - departure[at + 1]);
        rate.temperature[at] -= heat / levels.share(k, floor[i]);
        rate.temperature[at + 1] += heat / levels.share(k + 1, floor[i]);
      }
      for (let at = i * rows + sill[i] + 1; at < i * rows + levels.count; at++) {
        const exchange = (upstream * (Math.abs(sinking[at - rows]) + Math.abs(sinking[at]))) / 2;
        rate.u[at - 1] += exchange * (u[at] - u[at - 1]);
        rate.u[at] -= exchange * (u[at] - u[at - 1]);
        rate.v[at - 1] += exchange * (v[at] - v[at - 1]);
        rate.v[at] -= exchange * (v[at] - v[at - 1]);
      }
    }
  }
}
