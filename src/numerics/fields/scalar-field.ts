/*
 * Fields on bounded domains, as plain data that can be sampled at any magnification. A field is NaN outside its domain.
 */
import type { Curves, Extent } from '../geometry.js';

/** Finite values on a grid, row-major, with row 0 at the lowest y. */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly data: ArrayLike<number>;
}

/** The position of sample (0, 0), and the spacing of samples. */
export interface Lattice {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** Evenly spaced samples, joined by Catmull-Rom cubics. Past the outermost samples the field is constant. */
export interface GridField extends Samples {
  readonly kind: 'grid';
  /** The area that the field covers. */
  readonly extent: Extent;
  /** By default the samples are at the centres of cells that fill the extent. */
  readonly lattice?: Lattice;
  readonly wrapX?: boolean;
  readonly wrapY?: boolean;
  /** Shows each sample as a flat cell, where the grid itself is the subject. */
  readonly blocky?: boolean;
}

/** The nodes of a curved grid or a mesh. They never change, so work on them can be cached by `id`: see `withId`. */
export interface Geometry {
  readonly id: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Samples on a curved grid, joined by cubics. The field ends at the outermost samples. */
export interface MappedField extends Samples {
  readonly kind: 'mapped';
  readonly geometry: Geometry;
}

/** Values at the nodes of a mesh, linear on each triangle. On a globe, triangles run anticlockwise from outside. */
export interface MeshField {
  readonly kind: 'mesh';
  readonly geometry: Geometry & { readonly triangles: ArrayLike<number> };
  readonly values: ArrayLike<number>;
}

/**
 * A piecewise constant field, averaged exactly over each pixel. Its value is `base` far from the curves, and `jump`
 * higher on the left of each than on its right. Each curve is closed from its last point to its first.
 */
export interface ContourField {
  readonly kind: 'contours';
  readonly curves: Curves;
  /** One jump for all curves, or one for each. */
  readonly jump: number | ArrayLike<number>;
  readonly base: number;
}

export interface SumField {
  readonly kind: 'sum';
  readonly parts: readonly ScalarField[];
}

export type ScalarField = GridField | MappedField | MeshField | ContourField | SumField;

/** Adds a 64-bit hash of the arrays as their id, so that ids made in different workers cannot clash. */
export function withId<T extends Record<string, ArrayLike<number>>>(arrays: T): T & { id: string } {
  let [low, high] = [1, 1];
  for (const array of Object.values(arrays)) {
    const words = new Int32Array(Float64Array.from(array).buffer);
    for (let k = 0; k < words.length; k++) {
      low = Math.imul(low ^ (low >>> 15) ^ words[k], 0x9e3779b1);
      high = Math.imul(high ^ (high >>> 13) ^ low, 0x85ebca6b);
    }
  }
  return { ...arrays, id: `${high >>> 0}-${low >>> 0}` };
}
