import type { ColumnParams } from '../description.js';
import type { Column } from '../grid.js';

/** The order of the variables in a wave's block is part of the snapshot format. */
export const VARIABLES = ['u', 'v', 'theta', 'pressure', 'w'] as const;

/** One standing wave: θ, pressure and w are these times sin(kx + phase), and u and v these times cos(kx + phase). */
export type Amplitudes = Readonly<Record<(typeof VARIABLES)[number], Float64Array>>;

/** Views of a block that has as many numbers for each variable as there are interfaces. */
export function viewAmplitudes(block: Float64Array): Amplitudes {
  const rows = block.length / VARIABLES.length;
  const [u, v, theta, pressure, w] = VARIABLES.map((_, n) => block.subarray(n * rows, (n + 1) * rows));
  return { u, v, theta, pressure, w };
}

export interface Wave {
  readonly wavenumber: number;
  readonly phase: number;
  /** The wave's part of the parameter `heating`. */
  readonly heating: number;
}

/** The row of the temperature that is heated (Arakawa and Konor 1996, section 4a). */
export const HEATED = 3;

/** One set of equations on one grid. Energies are in J/m², and are means over a wavelength. */
export abstract class Method {
  /** The rate at which the heated temperature relaxes, in 1/s. */
  protected readonly relaxation: number;

  constructor(
    protected readonly column: Column,
    protected readonly params: ColumnParams,
  ) {
    this.relaxation = params.heating === 0 ? 0 : 1 / 86_400;
  }

  /** Takes `count` steps in place, and returns the energy that has left through the top. */
  abstract advance(block: Float64Array, wave: Wave, step: number, count: number): number;
  abstract energy(block: Float64Array): number;
  /** The amplitudes, with the variables that the method does not step filled in. */
  abstract diagnose(block: Float64Array, wave: Wave): Amplitudes;
}
