import { accumulateStage, rungeKuttaStages } from '../../numerics/runge-kutta.js';
import { GAS_CONSTANT, GRAVITY, KAPPA } from '../shared/air.js';
import { BUOYANCY_FREQUENCY, densityAt, pressureAt, TEMPERATURE, thetaAt, type Column } from './column.js';
import type { ColumnParams } from './description.js';
import {
  amplitudesIn,
  HEATED,
  relaxationOf,
  VARIABLES,
  type Amplitudes,
  type Solver,
  type Wave,
} from './wave.js';

/**
 * Arakawa and Konor (1996), appendix B, in pressure coordinates, stepped by RK4. Of `pressure` and `w`, the state holds only
 * the pressure at the ground, which is the density there times their surface geopotential.
 */
export class Hydrostatic implements Solver {
  private readonly column: Column;
  private readonly params: ColumnParams;
  /** δp of each layer. */
  private readonly weight: Float64Array;
  /** At interfaces: the thickness that a kelvin adds between the levels on either side, and -∂θ/∂p at rest. */
  private readonly thickness: Float64Array;
  private readonly stability: Float64Array;
  private readonly surfaceDensity = densityAt(0);
  /** The radiating top: ω there, over k times the geopotential (Herzog and Gassmann 2005, eq. 1). */
  private readonly leak: number;
  /** At the levels, and last at the top. */
  private readonly geopotential: Float64Array;
  private readonly omega: Float64Array;
  private readonly warming: Float64Array;
  private readonly blocks: readonly Float64Array[];
  private readonly stage: Amplitudes;
  private readonly rate: Amplitudes;

  constructor(column: Column, params: ColumnParams) {
    const { interfaces, layers } = column;
    const pressure = interfaces.map(pressureAt);
    this.column = column;
    this.params = params;
    this.weight = column.levels.map((_, k) => pressure[k] - pressure[k + 1]);
    this.thickness = interfaces.map((height, k) => {
      const between = (pressure[Math.max(k - 1, 0)] - pressure[Math.min(k + 1, layers)]) / 2;
      return (GAS_CONSTANT * TEMPERATURE * between) / (thetaAt(height) * pressure[k]);
    });
    this.stability = interfaces.map((height, k) => (KAPPA * thetaAt(height)) / pressure[k]);
    this.leak = params.top === 'lid' ? 0 : (-GRAVITY * densityAt(interfaces[layers])) / BUOYANCY_FREQUENCY;
    [this.geopotential, this.omega, this.warming] = [0, 1, 2].map(() => new Float64Array(layers + 1));
    this.blocks = [0, 1, 2].map(() => new Float64Array(VARIABLES.length * (layers + 1)));
    [this.stage, this.rate] = this.blocks.map(amplitudesIn);
  }

  advance(block: Float64Array, wave: Wave, step: number, count: number): number {
    const { layers } = this.column;
    const [stage, rate, start] = this.blocks;
    const stages = rungeKuttaStages(step);
    const moving = VARIABLES.indexOf('pressure') * (layers + 1) + 1;
    let radiated = 0;
    for (let n = 0; n < count; n++) {
      start.set(block);
      stage.set(block);
      for (const each of stages) {
        this.tendency(this.stage, wave);
        radiated -= (each.weight * this.omega[layers] * this.geopotential[layers]) / (2 * GRAVITY);
        accumulateStage(each, rate, start, block, stage, moving);
      }
    }
    return radiated;
  }

  /** The Charney-Phillips grid conserves this exactly. */
  energy(block: Float64Array): number {
    const { column, weight, thickness, stability, surfaceDensity } = this;
    const { u, v, theta, pressure } = amplitudesIn(block);
    let sum = pressure[0] ** 2 / surfaceDensity;
    for (let k = 0; k < column.layers; k++) sum += weight[k] * (u[k] ** 2 + v[k] ** 2);
    for (let k = 0; k <= column.layers; k++) {
      const isInner = k > 0 && k < column.layers;
      const square = isInner
        ? (theta[k - 1 + column.shift] ** 2 + theta[k] ** 2) / 2
        : column.atInterface(theta, k) ** 2;
      sum += (thickness[k] / stability[k]) * square;
    }
    return sum / (4 * GRAVITY);
  }

  /** The pressure is ρφ, and w is (∂φ/∂t - ω/ρ) / g. */
  complete(block: Float64Array, wave: Wave): Amplitudes {
    const { column, rate, geopotential, omega, thickness } = this;
    const amplitudes = amplitudesIn(block.slice());
    this.tendency(amplitudes, wave);
    let rise = rate.pressure[0] / this.surfaceDensity;
    for (let k = 1; k <= column.layers; k++) {
      const below = thickness[k - 1] * column.atInterface(rate.theta, k - 1);
      const above = thickness[k] * column.atInterface(rate.theta, k);
      rise += (k === 1 ? below : below / 2) + (k === column.layers ? above : above / 2);
      amplitudes.w[k] = (rise - omega[k] / densityAt(column.interfaces[k])) / GRAVITY;
      amplitudes.pressure[k - 1] = densityAt(column.levels[k - 1]) * geopotential[k - 1];
    }
    return amplitudes;
  }

  /** Eqs B.10 to B.17 on the Lorenz grid, and B.18 to B.25 on the other. */
  private tendency({ u, v, theta, pressure }: Amplitudes, { wavenumber, heating }: Wave): void {
    const { column, rate, weight, thickness, stability, geopotential, omega, warming } = this;
    const { layers } = column;
    const { coriolis } = this.params;
    let phi = pressure[0] / this.surfaceDensity;
    for (let k = 0; k <= layers; k++) {
      phi += thickness[k] * column.atInterface(theta, k);
      geopotential[k] = phi;
    }
    omega[layers] = this.leak * wavenumber * phi;
    for (let k = layers - 1; k >= 0; k--) {
      omega[k] = omega[k + 1] + wavenumber * u[k] * weight[k];
      rate.u[k] = coriolis * v[k] - wavenumber * geopotential[k];
      rate.v[k] = -coriolis * u[k];
    }
    for (let k = 0; k <= layers; k++) warming[k] = stability[k] * omega[k];
    for (let k = 0; k < layers + column.shift; k++) rate.theta[k] = column.atTemperature(warming, k);
    rate.theta[HEATED] += relaxationOf(this.params) * (heating - theta[HEATED]);
    rate.pressure[0] = omega[0];
  }
}
