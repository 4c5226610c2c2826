import { ensureLength } from '../numerics/arrays.js';
import type { MovingPoints } from './moving-points.js';
import { END, START } from './stage-buffers.js';

type Positions = Float64Array | Float32Array;

/**
 * Where points are during an attempted step, for drawing. Stage 1 is evaluated half a step along the starting
 * velocity, which is the control point of the parabola that leaves the start at that velocity and meets the end.
 */
export class StepInterpolator {
  private x = [0, 1, 2].map(() => new Float32Array(0));
  private y = [0, 1, 2].map(() => new Float32Array(0));
  private isValid = false;

  /** Drops the cached positions. Call this whenever the points move. */
  invalidate(): void {
    this.isValid = false;
  }

  /** Fills `x` and `y` with the positions at a fraction of the step, above 0. */
  async sample(points: MovingPoints, fraction: number, x: Positions, y: Positions): Promise<void> {
    if (!this.isValid) {
      this.x = this.x.map((array) => ensureLength(array, points.count));
      this.y = this.y.map((array) => ensureLength(array, points.count));
      for (const [k, stage] of [START, 1, END].entries()) await points.read(stage, this.x[k], this.y[k]);
      this.isValid = true;
    }
    interpolateBezier(x, this.x, fraction, points.count);
    interpolateBezier(y, this.y, fraction, points.count);
  }
}

function interpolateBezier(
  out: Positions,
  [start, control, end]: Float32Array[],
  t: number,
  count: number,
): void {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t * t];
  for (let k = 0; k < count; k++) out[k] = a * start[k] + b * control[k] + c * end[k];
}
