import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import { Nodes } from './nodes.js';
import { SCALE, type PolarGrid } from '../grid.js';

/** A point nearer to the axis than this has no direction from it, and takes the velocity from this far along x. */
const ON_AXIS = 1e-8;

/**
 * Streamfunctions as cubic B-splines in ring and ray. There is a row of coefficients for each ring, and one more at each
 * end. Velocities are the spline's own derivatives, so they have no divergence, and nothing crosses the wall.
 */
export class PolarSplines {
  /** The number of coefficients. */
  readonly length: number;
  private readonly system: Tridiagonal;
  /** Second derivatives from ring to ring. */
  private readonly curvatures: Float64Array;
  private readonly point = new Nodes();

  constructor(readonly grid: PolarGrid) {
    const { rays, wall, size, isQuadratic } = grid;
    this.length = size + 2 * rays;
    this.curvatures = new Float64Array(size);
    const [lower, diagonal, upper] = [1, 4, 1].map((weight) => new Float64Array(size).fill(weight));
    // The spline is a parabola next to the wall. It is one next to the axis too, unless r = s² makes it even in s.
    lower.fill(-4, wall * rays);
    upper.fill(isQuadratic ? 2 : -4, 0, rays);
    this.system = new Tridiagonal(wall + 1, rays).factor(lower, diagonal, upper);
  }

  /** The rows that stand for the rings. */
  rings(spline: Float64Array): Float64Array {
    return spline.subarray(this.grid.rays, this.length - this.grid.rays);
  }

  /** Finds the coefficients, where `rings` holds those of a spline round each ring. */
  fit(spline: Float64Array): void {
    const { rays, wall, size, isQuadratic } = this.grid;
    const { curvatures } = this;
    const values = this.rings(spline);
    const last = wall * rays;
    for (let j = 0; j < rays; j++) curvatures[j] = isQuadratic ? 12 * (values[rays + j] - values[j]) : 0;
    for (let at = rays; at < last; at++)
      curvatures[at] = 6 * (values[at - rays] - 2 * values[at] + values[at + rays]);
    this.system.solve(curvatures.fill(0, last));
    for (let at = 0; at < size; at++) values[at] -= curvatures[at] * (1 / 6);
    for (let j = 0; j < rays; j++) {
      spline[j] = curvatures[j] + 2 * values[j] - values[rays + j];
      spline[size + rays + j] = curvatures[last + j] + 2 * values[last + j] - values[last - rays + j];
    }
  }

  /** The value at a point of the grid. */
  valueOn(spline: Float64Array, ring: number, ray: number): number {
    const { rays } = this.grid;
    let sum = 0;
    for (let k = 0, row = ring * rays; k < 3; k++, row += rays) {
      const sides = spline[row + ((ray - 1) & (rays - 1))] + spline[row + ((ray + 1) & (rays - 1))];
      sum += (k === 1 ? 4 : 1) * (sides + 4 * spline[row + ray]);
    }
    return sum / 36;
  }

  /** The value at a point of the tank. Just past the wall it runs on smoothly, so that a picture has no fringe. */
  valueAt(spline: Float64Array, x: number, y: number): number {
    const { grid } = this;
    const { rays, wall } = grid;
    const place = Math.min(grid.ringAt(Math.sqrt(x * x + y * y)), wall + 2);
    const ring = Math.min(place | 0, wall - 1);
    const ray = grid.rayAt(x, y);
    let sum = 0;
    for (let k = 0; k < 4; k++) {
      let along = 0;
      for (let j = 0; j < 4; j++)
        along += weight(j, ray % 1) * spline[(ring + k) * rays + ((ray + j - 1) & (rays - 1))];
      sum += weight(k, place - ring) * along;
    }
    return sum;
  }

  /** The velocity at a point of the tank. */
  velocityAt(spline: Float64Array, x: number, y: number): [u: number, v: number] {
    const { point } = this;
    point.x[0] = SCALE * x;
    point.y[0] = SCALE * y;
    point.locate(this.grid, 1);
    this.computeVelocity(spline, point, 1);
    return [point.u[0] / SCALE, point.v[0] / SCALE];
  }

