import { BOX_WIDTH, type Nodes } from '../../contours/walls/box.js';
import type { WalledContours } from '../../contours/walls/walled-contours.js';
import { ensureLength } from '../../numerics/arrays.js';
import { accumulateStage, rungeKuttaStages, type Stage } from '../../numerics/runge-kutta.js';
import type { Basin } from './basin.js';
import type { Throughflow } from './throughflow.js';
import { VorticityTransport } from './transport.js';

/** Flow through a wall at a smaller angle than this is rounding error. */
const LEAST_INFLOW = 1e-6;

/** The flow at one time. The nodes are those of the buoyancy contours. */
export interface State extends Nodes {
  vorticity: Float64Array;
  psi: Float64Array;
}

/** Steps the equations of Dritschel et al. (2023, eq. 1 and 12) on the rectangle, by fourth-order Runge-Kutta. */
export class Dynamics {
  throughflow: Throughflow;
  readonly transport: VorticityTransport;
  private readonly basin: Basin;
  private readonly contours: WalledContours;
  private readonly jump: number;
  private readonly stage: State;
  /** The circulation in each cell, and then its rate of change. */
  private readonly circulation: Float64Array;
  /** The streamfunction and the source of circulation, with one more node beyond each wall. */
  private readonly paddedPsi: Float64Array;
  private readonly paddedSource: Float64Array;
  /** At each node of the contours. */
  private heights = new Float64Array(0);
  private capacities = new Float64Array(0);

  constructor(basin: Basin, contours: WalledContours, jump: number, throughflow: Throughflow) {
    const { grid } = basin;
    this.basin = basin;
    this.contours = contours;
    this.jump = jump;
    this.throughflow = throughflow;
    this.transport = new VorticityTransport(basin);
    this.circulation = grid.allocate();
    this.stage = this.allocate();
    [this.paddedPsi, this.paddedSource] = [0, 1].map(
      () => new Float64Array((grid.columns + 3) * (grid.rows + 3)),
    );
  }

  allocate(): State {
    const { grid } = this.basin;
    return {
      x: new Float64Array(0),
      y: new Float64Array(0),
      vorticity: grid.allocate(),
      psi: grid.allocate(),
    };
  }

  /** Completes a state from the vorticity at its inner nodes. */
  invert({ vorticity, psi }: State): void {
    const { circulation } = this;
    const background = this.throughflow.psi;
    const { grid, poisson } = this.basin;
    const { factor } = grid;
    this.transport.fillWalls(vorticity, background);
    for (let k = 0; k < psi.length; k++) circulation[k] = factor[k] * vorticity[k];
    poisson.solve(psi.fill(0), circulation);
    for (let k = 0; k < psi.length; k++) psi[k] += background[k];
  }

  advance(end: State, start: State, step: number): void {
    const { stage: next, circulation } = this;
    const { capacity } = this.basin;
    const { length } = this.contours.set;
    for (const name of ['x', 'y'] as const) {
      next[name] = ensureLength(next[name], length);
      end[name] = ensureLength(end[name], length);
      end[name].set(start[name].subarray(0, length));
    }
    end.vorticity.set(start.vorticity);
    for (const stage of rungeKuttaStages(step)) {
      const at = stage.index === 0 ? start : next;
      this.padPsi(at.psi);
      this.survey(at);
      this.paddedSource.fill(0);
      for (let c = 0; c < this.contours.set.count; c++) this.moveContour(c, stage, start, at, end);
      this.foldSource();
      this.transport.add(circulation, at.vorticity, at.psi);
      for (let k = 0; k < circulation.length; k++) circulation[k] /= capacity[k];
      accumulateStage(stage, circulation, start.vorticity, end.vorticity, next.vorticity);
      this.invert(stage.reach === 0 ? end : next);
    }
    this.basin.box.confine(end, length);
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

  /** What falls beyond a wall comes back as its image, of the other sign. */
  private foldSource(): void {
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
      this.circulation.set(padded.subarray(first, first + pitch), j * pitch);
    }
  }

  /** Finds the height of every node in the basin, and the capacity of the cells round it. */
  private survey({ x, y }: Nodes): void {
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
   * climb. Both use the weights of one quadratic B-spline, so the work done on the flow is the potential energy lost.
   */
  private moveContour(c: number, { weight, reach }: Stage, start: Nodes, at: Nodes, end: Nodes): void {
    const { heights, capacities, paddedPsi: psi, paddedSource: source } = this;
    const { set, open, box } = this.contours;
    const { x: startX, y: startY } = start;
    const { x: atX, y: atY } = at;
    const { x: endX, y: endY } = end;
    const { x: nextX, y: nextY } = this.stage;
    const { cell, height } = box;
    const width = BOX_WIDTH;
    const perCell = 1 / cell;
    const wide = box.columns + 3;
    const halfJump = this.jump / 2;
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
        // An end slides along its wall, unless water enters there. That water has the buoyancy that it finds.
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
