/*
 * The layers of a stack as one smooth volume: a Gaussian blur along each layer, and a cubic B-spline from layer to layer.
 * Samples are stored by level from the bottom, then by row from the south.
 */
import type { StackMark } from '../../display/display-list.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { clamp } from '../../numerics/geometry.js';
import { memoize } from '../../numerics/memoize.js';
import type { Viewport } from '../../numerics/spline.js';
import { blendCubic } from './plate.js';

/** Levels are about this many cells apart, within limits on their number as shares of the cells along a side. */
const LEVEL_CELLS = 1.5;
const FEWEST_LEVELS = 0.15;
const MOST_LEVELS = 0.6;

/**
 * The standard deviation of the blur, as a share of the distance between layers, and its limits as shares of the box's
 * side. An edge that moves by under two deviations from layer to layer joins up without terraces.
 */
const BLUR = 0.4;
const LEAST_BLUR = 0.017;
const MOST_BLUR = 0.03;

/** The blur is cut off at this many deviations. */
const BLUR_REACH = 2.6;

/** A round stack fades to 0 over this many cells inside its wall. */
const WALL_CELLS = 5;

/** The fade is steeper than the blur, and colours from more than this many cells inside it would be too strong. */
const WALL_COLOUR_DEPTH = 2.8;

/** A body's side has the colour of the value this many deviations inside it, extrapolated along the gradient. */
const COLOUR_DEPTH = 1.7;

/** The numbers held for each level: the indices of four layers, and their weights. */
export const LEVEL = 8;

export interface VolumePlan {
  /** The samples of a layer. Their number along a side is a multiple of 8. */
  readonly view: Viewport;
  /** The weights of the blur along one axis, an odd number of them. */
  readonly kernel: Float32Array;
  /** The factor on each sample of a blurred layer. */
  readonly mask: Float32Array;
  readonly levels: Float32Array;
  /** The side of a cell, and the height of the lowest level and from each to the next, in the model's units. */
  readonly cell: number;
  readonly floor: number;
  readonly rise: number;
  /** `COLOUR_DEPTH` in cells. */
  readonly colourDepth: number;
}

/** The numbers held for each point of a surface: its column, row and level, the value that colours it, and a normal. */
export const POINT = 8;

/**
 * The surfaces on which a volume is ± a threshold, by surface nets: a point in each cell that a surface crosses, and a
 * quadrilateral across each edge that it crosses. Where a face of the box cuts a body, the surface closes with a cap.
 * One pass of smoothing takes the teeth off the edges of thin sheets.
 */
export interface Isosurface {
  readonly points: Float32Array;
  /** Four points for each quadrilateral, anticlockwise from outside. Quadrilaterals come level by level, upwards. */
  readonly quads: Int32Array;
}

export interface IsosurfaceFinder {
  /** The result is valid until the next. */
  find(fields: readonly PeriodicField[], plan: VolumePlan, threshold: number): Isosurface;
}

export function planVolume({ heights, scale, radius }: StackMark, side: number): VolumePlan {
  const reach = radius ?? Math.PI;
  const pixel = (2 * reach) / side;
  const cell = pixel * scale;
  const floor = heights[heights.length - 1];
  const depth = heights[0] - floor;
  const deviation = clamp((BLUR * depth) / (heights.length - 1) / cell, LEAST_BLUR * side, MOST_BLUR * side);
  const half = Math.round(BLUR_REACH * deviation);
  const bell = Float32Array.from({ length: 2 * half + 1 }, (_, k) =>
    Math.exp(-(((k - half) / deviation) ** 2) / 2),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const count = Math.round(clamp(depth / (LEVEL_CELLS * cell), FEWEST_LEVELS * side, MOST_LEVELS * side));
  const rise = depth / (count - 1);
  return {
    view: { left: -reach, bottom: -reach, pixel, width: side, height: side },
    kernel: bell.map((weight) => weight / total),
    mask: (radius ? roundMask : squareMask)(side),
    levels: Float32Array.from(
      Array.from({ length: count }, (_, k) => weighLayers(heights, floor + k * rise)).flat(),
    ),
    cell,
    floor,
    rise,
    colourDepth: Math.min(COLOUR_DEPTH * deviation, radius ? WALL_COLOUR_DEPTH : Infinity),
  };
}

function weighLayers(heights: ArrayLike<number>, z: number): number[] {
  const last = heights.length - 1;
  let l = 0;
  while (l < last - 1 && heights[l + 1] > z) l++;
  const t = (heights[l] - z) / (heights[l] - heights[l + 1]);
  let [a, b, c, d] = [0, 1, 2, 3].map((m) => blendCubic(+(m === 0), +(m === 1), +(m === 2), +(m === 3), t));
  // Layers are extrapolated linearly past the ends, so the top and the bottom of the volume are those layers alone.
  if (l === 0) [a, b, c] = [0, b + 2 * a, c - a];
  if (l === last - 1) [b, c, d] = [b - d, c + 2 * d, 0];
  return [Math.max(l - 1, 0), l, l + 1, Math.min(l + 2, last), a, b, c, d];
}

const squareMask = memoize((side: number) => new Float32Array(side * side).fill(1));

const roundMask = memoize((side: number) =>
  new Float32Array(side * side).map((_, k) => {
    const middle = (side - 1) / 2;
    const t = clamp(
      (middle - Math.hypot((k % side) - middle, Math.floor(k / side) - middle)) / WALL_CELLS,
      0,
      1,
    );
    return t * t * (3 - 2 * t);
  }),
);
