import { clamp } from '../../../numerics/geometry.js';
import { Atmosphere } from './atmosphere.js';
import type { MountainMethod, MountainParams } from '../description.js';
import { GridArrays, type Grid } from '../grid.js';

/** Openings of less than this share are closed (Bitzer and Steppeler 2004, section 4.1). */
const SLIVER = 1 / 60;

/**
 * The cells over one ground, and the undisturbed air in them. Levels either bend with the ground, or stay flat while the
 * ground closes all or part of some faces. Arrays cover one more column beyond each end.
 */
export class Mesh extends GridArrays {
  readonly air: Atmosphere;
  readonly ground: Float64Array;
  /** Whether the levels bend with the ground. */
  readonly bent: boolean;

  /** At the base of each cell: its height, its slope, and one over the distance between the cells on either side. */
  readonly baseHeight = this.grid.array();
  readonly baseSlope = this.grid.array();
  readonly perGap = this.grid.array();
  /** At the base of each cell: the undisturbed θ, and ρθ times the share that is open. */
  readonly theta = this.grid.array();
  readonly baseOpening = this.grid.array();

  /** At the left side of each cell: the undisturbed wind, and ρθ times the open height over dx. */
  readonly wind = this.grid.array();
  readonly sideOpening = this.grid.array();

  /** In the middle of each cell: one over its thickness, and the undisturbed Exner function and ρθ. */
  readonly perThickness = this.grid.array();
  readonly exner = this.grid.array();
  readonly densityTheta = this.grid.array();

  /** For each column, the lowest row with air in it, and the lowest whose left side is open. */
  readonly floor = new Int32Array(this.grid.columns);
  readonly sideFloor = new Int32Array(this.grid.columns + 1);

  constructor(
    grid: Grid,
    readonly method: MountainMethod,
    readonly params: MountainParams,
    ground: Float64Array,
  ) {
    super(grid);
    this.air = new Atmosphere(params);
    this.ground = ground.slice();
    this.bent =
      (method === 'terrain-following' || method === 'mahrer') && ground.some((height) => height > 0);
    for (let i = -1; i <= grid.columns; i++) {
      this.fillColumn(i);
      this.fillSide(i);
    }
    // The layers next to the ground and the lid are mirrored in them, as the flow is.
    const { first, last, pitch } = grid;
    for (const values of [this.wind, this.perThickness])
      values.copyWithin(first - pitch, first, first + pitch).copyWithin(last, last - pitch, last);
  }

  /** The heights of the ground at the left and right of a column, as the method represents it. */
  groundIn(i: number): [left: number, right: number] {
    const { grid } = this;
    if (this.method === 'shaved') return [this.withoutSliver(i), this.withoutSliver(i + 1)];
    const [left, right] = [this.groundAt(i), this.groundAt(i + 1)];
    if (this.bent) return [left, right];
    const step = grid.level(Math.round(grid.rowAt((left + right) / 2)));
    return [step, step];
  }

  /** The height z = ζ + h (1 - ζ / top) of the level ζ over ground of height h, or ζ itself if levels are flat. */
  toHeight(level: number, ground: number): number {
    return this.bent ? level + ground * (1 - level / this.grid.top) : level;
  }

  /** The inverse of `toHeight`. */
  toLevel(height: number, ground: number): number {
    return this.bent ? (height - ground) / (1 - ground / this.grid.top) : height;
  }

  groundAt(i: number): number {
    return this.ground[this.grid.image(i)];
  }

  /** The ground, raised to the next level if it would leave only the corner of a cell, too small to carry sound. */
  private withoutSliver(i: number): number {
    const { grid } = this;
    const height = this.groundAt(i);
    const row = Math.floor(grid.rowAt(height));
    const above = grid.level(row + 1);
    const rise = Math.max(this.groundAt(i - 1), this.groundAt(i + 1)) - height;
    return above - height < SLIVER * Math.min(rise, above - grid.level(row)) ? above : height;
  }

  private fillColumn(i: number): void {
    const { grid, air, bent } = this;
    const { levels, top, dx } = grid;
    const [left, right] = this.groundIn(i);
    const ground = (left + right) / 2;
    const squeeze = bent ? 1 - ground / top : 1;
    for (let k = 0; k <= levels; k++) {
      const c = grid.index(i, k);
      const level = grid.level(k);
      const z = this.toHeight(level, ground);
      const clearance = level - Math.min(left, right);
      const share = bent ? 1 : clearance > 0 ? Math.min(clearance / Math.abs(right - left), 1) : 0;
      if (share === 0 && i >= 0 && i < grid.columns) this.floor[i] = k;
      this.baseHeight[c] = z;
      this.baseSlope[c] = bent ? ((right - left) / dx) * (1 - level / top) : 0;
      this.perGap[c] = 1 / (squeeze * (k > 0 ? grid.middle(k) - grid.middle(k - 1) : grid.level(1)));
      this.theta[c] = air.theta(z);
      this.baseOpening[c] = k > 0 && k < levels ? share * air.densityTheta(z) : 0;
      if (k === levels) break;
      const middle = this.toHeight(grid.middle(k), ground);
      this.perThickness[c] = 1 / (squeeze * (grid.level(k + 1) - level));
      this.exner[c] = air.exner(middle);
      this.densityTheta[c] = air.densityTheta(middle);
    }
  }

  private fillSide(i: number): void {
    const { grid, air } = this;
    const ground = Math.max(this.groundIn(i - 1)[1], this.groundIn(i)[0]);
    for (let k = 0; k < grid.levels; k++) {
      const c = grid.index(i, k);
      const upper = this.toHeight(grid.level(k + 1), ground);
      const lower = clamp(ground, this.toHeight(grid.level(k), ground), upper);
      if (lower === upper && i >= 0) this.sideFloor[i] = k + 1;
      this.wind[c] = air.wind((lower + upper) / 2);
      this.sideOpening[c] = (air.densityTheta((lower + upper) / 2) * (upper - lower)) / grid.dx;
    }
  }
}