  /** Gives located nodes their velocities (eq. 7). The skirt takes the wall's angular velocity. */
  computeVelocity(spline: Float64Array, { x, y, u, v, radius, ray }: Nodes, count: number): void {
    const { grid } = this;
    const { rays, wall } = grid;
    const wrap = rays - 1;
    const two = 2 * rays;
    const three = 3 * rays;
    const power = grid.isQuadratic ? 0.5 : 1;
    const raysPerRadian = rays / (2 * Math.PI);
    for (let k = 0; k < count; k++) {
      const isOnAxis = radius[k] < ON_AXIS;
      const r = isOnAxis ? ON_AXIS : radius[k] < 1 ? radius[k] : 1;
      const place = grid.ringAt(r);
      const ring = Math.min(place | 0, wall - 1);
      const sector = isOnAxis ? 0 : ray[k] | 0;
      const s = place - ring;
      const t = isOnAxis ? 0 : ray[k] - sector;

      // Six times the weights of the four rows, and their slopes.
      const w0 = (1 - s) * (1 - s) * (1 - s);
      const w3 = s * s * s;
      const w1 = 4 + 3 * w3 - 6 * s * s;
      const w2 = 6 - w0 - w1 - w3;
      const d0 = -3 * (1 - s) * (1 - s);
      const d3 = 3 * s * s;
      const d1 = 3 * d3 - 12 * s;
      const d2 = -d0 - d1 - d3;
      const row = ring * rays;
      let at = row + ((sector - 1) & wrap);
      const valueA =
        w0 * spline[at] + w1 * spline[at + rays] + w2 * spline[at + two] + w3 * spline[at + three];
      const slopeA =
        d0 * spline[at] + d1 * spline[at + rays] + d2 * spline[at + two] + d3 * spline[at + three];
      at = row + (sector & wrap);
      const valueB =
        w0 * spline[at] + w1 * spline[at + rays] + w2 * spline[at + two] + w3 * spline[at + three];
      const slopeB =
        d0 * spline[at] + d1 * spline[at + rays] + d2 * spline[at + two] + d3 * spline[at + three];
      at = row + ((sector + 1) & wrap);
      const valueC =
        w0 * spline[at] + w1 * spline[at + rays] + w2 * spline[at + two] + w3 * spline[at + three];
      const slopeC =
        d0 * spline[at] + d1 * spline[at + rays] + d2 * spline[at + two] + d3 * spline[at + three];
      at = row + ((sector + 2) & wrap);
      const valueD =
        w0 * spline[at] + w1 * spline[at + rays] + w2 * spline[at + two] + w3 * spline[at + three];
      const slopeD =
        d0 * spline[at] + d1 * spline[at + rays] + d2 * spline[at + two] + d3 * spline[at + three];
      // The slopes are joined by a cubic in t, and the values by its derivative.
      const slopeThird = slopeD - slopeA + 3 * (slopeB - slopeC);
      const slopeSecond = 3 * (slopeA - 2 * slopeB + slopeC);
      const byRing =
        slopeA + 4 * slopeB + slopeC + t * (3 * (slopeC - slopeA) + t * (slopeSecond + t * slopeThird));
      const valueThird = valueD - valueA + 3 * (valueB - valueC);
      const byRay = 3 * (valueC - valueA + t * (2 * (valueA - 2 * valueB + valueC) + t * valueThird));

      const inverse = 1 / (36 * r * r);
      const growth = r < 1 ? -byRay * raysPerRadian * inverse : 0;
      const turning = byRing * power * place * inverse;
      const fromX = isOnAxis ? SCALE * ON_AXIS : x[k];
      const fromY = isOnAxis ? 0 : y[k];
      u[k] = growth * fromX - turning * fromY;
      v[k] = growth * fromY + turning * fromX;
    }
  }
}

/** The weight of the nth of four coefficients, a fraction t of the way from the second to the third. */
function weight(n: number, t: number): number {
  const near = n < 2 ? t : 1 - t;
  return n === 0 || n === 3 ? (1 - near) ** 3 / 6 : 2 / 3 - near * near * (1 - near / 2);
}
