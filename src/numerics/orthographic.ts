import type { Point } from './geometry.js';

export const DEGREE = Math.PI / 180;

/** A globe of radius 1 seen from far away, with north up. Longitudes and latitudes are in degrees. */
export class Orthographic {
  private readonly longitude: number;
  private readonly cos: number;
  private readonly sin: number;

  constructor(centre: Point) {
    this.longitude = centre.x;
    this.cos = Math.cos(centre.y * DEGREE);
    this.sin = Math.sin(centre.y * DEGREE);
  }

  /** The point's place in the picture, and its depth, which is positive on the near side of the globe. */
  project(longitude: number, latitude: number): Point & { depth: number } {
    const east = (longitude - this.longitude) * DEGREE;
    const radius = Math.cos(latitude * DEGREE);
    const north = Math.sin(latitude * DEGREE);
    const front = radius * Math.cos(east);
    return {
      x: radius * Math.sin(east),
      y: north * this.cos - front * this.sin,
      depth: north * this.sin + front * this.cos,
    };
  }

  /** The inverse of `project`: longitude, from -180 to 180, and latitude. Both are NaN off the globe. */
  locate(x: number, y: number): Point {
    const depth = Math.sqrt(1 - x * x - y * y);
    const longitude = this.longitude + Math.atan2(x, depth * this.cos - y * this.sin) / DEGREE;
    return {
      x: longitude - 360 * Math.round(longitude / 360),
      y: Math.asin(Math.max(-1, Math.min(y * this.cos + depth * this.sin, 1))) / DEGREE,
    };
  }
}
