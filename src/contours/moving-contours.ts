import type { Grid, List, Pair, Points, Spectrum } from '../kernels/kernels.js';
import { MovingPoints } from '../kernels/moving-points.js';
import { StepInterpolator } from '../kernels/step-interpolator.js';
import type { PeriodicSpace } from '../kernels/periodic-space.js';
import { START, type StageIndex } from '../kernels/stage-buffers.js';
import { ensureLength } from '../numerics/arrays.js';
import { copyContours, type PeriodicContours } from '../numerics/fields/periodic-field.js';
import type { Stage } from '../numerics/runge-kutta.js';
import { ContourSet } from './contour-set.js';
import { getConversion, type ContourSpectrum } from './contour-spectrum.js';

/** Contours whose nodes live in a back end's buffers, from one change of topology to the next. */
export class MovingContours {
  /** The step in the field across each contour. */
  jump = 1;
  /** The contours' topology. The positions in it are the last that were read, and a caller may overwrite them. */
  readonly set = new ContourSet();
  private readonly nodes: MovingPoints;
  private readonly interpolator = new StepInterpolator();
  private readonly conversion: ContourSpectrum;
  private jumps: List;
  private hostJumps = new Float64Array(0);

  constructor(private readonly space: PeriodicSpace) {
    this.nodes = new MovingPoints(space.kernels, 1, true);
    this.jumps = space.kernels.allocate('list', 1);
    this.conversion = getConversion(space);
  }

  /** Sends `set`, which the caller has changed, to the back end. */
  upload(jump: number): void {
    const { set, nodes } = this;
    const { kernels } = this.space;
    this.jump = jump;
    nodes.place(set.x.subarray(0, set.length), set.y.subarray(0, set.length));
    if (this.jumps.size !== nodes.capacity) {
      kernels.release(this.jumps);
      this.jumps = kernels.allocate('list', nodes.capacity);
    }
    // A repeated node carries its jump once: in the copy that has two neighbours on either side.
    const jumps = (this.hostJumps = ensureLength(this.hostJumps, set.length))
      .subarray(0, set.length)
      .fill(jump);
    for (let c = 0; c < set.count; c++) {
      const [first, last] = [set.start[c], set.start[c + 1] - 1];
      jumps[first] = jumps[first + 1] = jumps[last - 1] = jumps[last] = 0;
    }
    kernels.write(this.jumps, jumps);
  }

  /** The nodes at the start of the step, if they are in WebAssembly's memory, where surgery can read them. */
  get resident(): Points | undefined {
    return this.space.kernels.name === 'wasm' ? this.nodes.at(START) : undefined;
  }

  /** Returns `set`, filled with the positions at a stage of the step. */
  async at(moment: StageIndex): Promise<ContourSet> {
    await this.nodes.read(moment, this.set.x, this.set.y);
    return this.set;
  }

  /** A copy for drawing, a fraction of the way through the attempted step. Single precision halves its cost. */
  async during(fraction: number): Promise<PeriodicContours> {
    if (fraction === 0) return copyContours(await this.at(START));
    const { length, count, start, rise, mean } = this.set;
    const [x, y] = [new Float32Array(length), new Float32Array(length)];
    await this.interpolator.sample(this.nodes, fraction, x, y);
    return { x, y, length, count, start: start.slice(0, count + 1), rise, mean };
  }

  toSpectrum(out: Spectrum, moment: StageIndex): void {
    this.conversion.convert(out, this.nodes.at(moment), this.jumps, this.set.mean * this.jump);
  }

  advance(stage: Stage, velocity: Pair<Grid>): void {
    this.interpolator.invalidate();
    this.nodes.advance(stage, velocity);
  }

  accept(): void {
    this.nodes.accept();
  }
}
