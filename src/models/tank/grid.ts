/*
 * The tank has radius 1, and lies inside the periodic square on which contours are kept.
 *
 * A contour that meets the wall runs on into a skirt outside it, and closes there. The skirt turns with the fluid at the
 * wall and has no radial motion, so no closing arc is ever drawn into the tank, and surgery needs no special case.
 */
import { curveOf, type Curves, type Extent } from '../../numerics/geometry.js';
import type { TankParams } from './description.js';

/** Units of the square in one radius of the tank. */
export const SCALE = 2.8;

/** The outer radius of the skirt. */
export const SKIRT = 1.07;

export const centredSquare = (reach: number): Extent => ({
  xMin: -reach,
  xMax: reach,
  yMin: -reach,
  yMax: reach,
});

export function circle(radius: number, points: number, height?: number): Curves {
  const along = (wave: (angle: number) => number): Float64Array =>
    Float64Array.from({ length: points }, (_, k) => radius * wave((2 * Math.PI * k) / points));
  const z = height === undefined ? undefined : new Float64Array(points).fill(height);
  return curveOf(along(Math.cos), along(Math.sin), z);
}

export const WALL = circle(1, 512);

/** Angles are tabulated against y / (|x| + |y|), which gives them to 1e-8 at a fraction of the cost of atan2. */
const HALF_TABLE = 8192;
const TURNS = Float64Array.from({ length: 2 * HALF_TABLE + 2 }, (_, k) => {
  const y = k / HALF_TABLE - 1;
  return Math.atan2(y, 1 - Math.abs(y)) / (2 * Math.PI);
});

/**
 * Rays at equal angles, and rings from the axis to the wall at r = s or r = s², for evenly spaced s (Macaskill, Padden
 * and Dritschel 2003, sections 2.2.2 and 3). The value on ring k and ray j is at k * rays + j.
 */
export class PolarGrid {
  readonly rays: number;
  /** The index of the ring at the wall. */
  readonly wall: number;
  readonly size: number;
  readonly radius: Float64Array;
  /** The cell of ring k reaches from face[k] to face[k + 1]. Those at the axis and the wall are half cells. */
  readonly face: Float64Array;
  /** The area of each ring's cells, per radian. */
  readonly area: Float64Array;
  /** The mean of r² over the cells of each ring. */
  readonly meanSquare: Float64Array;
  readonly cos: Float64Array;
  readonly sin: Float64Array;
  readonly isQuadratic: boolean;

  constructor(resolution: number, spacing: TankParams['radialGrid']) {
    const rays = (this.rays = resolution);
    const wall = (this.wall = resolution / 2);
    this.size = rays * (wall + 1);
    this.isQuadratic = spacing === 'quadratic';
    const radiusAt = (ring: number): number => (ring / wall) ** (this.isQuadratic ? 2 : 1);
    this.radius = Float64Array.from({ length: wall + 1 }, (_, k) => radiusAt(k));
    this.face = Float64Array.from({ length: wall + 2 }, (_, k) => k && Math.min(radiusAt(k - 0.5), 1));
    this.area = this.radius.map((_, k) => (this.face[k + 1] ** 2 - this.face[k] ** 2) / 2);
    this.meanSquare = this.area.map((area, k) => this.face[k] ** 2 + area);
    this.cos = Float64Array.from({ length: rays }, (_, j) => Math.cos((2 * Math.PI * j) / rays));
    this.sin = Float64Array.from({ length: rays }, (_, j) => Math.sin((2 * Math.PI * j) / rays));
  }

  /** The integral of a gridded field over the tank. */
  integrate(values: Float64Array): number {
    const { rays, area } = this;
    let sum = 0;
    for (let k = 0, at = 0; k < area.length; k++)
      for (let j = 0; j < rays; j++) sum += area[k] * values[at++];
    return (2 * Math.PI * sum) / rays;
  }

  /** The fractional index of the ring at a radius. */
  ringAt(radius: number): number {
    return this.wall * (this.isQuadratic ? Math.sqrt(radius) : radius);
  }

  /** The fractional index of the ray through a point. It is positive, and may be a whole turn too large. */
  rayAt(x: number, y: number): number {
    const place = HALF_TABLE * (1 + y / (Math.abs(x) + Math.abs(y) + Number.MIN_VALUE));
    const entry = place | 0;
    const turns = TURNS[entry] + (place - entry) * (TURNS[entry + 1] - TURNS[entry]);
    return this.rays * (x < 0 ? 1.5 - turns : 1 + turns);
  }
}
