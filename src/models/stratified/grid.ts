import { clamp } from '../../numerics/geometry.js';
import { sideVector, type Polygon } from '../../numerics/polygon.js';
import type { ConformalMap } from './map/conformal-map.js';
import type { Complex, Integrand } from './map/integrand.js';

const FEWEST_ROWS = 8;

/** The node nearest to a vertex that juts out by more than this exponent is moved on to it, so that cells fill the basin. */
const SHARP = -0.1;

/** A point of the grid on the walls. */
export interface WallNode {
  readonly node: number;
  /** The position round the walls, as `Box` measures it: anticlockwise, by 1 along each wall. */
  readonly place: number;
  /** The side of the polygon that the node is on, and its share of the way along that. */
  readonly side: number;
  readonly share: number;
}

/** The image in the basin of an even grid on the rectangle. Arrays are row-major, and include the walls. */
export class Grid {
  readonly rows: number;
  /** Nodes in a row. */
  readonly pitch: number;
  /** The height of a cell of the rectangle over its width. */
  readonly aspect: number;
  readonly polygon: Polygon;
  /** The `place` of each vertex on the walls. */
  readonly places: readonly number[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The conformal factor, as the area in the basin of one cell. */
  readonly factor: Float64Array;
  /** The change in X and in Y over one cell along a row, which is f' times the cell's width. At a vertex it is 0. */
  readonly slopeX: Float64Array;
  readonly slopeY: Float64Array;
  /** The nodes on the walls, anticlockwise. */
  readonly walls: WallNode[] = [];

  /** Without `rows`, cells are as nearly square as can be. */
  constructor(
    map: ConformalMap,
    readonly columns: number,
    rows?: number,
  ) {
    const { modulus, vertices, x, y } = map.integrand;
    this.rows = rows ?? Math.max(Math.round(columns / modulus), FEWEST_ROWS);
    this.pitch = columns + 1;
    this.aspect = columns / (modulus * this.rows);
    this.polygon = map.polygon;
    this.places = vertices.map(
      ({ wall }, k) => wall + [x[k] / modulus, y[k], 1 - x[k] / modulus, 1 - y[k]][wall],
    );
    [this.x, this.y, this.factor, this.slopeX, this.slopeY] = [0, 1, 2, 3, 4].map(() => this.allocate());
    const scale = computeScale(map);
    this.placeInside(map, scale);
    this.placeWalls(map, scale);
    this.averageAlongWalls();
  }

  allocate(): Float64Array {
    return new Float64Array(this.pitch * (this.rows + 1));
  }

  /** The integral of the conformal factor times a function of the node, by the trapezium rule. */
  integrate(f: (node: number) => number): number {
    const { columns, rows, factor } = this;
    let sum = 0;
    for (let j = 0, k = 0; j <= rows; j++) {
      for (let i = 0; i <= columns; i++, k++)
        sum += (i % columns ? 1 : 0.5) * (j % rows ? 1 : 0.5) * factor[k] * f(k);
    }
    return sum;
  }

  /** Bilinear interpolation, at a position measured in cells. */
  interpolate(values: Float64Array, column: number, row: number): number {
    const i = Math.min(column | 0, this.columns - 1);
    const j = Math.min(row | 0, this.rows - 1);
    const k = j * this.pitch + i;
    const above = k + this.pitch;
    const lower = values[k] + (column - i) * (values[k + 1] - values[k]);
    const upper = values[above] + (column - i) * (values[above + 1] - values[above]);
    return lower + (row - j) * (upper - lower);
  }

  /** Integrates f' from a corner to the middle row, along that, and up and down each column. */
  private placeInside({ integrand, polygon }: ConformalMap, scale: Complex): void {
    const { columns, rows, pitch, x, y, factor } = this;
    const [dx, dy] = [integrand.modulus / columns, 1 / rows];
    const middle = rows >> 1;
    const [scaleRe, scaleIm] = scale;
    const move = (to: number, from: number, re: number, im: number): void => {
      x[to] = x[from] + scaleRe * re - scaleIm * im;
      y[to] = y[from] + scaleRe * im + scaleIm * re;
    };

    const origin = integrand.vertices.findIndex(({ wall }) => wall === 0);
    const anchor = clamp(Math.round(0.5 / dx), 1, columns - 1);
    [x[0], y[0]] = polygon[origin];
    move(middle * pitch + anchor, 0, ...integrand.integrate(origin, anchor * dx, middle * dy));
    for (const way of [1, -1]) {
      for (let i = anchor + way; i > 0 && i < columns; i += way) {
        const k = middle * pitch + i;
        move(k, k - way, ...integrand.integrate([(i - way) * dx, middle * dy], i * dx, middle * dy));
      }
    }
    for (let i = 1; i < columns; i++) {
      for (const way of [1, -1]) {
        integrand.evaluate(i * dx, middle * dy);
        for (let j = middle; ; j += way) {
          const k = j * pitch + i;
          this.recordSlope(k, integrand, scale);
          factor[k] = this.aspect * (this.slopeX[k] ** 2 + this.slopeY[k] ** 2);
          if ((j + way) % rows === 0) break;
          move(k + way * pitch, k, ...integrand.integrateVertically(i * dx, j * dy, (j + way) * dy));
        }
      }
    }
  }

  /** On the walls the map is singular, but the sides are known, and so a length along them is enough. */
  private placeWalls({ integrand, polygon }: ConformalMap, scale: Complex): void {
    const { columns, rows, pitch, places, walls } = this;
    const firstNodes = [0, columns, rows * pitch + columns, rows * pitch];
    const strides = [1, pitch, -1, -pitch];
    const { vertices, gaps } = integrand;
    const lengths = vertices.map((_, k) => integrand.sideLength(k));
    for (let wall = 0; wall < 4; wall++) {
      const [count, length] = wall % 2 ? [rows, 1] : [columns, integrand.modulus];
      const own = [...vertices.keys()].filter((k) => vertices[k].wall === wall);
      const sharp = own
        .filter((k) => vertices[k].exponent < SHARP)
        .sort((a, b) => vertices[a].exponent - vertices[b].exponent);
      for (let n = 0; n < count; n++) {
        const node = firstNodes[wall] + n * strides[wall];
        const vertex = n === 0 ? own[0] : sharp.find((k) => Math.round((places[k] - wall) * count) === n);
        const side = vertex ?? own[own.findLastIndex((k) => places[k] <= wall + n / count)];
        const distance = vertex === undefined ? (wall + n / count - places[side]) * length : 0;
        const isNear = distance < gaps[side] / 2;
        const reach = isNear ? distance : gaps[side] - distance;
        // So close to a prevertex, rounding would put the points of the rule on it.
        const part = reach < 1e-9 ? 0 : integrand.lengthAlong(side, reach, !isNear) / lengths[side];
        const share = isNear ? part : 1 - part;
        const [from, to] = [polygon[side], polygon[(side + 1) % polygon.length]];
        this.x[node] = from[0] + share * (to[0] - from[0]);
        this.y[node] = from[1] + share * (to[1] - from[1]);
        walls.push({ node, place: wall + n / count, side, share });
        if (part === 0) continue;
        integrand.evaluate((integrand.modulus * (node % pitch)) / columns, Math.floor(node / pitch) / rows);
        this.recordSlope(node, integrand, scale);
      }
    }
  }

  private recordSlope(node: number, { re, im, modulus }: Integrand, scale: Complex): void {
    this.slopeX[node] = ((scale[0] * re - scale[1] * im) * modulus) / this.columns;
    this.slopeY[node] = ((scale[0] * im + scale[1] * re) * modulus) / this.columns;
  }

  /** At a vertex the conformal factor is zero or infinite, so on the walls it is the mean area of the cells there. */
  private averageAlongWalls(): void {
    const { columns, rows, pitch, x, y } = this;
    const measure = (i: number, j: number): number => {
      const k = clamp(j, 0, rows - 1) * pitch + clamp(i, 0, columns - 1);
      const [above, across] = [k + pitch, k + pitch + 1];
      const cross = (x[across] - x[k]) * (y[above] - y[k + 1]) - (y[across] - y[k]) * (x[above] - x[k + 1]);
      return Math.abs(cross) / 2;
    };
    for (const { node } of this.walls) {
      const [i, j] = [node % pitch, Math.floor(node / pitch)];
      this.factor[node] = (measure(i, j) + measure(i - 1, j) + measure(i, j - 1) + measure(i - 1, j - 1)) / 4;
    }
  }
}

/** The constant factor of f', which turns and scales the side with the widest gap on to that of the polygon. */
function computeScale({ integrand, polygon }: ConformalMap): Complex {
  const { gaps, vertices, x, y } = integrand;
  const k = gaps.indexOf(Math.max(...gaps));
  const next = (k + 1) % gaps.length;
  const [dx, dy] = sideVector(polygon, k);
  const size = Math.hypot(dx, dy) / integrand.sideLength(k);
  integrand.evaluate((x[k] + x[next]) / 2, (y[k] + y[next]) / 2);
  const angle =
    Math.atan2(dy, dx) - Math.atan2(integrand.im, integrand.re) - (vertices[k].wall * Math.PI) / 2;
  return [size * Math.cos(angle), size * Math.sin(angle)];
}
