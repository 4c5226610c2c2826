import type { Grid, List, Pair, Spectrum } from '../kernels/kernels.js';
import { MovingPoints } from '../kernels/moving-points.js';
import { Paths } from '../kernels/paths.js';
import type { PeriodicSpace } from '../kernels/periodic-space.js';
import type { Moment } from '../kernels/track.js';
import { withRoom } from '../numerics/arrays.js';
import type { Stage } from '../numerics/runge-kutta.js';
import { ContourSet } from './contour-set.js';
import { conversionFor, type ContourSpectrum } from './contour-spectrum.js';

/** Contours whose nodes live in a back end's buffers, from one change of topology to the next. */
export class MovingContours {
  /** The step in the field across each contour. */
  jump = 1;
  /** The topology. Its positions are those last asked for, and a caller may overwrite them. */
  readonly set = new ContourSet();
  private readonly space: PeriodicSpace;
  private readonly nodes: MovingPoints;
  private readonly paths = new Paths();
  private readonly conversion: ContourSpectrum;
  private jumps: List;
  private hostJumps = new Float64Array(0);

  constructor(space: PeriodicSpace) {
    this.space = space;
    this.nodes = new MovingPoints(space.kernels, 1, true);
    this.jumps = space.kernels.allocate('list', 1);
    this.conversion = conversionFor(space);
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
    // Of the copies, each node counts where it has two neighbours on either side.
    const jumps = (this.hostJumps = withRoom(this.hostJumps, set.length)).subarray(0, set.length).fill(jump);
    for (let c = 0; c < set.count; c++) {
      const [first, last] = [set.start[c], set.start[c + 1] - 1];
      jumps[first] = jumps[first + 1] = jumps[last - 1] = jumps[last] = 0;
    }
    kernels.write(this.jumps, jumps);
  }

  /** `set`, with the positions at a moment of the step. */
  async at(moment: Moment): Promise<ContourSet> {
    await this.nodes.read(moment, this.set.x, this.set.y);
    return this.set;
  }

  /** `set`, with the positions a fraction of the way through the attempted step. */
  async during(fraction: number): Promise<ContourSet> {
    await this.paths.sample(this.nodes, fraction, this.set.x, this.set.y);
    return this.set;
  }

  toSpectrum(out: Spectrum, moment: Moment): void {
    this.conversion.convert(out, this.nodes.at(moment), this.jumps, this.set.mean * this.jump);
  }

  advance(stage: Stage, velocity: Pair<Grid>): void {
    this.paths.forget();
    this.nodes.advance(stage, velocity);
  }

  accept(): void {
    this.nodes.accept();
  }
}
