import type { List, Pair, Shape, Spectrum } from '../../../kernels/kernels.js';
import { MovingPoints } from '../../../kernels/moving-points.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { integrate, START, Track, type Moment } from '../../../kernels/track.js';
import { sampleSquare } from '../../../numerics/periodic.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { separable } from '../../../numerics/spectrum.js';
import { savedArray, savedNumber, type SavedState } from '../../saved-state.js';
import { TWIST_SLACK, type Drive, type SmoothCarrier, type StartingField } from './carrier.js';

export interface ParticleScheme {
  /** Particles in one grid interval, in each direction. There is always one on each grid point. */
  readonly perInterval: number;
  readonly shape: Shape;
  /** They are laid afresh when the integral of the peak vorticity reaches this. */
  readonly relayTwist: number;
  /** What interpolating to a freshly laid array and spreading back does to a mode, in one direction. */
  roundTrip(angle: number): number;
}

/**
 * The point vortices of HyperCASL (Fontane and Dritschel 2009, sections 2.2 and 2.3). The paper finds their strengths
 * by iteration. On a freshly laid array the round trip is the convolution (1, 6, 1)/8, so one division solves it.
 */
export const POINT_VORTICES: ParticleScheme = {
  perInterval: 2,
  shape: 'linear',
  relayTwist: 1,
  roundTrip: (angle) => (3 + Math.cos(angle)) / 2,
};

/** Vortex-in-cell, remeshed after every step. M4' interpolates, so the round trip changes nothing. */
export const VORTEX_IN_CELL: ParticleScheme = {
  perInterval: 1,
  shape: 'm4',
  relayTwist: 0,
  roundTrip: () => 1,
};

/** A field carried as the strengths of particles, which sources change. */
export class ParticleCarrier implements SmoothCarrier {
  readonly spectra: Track<Spectrum>;
  private readonly space: PeriodicSpace;
  private readonly scheme: ParticleScheme;
  private readonly points: MovingPoints;
  private readonly strengths: Track<List>;
  private readonly rates: List;
  private readonly lattice: Pair<List>;
  private readonly transfer: Spectrum;
  /** Whether the strengths change in the step being attempted. */
  private driven = false;
  private twist = 0;

  constructor(space: PeriodicSpace, scheme: ParticleScheme) {
    const { kernels } = space;
    const side = scheme.perInterval * space.size;
    const list = (): List => kernels.allocate('list', side * side);
    this.space = space;
    this.scheme = scheme;
    this.spectra = new Track(() => space.spectrum());
    this.points = new MovingPoints(kernels, side * side, false);
    this.strengths = new Track(list);
    this.rates = list();
    this.lattice = { x: list(), y: list() };
    kernels.write(
      this.lattice.x,
      sampleSquare(side, (x) => x),
    );
    kernels.write(
      this.lattice.y,
      sampleSquare(side, (_, y) => y),
    );
    this.transfer = space.symbol({ re: separable(space.size, (angle) => 1 / scheme.roundTrip(angle)) });
  }

  start({ spectrum }: StartingField): void {
    this.assign(spectrum);
  }

  assign(spectrum: Spectrum): void {
    const { start } = this.spectra;
    if (spectrum !== start) this.space.kernels.combine(start, [1, spectrum]);
    this.points.placeOn(this.lattice);
    this.toParticles(this.strengths.start, start, START);
    this.twist = 0;
  }

  add(spectrum: Spectrum): void {
    const { start } = this.spectra;
    this.space.kernels.combine(start, [1, start], [1, spectrum]);
    this.assign(start);
  }

  private toParticles(out: List, spectrum: Spectrum, moment: Moment): void {
    const { space } = this;
    const grid = space.synthesise(space.scratchGrids.x, this.transfer, spectrum);
    space.kernels.gridToPoints(out, this.points.at(moment), grid, this.scheme.shape);
  }

  gather(moment: Moment): Spectrum {
    const { kernels, scratchGrids } = this.space;
    const strengths = this.strengths.at(this.driven ? moment : START);
    kernels.pointsToGrid(scratchGrids.x, this.points.at(moment), strengths, this.scheme.shape);
    kernels.forward(this.spectra.at(moment), scratchGrids.x);
    return this.spectra.at(moment);
  }

  longestStep(): number {
    return Infinity;
  }

  advance(stage: Stage, { flow, source }: Drive): void {
    this.driven = source !== undefined;
    if (source) {
      this.toParticles(this.rates, source, stage.index);
      integrate(this.space.kernels, this.strengths, stage, this.rates);
    }
    this.points.advance(stage, flow.velocity(), this.scheme.shape);
  }

  accept(twist: number): void {
    this.spectra.accept();
    this.points.accept();
    if (this.driven) this.strengths.accept();
    this.twist += twist;
    if (this.twist >= this.scheme.relayTwist - TWIST_SLACK) this.assign(this.spectra.start);
  }

  async save(): Promise<SavedState> {
    const { space, points } = this;
    const { x, y, count } = points.at(START);
    return {
      twist: this.twist,
      spectrum: await space.read(this.spectra.start),
      x: await space.read(x, count),
      y: await space.read(y, count),
      strengths: await space.read(this.strengths.start, count),
    };
  }

  load(saved: SavedState): void {
    const { kernels } = this.space;
    const count = this.points.capacity;
    this.twist = savedNumber(saved, 'twist', 0);
    kernels.write(this.spectra.start, savedArray(saved, 'spectrum', this.spectra.start.length));
    this.points.place(savedArray(saved, 'x', count), savedArray(saved, 'y', count));
    kernels.write(this.strengths.start, savedArray(saved, 'strengths', count));
  }
}
