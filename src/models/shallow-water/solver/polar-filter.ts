import type { Floats } from '../../../kernels/waves/wave-kernels.js';
import { planTransform, type Transform } from '../../../numerics/fft.js';
import { filterRows } from '../../../numerics/row-transforms.js';
import type { Mesh, Place } from '../grid.js';

/** The width of a cell at 45 degrees, where the filter begins (Burridge, eq. 1.38). */
export const FILTERED_WIDTH = Math.SQRT1_2;

/** Slows each zonal wave to the frequency that the shortest has at 45 degrees (Burridge, section 1.3). */
export class PolarFilter {
  private readonly transform: Transform;
  /** For every half row, the factor on each Fourier mode. */
  protected readonly factors: Float64Array[];
  private readonly south: Float64Array;
  private readonly north: Float64Array;

  constructor(protected readonly mesh: Mesh) {
    const { columns, rows } = mesh;
    this.transform = planTransform(columns);
    this.south = new Float64Array(columns);
    this.north = new Float64Array(columns);
    this.factors = Array.from({ length: 2 * rows + 1 }, (_, half) =>
      this.south.map((_, mode) => {
        const reach = FILTERED_WIDTH * Math.sin((Math.PI * mode) / columns);
        return mode === 0 ? 1 : Math.min(mesh.width(half / 2) / reach, 1);
      }),
    );
  }

  factor(row: number, mode: number): number {
    return this.factors[2 * row][mode];
  }

  /** Filters the rows poleward of 45 degrees, and leaves the halo as it was. */
  apply(values: Floats, [, offset]: Place): void {
    const { mesh, south, north } = this;
    const { columns, rows } = mesh;
    // The filter is real, and alike in both hemispheres, so two rows are transformed together as one complex row.
    for (let j = offset > 0 ? 0 : 1; mesh.width(j + offset) < FILTERED_WIDTH; j++) {
      const factors = this.factors[2 * (j + offset)];
      const first = mesh.index(0, j);
      const second = mesh.index(0, rows - j - 2 * offset);
      for (let i = 0; i < columns; i++) {
        south[i] = values[first + i];
        north[i] = values[second + i];
      }
      filterRows(this.transform, south, north, factors);
      values.set(south, first);
      values.set(north, second);
    }
  }
}
