import type { List, Shape, Spectrum } from '../../../kernels/kernels.js';
import { MovingPoints } from '../../../kernels/moving-points.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { integrateStage, START, StageBuffers, type StageIndex } from '../../../kernels/stage-buffers.js';
import { sampleSquare } from '../../../numerics/periodic.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { separable } from '../../../numerics/spectrum.js';
import { savedArray, savedNumber, type SavedState } from '../../shared/saved-state.js';
import {
  AdvectionScheme,
  INTERVAL_SLACK,
  loadSpectrum,
  type StageInputs,
  type StartingField,
} from './advection-scheme.js';

/* Fontane and Dritschel (2009), sections 2.2 and 2.3. */
const PARTICLES_PER_INTERVAL = 2;
const REMESH_INTERVAL = 1;

/** The factor by which interpolation to the middle of an interval multiplies a mode, where `angle` is k dx. */
const MIDWAY: Record<Shape, (angle: number) => number> = {
  linear: (angle) => Math.cos(angle / 2),
  m4: (angle) => (9 * Math.cos(angle / 2) - Math.cos(1.5 * angle)) / 8,
};

/**
 * A field carried as the strengths of particles, which sources change. There are 2 x 2 to a cell, with one on each
 * grid point, and they are remeshed before the flow has sheared the array far. With bilinear weights they are the
 * point vortices of HyperCASL; with M4' they are the vortex-in-cell method.
 */
export class ParticleScheme extends AdvectionScheme {
  private readonly side = PARTICLES_PER_INTERVAL * this.space.size;
  private readonly points = new MovingPoints(this.space.kernels, this.side ** 2, false);
  private readonly strengths = new StageBuffers(() => this.allocateList());
  private readonly rates = this.allocateList();
  private readonly lattice = { x: this.allocateList(), y: this.allocateList() };
  private readonly transfer = this.space.spectrum();
  /** Whether the strengths change in the step being attempted. */
  private hasSource = false;
  /** Whether the gridded field holds more than the particles do, so that they must be remeshed. */
  private needsRemesh = false;
  private shape!: Shape;
  private vorticityIntegral = 0;

  constructor(
    space: PeriodicSpace,
    private readonly velocityShape: Shape,
  ) {
    super(space);
    const [xs, ys] = [sampleSquare(this.side, (x) => x), sampleSquare(this.side, (_, y) => y)];
    space.kernels.write(this.lattice.x, xs);
    space.kernels.write(this.lattice.y, ys);
    this.useShape(velocityShape);
  }

  private allocateList(): List {
    return this.space.kernels.allocate('list', this.side ** 2);
  }

  /**
   * The paper finds the strengths that give a gridded field by iteration. On a freshly remeshed array, interpolating
   * to the particles and spreading back is a convolution, so one spectral division solves it exactly.
   */
  private useShape(shape: Shape): void {
    const roundTrip = (angle: number): number => 1 + MIDWAY[shape](angle) ** 2;
    this.shape = shape;
    this.space.symbol({ re: separable(this.space.size, (angle) => 1 / roundTrip(angle)) }, this.transfer);
  }

  /**
   * Bilinear weights lose (k dx)^2 / 48 of a mode at each remeshing. That is harmless to a small correction, but with
   * sources it takes 3% of the energy input at resolution 128. M4' has no such loss.
   */
  expectSources(): void {
    if (this.shape === 'm4') return;
    this.useShape('m4');
    this.assign(this.spectra.start);
  }

  start({ spectrum }: StartingField): void {
    this.assign(spectrum);
  }

  assign(spectrum: Spectrum): void {
    const { start } = this.spectra;
    if (spectrum !== start) this.space.kernels.combine(start, [1, spectrum]);
    this.points.placeOn(this.lattice);
    this.toParticles(this.strengths.start, start, START);
    this.vorticityIntegral = 0;
  }

  override add(spectrum: Spectrum): void {
    super.add(spectrum);
    this.assign(this.spectra.start);
  }

  private toParticles(out: List, spectrum: Spectrum, moment: StageIndex): void {
    const { space } = this;
    const grid = space.synthesise(space.scratchGrids.x, this.transfer, spectrum);
    space.kernels.gridToPoints(out, this.points.at(moment), grid, this.shape);
  }

  computeSpectrum(moment: StageIndex): Spectrum {
    const { kernels, scratchGrids } = this.space;
    const strengths = this.strengths.at(this.hasSource ? moment : START);
    kernels.pointsToGrid(scratchGrids.x, this.points.at(moment), strengths, this.shape);
    kernels.forward(this.spectra.at(moment), scratchGrids.x);
    return this.spectra.at(moment);
  }

  override addAt(moment: StageIndex, spectrum: Spectrum): void {
    super.addAt(moment, spectrum);
    this.needsRemesh = true;
  }

  longestStep(): number {
    return Infinity;
  }

  advance(stage: Stage, { flow, source }: StageInputs): void {
    this.needsRemesh = false;
    this.hasSource = source !== undefined;
    if (source) {
      this.toParticles(this.rates, source, stage.index);
      integrateStage(this.space.kernels, this.strengths, stage, this.rates);
    }
    this.points.advance(stage, flow.velocity(), this.velocityShape);
  }

  accept(increment: number): void {
    this.spectra.accept();
    this.points.accept();
    if (this.hasSource) this.strengths.accept();
    this.vorticityIntegral += increment;
    if (this.needsRemesh || this.vorticityIntegral >= REMESH_INTERVAL - INTERVAL_SLACK)
      this.assign(this.spectra.start);
  }

  async save(): Promise<SavedState> {
    const { space, points } = this;
    const { x, y, count } = points.at(START);
    return {
      twist: this.vorticityIntegral,
      m4: Number(this.shape === 'm4'),
      spectrum: await space.read(this.spectra.start),
      x: await space.read(x, count),
      y: await space.read(y, count),
      strengths: await space.read(this.strengths.start, count),
    };
  }

  load(saved: SavedState): void {
    const count = this.points.capacity;
    this.vorticityIntegral = savedNumber(saved, 'twist', 0);
    this.useShape(savedNumber(saved, 'm4') ? 'm4' : 'linear');
    loadSpectrum(this.space, this.spectra.start, saved);
    this.points.place(savedArray(saved, 'x', count), savedArray(saved, 'y', count));
    this.space.kernels.write(this.strengths.start, savedArray(saved, 'strengths', count));
  }
}
