export interface Point {
  x: number;
  y: number;
}

export interface Extent {
  xMin: number;
  xMax: number;
  yMin: number;
  yMax: number;
}

/** Polylines. Curve c joins the points from start[c] up to, but not including, start[c + 1]. */
export interface Curves {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** Heights, in a solid layout. */
  readonly z?: ArrayLike<number>;
  readonly start: ArrayLike<number>;
  readonly count: number;
}

export function curveOf(x: ArrayLike<number>, y: ArrayLike<number>, z?: ArrayLike<number>): Curves {
  return { x, y, z, start: [0, x.length], count: 1 };
}

/** Curves from lists of [x, y] or [x, y, z]. */
export function curvesThrough(...lists: (readonly (readonly number[])[])[]): Curves {
  const [x, y, z, start]: number[][] = [[], [], [], [0]];
  for (const list of lists) {
    for (const point of list) {
      x.push(point[0]);
      y.push(point[1]);
      z.push(point[2] ?? 0);
    }
    start.push(x.length);
  }
  return { x, y, z, start, count: lists.length };
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));
