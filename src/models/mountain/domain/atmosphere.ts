import { GAMMA, GAS_CONSTANT, GRAVITY, HEAT_CAPACITY, KAPPA, REFERENCE_PRESSURE } from '../../shared/air.js';
import type { MountainParams } from '../description.js';

/** The undisturbed air, as functions of height: hydrostatic, with a constant buoyancy frequency and wind shear. */
export class Atmosphere {
  /** The growth of ln θ with height, N²/g. */
  readonly growth: number;

  constructor(private readonly params: MountainParams) {
    this.growth = params.stability ** 2 / GRAVITY;
  }

  wind(z: number): number {
    return this.params.wind + this.params.shear * z;
  }

  theta(z: number): number {
    return this.params.temperature * Math.exp(this.growth * z);
  }

  exner(z: number): number {
    const depth = this.growth > 1e-12 ? -Math.expm1(-this.growth * z) / this.growth : z;
    return 1 - (GRAVITY * depth) / (HEAT_CAPACITY * this.params.temperature);
  }

  /** Density times potential temperature, which depends on the pressure alone. */
  densityTheta(z: number): number {
    return (REFERENCE_PRESSURE / GAS_CONSTANT) * this.exner(z) ** (1 / KAPPA - 1);
  }

  density(z: number): number {
    return this.densityTheta(z) / this.theta(z);
  }

  soundSpeed(z: number): number {
    return Math.sqrt(GAMMA * GAS_CONSTANT * this.theta(z) * this.exner(z));
  }
}
