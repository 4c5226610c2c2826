import { GRAVITY, HEAT_CAPACITY } from '../../shared/air.js';
import { GridArrays, type Grid } from '../grid.js';
import { allocateFlow, type Flow } from '../state.js';
import type { Mesh } from '../domain/mesh.js';

/** The cells that air can cross in a step of three Runge-Kutta stages with fifth-order advection. */
export const UNSTABLE_COURANT = 1.43;

/** One over the longest step that diffusion allows, where the ground squeezes the lowest layer to half. */
export function diffusionRate(grid: Grid, viscosity: number): number {
  return 2 * viscosity * (grid.dx ** -2 + (grid.level(1) / 2) ** -2);
}

/** Advection, diffusion and the other terms that are too slow to need the small steps. */
export class SlowTerms extends GridArrays {
  readonly tendency = allocateFlow(this.grid);
  private steepPoints!: ReadonlyMap<number, number>;
  /** Cells crossed in a second, along x and upwards: at the bases of cells, and at their sides or centres. */
  private readonly along = this.grid.solverArray();
  private readonly up = this.grid.solverArray();
  private readonly otherAlong = this.grid.solverArray();
  private readonly otherUp = this.grid.solverArray();

  /** The most cells that the air crosses in a second. */
  maxCrossingRate(flow: Flow, mesh: Mesh): number {
    const { along, up } = this;
    const { first, last } = this.grid;
    this.findRates(flow, mesh);
    let most = 0;
    for (let c = first; c < last; c++) most = Math.max(most, Math.abs(along[c]) + Math.abs(up[c]));
    return most;
  }

  /** Fills `tendency`, from a flow whose ghost points are filled. */
  evaluate(flow: Flow, mesh: Mesh, steepPoints: ReadonlyMap<number, number>): void {
    const { grid, tendency } = this;
    this.steepPoints = steepPoints;
    this.findRates(flow, mesh);
    this.evaluateAtBases(flow, mesh);
    this.evaluateAtSides(flow, mesh);
    this.evaluateAtCentres(flow, mesh);
    if (mesh.params.viscosity > 0) {
      this.diffuse(tendency.u, flow.u, mesh, false);
      this.diffuse(tendency.w, flow.w, mesh, true);
      this.diffuse(tendency.warmth, flow.warmth, mesh, true);
    }
    grid.fillEnds(tendency.u, true);
  }

  private findRates({ u, w }: Flow, { wind, baseSlope, baseOpening, perGap }: Mesh): void {
    const { grid, along, up } = this;
    const { columns, levels, pitch } = grid;
    const perDx = 1 / grid.dx;
    for (let k = 0; k <= levels; k++) {
      const above = k === 0 ? 0.5 : k === levels ? 0 : grid.upperWeight(k) / 2;
      const below = 0.5 - above;
      for (let c = grid.index(-1, k), end = c + columns; c <= end; c++) {
        const under = c - pitch;
        const speed =
          above * (u[c] + wind[c] + (u[c + 1] + wind[c + 1])) +
          below * (u[under] + wind[under] + (u[under + 1] + wind[under + 1]));
        along[c] = speed * perDx;
        up[c] = baseOpening[c] > 0 ? (w[c] - baseSlope[c] * speed) * perGap[c] : 0;
      }
    }
  }

  private evaluateAtBases({ w, warmth }: Flow, { theta, air }: Mesh): void {
    const { grid, tendency, along, up } = this;
    this.advect(tendency.w, w, along, up);
    this.advect(tendency.warmth, warmth, along, up);
    // The small steps leave out the air that slides along the ground.
    for (let c = grid.first; c < grid.first + grid.pitch; c++)
      tendency.warmth[c] -= air.growth * theta[c] * w[c];
  }

  private evaluateAtSides({ u, w }: Flow, { wind, params }: Mesh): void {
    const { grid, up, otherAlong, otherUp } = this;
    const { first, last, pitch } = grid;
    const out = this.tendency.u;
    const perDx = 1 / grid.dx;
    for (let c = first; c < last; c++) {
      otherAlong[c] = (wind[c] + (u[c - 1] + u[c + 1] + 2 * u[c]) / 4) * perDx;
      otherUp[c] = (up[c - 1] + up[c] + (up[c + pitch - 1] + up[c + pitch])) / 4;
    }
    this.advect(out, u, otherAlong, otherUp);
    const shear = params.shear / 4;
    if (shear === 0) return;
    for (let c = first; c < last; c++) out[c] -= shear * (w[c - 1] + w[c] + w[c + pitch - 1] + w[c + pitch]);
  }

