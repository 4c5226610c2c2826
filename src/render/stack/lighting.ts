/* Projects and lights the points of an isosurface. */
import { VERTEX, type Style } from '../picture.js';
import { LEVEL, POINT, type VolumePlan } from './volume-plan.js';

/** Unit vectors: to a light above the viewer's left shoulder, and the normal that gives the brightest highlight. */
const LIGHT = { right: -0.55, up: 0.5, near: 0.67 };
const HALFWAY = { right: -0.36, up: 0.2, near: 0.911 };
const AMBIENT = 0.3;
const DIFFUSE = 0.95;
const SPECULAR = 64;

/** The share of the light that is lost between the top of the stack and the bottom. */
const DIMMING = 0.2;

/** Vertices are snapped to this many places in a pixel, as a GPU snaps them. */
const SUBPIXELS = 16;

export function lightPoints(
  style: Style,
  plan: VolumePlan,
  points: Float32Array,
  vertices: Float32Array,
): void {
  const { projection } = style;
  const { colours, low, high } = style.palette;
  const { view, cell, floor, rise } = plan;
  const top = plan.levels.length / LEVEL - 1;
  const corner = (cell * (1 - view.width)) / 2;
  const origin = projection.toScreen(corner, corner, floor);
  const axes = [0, 1, 2].map((axis) => {
    const { x, y, depth } = projection.toScreen(
      corner + +(axis === 0),
      corner + +(axis === 1),
      floor + +(axis === 2),
    );
    return { x: x - origin.x, y: y - origin.y, depth: depth - origin.depth };
  });
  const toModel = ({ right, up, near }: typeof LIGHT): number[] =>
    axes.map(({ x, y, depth }) => projection.window.dx * (right * x - up * y) + near * depth);
  const [lightX, lightY, lightZ] = toModel(LIGHT);
  const [halfX, halfY, halfZ] = toModel(HALFWAY);
  // No point of the box is farther than this from its corner.
  const reach = Math.hypot(2 * corner, 2 * corner, top * rise);
  const perStep = (part: 'x' | 'y' | 'depth', factor: number): number[] =>
    axes.map((axis, k) => factor * axis[part] * (k < 2 ? cell : rise));
  const [xEast, xNorth, xUp] = perStep('x', SUBPIXELS);
  const [yEast, yNorth, yUp] = perStep('y', SUBPIXELS);
  const [zEast, zNorth, zUp] = perStep('depth', 1 / reach);
  const [x0, y0] = [SUBPIXELS * origin.x + 0.5, SUBPIXELS * origin.y + 0.5];
  const last = colours.length - 1;
  const [entries, dimming] = [last / (high - low), DIMMING / top];
  for (let from = 0, to = 0; from < points.length; from += POINT, to += VERTEX) {
    const i = points[from];
    const j = points[from + 1];
    const k = points[from + 2];
    vertices[to] = Math.floor(x0 + i * xEast + j * xNorth + k * xUp) / SUBPIXELS;
    vertices[to + 1] = Math.floor(y0 + i * yEast + j * yNorth + k * yUp) / SUBPIXELS;
    vertices[to + 2] = i * zEast + j * zNorth + k * zUp;
    // The diffuse light wraps past the terminator, so that the shaded side still shows its shape.
    const facing =
      (1 + points[from + 4] * lightX + points[from + 5] * lightY + points[from + 6] * lightZ) / 2;
    const aim = points[from + 4] * halfX + points[from + 5] * halfY + points[from + 6] * halfZ;
    const squared = (aim * (aim + Math.abs(aim))) / 2;
    const eighth = squared * squared * (squared * squared);
    const light = 1 - dimming * (top - k);
    const gain = light * (AMBIENT + DIFFUSE * facing * facing);
    const white = light * SPECULAR * eighth * eighth;
    const entry = (points[from + 3] - low) * entries;
    const colour = colours[entry < 0 ? 0 : entry > last ? last : entry | 0];
    vertices[to + 3] = Math.min(((colour & 255) * gain + white) | 0, 255);
    vertices[to + 4] = Math.min((((colour >> 8) & 255) * gain + white) | 0, 255);
    vertices[to + 5] = Math.min((((colour >> 16) & 255) * gain + white) | 0, 255);
  }
}
