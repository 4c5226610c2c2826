import type { Stage } from '../numerics/runge-kutta.js';
import type { Grid, Kernels, List, Pair, Points, Shape } from './kernels.js';
import { StageBuffers, type StageIndex } from './stage-buffers.js';

/** The capacity of new buffers, over the number of points. */
const HEADROOM = 2;

/** Points that the flow carries: contour nodes, point vortices or tracers. */
export class MovingPoints {
  count = 0;
  capacity = 0;
  private buffers: StageBuffers<Pair<List>>;

  /** With `drawn`, the positions of stage 1 outlast the step, so that frames can be interpolated. */
  constructor(
    private readonly kernels: Kernels,
    capacity: number,
    private readonly drawn: boolean,
  ) {
    this.buffers = this.allocate(capacity);
  }

  private allocate(capacity: number): StageBuffers<Pair<List>> {
    const list = (): List => this.kernels.allocate('list', capacity);
    this.capacity = capacity;
    return new StageBuffers(() => ({ x: list(), y: list() }), this.drawn);
  }

  /** Sets the positions at the start of the step. */
  place(x: Float64Array, y: Float64Array): void {
    const { kernels } = this;
    if (x.length > this.capacity) {
      for (const pair of this.buffers.all()) [pair.x, pair.y].forEach((list) => kernels.release(list));
      this.buffers = this.allocate(Math.ceil(HEADROOM * x.length));
    }
    this.count = x.length;
    kernels.write(this.buffers.start.x, x);
    kernels.write(this.buffers.start.y, y);
  }

  /** Sets the positions at the start from lists of this capacity that the back end already holds. */
  placeOn(positions: Pair<List>): void {
    this.count = this.capacity;
    this.kernels.combine(this.buffers.start.x, [1, positions.x]);
    this.kernels.combine(this.buffers.start.y, [1, positions.y]);
  }

  at(stageIndex: StageIndex): Points {
    return { ...this.buffers.at(stageIndex), count: this.count };
  }

  /** Fills the first `count` places of `x` and `y`. */
  async read(
    stageIndex: StageIndex,
    x: Float64Array | Float32Array,
    y: Float64Array | Float32Array,
  ): Promise<void> {
    const points = this.buffers.at(stageIndex);
    await this.kernels.read(points.x, x.subarray(0, this.count));
    await this.kernels.read(points.y, y.subarray(0, this.count));
  }

  advance(stage: Stage, velocity: Pair<Grid>, shape: Shape = 'linear'): void {
    const { start, end } = this.buffers;
    this.kernels.advect(
      { at: this.at(stage.index), start, end, next: this.buffers.after(stage.index) },
      velocity,
      stage,
      shape,
    );
  }

  accept(): void {
    this.buffers.accept();
  }
}
