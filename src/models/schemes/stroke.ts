import type { Stroke } from '../shared/results.js';
import { TOUCH_RADIUS } from './layout/lanes.js';
import { locateTile, SOURCE_RADIUS } from './layout/tiles.js';
import type { Poisson } from './methods/poisson.js';
import { FINENESS } from './state.js';

/** Pulls the exact answer near the stroke towards `value`. Every curve then begins from the result. */
export function pullShape(exact: Float64Array, { x, radius = TOUCH_RADIUS }: Stroke, value: number) {
  const size = exact.length / FINENESS;
  const width = Math.max(radius * size, 1);
  return exact.map((u, i) => u + Math.exp(-(((i / FINENESS + 0.5 - x * size) / width) ** 2)) * (value - u));
}

export function addSource(out: Float64Array, poisson: Poisson, stroke: Stroke, tiles: number): void {
  const at = locateTile(stroke.x, stroke.y, tiles);
  const width = Math.max(stroke.radius ?? SOURCE_RADIUS, 1 / poisson.size);
  const bump = poisson.tabulate((x, y) => Math.exp(-((x - at.x) ** 2 + (y - at.y) ** 2) / width ** 2));
  bump.forEach((weight, k) => (out[k] += (stroke.source ?? 0) * weight));
}
