import { ensureLength } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { BLACK, mix, WHITE, type PixelBuffer } from './pixel-buffer.js';
import type { TubeMark } from '../../display/display-list.js';
import type { DrawContext } from './draw-context.js';

/** A tube is drawn as a row of spheres, this share of their radius apart. */
const SPACING = 0.25;

/** The most spheres between two nodes. */
const MOST_SPHERES = 200;

/** Unit vectors (right, down, towards the viewer): to the light, and halfway between the light and the eye. */
const LIGHT = [-0.4, -0.6, 0.69];
const HALFWAY = [-0.218, -0.326, 0.92];

/** The rim and the shaded side are mixed towards black, and a highlight towards white, by these shares of 256. */
const SHADE = 180;
const HIGHLIGHT = 170;

/** A sphere in pixel units, with its depth growing towards the viewer. */
interface Sphere {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
  readonly radius: number;
  readonly colour: number;
  /** A unit vector along the tube. */
  readonly tangent: readonly number[];
}

/** Paints lit tubes through a depth buffer, and then anti-aliases their visible rims. */
export class TubePainter {
  /** For each pixel wholly inside a sphere: the depth and the index of the nearest sphere. */
  private depths = new Float32Array(0);
  private owners = new Int32Array(0);

  paint(context: DrawContext, mark: TubeMark): void {
    const { target } = context;
    const { width, height } = target;
    const count = width * height;
    this.depths = ensureLength(this.depths, count).fill(-Infinity, 0, count);
    this.owners = ensureLength(this.owners, count);
    const tubes = mark.colours.map((_, c) => placeSpheres(context, mark, c));
    const spheres = tubes.flat();
    spheres.forEach((sphere, index) => this.writeDepth(target, sphere, index));
    for (let j = 0; j < height; j++) this.shadeRow(target, spheres, j);
    tubes.forEach((tube, c) => {
      for (const sphere of tube) this.coverRim(target, sphere);
      target.composite(mix(context.pixel(mark.colours[c]), BLACK, SHADE));
    });
  }

  private writeDepth({ width, height }: PixelBuffer, { x, y, depth, radius }: Sphere, index: number): void {
    const { depths, owners } = this;
    const reach = radius - 0.5;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const squared = reach * reach - (j - y) ** 2;
      const end = firstPixel(x + Math.sqrt(squared), width);
      for (let i = firstPixel(x - Math.sqrt(squared), width), at = j * width + i; i < end; i++, at++) {
        const surface = depth + Math.sqrt(squared - (i - x) * (i - x));
        if (!(surface > depths[at])) continue;
        depths[at] = surface;
        owners[at] = index;
      }
    }
  }

  private shadeRow({ pixels, width }: PixelBuffer, spheres: readonly Sphere[], j: number): void {
    const { depths, owners } = this;
    for (let i = 0, at = j * width; i < width; i++, at++)
      if (depths[at] > -Infinity) pixels[at] = shade(spheres[owners[at]], i, j, depths[at]);
  }

  private coverRim(target: PixelBuffer, { x, y, depth, radius }: Sphere): void {
    const { width, height } = target;
    const reach = radius + 0.5;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const outer = Math.sqrt(reach * reach - (j - y) ** 2);
      const inner = Math.sqrt((reach - 1) ** 2 - (j - y) ** 2);
      for (let i = firstPixel(x - outer, width); i < x + outer && i < width; i++) {
        if (Math.abs(i - x) < inner) i = Math.max(i, firstPixel(x + inner, width) - 1);
        else if (depth - SPACING * radius > this.depths[j * width + i])
          target.coverPixel(i, j, reach - Math.sqrt((i - x) ** 2 + (j - y) ** 2));
      }
    }
  }
}

/** The first of `count` pixels at or past a place. */
const firstPixel = (place: number, count: number): number => clamp(Math.ceil(place), 0, count) | 0;

/**
 * The colour of a point on a sphere. The normal loses its part along the tube, so that the spheres do not show as ribs.
 */
function shade({ x, y, depth, tangent, colour }: Sphere, i: number, j: number, surface: number): number {
  const along = (i - x) * tangent[0] + (j - y) * tangent[1] + (surface - depth) * tangent[2];
  const nx = i - x - along * tangent[0];
  const ny = j - y - along * tangent[1];
  const nz = surface - depth - along * tangent[2];
  const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz + 1e-6);
  // The light wraps round, so that the shaded side keeps its form.
  const facing = Math.min((1 + scale * (nx * LIGHT[0] + ny * LIGHT[1] + nz * LIGHT[2])) / 2, 1) ** 2;
  const lit = facing * Math.min(3 * scale * Math.abs(nz), 1);
  let specular = Math.max(scale * (nx * HALFWAY[0] + ny * HALFWAY[1] + nz * HALFWAY[2]), 0);
  for (let squarings = 0; squarings < 5; squarings++) specular *= specular;
  return mix(mix(colour, BLACK, (SHADE * (1 - lit)) | 0), WHITE, (HIGHLIGHT * specular) | 0);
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
    return [x - 0.5, y - 0.5, depth / dx];
  });
  return nodes.flatMap((from, k) => {
    const [before, to, after] = [count - 1, 1, 2].map((offset) => nodes[(k + offset) % count]);
    const gap = Math.hypot(...to.map((end, axis) => end - from[axis]));
    const pieces = Math.min(Math.ceil(gap / (SPACING * radius)), MOST_SPHERES);
    return Array.from({ length: pieces }, (_, piece) => {
      const t = piece / pieces;
      const [x, y, depth] = from.map((value, axis) => value + t * (to[axis] - value));
      const way = from.map((value, axis) => (1 - t) * (to[axis] - before[axis]) + t * (after[axis] - value));
      const length = Math.hypot(...way);
      return { x, y, depth, radius, colour, tangent: way.map((value) => value / length) };
    });
  });
}
