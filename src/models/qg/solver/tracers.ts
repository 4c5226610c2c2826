import type { Kernels } from '../../../kernels/kernels.js';
import { MovingPoints } from '../../../kernels/moving-points.js';
import { START, type StageIndex } from '../../../kernels/stage-buffers.js';
import { StepInterpolator } from '../../../kernels/step-interpolator.js';
import { nearestImage, PERIOD } from '../../../numerics/periodic.js';
import { uniform } from '../../../numerics/random.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { savedArray, type SavedState } from '../../shared/saved-state.js';
import type { Flow } from './flow.js';

/** Keeps these random numbers apart from others with the same seed. */
const STREAM = 2;

/** A tracer that drifted for ever would lose its precision, so all are wrapped into the square this often. */
const STEPS_BETWEEN_WRAPS = 64;

interface Positions {
  x: Float64Array;
  y: Float64Array;
}

/** Passive particles. */
export class Tracers {
  private readonly points: MovingPoints;
  private readonly interpolator = new StepInterpolator();

  constructor(kernels: Kernels) {
    this.points = new MovingPoints(kernels, 1, true);
  }

  get count(): number {
    return this.points.count;
  }

  scatter(count: number, seed: number): void {
    const coordinate = (axis: number) =>
      Float64Array.from({ length: count }, (_, k) => PERIOD * (uniform(seed, STREAM, axis, k) - 0.5));
    this.points.place(coordinate(0), coordinate(1));
  }

  advance(stage: Stage, flow: Flow): void {
    this.interpolator.invalidate();
    if (this.count > 0) this.points.advance(stage, flow.velocity());
  }

  async accept(steps: number): Promise<void> {
    this.points.accept();
    if (this.count === 0 || steps % STEPS_BETWEEN_WRAPS !== 0) return;
    const { x, y } = await this.at(START);
    this.points.place(x, y);
  }

  /** Positions inside the square. */
  async at(moment: StageIndex): Promise<Positions> {
    const { x, y } = await this.readPositions(({ x, y }) => this.points.read(moment, x, y));
    return { x: x.map(nearestImage), y: y.map(nearestImage) };
  }

  /** Positions in a step. They start inside the square and do not jump at its edge, so that they can be blended. */
  async during(fraction: number): Promise<Positions> {
    const start = await this.at(START);
    if (fraction === 0) return start;
    const { x, y } = await this.readPositions(({ x, y }) =>
      this.interpolator.sample(this.points, fraction, x, y),
    );
    return {
      x: start.x.map((from, k) => from + nearestImage(x[k] - from)),
      y: start.y.map((from, k) => from + nearestImage(y[k] - from)),
    };
  }

  private async readPositions(fill: (positions: Positions) => Promise<void>): Promise<Positions> {
    const positions = { x: new Float64Array(this.count), y: new Float64Array(this.count) };
    if (this.count > 0) await fill(positions);
    return positions;
  }

  async save(): Promise<SavedState> {
    return { ...(await this.readPositions(({ x, y }) => this.points.read(START, x, y))) };
  }

  load(saved: SavedState, count: number): void {
    this.points.place(savedArray(saved, 'x', count), savedArray(saved, 'y', count));
  }
}
