import type { StackMark } from '../../display/display-list.js';
import { JsRaster } from '../../kernels/js/js-raster.js';
import { ensureLength } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { blendCubic } from './plate.js';

/** Samples along each horizontal side. */
export const SIDE = 96;
export const AREA = SIDE * SIDE;

/** Levels are about this many cells apart, within limits on their number. */
const LEVEL_CELLS = 1.5;
const FEWEST_LEVELS = 12;
const MOST_LEVELS = 56;

/**
 * The standard deviation of the horizontal blur, as a share of the distance between layers, and its limits in cells.
 * An edge that moves by under three deviations from layer to layer joins up without terraces.
 */
const BLUR = 0.5;
const LEAST_BLUR = 1.5;
const MOST_BLUR = 3;

/** Added to every value, so that the tails of the blur never reach subnormal numbers, which are slow. */
const TINY = 1e-20;

/** The layers of a stack as one smooth field: blurred along each layer, and a cubic B-spline from layer to layer. */
export class Volume {
  /** By level from the bottom, then by row from the south. */
  values = new Float32Array(0);
  /** The model's coordinates of the samples along x or y, and along z. The outermost are on the faces of the box. */
  across = new Float64Array(0);
  heights = new Float64Array(0);
  /** The standard deviation of the blur, in the model's units. */
  blur = 0;
  private layers = new Float32Array(0);
  private readonly raster = new JsRaster();

  fill({ fields, heights, scale, radius }: StackMark): void {
    const reach = radius ?? Math.PI;
    const pixel = (2 * reach) / SIDE;
    const view = { left: -reach, bottom: -reach, pixel, width: SIDE, height: SIDE };
    const count = fields.length;
    const floor = heights[count - 1];
    const depth = heights[0] - floor;
    const blur = clamp((BLUR * depth) / count / (pixel * scale), LEAST_BLUR, MOST_BLUR);
    this.blur = blur * pixel * scale;
    this.across = Float64Array.from({ length: SIDE }, (_, i) => reach * scale * ((2 * i + 1) / SIDE - 1));
    this.across[0] = -(this.across[SIDE - 1] = reach * scale);
    this.layers = ensureLength(this.layers, count * AREA);
    fields.forEach((field, l) => {
      const layer = this.layers.subarray(l * AREA, (l + 1) * AREA);
      layer.set(this.raster.load(field)(view));
      if (radius) fadeAtWall(layer);
      blurLayer(layer, blur);
      if (radius) fadeAtWall(layer);
    });

    const levels = clamp(Math.round(depth / (LEVEL_CELLS * pixel * scale)), FEWEST_LEVELS, MOST_LEVELS);
    this.heights = Float64Array.from({ length: levels }, (_, k) => floor + (depth * k) / (levels - 1));
    this.values = ensureLength(this.values, levels * AREA);
    for (let k = 0, l = count - 2; k < levels; k++) {
      while (l > 0 && heights[l] < this.heights[k]) l--;
      this.fillLevel(k, l, count, (heights[l] - this.heights[k]) / (heights[l] - heights[l + 1]));
    }
  }

  /** Fills a level that lies `t` of the way from layer `l` to the next below. */
  private fillLevel(level: number, l: number, count: number, t: number): void {
    let [a, b, c, d] = [0, 1, 2, 3].map((m) => blendCubic(+(m === 0), +(m === 1), +(m === 2), +(m === 3), t));
    // Layers are extrapolated linearly past the ends, so the top and the bottom of the volume are those layers alone.
    if (l === 0) [a, b, c] = [0, b + 2 * a, c - a];
    if (l === count - 2) [b, c, d] = [b - d, c + 2 * d, 0];
    const { layers, values } = this;
    const [above, upper, lower, below] = [-1, 0, 1, 2].map((m) => clamp(l + m, 0, count - 1) * AREA);
    for (let k = 0, to = level * AREA; k < AREA; k++)
      values[to + k] =
        a * layers[above + k] + b * layers[upper + k] + c * layers[lower + k] + d * layers[below + k];
  }
}

/** The share of its value that each sample of a round stack keeps. It falls to 0 over the last cells inside the wall. */
const WALL_CELLS = 2;
const WALL_FADE = Float32Array.from({ length: AREA }, (_, k) => {
  const distance = Math.hypot((k % SIDE) + 0.5 - SIDE / 2, Math.floor(k / SIDE) + 0.5 - SIDE / 2);
  return clamp((SIDE / 2 - 0.5 - distance) / WALL_CELLS, 0, 1);
});

function fadeAtWall(layer: Float32Array): void {
  for (let k = 0; k < AREA; k++) layer[k] *= WALL_FADE[k];
}

/** A recursive filter with a double pole p, each way along each axis. Its variance is 4 p / (1 - p)² cells². */
function blurLayer(layer: Float32Array, deviation: number): void {
  const pole = ((Math.hypot(1, deviation) - 1) / deviation) ** 2;
  sweep(layer, pole, 0, 1, SIDE);
  sweep(layer, pole, SIDE - 1, -1, SIDE);
  sweep(layer, pole, 0, SIDE, 1);
  sweep(layer, pole, AREA - SIDE, -SIDE, 1);
}

/** Filters the lines that start at `first` and every `pitch` after it, two at a time to hide the latency of each. */
function sweep(layer: Float32Array, pole: number, first: number, step: number, pitch: number): void {
  const gain = (1 - pole) ** 2;
  const near = 2 * pole;
  const far = pole * pole;
  for (let line = 0; line < SIDE; line += 2) {
    let at = first + line * pitch;
    let a1 = layer[at];
    let b1 = layer[at + pitch];
    let a2 = a1;
    let b2 = b1;
    for (let i = 0; i < SIDE; i++, at += step) {
      const a = gain * layer[at] + TINY - far * a2 + near * a1;
      const b = gain * layer[at + pitch] + TINY - far * b2 + near * b1;
      a2 = a1;
      b2 = b1;
      layer[at] = a1 = a;
      layer[at + pitch] = b1 = b;
    }
  }
}
