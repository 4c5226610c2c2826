import type { Flow } from '../../kernels/waves/wave-kernels.js';
import { clamp } from '../../numerics/geometry.js';
import type { Water } from './water.js';

/**
 * The mass flux keeps the depth positive while time is continuous. What a finite step overdraws from a cell is paid back
 * by the next ones that hold water, which keeps the mass. Returns false if there was not enough water to pay.
 */
export function repayOverdrafts({ mesh, grid }: Water, flow: Flow): boolean {
  const [height, bottom] = [flow.height.values, grid.bottom.values];
  let owed = 0;
  for (let row = 0; row < mesh.rows || (owed > 0 && row < 2 * mesh.rows); row++) {
    const j = row % mesh.rows;
    const width = mesh.width(j + 0.5);
    for (let k = mesh.index(0, j), end = k + mesh.columns; k < end; k++) {
      const held = (height[k] - bottom[k]) * width;
      if (held < owed) {
        owed -= held;
        height[k] = bottom[k];
      } else if (owed > 0) {
        height[k] = Math.max(height[k] - owed / width, bottom[k]);
        owed = 0;
      }
    }
  }
  return owed === 0;
}

/** A film has no inertia to speak of, and could set the step for all the water. */
export function limitSpeed({ u, v }: Flow, most: number): void {
  for (const { values } of [u, v]) {
    for (let k = 0; k < values.length; k++) values[k] = clamp(values[k], -most, most);
  }
}
