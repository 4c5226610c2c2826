import { findCommonJump, findEvenJump, fitLevelsToBeta, retuneJump } from '../../../contours/levels.js';
import { MovingContours } from '../../../contours/moving-contours.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import { Regulariser } from '../../../contours/regulariser.js';
import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START, StageBuffers, type StageIndex } from '../../../kernels/stage-buffers.js';
import { extent } from '../../../numerics/arrays.js';
import type { PeriodicField } from '../../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../../numerics/periodic.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { loadContours, saveContours } from '../../shared/saved-contours.js';
import { savedArray, savedNumber, savedPart, type SavedState } from '../../shared/saved-state.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../flow.js';
import {
  INTERVAL_SLACK,
  type Carrier,
  type Drive,
  type SmoothCarrier,
  type StartingField,
} from './carrier.js';

/* Fontane and Dritschel (2009), section 2.3. */
const SURGERY_TWIST = 2.5;
const REGULARISATIONS_PER_RECONTOURING = 20;

/** What a stroke adds stays sharp only on contours, so recontouring follows within this many regularisations. */
const REGULARISATIONS_AFTER_STROKE = 5;

/** A longer segment could be mistaken for its periodic image. */
const LONGEST_SEGMENT = 0.45 * PERIOD;

export interface ContourSettings {
  readonly levels: number;
  readonly nodeBudget: number;
  readonly residual: boolean;
}

/**
 * A field carried by contours, with a smooth residual that takes up sources and whatever regularisation would change.
 * With point vortices as the residual this is HyperCASL, and with a spectral grid it is CASL.
 */
export class ContourCarrier implements Carrier {
  readonly spectra: StageBuffers<Spectrum>;
  readonly contours: MovingContours;
  readonly residual: SmoothCarrier;
  readonly regulariser: Regulariser;
  /** Whether anything has been added to the field, so that the residual is more than a correction. */
  diabatic = false;
  private readonly space: PeriodicSpace;
  private readonly levels: number;
  /** Whether the residual is out of use, which leaves the first CASL (Dritschel and Ambaum 1997). */
  private isAlone: boolean;
  private beta = 0;
  private twist = 0;
  private untilRecontouring = REGULARISATIONS_PER_RECONTOURING;

  constructor(space: PeriodicSpace, residual: SmoothCarrier, settings: ContourSettings) {
    this.space = space;
    this.residual = residual;
    this.levels = settings.levels;
    this.isAlone = !settings.residual;
    this.spectra = new StageBuffers(() => space.spectrum());
    this.contours = new MovingContours(space);
    this.regulariser = new Regulariser(space.size, settings.nodeBudget);
  }

  /** The northward gradient that the next contours should carry, by wrapping round the domain. */
  setBeta(beta: number): void {
    this.beta = beta;
    if (beta !== 0) this.expectSources();
  }

  /** The northward gradient that the present contours do carry. */
  get gradient(): number {
    return (this.contours.set.rise * this.contours.jump) / PERIOD;
  }

  expectSources(): void {
    this.diabatic = true;
    this.residual.expectSources?.();
    if (!this.isAlone) return;
    this.isAlone = false;
    this.settle(this.contours.jump);
  }

  async start({ spectrum, patches }: StartingField): Promise<void> {
    this.space.kernels.combine(this.spectra.start, [1, spectrum]);
    if (patches) {
      const { min, max } = extent([0, ...patches.values]);
      const finest = findEvenJump(max - min + PERIOD * Math.abs(this.beta), this.levels);
      this.contour(patches.sample, this.diabatic ? finest : findCommonJump(patches.values, finest));
    } else {
      this.contour(this.sampler({ smooth: await this.space.spline(spectrum) }), await this.wantedJump());
    }
    if (this.isAlone) this.gather(START);
  }

  add(spectrum: Spectrum): void {
    const { start } = this.spectra;
    if (this.isAlone) this.expectSources();
    this.space.kernels.combine(start, [1, start], [1, spectrum]);
    this.residual.add(spectrum);
    this.expectSources();
    this.untilRecontouring = Math.min(this.untilRecontouring, REGULARISATIONS_AFTER_STROKE);
  }

  gather(moment: StageIndex): Spectrum {
    const total = this.spectra.at(moment);
    this.contours.toSpectrum(total, moment);
    if (!this.isAlone) this.space.kernels.combine(total, [1, total], [1, this.residual.gather(moment)]);
    return total;
  }

  amend(moment: StageIndex, spectrum: Spectrum): void {
    const field = this.spectra.at(moment);
    this.space.kernels.combine(field, [1, field], [1, spectrum]);
    this.residual.amend(moment, spectrum);
  }

  longestStep(peaks: Peaks, params: QgParams): number {
    return this.isAlone ? Infinity : this.residual.longestStep(peaks, params);
  }

