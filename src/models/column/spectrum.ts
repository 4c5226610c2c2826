import type { GridField } from '../../numerics/fields/scalar-field.js';
import { Column, growthAt } from './column.js';
import { Compressible } from './compressible.js';
import { TOP, type ColumnParams, type Grid } from './description.js';
import { Hydrostatic } from './hydrostatic.js';
import { amplitudesIn, VARIABLES, type Solver, type Wave } from './wave.js';

/** Points along x to the shortest wave, in fields and in sums over patterns, and the fewest in all. */
const POINTS_PER_WAVE = 8;
const FEWEST_POINTS = 64;

/** The numbers that one grid takes: a block for each of the two phases of each harmonic. */
export const spectrumLength = (layers: number, harmonics: number): number =>
  2 * harmonics * VARIABLES.length * (layers + 1);

/** The air on one grid, as a sum of standing waves. Their x counts from the middle of the slice. */
export class Spectrum {
  readonly column: Column;
  private readonly solver: Solver;
  private readonly waves: readonly Wave[];
  private readonly wavelength: number;
  private readonly points: number;
  /** For each wave, its sine and its cosine at the points. */
  private readonly sines: readonly Float64Array[];
  private readonly cosines: readonly Float64Array[];

  constructor(grid: Grid, layers: number, method: string, params: ColumnParams) {
    const { harmonics, wavelength, heating } = params;
    this.column = new Column(grid, layers);
    this.solver = new (method === 'hydrostatic' ? Hydrostatic : Compressible)(this.column, params);
    this.wavelength = wavelength;
    this.points = Math.max(POINTS_PER_WAVE * harmonics, FEWEST_POINTS);
    this.waves = Array.from({ length: 2 * harmonics }, (_, n) => ({
      wavenumber: (2 * Math.PI * (Math.floor(n / 2) + 1)) / wavelength,
      phase: n % 2 === 0 ? Math.PI / 2 : 0,
      heating: n === 0 ? heating : 0,
    }));
    [this.sines, this.cosines] = [Math.sin, Math.cos].map((shape) =>
      this.waves.map(({ wavenumber, phase }) =>
        Float64Array.from({ length: this.points }, (_, i) => shape(wavenumber * this.xOf(i) + phase)),
      ),
    );
  }

  /** Takes `count` steps in place, and returns the energy that has left through the top. */
  advance(data: Float64Array, step: number, count: number): number {
    return this.waves.reduce(
      (sum, wave, n) => sum + this.solver.advance(this.block(data, n), wave, step, count),
      0,
    );
  }

  energy(data: Float64Array): number {
    return this.waves.reduce((sum, _, n) => sum + this.solver.energy(this.block(data, n)), 0);
  }

  /** The potential temperature in the middle of the slice. */
  middle(data: Float64Array): Float64Array {
    const sum = new Float64Array(this.column.temperatures.length);
    for (let n = 0; n < this.waves.length; n += 2) {
      const { theta } = amplitudesIn(this.block(data, n));
      for (let k = 0; k < sum.length; k++) sum[k] += theta[k];
    }
    return sum;
  }

  /** Adds as much of a pattern of the field `warming` as the waves can hold. It is given x, a height and its row. */
  warm(data: Float64Array, pattern: (x: number, height: number, row: number) => number): void {
    const thetas = this.waves.map((_, n) => amplitudesIn(this.block(data, n)).theta);
    this.column.temperatures.forEach((height, k) => {
      const gain = (2 * growthAt(height)) / this.points;
      for (let i = 0; i < this.points; i++) {
        const value = gain * pattern(this.xOf(i), height, k);
        for (let n = 0; n < thetas.length; n++) thetas[n][k] += value * this.sines[n][i];
      }
    });
  }

  /** A field over the slice that starts at `left`. */
  buildField(data: Float64Array, field: string, left: number): GridField {
    const { column, points, wavelength } = this;
    const name = VARIABLES.find((variable) => variable === field) ?? 'theta';
    const heights = name === 'theta' ? column.temperatures : name === 'w' ? column.interfaces : column.levels;
    const gains = heights.map((height) => (field === 'warming' ? 1 / growthAt(height) : 1));
    const values = new Float64Array(points * heights.length);
    this.waves.forEach((wave, n) => {
      const block = this.block(data, n);
      const amplitude = (name === 'theta' ? amplitudesIn(block) : this.solver.complete(block, wave))[name];
      const shape = name === 'u' || name === 'v' ? this.cosines[n] : this.sines[n];
      for (let k = 0; k < heights.length; k++) {
        const size = gains[k] * amplitude[k];
        for (let i = 0; i < points; i++) values[k * points + i] += size * shape[i];
      }
    });
    const dx = wavelength / points;
    return {
      kind: 'grid',
      width: points,
      height: heights.length,
      data: values,
      extent: { xMin: left, xMax: left + wavelength, yMin: 0, yMax: TOP },
      lattice: { x: left + dx / 2, y: heights[0], dx, dy: column.depth },
      wrapX: true,
    };
  }

  private xOf(point: number): number {
    return ((point + 0.5) / this.points - 0.5) * this.wavelength;
  }

  private block(data: Float64Array, wave: number): Float64Array {
    const length = data.length / this.waves.length;
    return data.subarray(wave * length, (wave + 1) * length);
  }
}
