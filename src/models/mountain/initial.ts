import { clamp } from '../../numerics/geometry.js';
import { GRAVITY, HEAT_CAPACITY } from '../shared/air.js';
import type { Initial, Patch } from '../shared/description.js';
import { createPatchDistance, createPattern, type Pattern } from '../shared/pattern.js';
import type { Flow } from './state.js';
import type { Mesh } from './domain/mesh.js';
import { findOffset } from './domain/terrain.js';

/** The largest |θ′|, in K. The small step leaves room for the faster sound in air this warm. */
export const WARMEST = 40;

/** The bubble of Straka et al. (1993). Its value is of temperature, not potential temperature. */
const COLD_BUBBLE: Patch = { x: 0, y: 3000, radius: Math.sqrt(4000 * 2000), aspect: 2, value: -15 };

/** The band in the channel: its peak in K, and the distance in which it falls by e. */
const BAND = { warmth: 0.01, width: 5000 };

/** A bubble falls from the value of the patch to zero at its edge, as cos². */
export function createBubble({ grid }: Mesh, patch: Patch): Pattern {
  const distance = createPatchDistance(patch);
  return (x, z) => {
    const share = distance(findOffset(grid, x, patch.x), z - patch.y) / patch.radius;
    return share < 1 ? patch.value * Math.cos((Math.PI / 2) * share) ** 2 : 0;
  };
}

function createPatterns(mesh: Mesh, initial: Initial, seed: number): Pattern[] {
  const { air, grid, params } = mesh;
  if (initial.kind === 'patches') return initial.patches.map((patch) => createBubble(mesh, patch));
  if (initial.kind !== 'preset') return [createPattern(initial, grid.extent, seed)];
  if (initial.name === 'cold-bubble') {
    const cold = createBubble(mesh, COLD_BUBBLE);
    return [(x, z) => cold(x, z) / air.exner(z)];
  }
  // In isothermal air this is the gravest vertical mode of the channel.
  const band: Pattern = (x, z) =>
    (BAND.warmth / air.exner(z)) *
    Math.sqrt(air.density(0) / air.density(z)) *
    Math.sin((Math.PI * z) / grid.top) *
    Math.exp(-(((x - params.width / 3) / BAND.width) ** 2));
  return initial.name === 'channel' ? [band] : [];
}

export function addWarmth({ warmth }: Flow, { grid, baseHeight }: Mesh, pattern: Pattern): void {
  for (let k = 0; k <= grid.levels; k++) {
    for (let i = 0, c = grid.index(0, k); i < grid.columns; i++, c++) {
      const added = pattern((i + 0.5) * grid.dx, baseHeight[c]);
      if (added !== 0) warmth[c] = clamp(warmth[c] + added, -WARMEST, WARMEST);
    }
  }
}

/** Integrates cp θ ∂π′/∂z = g θ′/θ₀ down each column, with the differences of the small steps. */
function balancePressure({ warmth, exner }: Flow, { grid, theta, perGap }: Mesh): void {
  for (let k = grid.levels - 1; k > 0; k--) {
    for (let i = 0, c = grid.index(0, k); i < grid.columns; i++, c++) {
      const buoyancy = (GRAVITY * warmth[c]) / theta[c];
      exner[c - grid.pitch] = exner[c] - buoyancy / (HEAT_CAPACITY * (theta[c] + warmth[c]) * perGap[c]);
    }
  }
}

export function applyInitial(flow: Flow, mesh: Mesh, initial: Initial, seed: number): void {
  for (const pattern of createPatterns(mesh, initial, seed)) addWarmth(flow, mesh, pattern);
  if (initial.kind === 'grid') balancePressure(flow, mesh);
}
