import { Tridiagonal } from '../../numerics/tridiagonal.js';
import { GRAVITY } from '../shared/air.js';
import { BUOYANCY_FREQUENCY, densityAt, SOUND_SPEED, thetaAt, type Column } from './column.js';
import type { ColumnParams } from './description.js';
import { amplitudesIn, HEATED, relaxationOf, type Amplitudes, type Solver, type Wave } from './wave.js';

const STIFFNESS = SOUND_SPEED ** 2;
const STABILITY = BUOYANCY_FREQUENCY ** 2;

/**
 * Herzog and Gassmann (2005), eqs 16 to 20: forward and backward along x, and implicit in the vertical. Each step solves
 * for the weighted mean of w over it. Under a radiating top, w there has half a layer of air, and pushes on the pressure
 * ρNw/k of eq. 73.
 */
export class Compressible implements Solver {
  private readonly column: Column;
  private readonly params: ColumnParams;
  private readonly density: Float64Array;
  private readonly restingTheta: Float64Array;
  /** The mass that moves with each interface, over the depth of a layer. */
  private readonly inertia: Float64Array;
  /** One over that, and zero where the interface cannot move. */
  private readonly mobility: Float64Array;
  private readonly topDensity: number;
  /** A layer is squeezed by the w below it and eased by that above, and pushes on each in the same proportion. */
  private readonly below: number;
  private readonly above: number;
  private readonly system: Tridiagonal;
  private readonly bands: readonly Float64Array[];
  private readonly mean: Float64Array;
  private readonly buoyancy: Float64Array;
  /** The pressure that the layers would reach without w. Entry k + 1 is of layer k, and both ends are zero. */
  private readonly explicit: Float64Array;

  constructor(column: Column, params: ColumnParams) {
    const { layers, depth, levels, interfaces } = column;
    const density = (this.density = levels.map(densityAt));
    const highest = params.top === 'lid' ? layers - 1 : layers;
    this.column = column;
    this.params = params;
    this.restingTheta = column.temperatures.map(thetaAt);
    this.inertia = interfaces.map(
      (_, k) => ((k > 0 ? density[k - 1] : 0) + (k < layers ? density[k] : 0)) / 2,
    );
    this.mobility = this.inertia.map((mass, k) => (k > 0 && k <= highest ? 1 / mass : 0));
    this.topDensity = densityAt(interfaces[layers]);
    this.below = 1 / depth + GRAVITY / (2 * STIFFNESS);
    this.above = 1 / depth - GRAVITY / (2 * STIFFNESS);
    this.system = new Tridiagonal(layers + 1);
    [this.mean, this.buoyancy, ...this.bands] = [0, 1, 2, 3, 4].map(() => new Float64Array(layers + 1));
    this.explicit = new Float64Array(layers + 2);
  }

  advance(block: Float64Array, wave: Wave, step: number, count: number): number {
    const amplitudes = amplitudesIn(block);
    const { layers } = this.column;
    const impedance = (this.topDensity * BUOYANCY_FREQUENCY) / wave.wavenumber;
    const reach = (step * (1 + this.params.offCentring)) / 2;
    if (this.params.top === 'lid') amplitudes.w[layers] = 0;
    this.factor(reach, impedance);
    let radiated = 0;
    for (let n = 0; n < count; n++) {
      this.stepSideways(amplitudes, wave.wavenumber, step);
      this.stepUpwards(amplitudes, wave.wavenumber, step, reach);
      amplitudes.theta[HEATED] +=
        step * relaxationOf(this.params) * (wave.heating - amplitudes.theta[HEATED]);
      radiated += (step * impedance * this.mean[layers] ** 2) / 2;
    }
    return radiated;
  }

