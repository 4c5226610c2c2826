import { withRoom } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { BLACK, mix, WHITE, type Canvas } from './canvas.js';
import type { TubeMark } from '../../display/display-list.js';
import type { Easel } from './easel.js';

/** A tube is a row of balls, this share of their radius apart. */
const SPACING = 0.25;

/** Between two nodes. */
const MOST_BALLS = 200;

/** Unit vectors to the right, down and towards the visitor: to the lamp, and half way from there to the eye. */
const LAMP = [-0.4, -0.6, 0.69];
const GLINT = [-0.218, -0.326, 0.92];

/** Out of 256: how far the rim and the shaded side go towards black, and a highlight towards white. */
const SHADE = 180;
const HIGHLIGHT = 170;

/** In pixels, with the depth growing towards the visitor. */
interface Ball {
  readonly x: number;
  readonly y: number;
  readonly depth: number;
  readonly radius: number;
  readonly colour: number;
  /** A unit vector along the tube. */
  readonly tangent: readonly number[];
}

/** Paints lit tubes through a depth buffer, and then smooths the rims that are in sight. */
export class Tubes {
  /** For each pixel that lies wholly inside a ball: the depth of the nearest, and which that is. */
  private depths = new Float32Array(0);
  private owners = new Int32Array(0);

  paint(easel: Easel, mark: TubeMark): void {
    const { canvas } = easel;
    const { width, height } = canvas;
    const count = width * height;
    this.depths = withRoom(this.depths, count).fill(-Infinity, 0, count);
    this.owners = withRoom(this.owners, count);
    const tubes = mark.colours.map((_, c) => ballsOf(easel, mark, c));
    const balls = tubes.flat();
    balls.forEach((ball, index) => this.stamp(canvas, ball, index));
    for (let j = 0; j < height; j++) this.shadeRow(canvas, balls, j);
    tubes.forEach((tube, c) => {
      for (const ball of tube) this.coverRim(canvas, ball);
      canvas.layOn(mix(easel.pixel(mark.colours[c]), BLACK, SHADE));
    });
  }

  private stamp({ width, height }: Canvas, { x, y, depth, radius }: Ball, index: number): void {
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

  private shadeRow({ pixels, width }: Canvas, balls: readonly Ball[], j: number): void {
    const { depths, owners } = this;
    for (let i = 0, at = j * width; i < width; i++, at++)
      if (depths[at] > -Infinity) pixels[at] = shade(balls[owners[at]], i, j, depths[at]);
  }

  private coverRim(canvas: Canvas, { x, y, depth, radius }: Ball): void {
    const { width, height } = canvas;
    const reach = radius + 0.5;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const outer = Math.sqrt(reach * reach - (j - y) ** 2);
      const inner = Math.sqrt((reach - 1) ** 2 - (j - y) ** 2);
      for (let i = firstPixel(x - outer, width); i < x + outer && i < width; i++) {
        if (Math.abs(i - x) < inner) i = Math.max(i, firstPixel(x + inner, width) - 1);
        else if (depth - SPACING * radius > this.depths[j * width + i])
          canvas.mark(j * width + i, reach - Math.sqrt((i - x) ** 2 + (j - y) ** 2));
      }
    }
  }
}

/** The first of `count` pixels at or past a place. */
const firstPixel = (place: number, count: number): number => clamp(Math.ceil(place), 0, count) | 0;

/** The colour of a point on a ball. Without its part along the tube, the normal shows no ribs. */
function shade({ x, y, depth, tangent, colour }: Ball, i: number, j: number, surface: number): number {
  const along = (i - x) * tangent[0] + (j - y) * tangent[1] + (surface - depth) * tangent[2];
  const nx = i - x - along * tangent[0];
  const ny = j - y - along * tangent[1];
  const nz = surface - depth - along * tangent[2];
  const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz + 1e-6);
  // The light wraps round, so that the shaded side keeps its form.
  const facing = Math.min((1 + scale * (nx * LAMP[0] + ny * LAMP[1] + nz * LAMP[2])) / 2, 1) ** 2;
  const lit = facing * Math.min(3 * scale * Math.abs(nz), 1);
  let glint = Math.max(scale * (nx * GLINT[0] + ny * GLINT[1] + nz * GLINT[2]), 0);
  for (let squarings = 0; squarings < 5; squarings++) glint *= glint;
  return mix(mix(colour, BLACK, (SHADE * (1 - lit)) | 0), WHITE, (HIGHLIGHT * glint) | 0);
}

function ballsOf(easel: Easel, { curves, radii, colours }: TubeMark, c: number): Ball[] {
  const { projection } = easel;
  const colour = easel.pixel(colours[c]);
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
    const pieces = Math.min(Math.ceil(gap / (SPACING * radius)), MOST_BALLS);
    return Array.from({ length: pieces }, (_, piece) => {
      const t = piece / pieces;
      const [x, y, depth] = from.map((value, axis) => value + t * (to[axis] - value));
      const way = from.map((value, axis) => (1 - t) * (to[axis] - before[axis]) + t * (after[axis] - value));
      const length = Math.hypot(...way);
      return { x, y, depth, radius, colour, tangent: way.map((value) => value / length) };
    });
  });
}
