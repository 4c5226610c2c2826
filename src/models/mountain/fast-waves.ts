import { Tridiagonal } from '../../numerics/tridiagonal.js';
import { GAMMA, GRAVITY, HEAT_CAPACITY } from '../shared/air.js';
import type { Flow, Grid } from './grid.js';
import type { Mesh } from './mesh.js';
import { pressureGradient, type PressureGradient } from './pressure-gradient.js';

/** The weight of the new time level in the vertical terms (Baldauf 2013, eqs. 114 and 115). */
const IMPLICIT = 0.7;

/** The diffusivity of divergence, over c² times the small step (Baldauf 2013, section 7). */
const DIVERGENCE_DAMPING = 0.1;

/** The share of a cell that sound may cross in a small step. */
const SOUND_COURANT = 0.8;

export function longestSmallStep({ grid, air }: Pick<Mesh, 'grid' | 'air'>): number {
  return (SOUND_COURANT * grid.dx) / Math.max(air.soundSpeed(0), air.soundSpeed(grid.top));
}

/**
 * Sound and buoyancy, in small steps that go forward and backward along x, and are implicit along z (Baldauf 2013,
 * sections 4 to 7). A cut cell counts as a whole one with partly closed faces, so it needs no shorter step (Bitzer and
 * Steppeler 2004, eqs. 64 to 67).
 */
export class FastWaves {
  private readonly grid: Grid;
  private readonly columns: Tridiagonal;
  private mesh!: Mesh;
  private gradient!: PressureGradient;
  private readonly damping: Float64Array;

  /** What one small step makes of a rise in pressure along x and z, of an outflow, of warmth, and of lifting. */
  private readonly push: Float64Array;
  private readonly lift: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly buoyancy: Float64Array;
  private readonly cooling: Float64Array;

  /** The pressure that pushes along x: carried on a little in time, which damps the divergence. */
  private readonly pressure: Float64Array;
  /** The change of pressure in a small step, but for what w does. */
  private readonly change: Float64Array;
  /** The flux that u takes through a sloping base: at the last small step, and weighted in time. */
  private readonly lastLeak: Float64Array;
  private readonly leak: Float64Array;
  /** w, weighted in time. */
  private readonly rising: Float64Array;
  private readonly bands: Float64Array[];

  constructor(grid: Grid) {
    this.grid = grid;
    this.columns = new Tridiagonal(grid.levels + 1, grid.pitch);
    this.damping = grid.array();
    this.push = grid.array();
    this.lift = grid.array();
    this.stiffness = grid.array();
    this.buoyancy = grid.array();
    this.cooling = grid.array();
    this.pressure = grid.array();
    this.change = grid.array();
    this.lastLeak = grid.array();
    this.leak = grid.array();
    this.rising = grid.array();
    this.bands = [grid.array(), grid.array().fill(1), grid.array()];
  }

  use(mesh: Mesh): void {
    const { first, last, dx } = this.grid;
    this.mesh = mesh;
    this.leak.fill(0);
    this.gradient = pressureGradient(mesh);
    for (let c = first; c < last; c++) {
      // Where a level climbs through many layers in one cell, the damping itself would be unstable (eq. 134).
      const climb = Math.abs(mesh.baseSlope[c]) * dx * mesh.perThickness[c];
      this.damping[c] = Math.min(DIVERGENCE_DAMPING, 2 / (SOUND_COURANT * (2 + climb)) ** 2);
    }
  }

  /**
   * Fills `end` with `start` a while later, under steady `slow` tendencies, which it uses up. On entry, `end` is the
   * state that coefficients are taken from.
   */
  advance(end: Flow, start: Flow, slow: Flow, duration: number): void {
    const { first, last } = this.grid;
    const { wind, bent } = this.mesh;
    const { u } = end;
    const rising = this.rising.fill(0).subarray(first);
    const count = Math.max(Math.ceil(duration / longestSmallStep(this.mesh) - 1e-9), 1);
    const step = duration / count;
    this.prepare(end, step);
    this.toIncrements(slow, step);
    for (let c = first; c < last; c++) u[c] = start.u[c] + wind[c];
    end.w.set(start.w);
    end.warmth.set(start.warmth);
    end.exner.set(start.exner);
    this.pressure.set(start.exner);
    if (bent) this.findLeak(u);
    for (let n = 0; n < count; n++) {
      this.grid.fillEnds(this.pressure);
      this.gradient(u, slow.u, this.pressure, this.push);
      if (bent) this.findLeak(u);
      this.foresee(end, slow);
      this.columns.solve(rising);
      this.respond(end, slow);
    }
    for (let c = first; c < last; c++) u[c] -= wind[c];
  }

