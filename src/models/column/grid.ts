/* The isothermal atmosphere at rest of Arakawa and Konor (1996), on one grid. */
import { GAMMA, GAS_CONSTANT, GRAVITY, HEAT_CAPACITY, KAPPA, REFERENCE_PRESSURE } from '../shared/air.js';
import { TOP, type Grid } from './description.js';

export const TEMPERATURE = 250;
export const SCALE_HEIGHT = (GAS_CONSTANT * TEMPERATURE) / GRAVITY;
export const BUOYANCY_FREQUENCY = GRAVITY / Math.sqrt(HEAT_CAPACITY * TEMPERATURE);
export const SOUND_SPEED = Math.sqrt(GAMMA * GAS_CONSTANT * TEMPERATURE);

export const pressureAt = (height: number): number => REFERENCE_PRESSURE * Math.exp(-height / SCALE_HEIGHT);
export const densityAt = (height: number): number => pressureAt(height) / (GAS_CONSTANT * TEMPERATURE);
export const thetaAt = (height: number): number => TEMPERATURE * Math.exp((KAPPA * height) / SCALE_HEIGHT);

/** The potential temperature of a wave that has the energy of one kelvin at the ground. */
export const growthAt = (height: number): number =>
  (thetaAt(height) / TEMPERATURE) * Math.sqrt(densityAt(0) / densityAt(height));

/** Layer k lies between interfaces k and k + 1, counted up from the ground. */
export class Column {
  readonly depth: number;
  /** The heights of the middles of the layers, of the interfaces, and of the temperatures. */
  readonly levels: Float64Array;
  readonly interfaces: Float64Array;
  readonly temperatures: Float64Array;
  /** Layer k has the temperature k in its lower half, and k + shift in its upper half. */
  readonly shift: number;
  readonly topDensity: number;

  constructor(
    readonly grid: Grid,
    readonly layers: number,
  ) {
    this.depth = TOP / layers;
    this.levels = Float64Array.from({ length: layers }, (_, k) => (k + 0.5) * this.depth);
    this.interfaces = Float64Array.from({ length: layers + 1 }, (_, k) => k * this.depth);
    this.shift = grid === 'lorenz' ? 0 : 1;
    this.temperatures = grid === 'lorenz' ? this.levels : this.interfaces;
    this.topDensity = densityAt(this.interfaces[layers]);
  }

  /** Zeros for each interface, for so many variables. */
  allocate = (variables = 1) => new Float64Array(variables * (this.layers + 1));

  /** The value at interface k of something at the temperatures. The Lorenz grid averages, and so misses a zigzag. */
  atInterface(values: Float64Array, k: number): number {
    if (this.shift === 1) return values[k];
    return (values[Math.max(k - 1, 0)] + values[Math.min(k, this.layers - 1)]) / 2;
  }

  /** The value at temperature k of something at the interfaces. */
  atTemperature(values: Float64Array, k: number): number {
    return this.shift === 1 ? values[k] : (values[k] + values[k + 1]) / 2;
  }
}