  private evaluateAtCentres({ u, w, exner: excess }: Flow, { wind, theta, exner }: Mesh): void {
    const { grid, up, otherAlong, otherUp } = this;
    const { first, last, pitch, columns } = grid;
    const out = this.tendency.exner;
    const perDx = 1 / grid.dx;
    for (let c = first; c < last; c++) {
      otherAlong[c] = ((u[c] + wind[c] + (u[c + 1] + wind[c + 1])) / 2) * perDx;
      otherUp[c] = (up[c] + up[c + pitch]) / 2;
    }
    this.advect(out, excess, otherAlong, otherUp);
    // What is left of -(R/cv) π div v when the small steps have taken the divergence of ρθv.
    for (let start = grid.index(0, 0); start < last; start += pitch) {
      for (let c = start; c < start + columns; c++) {
        const temperature = exner[c] * (theta[c] + theta[c + pitch]);
        out[c] -= ((GRAVITY / HEAT_CAPACITY) * excess[c] * (w[c] + w[c + pitch])) / temperature;
      }
    }
  }

  /** Advection, blended to first-order upwind beside steep ground, where ghost values make fifth order unstable. */
  private advect(out: Float64Array, f: Float64Array, along: Float64Array, up: Float64Array): void {
    const { pitch } = this.grid;
    this.advectFifth(out, f, along, up);
    this.steepPoints.forEach((weight, c) => {
      const fromSide = Math.abs(along[c]) * (f[along[c] > 0 ? c - 1 : c + 1] - f[c]);
      const fromLevel = Math.abs(up[c]) * (f[up[c] > 0 ? c - pitch : c + pitch] - f[c]);
      out[c] += weight * (fromSide + fromLevel - out[c]);
    });
  }

  private diffuse(out: Float64Array, values: Float64Array, mesh: Mesh, onBases: boolean): void {
    const { first, last, pitch, dx } = this.grid;
    const { viscosity } = mesh.params;
    const own = onBases ? mesh.perGap : mesh.perThickness;
    const between = onBases ? mesh.perThickness : mesh.perGap;
    const shift = onBases ? -pitch : 0;
    const perArea = 1 / (dx * dx);
    for (let c = first; c < last + pitch; c++) {
      const value = values[c];
      const upper = (values[c + pitch] - value) * between[c + shift + pitch];
      const lower = (value - values[c - pitch]) * between[c + shift];
      out[c] +=
        viscosity * ((values[c - 1] + values[c + 1] - 2 * value) * perArea + (upper - lower) * own[c]);
    }
  }

  /** Fifth-order upwind advection: a sixth-order centred difference, and a sixth difference times the speed. */
  protected advectFifth(out: Float64Array, f: Float64Array, along: Float64Array, up: Float64Array): void {
    const { first, last, pitch } = this.grid;
    const twice = 2 * pitch;
    const thrice = 3 * pitch;
    for (let c = first; c < last + pitch; c++) {
      const here = 20 * f[c];
      const east1 = f[c + 1];
      const east2 = f[c + 2];
      const east3 = f[c + 3];
      const west1 = f[c - 1];
      const west2 = f[c - 2];
      const west3 = f[c - 3];
      const slopeX = 45 * (east1 - west1) - 9 * (east2 - west2) + (east3 - west3);
      const sixthX = 15 * (east1 + west1) - 6 * (east2 + west2) + (east3 + west3) - here;
      const high1 = f[c + pitch];
      const high2 = f[c + twice];
      const high3 = f[c + thrice];
      const low1 = f[c - pitch];
      const low2 = f[c - twice];
      const low3 = f[c - thrice];
      const slopeZ = 45 * (high1 - low1) - 9 * (high2 - low2) + (high3 - low3);
      const sixthZ = 15 * (high1 + low1) - 6 * (high2 + low2) + (high3 + low3) - here;
      const a = along[c];
      const b = up[c];
      out[c] = (Math.abs(a) * sixthX - a * slopeX + (Math.abs(b) * sixthZ - b * slopeZ)) * (1 / 60);
    }
  }
}
