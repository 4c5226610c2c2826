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
  readonly tx: number;
  readonly ty: number;
  readonly tz: number;
}

/** Paints lit tubes through a depth buffer, and then anti-aliases their visible rims. */
export class TubePainter {
  /** For each pixel wholly inside a sphere: the depth and the index of the nearest. Other depths are -Infinity. */
  private depths = new Float32Array(0);
  private owners = new Int32Array(0);
  /** The first `count` are the pixels that have a depth. */
  private touched = new Int32Array(0);
  private count = 0;

  paint(context: DrawContext, mark: TubeMark): void {
    const { target } = context;
    const { pixels, width, height } = target;
    if (this.depths.length < width * height) {
      this.depths = new Float32Array(width * height).fill(-Infinity);
      this.owners = new Int32Array(width * height);
      this.touched = new Int32Array(width * height);
    }
    const { depths, owners, touched } = this;
    const tubes = mark.colours.map((_, c) => placeSpheres(context, mark, c));
    const spheres = ([] as Sphere[]).concat(...tubes);
    this.count = 0;
    spheres.forEach((sphere, index) => this.writeDepth(target, sphere, index));
    for (let k = 0; k < this.count; k++) {
      const at = touched[k];
      const j = (at / width) | 0;
      pixels[at] = shade(spheres[owners[at]], at - j * width, j, depths[at]);
    }
    tubes.forEach((tube, c) => {
      for (const sphere of tube) this.coverRim(target, sphere);
      target.composite(mix(context.pixel(mark.colours[c]), BLACK, SHADE));
    });
    for (let k = 0; k < this.count; k++) depths[touched[k]] = -Infinity;
  }

  private writeDepth({ width, height }: PixelBuffer, { x, y, depth, radius }: Sphere, index: number): void {
    const { depths, owners, touched } = this;
    const reach = radius - 0.5;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const squared = reach * reach - (j - y) * (j - y);
      const half = Math.sqrt(squared);
      const end = firstPixel(x + half, width);
      for (let i = firstPixel(x - half, width), at = j * width + i; i < end; i++, at++) {
        const surface = depth + Math.sqrt(squared - (i - x) * (i - x));
        if (!(surface > depths[at])) continue;
        if (depths[at] === -Infinity) touched[this.count++] = at;
        depths[at] = surface;
        owners[at] = index;
      }
    }
  }

  private coverRim(target: PixelBuffer, { x, y, depth, radius }: Sphere): void {
    const { depths } = this;
    const { width, height } = target;
    const reach = radius + 0.5;
    const behind = depth - SPACING * radius;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const down = (j - y) * (j - y);
      const outer = Math.sqrt(reach * reach - down);
      const inner = Math.sqrt((reach - 1) * (reach - 1) - down);
      for (let i = firstPixel(x - outer, width); i < x + outer && i < width; i++) {
        if (Math.abs(i - x) < inner) i = Math.max(i, firstPixel(x + inner, width) - 1);
        else if (behind > depths[j * width + i])
          target.coverPixel(i, j, reach - Math.sqrt((i - x) * (i - x) + down));
      }
    }
  }
}

/** The first of `count` pixels at or past a place. */
const firstPixel = (place: number, count: number): number =>
  place > 0 ? (place < count ? Math.ceil(place) | 0 : count) : 0;

/**
 * The colour of a point on a sphere. The normal loses its part along the tube, so that the spheres do not show as ribs.
 */
function shade({ x, y, depth, tx, ty, tz, colour }: Sphere, i: number, j: number, surface: number): number {
  const along = (i - x) * tx + (j - y) * ty + (surface - depth) * tz;
  const nx = i - x - along * tx;
  const ny = j - y - along * ty;
  const nz = surface - depth - along * tz;
  const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz + 1e-6);
  // The light wraps round, so that the shaded side keeps its form.
  const facing = Math.min((1 + scale * (nx * LIGHT[0] + ny * LIGHT[1] + nz * LIGHT[2])) / 2, 1);
  const lit = facing * facing * Math.min(3 * scale * Math.abs(nz), 1);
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
    const pieces = Math.min(Math.ceil(gap / (SPACING * radius)), MOST_SPHERES);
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
