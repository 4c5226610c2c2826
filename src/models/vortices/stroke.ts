import type { Stroke } from '../shared/results.js';
import type { Method } from './methods/method.js';
import { dyeNewestVortex, type Moment } from './solver/tracers.js';

/** The state with the stroke's vortex added. `steps` picks the tracers that move on to it. */
export function dropVortex(method: Method, before: Moment, stroke: Stroke, steps: number): Moment {
  const { x, y, radius = method.layout.touch.radius, vorticity = 0 } = stroke;
  const circulation = (stroke.circulation ?? 0) + Math.PI * radius ** 2 * vorticity;
  if (circulation === 0) return before;
  const vortices = method.addVortex(before.vortices, { x, y, radius, circulation });
  return { vortices, tracers: dyeNewestVortex(method, vortices, before.tracers, steps) };
}
