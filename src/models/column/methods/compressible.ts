import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import { GRAVITY } from '../../shared/air.js';
import { BUOYANCY_FREQUENCY, densityAt, SOUND_SPEED, thetaAt } from '../grid.js';
import { HEATED, Method, viewAmplitudes, type Amplitudes, type Wave } from './method.js';

const SOUND_SQUARED = SOUND_SPEED ** 2;
const STABILITY = BUOYANCY_FREQUENCY ** 2;

/**
 * Herzog and Gassmann (2005), eqs 16 to 20: forward and backward along x, and implicit in the vertical. Each step solves
 * for the weighted mean of w over it. Under a radiating top, w there has half a layer of air, and pushes on the pressure
 * ρNw/k of eq. 73.
 */
export class Compressible extends Method {
  private readonly density = this.column.levels.map(densityAt);
  private readonly restingTheta = this.column.temperatures.map(thetaAt);
  /** The mass that moves with each interface, over the depth of a layer. */
  private readonly inertia = this.column.interfaces.map(
    (_, k) => ((this.density[k - 1] ?? 0) + (this.density[k] ?? 0)) / 2,
  );
  /** 1 / inertia, or zero at the ground and at a lid, which cannot move. */
  private readonly mobility = this.inertia.map((mass, k) =>
    k === 0 || (k === this.column.layers && this.params.top === 'lid') ? 0 : 1 / mass,
  );
  /** dp/dt gains ρc² (below × w[k] - above × w[k + 1]). The pressure pushes on each w in the same proportion. */
  private readonly below = 1 / this.column.depth + GRAVITY / (2 * SOUND_SQUARED);
  private readonly above = 1 / this.column.depth - GRAVITY / (2 * SOUND_SQUARED);
  private readonly system = new Tridiagonal(this.column.layers + 1);
  private readonly bands = [0, 1, 2].map(() => this.column.allocate());
  private readonly mean = this.column.allocate();
  private readonly buoyancy = this.column.allocate();
  /** The pressure that the layers would reach without w. Entry k + 1 is of layer k, and both ends are zero. */
  private readonly explicit = new Float64Array(this.column.layers + 2);

  advance(block: Float64Array, wave: Wave, step: number, count: number): number {
    const amplitudes = viewAmplitudes(block);
    const { layers, topDensity } = this.column;
    const impedance = (topDensity * BUOYANCY_FREQUENCY) / wave.wavenumber;
    const reach = (step * (1 + this.params.offCentring)) / 2;
    if (this.params.top === 'lid') amplitudes.w[layers] = 0;
    this.factor(reach, impedance);
    let radiated = 0;
    for (let n = 0; n < count; n++) {
      this.stepHorizontal(amplitudes, wave.wavenumber, step);
      this.stepVertical(amplitudes, wave.wavenumber, step, reach);
      amplitudes.theta[HEATED] += step * this.relaxation * (wave.heating - amplitudes.theta[HEATED]);
      radiated += (step * impedance * this.mean[layers] ** 2) / 2;
    }
    return radiated;
  }

  /** Kinetic, elastic and available potential energy (eq. 21). */
  energy(block: Float64Array): number {
    const { column, density, inertia, restingTheta } = this;
    const { u, v, w, pressure, theta } = viewAmplitudes(block);
    const mass = column.shift === 1 ? inertia : density;
    let sum = 0;
    for (let k = 0; k < column.layers; k++) {
      sum += density[k] * (u[k] ** 2 + v[k] ** 2) + inertia[k + 1] * w[k + 1] ** 2;
      sum += pressure[k] ** 2 / (SOUND_SQUARED * density[k]);
    }
    for (let k = 0; k < mass.length; k++)
      sum += (mass[k] * ((GRAVITY * theta[k]) / restingTheta[k]) ** 2) / STABILITY;
    return (sum * column.depth) / 4;
  }

  /** This method steps every variable. */
  diagnose = viewAmplitudes;

  /** Factors the system for the mean w (eqs 43 to 46, with buoyancy). `reach` is the step times the weight of its end. */
  private factor(reach: number, impedance: number): void {
    const { column, density, mobility, below, above } = this;
    const { layers, depth, shift } = column;
    const [lower, diagonal, upper] = this.bands;
    for (let k = 0; k <= layers; k++) {
      const sound = reach ** 2 * SOUND_SQUARED * mobility[k];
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

  /** Steps u forward and v backward (eqs 32 and 33). */
  private stepHorizontal({ u, v, pressure }: Amplitudes, wavenumber: number, step: number): void {
    const { density } = this;
    const { coriolis } = this.params;
    for (let k = 0; k < density.length; k++) {
      u[k] += step * (coriolis * v[k] - (wavenumber * pressure[k]) / density[k]);
      v[k] -= step * coriolis * u[k];
    }
  }

  /** Steps w, p and θ (eqs 34 to 38, or 53 and 54), and damps the divergence (eq. 42) from the change in p. */
  private stepVertical(
    { u, w, pressure, theta }: Amplitudes,
    wavenumber: number,
    step: number,
    reach: number,
  ): void {
    const { column, density, restingTheta, mobility, below, above, mean, buoyancy, explicit } = this;
    const { layers } = column;
    const damping = this.params.divergenceDamping * step * wavenumber;
    for (let k = 0; k < layers; k++)
      explicit[k + 1] = pressure[k] + reach * SOUND_SQUARED * density[k] * wavenumber * u[k];
    for (let k = 0; k < restingTheta.length; k++) buoyancy[k] = (GRAVITY * theta[k]) / restingTheta[k];
    for (let k = 0; k <= layers; k++) {
      const push = mobility[k] * (above * explicit[k] - below * explicit[k + 1]);
      mean[k] = mobility[k] > 0 ? w[k] + reach * (push + column.atInterface(buoyancy, k)) : 0;
    }
    this.system.solve(mean);
    for (let k = 0; k < layers; k++) {
      const compression = step * SOUND_SQUARED * (wavenumber * u[k] + below * mean[k] - above * mean[k + 1]);
      pressure[k] += density[k] * compression;
      u[k] -= damping * compression;
      w[k + 1] += ((mean[k + 1] - w[k + 1]) * step) / reach;
    }
    for (let k = 0; k < restingTheta.length; k++)
      theta[k] -= (step * STABILITY * restingTheta[k] * column.atTemperature(mean, k)) / GRAVITY;
  }
}
