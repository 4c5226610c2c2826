import { accumulateStage, rungeKuttaStages } from '../../../numerics/runge-kutta.js';
import { GAS_CONSTANT, GRAVITY, KAPPA } from '../../shared/air.js';
import { BUOYANCY_FREQUENCY, densityAt, pressureAt, TEMPERATURE, thetaAt } from '../grid.js';
import { HEATED, Method, VARIABLES, viewAmplitudes, type Amplitudes, type Wave } from './method.js';

/**
 * Arakawa and Konor (1996), appendix B, in pressure coordinates, stepped by RK4. The state holds no `w`, and `pressure`
 * only at the ground, where it is the density times the paper's surface geopotential.
 */
export class Hydrostatic extends Method {
  private readonly restingPressure = this.column.interfaces.map(pressureAt);
  /** δp of each layer. */
  private readonly weight = this.restingPressure.slice(1).map((above, k) => this.restingPressure[k] - above);
  /** At interfaces: the geopotential thickness that a kelvin adds between the levels on either side. */
  private readonly thickness = this.column.interfaces.map((height, k) => {
    const pressure = this.restingPressure;
    const between = (pressure[Math.max(k - 1, 0)] - pressure[Math.min(k + 1, this.column.layers)]) / 2;
    return (GAS_CONSTANT * TEMPERATURE * between) / (thetaAt(height) * pressure[k]);
  });
  /** -∂θ/∂p at rest, at interfaces. */
  private readonly stability = this.column.interfaces.map((z) => (KAPPA * thetaAt(z)) / pressureAt(z));
  private readonly surfaceDensity = densityAt(0);
  /** ω / (k φ) at the top (Herzog and Gassmann 2005, eq. 1). */
  private readonly admittance =
    this.params.top === 'lid' ? 0 : (-GRAVITY * this.column.topDensity) / BUOYANCY_FREQUENCY;
  /** φ at the levels, and last at the top. */
  private readonly geopotential = this.column.allocate();
  private readonly omega = this.column.allocate();
  private readonly warming = this.column.allocate();
  private readonly blocks = [0, 1, 2].map(() => this.column.allocate(VARIABLES.length));
  private readonly stage = viewAmplitudes(this.blocks[0]);
  private readonly rate = viewAmplitudes(this.blocks[1]);

  advance(block: Float64Array, wave: Wave, step: number, count: number): number {
    const { layers } = this.column;
    const [stage, rate, start] = this.blocks;
    const stages = rungeKuttaStages(step);
    const stepped = VARIABLES.indexOf('pressure') * (layers + 1) + 1;
    let radiated = 0;
    for (let n = 0; n < count; n++) {
      start.set(block);
      stage.set(block);
      for (const each of stages) {
        this.computeTendency(this.stage, wave);
        radiated -= (each.weight * this.omega[layers] * this.geopotential[layers]) / (2 * GRAVITY);
        accumulateStage(each, rate, start, block, stage, stepped);
      }
    }
    return radiated;
  }

  /** The Charney-Phillips grid conserves this energy exactly. */
  energy(block: Float64Array): number {
    const { column, weight, thickness, stability, surfaceDensity } = this;
    const { u, v, theta, pressure } = viewAmplitudes(block);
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
  diagnose(block: Float64Array, wave: Wave): Amplitudes {
    const { column, rate, geopotential, omega, thickness } = this;
    const amplitudes = viewAmplitudes(block.slice());
    this.computeTendency(amplitudes, wave);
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
  private computeTendency({ u, v, theta, pressure }: Amplitudes, { wavenumber, heating }: Wave): void {
    const { column, rate, weight, thickness, stability, geopotential, omega, warming } = this;
    const { layers } = column;
    const { coriolis } = this.params;
    let phi = pressure[0] / this.surfaceDensity;
    for (let k = 0; k <= layers; k++) {
      phi += thickness[k] * column.atInterface(theta, k);
      geopotential[k] = phi;
    }
    omega[layers] = this.admittance * wavenumber * phi;
    for (let k = layers - 1; k >= 0; k--) {
      omega[k] = omega[k + 1] + wavenumber * u[k] * weight[k];
      rate.u[k] = coriolis * v[k] - wavenumber * geopotential[k];
      rate.v[k] = -coriolis * u[k];
    }
    for (let k = 0; k <= layers; k++) warming[k] = stability[k] * omega[k];
    for (let k = 0; k < layers + column.shift; k++) rate.theta[k] = column.atTemperature(warming, k);
    rate.theta[HEATED] += this.relaxation * (heating - theta[HEATED]);
    rate.pressure[0] = omega[0];
  }
}
