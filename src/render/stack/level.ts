import type { StackMark } from '../../display/display-list.js';
import type { Projection } from '../../display/projection.js';
import { extent } from '../../numerics/arrays.js';
import type { Extent, Point } from '../../numerics/geometry.js';

/** The top level of a stack as it is seen: the affine map from its periodic square to the picture plane, and back. */
export class Level {
  /** Half the side of the part of the square that is drawn. */
  readonly reach: number;
  /** The image of the square's centre, and its change for a unit eastward and a unit northward. */
  readonly origin: Point;
  readonly east: Point;
  readonly north: Point;

  constructor(
    readonly projection: Projection,
    readonly mark: StackMark,
  ) {
    const { left, bottom, dx, dy, height } = projection.window;
    const [origin, east, north] = [
      [0, 0],
      [mark.scale, 0],
      [0, mark.scale],
    ].map(([x, y]) => projection.toScreen(x, y, mark.heights[0]));
    this.reach = mark.radius ?? Math.PI;
    this.origin = { x: left + origin.x * dx, y: bottom + (height - origin.y) * dy };
    this.east = { x: (east.x - origin.x) * dx, y: (origin.y - east.y) * dy };
    this.north = { x: (north.x - origin.x) * dx, y: (origin.y - north.y) * dy };
  }

  across(x: number, y: number): number {
    return this.origin.x + x * this.east.x + y * this.north.x;
  }

  up(x: number, y: number): number {
    return this.origin.y + x * this.east.y + y * this.north.y;
  }

  /** The area in the picture plane of a unit of area of the square. */
  get unitArea(): number {
    return this.east.x * this.north.y - this.east.y * this.north.x;
  }

  /** Writes the images of some points (x, y, x, y, ...) to `x` and `y`, from `at`. Returns the index after the last. */
  carry(
    points: Float32Array,
    from: number,
    to: number,
    x: Float32Array,
    y: Float32Array,
    at: number,
  ): number {
    const { x: x0, y: y0 } = this.origin;
    const { x: xEast, y: yEast } = this.east;
    const { x: xNorth, y: yNorth } = this.north;
    for (let k = 2 * from; k < 2 * to; k += 2, at++) {
      x[at] = x0 + points[k] * xEast + points[k + 1] * xNorth;
      y[at] = y0 + points[k] * yEast + points[k + 1] * yNorth;
    }
    return at;
  }

  /** The point of the square that is seen at a point of the picture plane. */
  locate(across: number, up: number): Point {
    const { origin, east, north, unitArea: area } = this;
    return {
      x: ((across - origin.x) * north.y - (up - origin.y) * north.x) / area,
      y: ((up - origin.y) * east.x - (across - origin.x) * east.y) / area,
    };
  }

  /** A rectangle of the square that holds all that is drawn and in sight. Its sides are negative if nothing is. */
  findVisible(): Extent {
    const { left, bottom, dx, dy, width, height } = this.projection.window;
    const corners = [0, width].flatMap((i) =>
      [0, height].map((j) => this.locate(left + i * dx, bottom + j * dy)),
    );
    const [x, y] = [extent(corners.map(({ x }) => x)), extent(corners.map(({ y }) => y))];
    const { reach } = this;
    return {
      xMin: Math.max(x.min, -reach),
      xMax: Math.min(x.max, reach),
      yMin: Math.max(y.min, -reach),
      yMax: Math.min(y.max, reach),
    };
  }
}
