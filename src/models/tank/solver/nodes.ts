import { ensureLength } from '../../../numerics/arrays.js';
import { interpolateHermite } from '../../../numerics/interpolation.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { SCALE, type PolarGrid } from '../grid.js';

/** Positions and velocities in the units of the square, with polar coordinates. */
export class Nodes {
  x = new Float64Array(1);
  y = new Float64Array(1);
  u = new Float64Array(1);
  v = new Float64Array(1);
  /** The distance from the axis, in radii of the tank. */
  radius = new Float64Array(1);
  ray = new Float64Array(1);

  reserve(count: number): void {
    for (const name of ['x', 'y', 'u', 'v', 'radius', 'ray'] as const)
      this[name] = ensureLength(this[name], count);
  }

  /** Finds the polar coordinates from x and y. */
  locate(grid: PolarGrid, count: number): void {
    const { x, y, radius, ray } = this;
    for (let k = 0; k < count; k++) {
      radius[k] = Math.sqrt(x[k] * x[k] + y[k] * y[k]) * (1 / SCALE);
      ray[k] = grid.rayAt(x[k], y[k]);
    }
  }
}

/** Nodes that the flow carries. Each RK4 stage is evaluated in `end`; `start` is kept, so a step can be taken again. */
export class MovingNodes {
  count = 0;
  start = new Nodes();
  end = new Nodes();
  /** The sums of the stages' velocities times their weights. */
  private displacement = [new Float64Array(0), new Float64Array(0)];

  place(x: ArrayLike<number>, y: ArrayLike<number>): void {
    this.count = x.length;
    this.start.reserve(x.length);
    this.end.reserve(x.length);
    this.displacement = this.displacement.map((sums) => ensureLength(sums, x.length));
    this.start.x.set(x);
    this.start.y.set(y);
  }

  /** Moves `end` to where the next stage is evaluated, or after the last stage to the end of the step. */
  advance({ index, weight, reach }: Stage): void {
    const { start, end, count } = this;
    const { u, v } = index === 0 ? start : end;
    for (const [to, from, rate, displacement] of [
      [end.x, start.x, u, this.displacement[0]],
      [end.y, start.y, v, this.displacement[1]],
    ]) {
      if (index === 0) displacement.fill(0, 0, count);
      for (let k = 0; k < count; k++) {
        displacement[k] += weight * rate[k];
        to[k] = from[k] + (index === 3 ? displacement[k] : reach * rate[k]);
      }
    }
  }

  accept(): void {
    [this.start, this.end] = [this.end, this.start];
  }

  /** Fills `out` with the positions a fraction of the way through a step, on the cubics that match the velocity at its ends. */
  interpolate(fraction: number, step: number, out: { x: Float64Array; y: Float64Array }): void {
    const { start, end, count } = this;
    for (const axis of ['x', 'y'] as const) {
      const rate = axis === 'x' ? 'u' : 'v';
      const ends = { from: start[axis], to: end[axis], startRate: start[rate], endRate: end[rate], step };
      interpolateHermite(ends, fraction, out[axis], count);
    }
  }
}
