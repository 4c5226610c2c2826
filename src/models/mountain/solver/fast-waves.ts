import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import { GAMMA, GRAVITY, HEAT_CAPACITY } from '../../shared/air.js';
import { GridArrays } from '../grid.js';
import type { Flow } from '../state.js';
import type { Mesh } from '../domain/mesh.js';
import { createGradient, type PressureGradient } from './pressure-gradient.js';

/** The weight of the new time level in the vertical terms (Baldauf 2013, eqs. 114 and 115). */
export const IMPLICIT = 0.7;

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
export class FastWaves extends GridArrays {
  private readonly columns = new Tridiagonal(this.grid.levels + 1, this.grid.pitch);
  protected mesh!: Mesh;
  private gradient!: PressureGradient;
  protected readonly damping = this.grid.solverArray();

  /** The small step times the coefficients of ∂π′/∂x in u, ∂π′/∂z in w, divergence in π′, θ′ in w, and w in θ′. */
  protected readonly gainX = this.grid.solverArray();
  protected readonly gainZ = this.grid.solverArray();
  protected readonly stiffness = this.grid.solverArray();
  protected readonly buoyancy = this.grid.solverArray();
  protected readonly cooling = this.grid.solverArray();

  /** The π′ that accelerates u. It is extrapolated in time, which damps the divergence. */
  protected readonly pressure = this.grid.solverArray();
  /** The change of pressure in a small step, without the part due to w. */
  protected readonly change = this.grid.solverArray();
  /** The flux that u takes through a sloping base: at the last small step, and weighted in time. */
  protected readonly lastSlopeFlux = this.grid.solverArray();
  protected readonly slopeFlux = this.grid.solverArray();
  /** w, weighted in time. */
  protected readonly meanW = this.grid.solverArray();
  private readonly bands = [this.grid.array(), this.grid.array().fill(1), this.grid.array()];

  setMesh(mesh: Mesh): void {
    const { first, last, dx } = this.grid;
    this.mesh = mesh;
    this.slopeFlux.fill(0);
    this.gradient = this.createGradient(mesh);
    for (let c = first; c < last; c++) {
      // Where a level climbs through many layers in one cell, the damping itself would be unstable (eq. 134).
      const climb = Math.abs(mesh.baseSlope[c]) * dx * mesh.perThickness[c];
      this.damping[c] = Math.min(DIVERGENCE_DAMPING, 2 / (SOUND_COURANT * (2 + climb)) ** 2);
    }
  }

  /**
   * Fills `end` with `start` a while later, under steady `slow` tendencies, which it overwrites. On entry, `end` is the
   * state that coefficients are taken from.
   */
  advance(end: Flow, start: Flow, slow: Flow, duration: number): void {
    const { first, last } = this.grid;
    const { wind, bent } = this.mesh;
    const { u } = end;
    this.meanW.fill(0);
    const count = Math.max(Math.ceil(duration / longestSmallStep(this.mesh) - 1e-9), 1);
    const step = duration / count;
    this.factorColumns(end, step);
    this.scaleToIncrements(slow, step);
    for (let c = first; c < last; c++) u[c] = start.u[c] + wind[c];
    for (const name of ['w', 'warmth', 'exner'] as const) end[name].set(start[name]);
    this.pressure.set(start.exner);
    if (bent) this.findSlopeFlux(u);
    for (let n = 0; n < count; n++) {
      this.grid.fillEnds(this.pressure);
      this.gradient(u, slow.u, this.pressure, this.gainX);
      if (bent) this.findSlopeFlux(u);
      this.stepVertically(end, slow);
    }
    for (let c = first; c < last; c++) u[c] -= wind[c];
  }

  protected createGradient(mesh: Mesh): PressureGradient {
    return createGradient(mesh);
  }

  /** The implicit part of a small step. */
  protected stepVertically(end: Flow, slow: Flow): void {
    this.findRightHandSide(end, slow);
    this.columns.solve(this.meanW.subarray(this.grid.first));
    this.applySolution(end, slow);
  }

