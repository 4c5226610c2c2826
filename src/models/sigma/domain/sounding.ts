import { GAS_CONSTANT, REFERENCE_PRESSURE } from '../../shared/air.js';
import type { SigmaParams } from '../description.js';

/** Mesinger and Janjić, section 6: 10 °C at 1000 hPa and 0 °C at 800 hPa, linear in ln p. */
const SEA_LEVEL_TEMPERATURE = 283.15;
const LAPSE = 10 / Math.log(1000 / 800);

/** The level above which the air is at 216.65 K, as in the standard atmosphere. */
const TROPOPAUSE = (216.65 - SEA_LEVEL_TEMPERATURE) / LAPSE;

const NEWTON_STEPS = 8;

/** A resting atmosphere. A level is ln(p / 1000 hPa), and is zero at the height of the sea. */
export class Sounding {
  /** The level of the top of the inversion, if there is one. */
  readonly coldTop?: number;
  /** The temperature is a sum of ramps, each zero below its level and linear in ln p above. */
  private readonly ramps: readonly { level: number; slope: number }[];
  private readonly base: number;

  constructor({ inversion, inversionTop, inversionDepth }: SigmaParams) {
    const top = Math.log(inversionTop / REFERENCE_PRESSURE);
    const bottom = Math.log((inversionTop + inversionDepth) / REFERENCE_PRESSURE);
    const slope = inversion / (bottom - top);
    this.coldTop = inversion > 0 ? top : undefined;
    this.base = SEA_LEVEL_TEMPERATURE - inversion;
    this.ramps = [
      { level: bottom, slope },
      { level: top, slope: -slope },
      { level: TROPOPAUSE, slope: LAPSE },
    ];
  }

  temperature(level: number): number {
    let temperature = this.base + LAPSE * level;
    for (const ramp of this.ramps) temperature += ramp.slope * Math.max(ramp.level - level, 0);
    return temperature;
  }

  /** The exact integral of the hydrostatic equation. */
  geopotential(level: number): number {
    let integral = -level * (this.base + (LAPSE * level) / 2);
    for (const ramp of this.ramps)
      integral += (ramp.slope * (Math.max(ramp.level - level, 0) ** 2 - Math.max(ramp.level, 0) ** 2)) / 2;
    return GAS_CONSTANT * integral;
  }

  /** The inverse of `geopotential`, by Newton's method. */
  findLevel(geopotential: number): number {
    let level = 0;
    for (let step = 0; step < NEWTON_STEPS; step++)
      level += (this.geopotential(level) - geopotential) / (GAS_CONSTANT * this.temperature(level));
    return level;
  }
}
