import { clamp } from '../../../numerics/geometry.js';
import { PERIOD } from '../../../numerics/periodic.js';
import type { GridField } from '../../../numerics/fields/scalar-field.js';
import { damaged, savedArray, type SavedState } from '../../shared/saved-state.js';
import { MovingNodes, type Nodes } from './nodes.js';
import { SCALE, centredSquare, type PolarGrid } from '../grid.js';

/** The limit on PV in a saved state, far beyond any that input in range can lead to. */
export const LARGEST_PV = 1e15;

/**
 * The PV that contours have lost, most of it in filaments that surgery cut off, as point vortices (after Fontane and
 * Dritschel 2009). They go to the grid and back with weights that are linear in r², which keeps both their circulation
 * and their angular momentum.
 */
export class Residual {
  readonly points = new MovingNodes();
  /** The root mean square of the field over the tank. */
  rms = 0;
  /** Each vortex's PV, and the ring where it was seeded, whose cells give its area. */
  private values: Float64Array = new Float64Array(0);
  private rings: Float64Array = new Float64Array(0);

  constructor(private readonly grid: PolarGrid) {}

  /** Puts a vortex in each cell where a gridded field is stronger than `weakest`. */
  seed(field: Float64Array, weakest: number): void {
    const { rays, meanSquare, cos, sin } = this.grid;
    let count = 0;
    for (let at = 0; at < field.length; at++) if (Math.abs(field[at]) > weakest) count++;
    const [x, y, values, rings] = [0, 1, 2, 3].map(() => new Float64Array(count));
    for (let k = 0, at = 0, n = 0; k < meanSquare.length; k++) {
      const radius = SCALE * Math.sqrt(meanSquare[k]);
      for (let j = 0; j < rays; j++, at++) {
        if (!(Math.abs(field[at]) > weakest)) continue;
        x[n] = radius * cos[j];
        y[n] = radius * sin[j];
        values[n] = field[at];
        rings[n++] = k;
      }
    }
    this.adopt(x, y, values, rings);
  }

  /** Adds the vortices, at located positions, to a gridded field. */
  addTo(field: Float64Array, { radius, ray }: Nodes): void {
    const { grid, values, rings } = this;
    const { rays, wall, area, meanSquare } = grid;
    for (let n = 0; n < values.length; n++) {
      const r = radius[n] < 1 ? radius[n] : 1;
      const ring = Math.min(grid.ringAt(r) | 0, wall - 1);
      const circulation = values[n] * area[rings[n] | 0];
      const outward = (circulation * (r * r - meanSquare[ring])) / (meanSquare[ring + 1] - meanSquare[ring]);
      const inner = (circulation - outward) / area[ring];
      const outer = outward / area[ring + 1];
      const sector = ray[n] | 0;
      const share = ray[n] - sector;
      const behind = ring * rays + (sector & (rays - 1));
      const ahead = ring * rays + ((sector + 1) & (rays - 1));
      field[behind] += inner * (1 - share);
      field[ahead] += inner * share;
      field[behind + rays] += outer * (1 - share);
      field[ahead + rays] += outer * share;
    }
  }

  /** The field that the vortices at these positions make, on square cells that are large enough to hold several. */
  toField({ x, y }: Nodes): GridField {
    const { grid, values, rings } = this;
    const side = grid.rays / 4;
    const data = new Float64Array(side * side);
    const density = (2 * Math.PI * (side / 2) ** 2) / grid.rays;
    const toCell = (place: number): number => clamp(((place / SCALE + 1) * side - 1) / 2, 0, side - 1);
    for (let n = 0; n < values.length; n++) {
      const [column, row] = [toCell(x[n]), toCell(y[n])];
      const amount = values[n] * grid.area[rings[n]] * density;
      for (let j = Math.floor(row); j < row + 1; j++) {
        for (let i = Math.floor(column); i < column + 1; i++)
          data[j * side + i] += amount * (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
      }
    }
    return { kind: 'grid', width: side, height: side, data, extent: centredSquare(1) };
  }

  save(): SavedState {
    const { start, count } = this.points;
    const [x, y] = [start.x, start.y].map((axis) => axis.slice(0, count));
    return { x, y, values: this.values.slice(), rings: this.rings.slice() };
  }

  load(saved: SavedState): void {
    const rings = savedArray(saved, 'rings');
    const [x, y, values] = ['x', 'y', 'values'].map((name) => savedArray(saved, name, rings.length));
    const isSound = (ring: number, n: number): boolean =>
      ring in this.grid.area && Math.hypot(x[n], y[n]) < PERIOD && Math.abs(values[n]) < LARGEST_PV;
    if (!rings.every(isSound)) throw damaged('residual');
    this.adopt(x, y, values, rings);
  }

  private adopt(x: Float64Array, y: Float64Array, values: Float64Array, rings: Float64Array): void {
    const { area, rays } = this.grid;
    this.points.place(x, y);
    this.values = values;
    this.rings = rings;
    let sum = 0;
    for (let n = 0; n < values.length; n++) sum += values[n] * values[n] * area[rings[n]];
    this.rms = Math.sqrt((2 * sum) / rays);
  }
}