  /** Computes the coefficients of a small step, and factors the tridiagonal system for w in each column. */
  protected factorColumns({ warmth, exner: excess }: Flow, step: number): void {
    const { grid, gainX, gainZ, stiffness, buoyancy, cooling } = this;
    const { columns, levels, pitch, dx, first } = grid;
    const { theta, exner, densityTheta, perGap, perThickness, baseOpening, air } = this.mesh;
    const [lower, diagonal, upper] = this.bands;
    const scaleX = (step * HEAT_CAPACITY) / (4 * dx);
    const { growth } = air;
    for (let k = 0; k < levels; k++) {
      const start = grid.index(0, k);
      let left =
        theta[start - 1] + warmth[start - 1] + (theta[start - 1 + pitch] + warmth[start - 1 + pitch]);
      for (let c = start; c <= start + columns; c++) {
        const base = theta[c] + warmth[c];
        const right = base + (theta[c + pitch] + warmth[c + pitch]);
        gainX[c] = scaleX * (left + right);
        left = right;
        if (c === start + columns) break;
        const open = baseOpening[c] > 0 ? step : 0;
        stiffness[c] = (step * (GAMMA - 1) * (exner[c] + excess[c]) * perThickness[c]) / densityTheta[c];
        gainZ[c] = open * HEAT_CAPACITY * base * perGap[c];
        buoyancy[c] = (open * GRAVITY) / theta[c];
        cooling[c] = open * growth * theta[c];
        const coupling = IMPLICIT * IMPLICIT * gainZ[c];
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

  /** Multiplies tendencies by the small step. The increment of w includes the buoyancy of the increment of θ′. */
  protected scaleToIncrements({ u, w, warmth, exner }: Flow, step: number): void {
    const { buoyancy } = this;
    const { first, last, pitch } = this.grid;
    for (let c = first; c < last + pitch; c++) {
      u[c] *= step;
      exner[c] *= step;
      warmth[c] *= step;
      w[c] = step * w[c] + IMPLICIT * buoyancy[c] * warmth[c];
    }
  }

  /** The flux ρθ u ∂z/∂x through bases (eq. 61), weighted in time like w, which it nearly cancels over steep ground. */
  protected findSlopeFlux(u: Float64Array): void {
    const { grid, slopeFlux, lastSlopeFlux } = this;
    const { baseSlope, baseOpening } = this.mesh;
    const { pitch, levels, first } = grid;
    for (let k = 1; k < levels; k++) {
      const above = grid.upperWeight(k) / 2;
      const below = 0.5 - above;
      for (let c = first + k * pitch, end = c + pitch; c < end; c++) {
        const wind = above * (u[c] + u[c + 1]) + below * (u[c - pitch] + u[c - pitch + 1]);
        const flux = baseOpening[c] * baseSlope[c] * wind;
        slopeFlux[c] = IMPLICIT * flux + (1 - IMPLICIT) * lastSlopeFlux[c];
        lastSlopeFlux[c] = flux;
      }
    }
  }

  /** Finds what pressure and w would do if no air passed between levels: the right-hand side of eq. 117. */
  private findRightHandSide({ u, w, warmth, exner }: Flow, { w: wStep, exner: exnerStep }: Flow): void {
    const { change, stiffness, slopeFlux, gainZ, buoyancy, meanW } = this;
    const { first, last, pitch } = this.grid;
    const { sideOpening } = this.mesh;
    let inflow = 0;
    for (let c = first; c < last; c++) {
      const outflow = sideOpening[c + 1] * u[c + 1];
      const own = exnerStep[c] - stiffness[c] * (outflow - inflow + slopeFlux[c] - slopeFlux[c + pitch]);
      const rise = exner[c] - exner[c - pitch] + IMPLICIT * (own - change[c - pitch]);
      meanW[c] = w[c] + IMPLICIT * (wStep[c] - gainZ[c] * rise + buoyancy[c] * warmth[c]);
      change[c] = own;
      inflow = outflow;
    }
  }

  /** Updates π′, w and θ′ from the solution of the tridiagonal systems. */
  private applySolution({ w, warmth, exner }: Flow, { warmth: heating }: Flow): void {
    const { change, stiffness, cooling, meanW, pressure, damping } = this;
    const { first, last, pitch } = this.grid;
    const { baseOpening } = this.mesh;
    for (let c = first; c < last; c++) {
      const mean = meanW[c];
      const rise =
        change[c] - stiffness[c] * (baseOpening[c + pitch] * meanW[c + pitch] - baseOpening[c] * mean);
      const excess = exner[c] + rise;
      exner[c] = excess;
      pressure[c] = excess + damping[c] * rise;
      w[c] += (mean - w[c]) * (1 / IMPLICIT);
      warmth[c] += heating[c] - cooling[c] * mean;
    }
    for (let c = last; c < last + pitch; c++) warmth[c] += heating[c];
  }
}
