import { ensureLength } from '../numerics/arrays.js';
import type { Curves } from '../numerics/geometry.js';
import { PERIOD } from '../numerics/periodic.js';
import { projectPoint, type Style } from './picture.js';

let across = new Float64Array(0);
let down = new Float64Array(0);

/** `projectPoint` for the first `count` points, with NaN for a hidden one. The result is valid until the next call. */
export function projectPoints(
  style: Style,
  points: Pick<Curves, 'x' | 'y' | 'z'>,
  count: number,
): Record<'x' | 'y', Float64Array> {
  const { projection } = style;
  const { layout, window } = projection;
  const { x, y } = points;
  const z = layout.kind === 'solid' ? points.z : undefined;
  const outX = (across = ensureLength(across, count)).subarray(0, count);
  const outY = (down = ensureLength(down, count)).subarray(0, count);
  if (layout.kind === 'globe') {
    for (let k = 0; k < count; k++) {
      const at = projectPoint(style, x[k], y[k]);
      outX[k] = at?.x ?? NaN;
      outY[k] = at?.y ?? NaN;
    }
    return { x: outX, y: outY };
  }
  // Any other projection is affine, so the images of the origin and of a pixel's side along each axis give it.
  const side = window.dx;
  const level = z && 0;
  const { x: x0, y: y0 } = projection.toScreen(0, 0, level);
  const [east, north, up] = [
    projection.toScreen(side, 0, level),
    projection.toScreen(0, window.dy, level),
    projection.toScreen(0, 0, z && side),
  ];
  const [xx, xy] = [(east.x - x0) / side, (north.x - x0) / window.dy];
  const [yx, yy, yz] = [(east.y - y0) / side, (north.y - y0) / window.dy, (up.y - y0) / side];
  const wraps = layout.kind === 'periodic';
  for (let k = 0; k < count; k++) {
    const a = wraps ? x[k] - PERIOD * Math.floor((x[k] - window.left) / PERIOD) : x[k];
    const b = wraps ? y[k] - PERIOD * Math.floor((y[k] - window.bottom) / PERIOD) : y[k];
    outX[k] = x0 + xx * a + xy * b;
    outY[k] = y0 + yx * a + yy * b + (z ? yz * z[k] : 0);
  }
  return { x: outX, y: outY };
}
