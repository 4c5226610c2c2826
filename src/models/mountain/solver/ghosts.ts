import { HALO } from '../grid.js';
import type { Flow } from '../state.js';
import type { Mesh } from '../domain/mesh.js';

/** The columns that advection reads, nearest first. */
const NEIGHBOURS = [-1, 1, -2, 2, -3, 3];

/** A point in the ground, the nearest point of its row that is in the air or else the one above, and its weight. */
interface Ghost {
  readonly at: number;
  readonly beside: number;
  readonly weight: number;
}

/**
 * The ghost points of column i, from row `highest` down. Under a gentle slope they copy the air above. Where the
 * ground climbs a whole layer in one column, they copy the air beside them.
 */
function listGhosts(mesh: Mesh, opening: Float64Array, i: number, highest: number, climb: number): Ghost[] {
  const { grid, perThickness } = mesh;
  return Array.from({ length: highest + 1 }, (_, depth) => {
    const at = grid.index(i, highest - depth);
    const shift = NEIGHBOURS.find((j) => opening[at + j] > 0) ?? grid.pitch;
    return { at, beside: at + shift, weight: Math.min(climb * perThickness[at], 1) };
  });
}

function extrapolate(values: Float64Array, ghosts: readonly Ghost[], pitch: number): void {
  for (const { at, beside, weight } of ghosts)
    values[at] = values[at + pitch] + weight * (values[beside] - values[at + pitch]);
}

/**
 * Values outside the air, made from those in it, so that advection needs no special cases (Bitzer and Steppeler 2004,
 * section 2.3).
 */
export class Ghosts {
  /** Points within reach of steep ground, and how steep that is, from 0 to 1. */
  readonly steepPoints = new Map<number, number>();
  private readonly slopes: Float64Array;
  private readonly sides: Ghost[] = [];
  /** Ghost points at the bases of cells. A level that lies on the ground has none: air slides along it. */
  private readonly bases: Ghost[] = [];

  constructor(private readonly mesh: Mesh) {
    const { grid, floor, sideFloor, baseOpening, sideOpening } = mesh;
    const climb = (i: number): number => Math.abs(mesh.groundAt(i + 1) - mesh.groundAt(i));
    this.slopes = new Float64Array(grid.columns);
    for (let i = 0; i <= grid.columns; i++) {
      this.sides.push(
        ...listGhosts(mesh, sideOpening, i, sideFloor[i] - 1, Math.max(climb(i - 1), climb(i))),
      );
      if (i === grid.columns) break;
      const [left, right] = mesh.groundIn(i);
      this.slopes[i] = (right - left) / grid.dx;
      if (!mesh.bent && left + right > 0)
        this.bases.push(...listGhosts(mesh, baseOpening, i, floor[i], climb(i)));
    }
    for (const { at, beside, weight } of [...this.sides, ...this.bases]) {
      if (beside === at + grid.pitch) continue;
      for (let row = at; row <= at + 2 * grid.pitch; row += grid.pitch) {
        for (let c = row - 2; c <= row + 2; c++)
          this.steepPoints.set(c, Math.max(this.steepPoints.get(c) ?? 0, weight ** 2));
      }
    }
  }

  fill(flow: Flow): void {
    const { grid, floor, wind } = this.mesh;
    const { columns, pitch, first, last } = grid;
    const { u, w, warmth, exner } = flow;
    grid.fillEnds(u, true);
    extrapolate(u, this.sides, pitch);
    grid.fillEnds(u, true);
    for (let i = 0; i < columns; i++) {
      const lowest = grid.index(i, floor[i]);
      const slip = (this.slopes[i] * (u[lowest] + wind[lowest] + (u[lowest + 1] + wind[lowest + 1]))) / 2;
      for (let c = lowest; c >= first; c -= pitch) {
        w[c] = slip;
        exner[c] = exner[lowest];
      }
    }
    w.fill(0, last, last + pitch);
    for (const values of [w, warmth]) grid.fillEnds(values);
    for (const { at, beside, weight } of this.bases) w[at] += weight * (w[beside] - w[at]);
    extrapolate(warmth, this.bases, pitch);
    for (const values of [w, warmth, exner]) grid.fillEnds(values);
    this.mirror(flow);
  }

  /** Continues a flow below the lowest level and above the lid, as its mirror image. */
  private mirror({ u, w, warmth, exner }: Flow): void {
    const { pitch, first, last } = this.mesh.grid;
    for (let reach = pitch; reach <= HALO * pitch; reach += pitch) {
      for (let low = first, high = last; low < first + pitch; low++, high++) {
        u[low - reach] = u[low + reach - pitch];
        u[high + reach - pitch] = u[high - reach];
        exner[low - reach] = exner[low + reach - pitch];
        exner[high + reach - pitch] = exner[high - reach];
        warmth[low - reach] = warmth[low + reach];
        warmth[high + reach] = warmth[high - reach];
        w[low - reach] = 2 * w[low] - w[low + reach];
        w[high + reach] = -w[high - reach];
      }
    }
  }
}
