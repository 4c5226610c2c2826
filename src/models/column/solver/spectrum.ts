import type { GridField } from '../../../numerics/fields/scalar-field.js';
import { Column, growthAt } from '../grid.js';
import { Compressible } from '../methods/compressible.js';
import { TOP, type ColumnParams, type Grid } from '../description.js';
import { Hydrostatic } from '../methods/hydrostatic.js';
import { viewAmplitudes, VARIABLES, type Method, type Wave } from '../methods/method.js';

/** Points along x to the shortest wave, in fields and in sums over patterns, and the fewest in all. */
const POINTS_PER_WAVE = 8;
const FEWEST_POINTS = 64;

/** A pattern of the field `warming`. x counts from the middle of the slice, and `row` is the index of the height. */
export type Warming = (x: number, height: number, row: number) => number;

/** The air on one grid, as a sum of standing waves. x counts from the middle of the slice. */
export class Spectrum {
  /** The key of this grid's waves in the state, and their length: a block for each phase of each harmonic. */
  readonly key: 'lorenz' | 'charneyPhillips';
  readonly length: number;
  readonly column: Column;
  private readonly method: Method;
  private readonly waves: readonly Wave[];
  private readonly wavelength: number;
  private readonly points: number;
  /** For each wave, its sine and its cosine at the points. */
  private readonly sines: readonly Float64Array[];
  private readonly cosines: readonly Float64Array[];

  constructor(grid: Grid, layers: number, method: string, params: ColumnParams) {
    const { harmonics, wavelength, heating } = params;
    this.key = grid === 'lorenz' ? grid : 'charneyPhillips';
    this.length = 2 * harmonics * VARIABLES.length * (layers + 1);
    this.column = new Column(grid, layers);
    this.method = new (method === 'hydrostatic' ? Hydrostatic : Compressible)(this.column, params);
    this.wavelength = wavelength;
    this.points = Math.max(POINTS_PER_WAVE * harmonics, FEWEST_POINTS);
    this.waves = Array.from({ length: 2 * harmonics }, (_, n) => ({
      wavenumber: (2 * Math.PI * (Math.floor(n / 2) + 1)) / wavelength,
      phase: n % 2 === 0 ? Math.PI / 2 : 0,
      heating: n === 0 ? heating : 0,
    }));
    [this.sines, this.cosines] = [Math.sin, Math.cos].map((shape) =>
      this.waves.map(({ wavenumber, phase }) =>
        Float64Array.from({ length: this.points }, (_, i) => shape(wavenumber * this.xAt(i) + phase)),
      ),
    );
  }

  /** Takes `count` steps in place, and returns the energy that has left through the top. */
  advance(data: Float64Array, step: number, count: number): number {
    return this.waves.reduce(
      (sum, wave, n) => sum + this.method.advance(this.block(data, n), wave, step, count),
      0,
    );
  }

  energy(data: Float64Array): number {
    return this.waves.reduce((sum, _, n) => sum + this.method.energy(this.block(data, n)), 0);
  }

  /** The potential temperature in the middle of the slice. */
  thetaInMiddle(data: Float64Array): Float64Array {
    const sum = new Float64Array(this.column.temperatures.length);
    for (let n = 0; n < this.waves.length; n += 2) {
      const { theta } = viewAmplitudes(this.block(data, n));
      for (let k = 0; k < sum.length; k++) sum[k] += theta[k];
    }
    return sum;
  }

  /** Adds the projection of a pattern onto the waves. */
  warm(data: Float64Array, pattern: Warming): void {
    const thetas = this.waves.map((_, n) => viewAmplitudes(this.block(data, n)).theta);
    this.column.temperatures.forEach((height, k) => {
      const gain = (2 * growthAt(height)) / this.points;
      for (let i = 0; i < this.points; i++) {
        const value = gain * pattern(this.xAt(i), height, k);
        for (let n = 0; n < thetas.length; n++) thetas[n][k] += value * this.sines[n][i];
      }
    });
  }

  /** A field over the slice, in a panel of the picture, counted from 0. */
  buildField(data: Float64Array, field: string, panel: number): GridField {
    const { column, points, wavelength } = this;
    const name = VARIABLES.find((variable) => variable === field) ?? 'theta';
    const heights = name === 'theta' ? column.temperatures : name === 'w' ? column.interfaces : column.levels;
    const gains = heights.map((height) => (field === 'warming' ? 1 / growthAt(height) : 1));
    const values = new Float64Array(points * heights.length);
    this.waves.forEach((wave, n) => {
      const block = this.block(data, n);
      const amplitude = (name === 'theta' ? viewAmplitudes(block) : this.method.diagnose(block, wave))[name];
      const shape = name === 'u' || name === 'v' ? this.cosines[n] : this.sines[n];
      for (let k = 0; k < heights.length; k++) {
        const size = gains[k] * amplitude[k];
        for (let i = 0; i < points; i++) values[k * points + i] += size * shape[i];
      }
    });
    const [left, dx] = [panel * wavelength, wavelength / points];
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

  private xAt(point: number): number {
    return ((point + 0.5) / this.points - 0.5) * this.wavelength;
  }

  private block(data: Float64Array, wave: number): Float64Array {
    const length = data.length / this.waves.length;
    return data.subarray(wave * length, (wave + 1) * length);
  }
}
