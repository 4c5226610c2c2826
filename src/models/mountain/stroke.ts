import { clamp } from '../../numerics/geometry.js';
import type { Stroke } from '../shared/results.js';
import type { Mesh } from './domain/mesh.js';
import { highestGround, findOffset } from './domain/terrain.js';
import { touchRadius } from './draw.js';
import { addWarmth, createBubble } from './initial.js';
import type { State } from './state.js';

/** Drawn ground keeps to a slope that is stable with every method, however rough it is. */
const STEEPEST_DRAWN = 0.55;

/** The steepest slope of exp(-x²). */
const GAUSSIAN_SLOPE = Math.sqrt(2 / Math.E);

export function applyStroke(state: State, mesh: Mesh, stroke: Stroke): void {
  const { x, y, radius = touchRadius(mesh.params), ground = 0, warming } = stroke;
  if (warming) addWarmth(state, mesh, createBubble(mesh, { x, y, radius: 2 * radius, value: warming }));
  const height = clamp(y, 0, highestGround(mesh.params));
  if (ground > 0) moveGround(state, mesh, [x, height], radius, Math.min(ground, 1));
}

/** Moves the ground near `x` a share of the way to the height `y`, over a footprint wide enough for a stable slope. */
function moveGround({ ground }: State, { grid }: Mesh, [x, y]: number[], radius: number, share: number) {
  const { columns, dx } = grid;
  const allowed = ground
    .subarray(1)
    .map((height, i) => Math.max(Math.abs(height - ground[i]), STEEPEST_DRAWN * dx));
  const nearest = clamp(Math.round(x / dx), 0, columns);
  const rise = share * Math.abs(y - ground[nearest]);
  const reach = Math.max(radius, 2 * dx, (GAUSSIAN_SLOPE * rise) / STEEPEST_DRAWN);
  for (let i = 0; i <= columns; i++) {
    const weight = share * Math.exp(-((findOffset(grid, grid.image(i) * dx, x) / reach) ** 2));
    ground[i] = (1 - weight) * ground[i] + weight * y;
  }
  // Ground that is still too steep is lowered. The second lap carries that across the seam of a periodic slice.
  for (let lap = 0; lap < 2; lap++) {
    for (let i = 0; i < columns; i++) ground[i + 1] = Math.min(ground[i + 1], ground[i] + allowed[i]);
    for (let i = columns - 1; i >= 0; i--) ground[i] = Math.min(ground[i], ground[i + 1] + allowed[i]);
    if (grid.periodic) ground[0] = ground[columns] = Math.min(ground[0], ground[columns]);
  }
}
