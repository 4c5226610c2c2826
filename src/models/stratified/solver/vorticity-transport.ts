import { clamp } from '../../../numerics/geometry.js';
import type { State } from '../state.js';
import type { Basin } from './basin.js';

/**
 * Advects vorticity on the grid, in flux form. The volume through each face of a cell is a difference of the
 * streamfunction at its corners. The vorticity there is upwind of fifth order, which damps as a hyperviscosity of
 * third order does.
 */
export class VorticityTransport {
  /** The streamfunction at the north-east corner of each node's cell. */
  private readonly corners: Float64Array;
  /** The vorticity, mirrored for two nodes beyond each wall. */
  private readonly padded: Float64Array;

  constructor(private readonly basin: Basin) {
    this.corners = basin.grid.allocate();
    this.padded = new Float64Array((basin.grid.columns + 5) * (basin.grid.rows + 5));
  }

  /** A wall has the vorticity of the fluid next to it, or none where water enters. */
  fillWalls(vorticity: Float64Array, psi: Float64Array): void {
    const { walls, columns, rows, pitch } = this.basin.grid;
    let before = walls[walls.length - 1].node;
    for (const { node } of walls) {
      const inner = clamp((node / pitch) | 0, 1, rows - 1) * pitch + clamp(node % pitch, 1, columns - 1);
      vorticity[node] = psi[node] > psi[before] + 1e-12 * Math.abs(psi[node]) ? 0 : vorticity[inner];
      before = node;
    }
  }

  /** Adds -J(ψ, ζ), the rate at which the flow brings circulation to each inner cell. */
  addAdvection(rate: Float64Array, { vorticity, psi }: State): void {
    const { columns, rows, pitch } = this.basin.grid;
    const { corners, padded } = this;
    const wide = columns + 5;
    for (let k = 0; k < psi.length - pitch - 1; k++)
      corners[k] = (psi[k] + psi[k + 1] + psi[k + pitch] + psi[k + pitch + 1]) / 4;
    this.pad(padded, vorticity);
    for (let j = 1; j < rows; j++) {
      let before = 0;
      for (let k = j * pitch, at = (j + 2) * wide + 2, end = k + columns; k < end; k++, at++) {
        const flux = upwindFlux(corners[k - pitch] - corners[k], padded, at, 1);
        rate[k] += before - flux;
        before = flux;
      }
    }
    for (let j = 0; j < rows; j++) {
      for (let k = j * pitch + 1, at = (j + 2) * wide + 3, end = j * pitch + columns; k < end; k++, at++) {
        const flux = upwindFlux(corners[k] - corners[k - 1], padded, at, wide);
        rate[k] -= flux;
        rate[k + pitch] += flux;
      }
    }
  }

  /** The most cells crossed in unit time, along both axes together, and max|ζ|. A NaN in the state gives NaN. */
  findPeaks({ vorticity, psi }: State): { crossings: number; vorticity: number } {
    const { columns, rows, pitch } = this.basin.grid;
    const { capacity } = this.basin;
    let fastest = 0;
    let strongest = 0;
    for (let j = 1; j < rows; j++) {
      for (let k = j * pitch + 1, end = j * pitch + columns; k < end; k++) {
        const rate =
          (Math.abs(psi[k + 1] - psi[k - 1]) + Math.abs(psi[k + pitch] - psi[k - pitch])) / capacity[k];
        if (!(rate <= fastest)) fastest = Math.max(fastest, rate);
        if (!(Math.abs(vorticity[k]) <= strongest)) strongest = Math.max(strongest, Math.abs(vorticity[k]));
      }
    }
    return { crossings: fastest / 2, vorticity: strongest };
  }

  /** Copies the vorticity, and mirrors it for two nodes beyond each wall. */
  pad(padded: Float64Array, vorticity: Float64Array): void {
    const { columns, rows, pitch } = this.basin.grid;
    for (let j = -2; j <= rows + 2; j++) {
      const from = Math.min(Math.abs(j), 2 * rows - j) * pitch;
      const first = (j + 2) * (columns + 5) + 2;
      padded.set(vorticity.subarray(from, from + pitch), first);
      for (let i = 1; i <= 2; i++) {
        padded[first - i] = padded[first + i];
        padded[first + columns + i] = padded[first + columns - i];
      }
    }
  }
}

/** The flux through the face between the nodes `at` and `at + stride`. */
function upwindFlux(volume: number, values: Float64Array, at: number, stride: number): number {
  const a = values[at - 2 * stride];
  const b = values[at - stride];
  const c = values[at];
  const d = values[at + stride];
  const e = values[at + 2 * stride];
  const f = values[at + 3 * stride];
  return (
    (volume * (37 * (c + d) - 8 * (b + e) + a + f) -
      Math.abs(volume) * (10 * (d - c) - 5 * (e - b) + f - a)) *
    (1 / 60)
  );
}
