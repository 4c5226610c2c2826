import { GAS_CONSTANT } from '../shared/air.js';
import type { Scheme, SigmaParams } from './description.js';
import type { Sounding } from './domain/sounding.js';

/**
 * The vertical grid, and a scheme's hydrostatic equation on it. Layer k lies between interfaces k and k + 1, counted up
 * from η = 1 to η = 0. Its level, which carries the wind, cuts it into halves, each with one temperature:
 *
 *                        Lorenz     Charney-Phillips
 *     interface k + 1   ────────    ── T[k + 1] ──
 *     level k           u  T[k]           u
 *     interface k       ────────    ──── T[k] ────
 *
 * Pressure is η times that of the column at η = 1, so the depth of a half in ln p is the same in every column.
 */
export class Levels {
  /** The upper half of layer k has the temperature k + shift. */
  readonly shift: number;
  /** ln η of each level, and of each temperature. */
  readonly logLevel: Float64Array;
  readonly logTemperature: Float64Array;
  /** The depths in ln p of the halves. The top half is infinite, and has a nominal depth that affects no result. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether geopotential is defined at interfaces rather than levels (Mesinger and Janjić, section 3). */
  private readonly isStaggered: boolean;
  readonly isJanjic: boolean;

  constructor(
    scheme: Scheme,
    grid: SigmaParams['grid'],
    readonly count: number,
  ) {
    const logEta = (place: number): number => Math.log(1 - place / count);
    // Corby's levels are midway in η, and its equation (4.2) puts interfaces midway in ln η between them. The other two
    // have their levels midway in ln η between interfaces (4.22), except in the top layer.
    const logLevel = Float64Array.from({ length: count }, (_, k) =>
      scheme === 'corby' || k === count - 1 ? logEta(k + 0.5) : (logEta(k) + logEta(k + 1)) / 2,
    );
    const logInterface = new Float64Array(count + 1);
    for (let k = 1; k < count; k++)
      logInterface[k] = scheme === 'corby' ? (logLevel[k - 1] + logLevel[k]) / 2 : logEta(k);
    logInterface[count] = 2 * logLevel[count - 1] - logInterface[count - 1];
    this.shift = grid === 'lorenz' ? 0 : 1;
    this.logLevel = logLevel;
    this.logTemperature = grid === 'lorenz' ? logLevel : logInterface;
    this.lower = logLevel.map((level, k) => logInterface[k] - level);
    this.upper = logLevel.map((level, k) => level - logInterface[k + 1]);
    this.isJanjic = scheme === 'janjic';
    this.isStaggered = scheme !== 'corby' && grid === 'lorenz';
  }

  eta(interfaceIndex: number): number {
    return 1 - interfaceIndex / this.count;
  }

  /** The share of a layer's mass that temperature k stands for, in a column that starts at the interface `floor`. */
  share(k: number, floor: number): number {
    return this.shift === 1 && (k === floor || k === this.count) ? 0.5 : 1;
  }

  /** The temperatures at rest of a whole column, whose ground is at a level of the sounding. */
  temperatures(sounding: Sounding, ground: number, analysis: SigmaParams['analysis']): Float64Array {
    const { count, shift, logLevel, lower, upper } = this;
    const temperature = this.logTemperature.map((level) => sounding.temperature(ground + level));
    if (analysis === 'temperature') return temperature;

    // Mesinger and Janjić, section 6: each temperature is whatever makes the next geopotential exact.
    const exact = (level: number): number => sounding.geopotential(ground + level) / GAS_CONSTANT;
    for (let k = 0; k < count; k++) {
      if (this.isStaggered) {
        const [from, to] = [logLevel[k] + lower[k], logLevel[k] - (k < count - 1 ? upper[k] : 0)];
        temperature[k] = (exact(to) - exact(from)) / (from - to);
      } else {
        const thickness = exact(logLevel[k]) - exact(k > 0 ? logLevel[k - 1] : 0);
        const below = k > 0 ? upper[k - 1] : 0;
        temperature[k] =
          shift === 1 || k === 0
            ? thickness / (below + lower[k])
            : (thickness - below * temperature[k - 1]) / lower[k];
      }
    }
    return temperature;
  }

  /** The hydrostatic equation, up from the ground at the interface `floor`. A column starts at `first` in the arrays. */
  integrate(
    atLevels: Float64Array,
    atInterfaces: Float64Array,
    temperature: Float64Array,
    first: number,
    floor: number,
    ground: number,
  ): void {
    const { count, shift, lower, upper } = this;
    atInterfaces[first + floor] = ground;
    for (let k = floor, at = first + floor; k < count; k++, at++) {
      atLevels[at] = atInterfaces[at] + GAS_CONSTANT * temperature[at] * lower[k];
      atInterfaces[at + 1] = atLevels[at] + GAS_CONSTANT * temperature[at + shift] * upper[k];
    }
  }
}
