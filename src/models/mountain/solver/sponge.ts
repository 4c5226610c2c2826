import type { Flow } from '../state.js';
import type { Mesh } from '../domain/mesh.js';

/** The rate of damping under the lid, 1/s: a few times the frequency with which wind crosses a mountain. */
const TOP_RATE = 0.015;

/** The share of the width that absorbs at each open side. Its rate at the end is this speed over its width. */
const SIDE_SHARE = 0.1;
const SIDE_SPEED = 150;

const ramp = (depth: number): number => (depth > 0 ? Math.sin((Math.PI / 2) * depth) ** 2 : 0);

/** The rate at which disturbances decay in each cell. */
export function buildSponge({ grid, params, baseHeight }: Mesh): Float64Array {
  const { width, height, sponge, sides } = params;
  const { columns, levels } = grid;
  const rates = grid.array();
  for (let i = 0; i < columns; i++) {
    const fromEnd = (Math.min(i, columns - 1 - i) + 0.5) / columns;
    const side = sides === 'open' ? (SIDE_SPEED / (SIDE_SHARE * width)) * ramp(1 - fromEnd / SIDE_SHARE) : 0;
    for (let k = 0; k <= levels; k++) {
      const c = grid.index(i, k);
      rates[c] = side + (sponge > 0 ? TOP_RATE * ramp((baseHeight[c] - height) / sponge) : 0);
    }
  }
  return rates;
}

/** Rayleigh damping, f / (1 + rate dt). It is implicit, and so stable at any rate. */
export function applySponge({ u, w, warmth, exner }: Flow, rates: Float64Array, step: number): void {
  for (let c = 0; c < rates.length; c++) {
    if (rates[c] === 0) continue;
    const kept = 1 / (1 + step * rates[c]);
    u[c] *= kept;
    w[c] *= kept;
    warmth[c] *= kept;
    exner[c] *= kept;
  }
}
