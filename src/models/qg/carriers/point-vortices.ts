import type { List, Spectrum } from '../../../kernels/kernels.js';
import { MovingPoints } from '../../../kernels/moving-points.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { START, Track, type Moment } from '../../../kernels/track.js';
import { sampleSquare } from '../../../numerics/periodic.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { separable } from '../../../numerics/spectrum.js';
import { savedArray, savedNumber, type SavedState } from '../../saved-state.js';
import type { Flow } from '../flow.js';
import type { SmoothCarrier } from './carrier.js';

/* Fontane and Dritschel (2009), sections 2.2 and 2.3. */
const VORTICES_PER_INTERVAL = 2;
const RELAY_TWIST = 1;

/** Sums of step twists fall a rounding error short of their threshold. */
export const TWIST_SLACK = 1e-6;

/**
 * The point vortices of HyperCASL: 2 x 2 to a cell, with one on each grid point.
 *
 * The paper finds their strengths by iteration. On a freshly laid array, interpolating a grid to the vortices and
 * spreading it back is the convolution (1, 6, 1)/8 in each direction, so here one spectral division solves it exactly.
 */
export class PointVortices implements SmoothCarrier {
  readonly spectra: Track<Spectrum>;
  private readonly space: PeriodicSpace;
  private readonly points: MovingPoints;
  private readonly strengths: List;
  private readonly lattice: { x: Float64Array; y: Float64Array };
  private readonly transfer: Spectrum;
  private twist = 0;

  constructor(space: PeriodicSpace) {
    const side = VORTICES_PER_INTERVAL * space.size;
    const share = separable(space.size, (angle) => 4 / (3 + Math.cos(angle)) / VORTICES_PER_INTERVAL);
    this.space = space;
    this.spectra = new Track(() => space.spectrum());
    this.points = new MovingPoints(space.kernels, side * side, false);
    this.strengths = space.kernels.allocate('list', side * side);
    this.lattice = { x: sampleSquare(side, (x) => x), y: sampleSquare(side, (_, y) => y) };
    this.transfer = space.symbol({ re: share });
  }

  assign(spectrum: Spectrum): void {
    const { kernels, scratchGrids } = this.space;
    kernels.combine(this.spectra.start, [1, spectrum]);
    this.points.place(this.lattice.x, this.lattice.y);
    const field = this.space.synthesise(scratchGrids.x, this.transfer, spectrum);
    kernels.gridToPoints(this.strengths, this.points.at(START), field);
    this.twist = 0;
  }

  add(spectrum: Spectrum): void {
    const { start } = this.spectra;
    this.space.kernels.combine(start, [1, start], [1, spectrum]);
    this.assign(start);
  }

  gather(moment: Moment): Spectrum {
    const { kernels, scratchGrids } = this.space;
    kernels.pointsToGrid(scratchGrids.x, this.points.at(moment), this.strengths);
    kernels.forward(this.spectra.at(moment), scratchGrids.x);
    return this.spectra.at(moment);
  }

  advance(stage: Stage, flow: Flow): void {
    this.points.advance(stage, flow.velocity());
  }

  accept(twist: number): Promise<void> {
    this.spectra.accept();
    this.points.accept();
    this.twist += twist;
    if (this.twist >= RELAY_TWIST - TWIST_SLACK) this.assign(this.spectra.start);
    return Promise.resolve();
  }

  async save(): Promise<SavedState> {
    const { space, points } = this;
    const { x, y, count } = points.at(START);
    return {
      twist: this.twist,
      spectrum: await space.read(this.spectra.start),
      x: await space.read(x, count),
      y: await space.read(y, count),
      strengths: await space.read(this.strengths, count),
    };
  }

  load(saved: SavedState): void {
    const { kernels } = this.space;
    const count = this.lattice.x.length;
    this.twist = savedNumber(saved, 'twist', 0);
    kernels.write(this.spectra.start, savedArray(saved, 'spectrum', this.spectra.start.length));
    this.points.place(savedArray(saved, 'x', count), savedArray(saved, 'y', count));
    kernels.write(this.strengths, savedArray(saved, 'strengths', count));
  }
}
