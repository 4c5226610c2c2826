/* How a model's coordinates lie in its picture. */
import type { Extent, Point } from '../numerics/geometry.js';

/** The periodic square, which covers the picture. */
interface Periodic {
  readonly kind: 'periodic';
  readonly extent: Extent;
}

/** A rectangle, which fits inside the picture. */
interface Plane {
  readonly kind: 'plane';
  readonly extent: Extent;
  /** Fills the picture whatever its shape, with different scales along x and y. */
  readonly stretch?: boolean;
  /** Leaves room for the numbers of axes, to the left and below. */
  readonly axes?: boolean;
}

/** A sphere, on which x and y are longitude and latitude in degrees. */
interface Globe {
  readonly kind: 'globe';
  /** The longitude and latitude at the centre of the first view. */
  readonly centre: Point;
}

/** A box seen obliquely, with z upwards and to the same scale as x and y. */
export interface Solid {
  readonly kind: 'solid';
  readonly extent: Extent;
  readonly zMin: number;
  readonly zMax: number;
  /** The height of the plane that a pointer points at. */
  readonly touchZ: number;
  /** The first view, in degrees: anticlockwise from the south, and up from the horizon. */
  readonly turn: number;
  readonly tilt: number;
}

export type Layout = (Periodic | Plane | Globe | Solid) & {
  /** The default radius of a tool, along x, and the velocity that a push gives when dragged by that radius. */
  readonly touch?: { readonly radius: number; readonly speed: number };
  /** For a model of several layers: how many, and the box in which they are seen together. */
  readonly layers?: { readonly count: number; readonly stack: Solid };
};

/** One layer, counted from 1 at the top, or all of them stacked. */
export type Layer = number | 'all';

/** The least tilt, in degrees. At less, a pointer would map to a point far outside the box. */
export const LOWEST_TILT = 5;

/** The point of the model at the middle of the picture, the magnification, and the angles from which a solid is seen. */
export interface View extends Point {
  zoom: number;
  turn?: number;
  tilt?: number;
}
