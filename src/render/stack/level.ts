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

  /** The point of the square that is seen at a point of the picture plane. */
  locate(across: number, up: number): Point {
    const { origin, east, north } = this;
    const area = east.x * north.y - east.y * north.x;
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
