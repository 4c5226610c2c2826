import type { TubeMark } from '../../display/display-list.js';
import type { DrawContext } from './draw-context.js';
import type { Sphere } from './pixel-buffer.js';
import { SPHERE_SPACING } from './wasm/assembly/look.js';

/** The most spheres between two nodes. */
const MOST_SPHERES = 200;

export function paintTubes(context: DrawContext, mark: TubeMark): void {
  const tubes = mark.colours.map((_, c) => placeSpheres(context, mark, c));
  context.target.paintTubes(tubes.filter((spheres) => spheres.length > 0));
}

function placeSpheres(context: DrawContext, { curves, radii, colours }: TubeMark, c: number): Sphere[] {
  const { projection } = context;
  const colour = context.pixel(colours[c]);
  const { dx } = projection.window;
  const first = curves.start[c];
  const count = curves.start[c + 1] - first;
  const radius = Math.max(radii[c] / dx, 1);
  const nodes = Array.from({ length: count }, (_, k) => {
    const { x, y, depth } = projection.toScreen(
      curves.x[first + k],
      curves.y[first + k],
      curves.z?.[first + k],
    );
    return { x: x - 0.5, y: y - 0.5, z: depth / dx };
  });
  const spheres: Sphere[] = [];
  nodes.forEach((from, k) => {
    const [before, to, after] = [
      nodes[(k + count - 1) % count],
      nodes[(k + 1) % count],
      nodes[(k + 2) % count],
    ];
    const gap = Math.hypot(to.x - from.x, to.y - from.y, to.z - from.z);
    const pieces = Math.min(Math.ceil(gap / (SPHERE_SPACING * radius)), MOST_SPHERES);
    for (let piece = 0; piece < pieces; piece++) {
      const t = piece / pieces;
      const tx = (1 - t) * (to.x - before.x) + t * (after.x - from.x);
      const ty = (1 - t) * (to.y - before.y) + t * (after.y - from.y);
      const tz = (1 - t) * (to.z - before.z) + t * (after.z - from.z);
      const length = Math.sqrt(tx * tx + ty * ty + tz * tz);
      const x = from.x + t * (to.x - from.x);
      const y = from.y + t * (to.y - from.y);
      const depth = from.z + t * (to.z - from.z);
      spheres.push({ x, y, depth, radius, colour, tx: tx / length, ty: ty / length, tz: tz / length });
    }
  });
  return spheres;
}
