import { clamp } from '../geometry.js';
import { interpolate, buildStencils, type Stencils } from './cubic.js';
import { refineGrid } from './grid-axes.js';
import type { Lattice, Samples } from './scalar-field.js';

/** Samples grids of one shape at fixed points. Each grid is refined by cubics, and then interpolated bilinearly. */
export class GridLookup {
  private readonly columns: Stencils;
  private readonly rows: Stencils;
  private readonly fine: Float32Array;
  /** For each point: the refined sample to its south-west (-1 for a NaN point), and its offsets from that sample. */
  private readonly corner: Int32Array;
  private readonly east: Float32Array;
  private readonly north: Float32Array;

  constructor(
    samples: Samples,
    { x, y }: { x: Float32Array; y: Float32Array },
    lattice: Lattice,
    wraps: boolean,
    refinedSamples?: number,
  ) {
    const { columns, rows, factor } = refineGrid(samples, wraps, refinedSamples);
    const period = factor * samples.width;
    const [lastColumn, lastRow] = [columns.count - 2, rows.count - 2];
    this.columns = buildStencils(columns);
    this.rows = buildStencils(rows);
    this.fine = new Float32Array(this.columns.count * this.rows.count);
    this.corner = new Int32Array(x.length).fill(-1);
    this.east = new Float32Array(x.length);
    this.north = new Float32Array(x.length);
    for (let k = 0; k < x.length; k++) {
      if (Number.isNaN(x[k])) continue;
      const exact = (factor * (x[k] - lattice.x)) / lattice.dx;
      const column = wraps ? exact - period * Math.floor(exact / period) : clamp(exact, 0, lastColumn);
      const row = clamp((factor * (y[k] - lattice.y)) / lattice.dy, 0, lastRow);
      this.corner[k] = (row | 0) * (lastColumn + 2) + (column | 0);
      this.east[k] = column - (column | 0);
      this.north[k] = row - (row | 0);
    }
  }

  read(samples: Samples, out: Float32Array): void {
    const { fine, corner, east, north } = this;
    const pitch = this.columns.count;
    interpolate(samples, this.columns, this.rows, fine, 0, pitch);
    out.fill(NaN, 0, corner.length);
    for (let k = 0; k < corner.length; k++) {
      const at = corner[k];
      if (at < 0) continue;
      const below = fine[at] + east[k] * (fine[at + 1] - fine[at]);
      const above = fine[at + pitch] + east[k] * (fine[at + pitch + 1] - fine[at + pitch]);
      out[k] = below + north[k] * (above - below);
    }
  }
}
