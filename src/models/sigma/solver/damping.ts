import { KAPPA } from '../../shared/air.js';
import type { Atmosphere } from '../domain/atmosphere.js';
import type { State } from '../state.js';

/** The decay rate of the shortest wave, and the rate of convection, each times the grid spacing, in m/s. */
const SMOOTHING = 10;
const CONVECTION = 60;

/** The sponges take this share of a panel at each wall and of the mass at the top. Their peak rate is this speed over a panel's width. */
const SPONGE_SHARE = 0.15;
const SPONGE = 300;

/** The share of upstream differencing in vertical advection. */
const UPSTREAM = 0.3;

/** Sponges, smoothing and convection, which are not in the papers. They act only on the departure from rest. */
export class Damping {
  private readonly sponge: Float64Array;
  /** The adiabatic ratio (p[k + 1] / p[k])^κ between each temperature and the one above. */
  private readonly cooling: Float64Array;
  private readonly departure: Float64Array;
  private readonly curvature: Float64Array;
  private readonly result: Float64Array;

  constructor(private readonly air: Atmosphere) {
    const { rows, spacing, levels, panels, rest } = air;
    const perPanel = panels[0].end;
    const depthIn = (distance: number): number => Math.max(1 - distance / SPONGE_SHARE, 0);
    this.sponge = rest.u.map((_, at) => {
      const across = (Math.floor(at / rows) % perPanel) / perPanel;
      const depth = Math.max(depthIn(across), depthIn(1 - across), depthIn(levels.eta((at % rows) + 0.5)));
      return (SPONGE / (perPanel * spacing)) * depth ** 2;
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
    const { columns, rows, spacing, sideFloor } = this.air;
    const smoothing = SMOOTHING / (16 * spacing);
    curvature.fill(0);
    for (let i = 1; i < columns; i++) {
      for (let at = i * rows + sideFloor[i]; at < (i + 1) * rows - 1; at++)
        curvature[at] = wind[at - rows] - 2 * wind[at] + wind[at + rows];
    }
    for (let i = 1; i < columns; i++) {
      for (let at = i * rows + sideFloor[i]; at < (i + 1) * rows - 1; at++) {
        const fourth = curvature[at - rows] - 2 * curvature[at] + curvature[at + rows];
        rate[at] -= strength * (smoothing * fourth + sponge[at] * wind[at]);
      }
    }
  }

  /** The second difference along the layers of values at the temperature points, with no flux into walls or steps. */
  private differenceTwice(out: Float64Array, values: Float64Array): void {
    const { columns, rows, levels, sideFloor } = this.air;
    out.fill(0);
    for (let i = 1; i < columns; i++) {
      if (sideFloor[i] === levels.count) continue;
      for (let at = i * rows + sideFloor[i]; at < i * rows + levels.count + levels.shift; at++) {
        out[at - rows] += values[at] - values[at - rows];
        out[at] -= values[at] - values[at - rows];
      }
    }
  }

  /** A hydrostatic model cannot overturn, so air that is top-heavy, and more so than at rest, passes its heat upwards. */
  private mixUpwards(rate: State, state: State, sinking: Float64Array, strength: number): void {
    const { cooling, departure } = this;
    const { columns, rows, spacing, levels, floor, sideFloor, rest } = this.air;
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
      for (let at = i * rows + sideFloor[i] + 1; at < i * rows + levels.count; at++) {
        const exchange = (upstream * (Math.abs(sinking[at - rows]) + Math.abs(sinking[at]))) / 2;
        rate.u[at - 1] += exchange * (u[at] - u[at - 1]);
        rate.u[at] -= exchange * (u[at] - u[at - 1]);
        rate.v[at - 1] += exchange * (v[at] - v[at - 1]);
        rate.v[at] -= exchange * (v[at] - v[at - 1]);
      }
    }
  }
}