  private prepare({ warmth, exner: excess }: Flow, step: number): void {
    const { grid, push, lift, stiffness, buoyancy, cooling } = this;
    const { columns, levels, pitch, dx, first } = grid;
    const { theta, exner, densityTheta, perGap, perThickness, baseOpening, air } = this.mesh;
    const [lower, diagonal, upper] = this.bands;
    const pushing = (step * HEAT_CAPACITY) / (4 * dx);
    const { growth } = air;
    for (let k = 0; k < levels; k++) {
      const start = grid.index(0, k);
      let left =
        theta[start - 1] + warmth[start - 1] + (theta[start - 1 + pitch] + warmth[start - 1 + pitch]);
      for (let c = start; c <= start + columns; c++) {
        const base = theta[c] + warmth[c];
        const right = base + (theta[c + pitch] + warmth[c + pitch]);
        push[c] = pushing * (left + right);
        left = right;
        if (c === start + columns) break;
        const open = baseOpening[c] > 0 ? step : 0;
        stiffness[c] = (step * (GAMMA - 1) * (exner[c] + excess[c]) * perThickness[c]) / densityTheta[c];
        lift[c] = open * HEAT_CAPACITY * base * perGap[c];
        buoyancy[c] = (open * GRAVITY) / theta[c];
        cooling[c] = open * growth * theta[c];
        const coupling = IMPLICIT * IMPLICIT * lift[c];
        lower[c] = -coupling * stiffness[c - pitch] * baseOpening[c - pitch];
        upper[c] = -coupling * stiffness[c] * baseOpening[c + pitch];
        diagonal[c] =
          1 +
          IMPLICIT * IMPLICIT * buoyancy[c] * cooling[c] +
          coupling * baseOpening[c] * (stiffness[c] + stiffness[c - pitch]);
      }
    }
    this.columns.factor(lower.subarray(first), diagonal.subarray(first), upper.subarray(first));
  }

  /** Turns tendencies into what they add in a small step. That of w includes the buoyancy of the warmth added. */
  private toIncrements({ u, w, warmth, exner }: Flow, step: number): void {
    const { buoyancy } = this;
    const { first, last, pitch } = this.grid;
    for (let c = first; c < last + pitch; c++) {
      u[c] *= step;
      exner[c] *= step;
      warmth[c] *= step;
      w[c] = step * w[c] + IMPLICIT * buoyancy[c] * warmth[c];
    }
  }

  /** Eq. 61. It has the same weights in time as w, which it nearly cancels over steep ground. */
  private findLeak(u: Float64Array): void {
    const { grid, leak, lastLeak } = this;
    const { baseSlope, baseOpening } = this.mesh;
    const { pitch, levels, first } = grid;
    for (let k = 1; k < levels; k++) {
      const above = grid.upperWeight(k) / 2;
      const below = 0.5 - above;
      for (let c = first + k * pitch, end = c + pitch; c < end; c++) {
        const wind = above * (u[c] + u[c + 1]) + below * (u[c - pitch] + u[c - pitch + 1]);
        const flux = baseOpening[c] * baseSlope[c] * wind;
        leak[c] = IMPLICIT * flux + (1 - IMPLICIT) * lastLeak[c];
        lastLeak[c] = flux;
      }
    }
  }

  /** Finds what pressure and w would do if no air passed between levels: the right-hand side of eq. 117. */
  private foresee({ u, w, warmth, exner }: Flow, { w: force, exner: drift }: Flow): void {
    const { change, stiffness, leak, lift, buoyancy, rising } = this;
    const { first, last, pitch } = this.grid;
    const { sideOpening } = this.mesh;
    let inflow = 0;
    for (let c = first; c < last; c++) {
      const outflow = sideOpening[c + 1] * u[c + 1];
      const own = drift[c] - stiffness[c] * (outflow - inflow + leak[c] - leak[c + pitch]);
      const rise = exner[c] - exner[c - pitch] + IMPLICIT * (own - change[c - pitch]);
      rising[c] = w[c] + IMPLICIT * (force[c] - lift[c] * rise + buoyancy[c] * warmth[c]);
      change[c] = own;
      inflow = outflow;
    }
  }

  private respond({ w, warmth, exner }: Flow, { warmth: heating }: Flow): void {
    const { change, stiffness, cooling, rising, pressure, damping } = this;
    const { first, last, pitch } = this.grid;
    const { baseOpening } = this.mesh;
    for (let c = first; c < last; c++) {
      const mean = rising[c];
      const rise =
        change[c] - stiffness[c] * (baseOpening[c + pitch] * rising[c + pitch] - baseOpening[c] * mean);
      const excess = exner[c] + rise;
      exner[c] = excess;
      pressure[c] = excess + damping[c] * rise;
      w[c] += (mean - w[c]) * (1 / IMPLICIT);
      warmth[c] += heating[c] - cooling[c] * mean;
    }
    for (let c = last; c < last + pitch; c++) warmth[c] += heating[c];
  }
}
