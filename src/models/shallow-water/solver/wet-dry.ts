import type { Flow } from '../../../kernels/waves/wave-kernels.js';
import { clamp } from '../../../numerics/geometry.js';
import { UNBOUNDED_GROWTH } from '../../shared/blow-up.js';
import type { GridState } from '../state.js';
import type { DiscreteSystem } from './discrete-system.js';
import { MAX_GROWTH } from './stability.js';

/** The limit on speed, in wave speeds beyond the current. Water that floods dry ground runs at two. */
const FASTEST_FLOOD = 3;

const NEGATIVE_DEPTH = 'a step took more water from a cell than could be made good';

/** Where ground can dry, fixes negative depths and runaway films at the end of a step. Returns the cause if it cannot. */
export function applyWetDry(grid: GridState): string | undefined {
  const { system, start, end } = grid;
  if (!system.canDry) return undefined;
  const { leastDepth, maxDepth, maxSpeed } = end.limits;
  const { gravity, current, depth } = system.params;
  // Fixing such a state would hide the blow-up, and lose its mass in rounding.
  if (!(maxDepth < MAX_GROWTH * depth && Number.isFinite(maxSpeed))) return UNBOUNDED_GROWTH;
  if (leastDepth < -start.limits.maxDepth) return NEGATIVE_DEPTH;
  if (leastDepth < 0 && !fixNegativeDepths(system, end.now)) return NEGATIVE_DEPTH;
  // A film has next to no inertia, and its speed could set the step for all the water.
  const most = FASTEST_FLOOD * Math.sqrt(gravity * maxDepth) + Math.abs(current);
  for (const { values } of maxSpeed > most ? [end.now.u, end.now.v] : [])
    for (let k = 0; k < values.length; k++) values[k] = clamp(values[k], -most, most);
  if (leastDepth < 0 || maxSpeed > most) grid.updateBoundariesAndLimits(end);
  return undefined;
}

/**
 * The mass flux keeps the depth positive only while time is continuous. This sets negative depths to zero, and takes the
 * deficit from the next wet cells, which keeps the mass. Returns false if there was not enough water.
 */
function fixNegativeDepths({ mesh, grid }: DiscreteSystem, flow: Flow): boolean {
  const [height, bottom] = [flow.height.values, grid.bottom.values];
  let deficit = 0;
  for (let row = 0; row < mesh.rows || (deficit > 0 && row < 2 * mesh.rows); row++) {
    const j = row % mesh.rows;
    const width = mesh.width(j + 0.5);
    for (let k = mesh.index(0, j), end = k + mesh.columns; k < end; k++) {
      const volume = (height[k] - bottom[k]) * width;
      if (volume < deficit) {
        deficit -= volume;
        height[k] = bottom[k];
      } else if (deficit > 0) {
        height[k] = Math.max(height[k] - deficit / width, bottom[k]);
        deficit = 0;
      }
    }
  }
  return deficit === 0;
}
