import { BOX_WIDTH, type Nodes } from '../../../contours/walls/box.js';
import type { WalledContours } from '../../../contours/walls/walled-contours.js';
import { ensureLength } from '../../../numerics/arrays.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import type { State } from '../state.js';
import type { Basin } from './basin.js';

/** Flow through a wall at a smaller angle than this is rounding error. */
const LEAST_INFLOW = 1e-6;

/** A stage of RK4 takes its rates `at` one state, adds them to `end`, and makes the `next` from `start`. */
export type StageStates = Record<'start' | 'at' | 'next' | 'end', State>;

/** Moves the buoyancy contours on the rectangle, and finds the circulation that they generate. */
export class ContourAdvection {
  /** The streamfunction and the source of circulation, with one more node beyond each wall. */
  private readonly paddedPsi: Float64Array;
  private readonly paddedSource: Float64Array;
  /** The height in the basin, and the capacity of the grid, at each node of the contours. */
  private heights = new Float64Array(0);
  private capacities = new Float64Array(0);

  constructor(
    private readonly basin: Basin,
    private readonly contours: WalledContours,
  ) {
    const size = (basin.grid.columns + 3) * (basin.grid.rows + 3);
    [this.paddedPsi, this.paddedSource] = [new Float64Array(size), new Float64Array(size)];
  }

  /** Takes every contour through one stage. Buoyancy changes by `jump` across each. */
  moveNodes(stage: Stage, states: StageStates, jump: number): void {
    this.padPsi(states.at.psi);
    this.interpolateAtNodes(states.at);
    this.paddedSource.fill(0);
    for (let c = 0; c < this.contours.set.count; c++) this.moveContour(c, stage, states, jump / 2);
  }

  /** Beyond a wall the streamfunction is odd about its value there, so the wall is a streamline of the spline too. */
  private padPsi(psi: Float64Array): void {
    const { columns, rows, pitch } = this.basin.grid;
    const padded = this.paddedPsi;
    const wide = columns + 3;
    for (let j = 0; j <= rows; j++) {
      const first = (j + 1) * wide + 1;
      padded.set(psi.subarray(j * pitch, (j + 1) * pitch), first);
      padded[first - 1] = 2 * padded[first] - padded[first + 1];
      padded[first + pitch] = 2 * padded[first + columns] - padded[first + columns - 1];
    }
    for (let i = 0, top = (rows + 2) * wide; i < wide; i++, top++) {
      padded[i] = 2 * padded[i + wide] - padded[i + 2 * wide];
      padded[top] = 2 * padded[top - wide] - padded[top - 2 * wide];
    }
  }

  /** Writes J(b, y) for the last stage. Any source beyond a wall is reflected back, with the other sign. */
  writeBaroclinicSource(rate: Float64Array): void {
    const { columns, rows, pitch } = this.basin.grid;
    const padded = this.paddedSource;
    const wide = columns + 3;
    for (let i = 0, top = (rows + 2) * wide; i < wide; i++, top++) {
      padded[i + 2 * wide] -= padded[i];
      padded[top - 2 * wide] -= padded[top];
    }
    for (let j = 0; j <= rows; j++) {
      const first = (j + 1) * wide + 1;
      padded[first + 1] -= padded[first - 1];
      padded[first + columns - 1] -= padded[first + pitch];
      rate.set(padded.subarray(first, first + pitch), j * pitch);
    }
  }

  private interpolateAtNodes({ x, y }: Nodes): void {
    const { set } = this.contours;
    const { grid, capacity, box } = this.basin;
    const heights = (this.heights = ensureLength(this.heights, set.length));
    const capacities = (this.capacities = ensureLength(this.capacities, set.length));
    const perCell = 1 / box.cell;
    for (let c = 0; c < set.count; c++) {
      for (let k = set.start[c], end = set.end(c); k < end; k++) {
        heights[k] = grid.interpolate(grid.y, x[k] * perCell, y[k] * perCell);
        capacities[k] = grid.interpolate(capacity, x[k] * perCell, y[k] * perCell);
      }
    }
  }

