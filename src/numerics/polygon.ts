import { extent } from './arrays.js';
import type { Extent } from './geometry.js';

export type Vertex = readonly [x: number, y: number];

/** A closed polygon: the last vertex joins the first. */
export type Polygon = readonly Vertex[];

/** Lengths under this share of a polygon's size count as none. */
const NEGLIGIBLE = 1e-6;

/** The shoelace area, which is positive if the vertices run anticlockwise. */
export function signedArea(polygon: Polygon): number {
  const [[x0, y0]] = polygon;
  const twice = polygon.reduce((sum, [x, y], k) => {
    const [nextX, nextY] = polygon[(k + 1) % polygon.length];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
  return twice / 2;
}

/** The vector from vertex k to the next. k may be counted past either end. */
export function sideVector(polygon: Polygon, k: number): [dx: number, dy: number] {
  const [from, to] = [k, k + 1].map((m) => polygon[(m + polygon.length) % polygon.length]);
  return [to[0] - from[0], to[1] - from[1]];
}

export function boundsOf(polygon: Polygon): Extent {
  const [across, up] = [0, 1].map((axis) => extent(polygon.map((vertex) => vertex[axis])));
  return { xMin: across.min, xMax: across.max, yMin: up.min, yMax: up.max };
}

export function contains(polygon: Polygon, x: number, y: number): boolean {
  let inside = false;
  for (let k = 0, before = polygon.length - 1; k < polygon.length; before = k++) {
    const [[ax, ay], [bx, by]] = [polygon[before], polygon[k]];
    if (ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay)) inside = !inside;
  }
  return inside;
}

export function distanceToSegment([x, y]: Vertex, [ax, ay]: Vertex, [bx, by]: Vertex): number {
  const [dx, dy] = [bx - ax, by - ay];
  const along = Math.max(0, Math.min(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 1));
  return Math.hypot(x - ax - along * dx, y - ay - along * dy);
}

const side = (a: Vertex, b: Vertex, c: Vertex): number =>
  Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));

/** Says why a polygon is not simple, such as "crosses itself: ...", or returns undefined. Points count from 0. */
export function findPolygonDefect(polygon: Polygon): string | undefined {
  const count = polygon.length;
  const { xMin, xMax, yMin, yMax } = boundsOf(polygon);
  const size = Math.hypot(xMax - xMin, yMax - yMin);
  const after = (k: number): number => (k + 1) % count;
  const name = (k: number): string => `the side from point ${k} to point ${after(k)}`;
  for (let k = 0; k < count; k++) {
    if (Math.hypot(...sideVector(polygon, k)) <= NEGLIGIBLE * size)
      return `is degenerate: points ${k} and ${after(k)} are the same`;
  }
  for (let k = 0; k < count; k++) {
    const [a, b] = [polygon[k], polygon[after(k)]];
    for (let m = 0; m < count; m++) {
      if (m === k || m === after(k)) continue;
      const [c, d] = [polygon[m], polygon[after(m)]];
      if (distanceToSegment(c, a, b) <= NEGLIGIBLE * size)
        return `is degenerate: point ${m} lies on ${name(k)}`;
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
        return `crosses itself: ${name(k)} meets ${name(m)}`;
    }
  }
  return undefined;
}