  advance(stage: Stage, drive: Drive): void {
    this.contours.advance(stage, drive.flow.velocity());
    if (!this.isAlone) this.residual.advance(stage, drive);
  }

  /** Whether the attempted step has torn the contours beyond repair. Only a step that ends in surgery can. */
  async isTorn(twist: number): Promise<boolean> {
    return this.isDue(twist) && !((await this.contours.at(END)).longestSegment() < LONGEST_SEGMENT);
  }

  get twistToRecontouring(): number {
    return this.isAlone ? Infinity : this.untilRecontouring * SURGERY_TWIST - this.twist;
  }

  private isDue(twist: number): boolean {
    return this.twist + twist >= SURGERY_TWIST - INTERVAL_SLACK;
  }

  async accept(twist: number): Promise<void> {
    const due = this.isDue(twist);
    this.spectra.accept();
    this.contours.accept();
    if (!this.isAlone) await this.residual.accept(twist);
    this.twist = due ? 0 : this.twist + twist;
    if (!due) return;
    if (!this.isAlone) this.untilRecontouring--;
    if (this.untilRecontouring === 0 || !(await this.operate())) await this.recontour();
  }

  /** Surgery and node redistribution. Returns false if the contours are left over budget. */
  async operate(): Promise<boolean> {
    const withinBudget = this.regulariser.applySurgery(await this.contours.at(START));
    this.settle(this.contours.jump);
    return withinBudget;
  }

  /** Moves the residual on to fresh contours, as far as they can hold it. */
  async recontour(): Promise<void> {
    let { jump } = this.contours;
    if (this.diabatic) {
      const wanted = await this.wantedJump();
      // Without contours there are no plateaus to keep, and the old jump means nothing.
      jump = this.contours.set.count > 0 ? retuneJump(jump, wanted) : wanted;
    }
    this.contour(this.sampler(await this.layers(START)), jump);
  }

  /** The whole field at a moment, with all the detail that the contours hold. */
  async layers(moment: StageIndex): Promise<PeriodicField> {
    const smooth = await this.space.spline(this.residual.spectra.at(moment));
    return { smooth, sharp: { contours: await this.contours.at(moment), jump: this.contours.jump } };
  }

  private async wantedJump(): Promise<number> {
    const { min, max } = extent(await this.space.values(this.spectra.start));
    // The rounding error of a uniform field is not worth contouring.
    const range = max - min > 1e-5 * Math.max(-min, max) ? max - min : 0;
    return findEvenJump(range + PERIOD * Math.abs(this.beta), this.levels);
  }

  private sampler(field: PeriodicField): WindowSampler {
    return this.space.kernels.raster.load(field);
  }

  private contour(sample: WindowSampler, jump: number): void {
    const ladders = (doublings: number) => fitLevelsToBeta(jump * 2 ** doublings, this.beta);
    this.settle(this.regulariser.recontour(this.contours.set, sample, ladders).jump);
    this.untilRecontouring = REGULARISATIONS_PER_RECONTOURING;
  }

  /** Takes up changed contours, and gives the residual whatever keeps the gridded field as it was. */
  private settle(jump: number): void {
    const difference = this.spectra.end;
    this.contours.upload(jump);
    if (this.isAlone) return;
    this.contours.toSpectrum(difference, START);
    this.space.kernels.combine(difference, [-1, difference], [1, this.spectra.start]);
    this.residual.assign(difference);
  }

  async save(): Promise<SavedState> {
    return {
      twist: this.twist,
      untilRecontouring: this.untilRecontouring,
      diabatic: Number(this.diabatic),
      coarsening: this.regulariser.coarsening,
      jump: this.contours.jump,
      spectrum: await this.space.read(this.spectra.start),
      contours: saveContours(await this.contours.at(START)),
      ...(!this.isAlone && { residual: await this.residual.save() }),
    };
  }

  load(saved: SavedState): void {
    this.twist = savedNumber(saved, 'twist', 0);
    this.untilRecontouring = savedNumber(saved, 'untilRecontouring', 1, REGULARISATIONS_PER_RECONTOURING);
    this.diabatic = savedNumber(saved, 'diabatic') !== 0;
    this.regulariser.coarsening = savedNumber(saved, 'coarsening', 1, 8);
    this.space.kernels.write(this.spectra.start, savedArray(saved, 'spectrum', this.spectra.start.length));
    loadContours(this.contours.set, savedPart(saved, 'contours'));
    this.contours.upload(savedNumber(saved, 'jump', Number.MIN_VALUE));
    this.isAlone &&= !this.diabatic;
    if (!this.isAlone) this.residual.load(savedPart(saved, 'residual'));
  }
}

export function contoursIn(carrier: Carrier | undefined): ContourCarrier | undefined {
  return carrier instanceof ContourCarrier ? carrier : undefined;
}