  /** Eq. 21. */
  energy(block: Float64Array): number {
    const { column, density, inertia, restingTheta } = this;
    const { u, v, w, pressure, theta } = amplitudesIn(block);
    const mass = column.shift === 1 ? inertia : density;
    let sum = 0;
    for (let k = 0; k < column.layers; k++) {
      sum += density[k] * (u[k] ** 2 + v[k] ** 2) + inertia[k + 1] * w[k + 1] ** 2;
      sum += pressure[k] ** 2 / (STIFFNESS * density[k]);
    }
    for (let k = 0; k < mass.length; k++)
      sum += (mass[k] * ((GRAVITY * theta[k]) / restingTheta[k]) ** 2) / STABILITY;
    return (sum * column.depth) / 4;
  }

  complete(block: Float64Array): Amplitudes {
    return amplitudesIn(block);
  }

  /** Eqs 43 to 46, with buoyancy. `reach` is the step times the weight of its end. */
  private factor(reach: number, impedance: number): void {
    const { column, density, mobility, below, above } = this;
    const { layers, depth, shift } = column;
    const [lower, diagonal, upper] = this.bands;
    for (let k = 0; k <= layers; k++) {
      const sound = reach ** 2 * STIFFNESS * mobility[k];
      const under = k > 0 ? sound * density[k - 1] : 0;
      const over = k < layers ? sound * density[k] : 0;
      const gravity = mobility[k] > 0 ? reach ** 2 * STABILITY : 0;
      // On the Lorenz grid, the buoyancy of an interface answers to its neighbours too.
      const fromBelow = shift === 1 ? 0 : gravity * (k < layers ? 0.25 : 0.5);
      const fromAbove = shift === 1 || k === layers ? 0 : gravity * 0.25;
      lower[k] = fromBelow - under * above * below;
      upper[k] = fromAbove - over * above * below;
      diagonal[k] = 1 + under * above ** 2 + over * below ** 2 + gravity - fromBelow - fromAbove;
    }
    diagonal[layers] += (reach * mobility[layers] * impedance) / depth;
    this.system.factor(lower, diagonal, upper);
  }

  /** Eqs 32 and 33. */
  private stepSideways({ u, v, pressure }: Amplitudes, wavenumber: number, step: number): void {
    const { density } = this;
    const { coriolis } = this.params;
    for (let k = 0; k < density.length; k++) {
      u[k] += step * (coriolis * v[k] - (wavenumber * pressure[k]) / density[k]);
      v[k] -= step * coriolis * u[k];
    }
  }

  /** Eqs 34 to 38, or 53 and 54, and the divergence damping of eq. 42, taken from the change in pressure. */
  private stepUpwards(
    { u, w, pressure, theta }: Amplitudes,
    wavenumber: number,
    step: number,
    reach: number,
  ): void {
    const { column, density, restingTheta, mobility, below, above, mean, buoyancy, explicit } = this;
    const { layers } = column;
    const damping = this.params.divergenceDamping * step * wavenumber;
    for (let k = 0; k < layers; k++)
      explicit[k + 1] = pressure[k] + reach * STIFFNESS * density[k] * wavenumber * u[k];
    for (let k = 0; k < restingTheta.length; k++) buoyancy[k] = (GRAVITY * theta[k]) / restingTheta[k];
    for (let k = 0; k <= layers; k++) {
      const push = mobility[k] * (above * explicit[k] - below * explicit[k + 1]);
      mean[k] = mobility[k] > 0 ? w[k] + reach * (push + column.atInterface(buoyancy, k)) : 0;
    }
    this.system.solve(mean);
    for (let k = 0; k < layers; k++) {
      const squeeze = step * STIFFNESS * (wavenumber * u[k] + below * mean[k] - above * mean[k + 1]);
      pressure[k] += density[k] * squeeze;
      u[k] -= damping * squeeze;
      w[k + 1] += ((mean[k + 1] - w[k + 1]) * step) / reach;
    }
    for (let k = 0; k < restingTheta.length; k++)
      theta[k] -= (step * STABILITY * restingTheta[k] * column.atTemperature(mean, k)) / GRAVITY;
  }
}
