import type { Floats } from '../../../kernels/waves/wave-kernels.js';
import type { WaterParams } from '../description.js';
import type { Mesh, Place } from '../grid.js';
import { findWaveSpeed } from './planet.js';

/** The depth of the relaxation zone, in cells (Burridge, table 1). */
const ZONE = 8;

/** The cells that a wave crosses in the longest stable leapfrog step, which Burridge's weights are taken to be for. */
const CELLS_IN_A_STEP = Math.SQRT1_2;

/** A wave would cross so thin a zone in one semi-implicit step, so the zone is then this many times deeper. */
const IMPLICIT_STRETCH = 2;

/** Relaxes one variable towards its value outside, near every open edge (Burridge, eq. 4.31). */
export class Relaxation {
  private readonly points: number[] = [];
  private readonly rates: number[] = [];
  private readonly targets: number[] = [];

  constructor(mesh: Mesh, [dx, dy]: Place, params: WaterParams, outside: (x: number, y: number) => number) {
    const { columns, rows, xEdges, yEdges } = mesh;
    const stretch = params.stepper === 'semi-implicit' ? IMPLICIT_STRETCH : 1;
    const perStep = findWaveSpeed(params) / (stretch * CELLS_IN_A_STEP * mesh.spacing);
    for (let j = 0; j + dy <= rows; j++) {
      for (let i = 0; i + dx <= columns; i++) {
        const inside = Math.min(
          xEdges === 'open' ? Math.min(i + dx, columns - i - dx) / stretch : ZONE,
          yEdges === 'open' ? Math.min(j + dy, rows - j - dy) / stretch : ZONE,
        );
        if (inside >= ZONE) continue;
        const kept = Math.tanh(inside / 2);
        this.points.push(mesh.index(i, j));
        this.rates.push((1 / kept - 1) * perStep);
        this.targets.push(outside(mesh.x(i + dx), mesh.y(j + dy)));
      }
    }
  }

  /** Relaxes for a time `span`. A surface is taken no lower than its `ground`. */
  apply(values: Floats, span: number, ground?: Floats): void {
    const { points, rates, targets } = this;
    for (let m = 0; m < points.length; m++) {
      const k = points[m];
      const target = ground ? Math.max(targets[m], ground[k]) : targets[m];
      values[k] = target + (values[k] - target) / (1 + rates[m] * span);
    }
  }
}
