import { sumOf } from '../../../numerics/arrays.js';
import { clamp } from '../../../numerics/geometry.js';
import { sideVector } from '../../../numerics/polygon.js';
import { checkParam, roundDigits } from '../../shared/check.js';
import type { StratifiedParams } from '../description.js';
import type { Grid } from '../grid.js';
import type { Poisson } from './poisson.js';

/** A vertex whose sides turn by less than the angle of this sine is not sharp. */
const NEARLY_STRAIGHT = 0.2;

/** The volume that leaves through each side in unit time. The outlet takes the balance (Dritschel et al. 2023, eq. 30). */
export function computeFluxes(params: StratifiedParams): number[] {
  const { polygon, outflow, outlet, throughflow } = params;
  const count = polygon.length;
  const hasOneEach = !outflow || outflow.length === count;
  checkParam(hasOneEach, params, 'outflow', `a list of ${count}, one for each side of the polygon`);
  checkParam(outlet < count, params, 'outlet', `a side from 0 to ${count - 1}, or -1`);
  const fluxes = polygon.map((_, k) => (outflow?.[k] ?? 0) * Math.hypot(...sideVector(polygon, k)));
  const net = sumOf(fluxes);
  if (outlet >= 0) fluxes[outlet] -= net;
  const allowed = `the side that makes up the net outflow of ${roundDigits(net)}`;
  checkParam(outlet >= 0 || Math.abs(net) <= 1e-9 * Math.hypot(...fluxes), params, 'outlet', allowed);
  return fluxes.map((flux) => flux * throughflow);
}

/** A flow without vorticity through the walls of a basin. */
export interface Throughflow {
  readonly psi: Float64Array;
  /**
   * At each node, the velocity at the nearest sharp vertex. A uniform flow is as singular on the rectangle as the map
   * is, so this one is taken out of the streamfunction before that is differenced.
   */
  readonly u: Float64Array;
  readonly v: Float64Array;
}

/** Solves Laplace's equation for ψ, with each flux spread evenly over its side of the grid's polygon (Dritschel et al. 2023, section 3.1.2). */
export function solveThroughflow(grid: Grid, poisson: Poisson, fluxes: readonly number[]): Throughflow {
  const { columns, rows, pitch } = grid;
  const [psi, u, v, defect] = [0, 1, 2, 3].map(() => grid.allocate());
  if (fluxes.every((flux) => flux === 0)) return { psi, u, v };

  const atVertices = [0];
  for (const flux of fluxes) atVertices.push(atVertices[atVertices.length - 1] - flux);
  for (const { node, side, share } of grid.walls) psi[node] = atVertices[side] - share * fluxes[side];
  fillVertexVelocities(u, v, grid, fluxes);
  for (let j = 1; j < rows; j++) {
    for (let k = j * pitch + 1; k < j * pitch + columns; k++) {
      defect[k] = v[k] * poisson.laplacian(grid.x, k) - u[k] * poisson.laplacian(grid.y, k);
    }
  }
  poisson.extend(psi, defect);
  return { psi, u, v };
}

function fillVertexVelocities(u: Float64Array, v: Float64Array, grid: Grid, fluxes: readonly number[]): void {
  const { polygon, places, columns, rows } = grid;
  const nearest = grid.allocate().fill(Infinity);
  places.forEach((place, vertex) => {
    const before = (vertex + polygon.length - 1) % polygon.length;
    const [[inX, inY], [outX, outY]] = [sideVector(polygon, before), sideVector(polygon, vertex)];
    const cross = inX * outY - inY * outX;
    if (Math.abs(cross) < NEARLY_STRAIGHT * Math.hypot(inX, inY) * Math.hypot(outX, outY)) return;
    const ownU = (fluxes[vertex] * inX - fluxes[before] * outX) / cross;
    const ownV = (fluxes[vertex] * inY - fluxes[before] * outY) / cross;
    const column = columns * clamp(Math.min(place, 3 - place), 0, 1);
    const row = rows * clamp(Math.min(place - 1, 4 - place), 0, 1);
    for (let j = 0, k = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++, k++) {
        const squared = (i - column) ** 2 + (j - row) ** 2;
        if (squared >= nearest[k]) continue;
        nearest[k] = squared;
        u[k] = ownU;
        v[k] = ownV;
      }
    }
  });
}
