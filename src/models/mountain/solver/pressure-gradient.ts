/* Three ways to find how much pressure rises across the side of a cell at constant height. */
import { clamp } from '../../../numerics/geometry.js';
import type { Mesh } from '../domain/mesh.js';

/** u += increment - gain × (the rise of pressure across the side). */
export type PressureGradient = (
  u: Float64Array,
  increment: Float64Array,
  pressure: Float64Array,
  gain: Float64Array,
) => void;

export function createGradient(mesh: Mesh): PressureGradient {
  if (!mesh.bent) return createFlat(mesh);
  return mesh.method === 'mahrer' ? createMahrer(mesh) : createConventional(mesh);
}

function createFlat({ grid: { first, last } }: Mesh): PressureGradient {
  return (u, increment, pressure, gain) => {
    for (let c = first; c < last; c++) u[c] += increment[c] - gain[c] * (pressure[c] - pressure[c - 1]);
  };
}

/**
 * The rise along the level, less the level's climb times the vertical gradient (Baldauf 2013, eq. 46). The vertical gradient is
 * that of a parabola through three cells, which are all above the lowest (eqs. 72 to 76).
 */
export function tabulateConventional({ grid, baseHeight }: Mesh) {
  const { columns, levels, pitch, top } = grid;
  const middleRow = (k: number): number => clamp(k, 1, levels - 2);
  const rows = Array.from({ length: levels }, (_, k) => {
    const [a, b, c] = [-1, 0, 1].map((j) => grid.middle(middleRow(k) + j) - grid.middle(k));
    const fade = 1 - grid.middle(k) / top;
    const shift = (middleRow(k) - k) * pitch;
    return {
      shift,
      below: (-fade * (b + c)) / ((a - b) * (a - c)),
      above: (-fade * (a + b)) / ((c - a) * (c - b)),
    };
  });
  const ground = baseHeight.subarray(grid.index(-1, 0), grid.index(columns + 1, 0));
  const halfClimb = ground.subarray(1).map((height, i) => (height - ground[i]) / 2);
  const unsqueeze = ground.map((height) => 1 / (1 - height / top));
  return { rows, halfClimb, unsqueeze };
}

function createConventional(mesh: Mesh): PressureGradient {
  const { grid } = mesh;
  const { columns, levels, pitch } = grid;
  const { rows, halfClimb, unsqueeze } = tabulateConventional(mesh);
  return (u, increment, pressure, gain) => {
    for (let k = 0; k < levels; k++) {
      const { shift, below, above } = rows[k];
      const start = grid.index(0, k);
      let left = 0;
      for (let i = -1, c = start - 1; i <= columns; i++, c++) {
        const middle = pressure[c + shift];
        const right =
          unsqueeze[i + 1] *
          (below * (pressure[c + shift - pitch] - middle) + above * (pressure[c + shift + pitch] - middle));
        if (i >= 0)
          u[c] += increment[c] - gain[c] * (pressure[c] - pressure[c - 1] - halfClimb[i] * (left + right));
        left = right;
      }
    }
  };
}

/** Each column is interpolated to the height of the side, or extrapolated into the ground (Baldauf 2013, 4.2.2). */
function createMahrer(mesh: Mesh): PressureGradient {
  const { grid, baseHeight } = mesh;
  const { columns, levels, pitch, first, last } = grid;
  const [west, east] = [-1, 0].map((side) => {
    const cell = new Int32Array(grid.size);
    const weight = grid.array();
    for (let i = 0; i <= columns; i++) {
      const foot = grid.index(i, 0);
      const ground = baseHeight[foot + side];
      for (let k = 0; k < levels; k++) {
        const z = mesh.toHeight(grid.middle(k), (baseHeight[foot - 1] + baseHeight[foot]) / 2);
        const level = mesh.toLevel(z, ground);
        const within = Math.floor(grid.rowAt(Math.max(level, 0)));
        const row = clamp(level < grid.middle(within) ? within - 1 : within, 0, levels - 2);
        cell[foot + k * pitch] = grid.index(i + side, row);
        weight[foot + k * pitch] = (level - grid.middle(row)) / (grid.middle(row + 1) - grid.middle(row));
      }
    }
    return { cell, weight };
  });
  return (u, increment, pressure, gain) => {
    const { cell: westCell, weight: westWeight } = west;
    const { cell: eastCell, weight: eastWeight } = east;
    for (let c = first; c < last; c++) {
      const a = westCell[c];
      const b = eastCell[c];
      const left = pressure[a] + westWeight[c] * (pressure[a + pitch] - pressure[a]);
      const right = pressure[b] + eastWeight[c] * (pressure[b + pitch] - pressure[b]);
      u[c] += increment[c] - gain[c] * (right - left);
    }
  };
}