  /**
   * Moves a contour through a stage, and records the circulation that it generates: minus the jump in buoyancy times its
   * rise. Both use the weights of one quadratic B-spline, so the work done on the flow is the potential energy lost.
   */
  private moveContour(c: number, { weight, reach }: Stage, states: StageStates, halfJump: number): void {
    const { heights, capacities, paddedPsi: psi, paddedSource: source } = this;
    const { set, open, box } = this.contours;
    const { x: startX, y: startY } = states.start;
    const { x: atX, y: atY } = states.at;
    const { x: endX, y: endY } = states.end;
    const { x: nextX, y: nextY } = states.next;
    const { cell, height } = box;
    const width = BOX_WIDTH;
    const perCell = 1 / cell;
    const wide = box.columns + 3;
    const first = set.start[c];
    const last = set.end(c) - 1;
    const isOpen = c < open;
    const beforeFirst = isOpen ? first : last;
    const afterLast = isOpen ? last : first;
    for (let k = first; k <= last; k++) {
      const column = atX[k] * perCell + 0.5;
      const row = atY[k] * perCell + 0.5;
      const s = column - (column | 0);
      const t = row - (row | 0);
      const west = 0.5 * (1 - s) * (1 - s);
      const east = 0.5 * s * s;
      const centre = 1 - west - east;
      const south = 0.5 * (1 - t) * (1 - t);
      const north = 0.5 * t * t;
      const middle = 1 - south - north;
      const low = (row | 0) * wide + (column | 0);
      const mid = low + wide;
      const high = mid + wide;

      const westPsi = south * psi[low] + middle * psi[mid] + north * psi[high];
      const centrePsi = south * psi[low + 1] + middle * psi[mid + 1] + north * psi[high + 1];
      const eastPsi = south * psi[low + 2] + middle * psi[mid + 2] + north * psi[high + 2];
      const southPsi = west * psi[low] + centre * psi[low + 1] + east * psi[low + 2];
      const middlePsi = west * psi[mid] + centre * psi[mid + 1] + east * psi[mid + 2];
      const northPsi = west * psi[high] + centre * psi[high + 1] + east * psi[high + 2];
      const scale = cell / capacities[k];
      let u = -scale * ((1 - t) * (middlePsi - southPsi) + t * (northPsi - middlePsi));
      let v = scale * ((1 - s) * (centrePsi - westPsi) + s * (eastPsi - centrePsi));
      if (isOpen && (k === first || k === last)) {
        // An end slides along its wall, unless water enters there. Inflow takes the buoyancy at that point of the wall.
        const wall = box.nearestWall(startX[k], startY[k]);
        const inwards = wall === 0 ? v : wall === 1 ? -u : wall === 2 ? -v : u;
        const isHeld = inwards > LEAST_INFLOW * (Math.abs(u) + Math.abs(v));
        if (isHeld || wall % 2 === 1) u = 0;
        if (isHeld || wall % 2 === 0) v = 0;
      }
      endX[k] += weight * u;
      endY[k] += weight * v;
      const x = startX[k] + reach * u;
      const y = startY[k] + reach * v;
      nextX[k] = x > 0 ? (x < width ? x : width) : 0;
      nextY[k] = y > 0 ? (y < height ? y : height) : 0;

      const gain =
        halfJump * (heights[k > first ? k - 1 : beforeFirst] - heights[k < last ? k + 1 : afterLast]);
      source[low] += gain * south * west;
      source[low + 1] += gain * south * centre;
      source[low + 2] += gain * south * east;
      source[mid] += gain * middle * west;
      source[mid + 1] += gain * middle * centre;
      source[mid + 2] += gain * middle * east;
      source[high] += gain * north * west;
      source[high + 1] += gain * north * centre;
      source[high + 2] += gain * north * east;
    }
  }
}
