import { findCommonJump, findEvenJump, fitLevelsToBeta, retuneJump } from '../../../contours/levels.js';
import { MovingContours } from '../../../contours/moving-contours.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import { Regulariser, SURGERY_INTERVAL } from '../../../contours/regulariser.js';
import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START, type StageIndex } from '../../../kernels/stage-buffers.js';
import { extent } from '../../../numerics/arrays.js';
import type { PeriodicField } from '../../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../../numerics/periodic.js';
import type { Stage } from '../../../numerics/runge-kutta.js';
import { loadContours, saveContours } from '../../shared/saved-contours.js';
import { savedNumber, savedPart, type SavedState } from '../../shared/saved-state.js';
import type { QgParams } from '../description.js';
import type { Peaks } from '../solver/flow.js';
import {
  AdvectionScheme,
  INTERVAL_SLACK,
  loadSpectrum,
  type StageInputs,
  type SmoothScheme,
  type StartingField,
} from './advection-scheme.js';

/** Fontane and Dritschel (2009), section 2.3. */
const REGULARISATIONS_PER_RECONTOURING = 20;

/** What a stroke adds stays sharp only on contours, so recontouring follows within this many regularisations. */
const REGULARISATIONS_AFTER_STROKE = 5;

/** A longer segment could be mistaken for its periodic image. */
const LONGEST_SEGMENT = 0.45 * PERIOD;

/**
 * A field carried by contours, with a smooth residual that takes up sources and whatever regularisation would change.
 * With point vortices as the residual this is HyperCASL, and with a spectral grid it is CASL.
 */
export class ContourScheme extends AdvectionScheme {
  readonly contours = new MovingContours(this.space);
  readonly regulariser: Regulariser;
  /** Whether anything has been added to the field, so that the residual is more than a correction. */
  diabatic = false;
  private readonly levels: number;
  /** Whether the residual is out of use, which leaves the first CASL (Dritschel and Ambaum 1997). */
  private lacksResidual: boolean;
  private beta = 0;
  /** The sum of dt × max|vorticity| since the last surgery. */
  private vorticityIntegral = 0;
  private untilRecontouring = REGULARISATIONS_PER_RECONTOURING;

  constructor(
    space: PeriodicSpace,
    readonly residual: SmoothScheme,
    params: QgParams,
  ) {
    super(space);
    this.levels = params.levels;
    this.lacksResidual = !params.residual;
    this.regulariser = new Regulariser(space.size, params.nodeBudget, space.kernels);
  }

  /** Sets the northward gradient that the next contours should carry, by wrapping round the domain. */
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
    if (!this.lacksResidual) return;
    this.lacksResidual = false;
    this.uploadContours(this.contours.jump);
  }

  async start({ spectrum, patches }: StartingField): Promise<void> {
    this.space.kernels.combine(this.spectra.start, [1, spectrum]);
    if (patches) {
      const { min, max } = extent([0, ...patches.values]);
      const finest = findEvenJump(max - min + PERIOD * Math.abs(this.beta), this.levels);
      this.contour(patches.sample, this.diabatic ? finest : findCommonJump(patches.values, finest));
    } else {
      const sample = this.space.kernels.raster.load({ smooth: await this.space.spline(spectrum) });
      this.contour(sample, await this.chooseJump());
    }
    if (this.lacksResidual) this.computeSpectrum(START);
  }

  override add(spectrum: Spectrum): void {
    if (this.lacksResidual) this.expectSources();
    super.add(spectrum);
    this.residual.add(spectrum);
    this.expectSources();
    this.untilRecontouring = Math.min(this.untilRecontouring, REGULARISATIONS_AFTER_STROKE);
  }

  computeSpectrum(moment: StageIndex): Spectrum {
    const total = this.spectra.at(moment);
    this.contours.toSpectrum(total, moment);
    if (!this.lacksResidual) this.addTo(total, this.residual.computeSpectrum(moment));
    return total;
  }

  override addAt(moment: StageIndex, spectrum: Spectrum): void {
    super.addAt(moment, spectrum);
    this.residual.addAt(moment, spectrum);
  }

  longestStep(peaks: Peaks, params: QgParams): number {
    return this.lacksResidual ? Infinity : this.residual.longestStep(peaks, params);
  }

  advance(stage: Stage, inputs: StageInputs): void {
    this.contours.advance(stage, inputs.flow.velocity());
    if (!this.lacksResidual) this.residual.advance(stage, inputs);
  }

  /** Whether the attempted step has torn the contours beyond repair. Only a step that ends in surgery can. */
  async isTorn(increment: number): Promise<boolean> {
    if (!this.isSurgeryDue(increment)) return false;
    return !((await this.contours.at(END)).longestSegment() < LONGEST_SEGMENT);
  }

  /** The vorticity integral that is left until the next recontouring. */
  get integralToRecontour(): number {
    return this.lacksResidual ? Infinity : this.untilRecontouring * SURGERY_INTERVAL - this.vorticityIntegral;
  }

  private isSurgeryDue(increment: number): boolean {
    return this.vorticityIntegral + increment >= SURGERY_INTERVAL - INTERVAL_SLACK;
  }

  async accept(increment: number): Promise<void> {
    const due = this.isSurgeryDue(increment);
    this.spectra.accept();
    this.contours.accept();
    if (!this.lacksResidual) await this.residual.accept(increment);
    this.vorticityIntegral = due ? 0 : this.vorticityIntegral + increment;
    if (!due) return;
    if (!this.lacksResidual) this.untilRecontouring--;
    if (this.untilRecontouring === 0 || !(await this.applySurgery())) await this.recontour();
  }

  /** Surgery and node redistribution. Returns false if the contours are left over budget. */
  async applySurgery(): Promise<boolean> {
    const { set, resident } = this.contours;
    if (!resident) await this.contours.at(START);
    const withinBudget = this.regulariser.applySurgery(set, resident);
    this.uploadContours(this.contours.jump);
    return withinBudget;
  }

  /** Moves the residual on to fresh contours, as far as they can hold it. */
  async recontour(): Promise<void> {
    let { jump } = this.contours;
    if (this.diabatic) {
      const wanted = await this.chooseJump();
      // Without contours there are no plateaus to keep, and the old jump means nothing.
      jump = this.contours.set.count > 0 ? retuneJump(jump, wanted) : wanted;
    }
    this.contour(this.space.kernels.raster.load(await this.readField(START)), jump);
  }

  /** The whole field at a moment, with all the detail that the contours hold. */
  async readField(moment: StageIndex): Promise<PeriodicField> {
    const smooth = await this.space.spline(this.residual.spectra.at(moment));
    return { smooth, sharp: { contours: await this.contours.at(moment), jump: this.contours.jump } };
  }

  private async chooseJump(): Promise<number> {
    const { min, max } = extent(await this.space.values(this.spectra.start));
    // The rounding error of a uniform field is not worth contouring.
    const range = max - min > 1e-5 * Math.max(-min, max) ? max - min : 0;
    return findEvenJump(range + PERIOD * Math.abs(this.beta), this.levels);
  }

  private contour(sample: WindowSampler, jump: number): void {
    const chooseLevels = (doublings: number) => fitLevelsToBeta(jump * 2 ** doublings, this.beta);
    this.uploadContours(this.regulariser.recontour(this.contours.set, sample, chooseLevels).jump);
    this.untilRecontouring = REGULARISATIONS_PER_RECONTOURING;
  }

  /** Uploads changed contours, and gives the residual whatever keeps the gridded field as it was. */
  private uploadContours(jump: number): void {
    const difference = this.spectra.end;
    this.contours.upload(jump);
    if (this.lacksResidual) return;
    this.contours.toSpectrum(difference, START);
    this.space.kernels.combine(difference, [-1, difference], [1, this.spectra.start]);
    this.residual.assign(difference);
  }

  async save(): Promise<SavedState> {
    return {
      twist: this.vorticityIntegral,
      untilRecontouring: this.untilRecontouring,
      diabatic: Number(this.diabatic),
      coarsening: this.regulariser.coarsening,
      jump: this.contours.jump,
      spectrum: await this.space.read(this.spectra.start),
      contours: saveContours(await this.contours.at(START)),
      ...(!this.lacksResidual && { residual: await this.residual.save() }),
    };
  }

  load(saved: SavedState): void {
    this.vorticityIntegral = savedNumber(saved, 'twist', 0);
    this.untilRecontouring = savedNumber(saved, 'untilRecontouring', 1, REGULARISATIONS_PER_RECONTOURING);
    this.diabatic = savedNumber(saved, 'diabatic') !== 0;
    this.regulariser.coarsening = savedNumber(saved, 'coarsening', 1, 8);
    loadSpectrum(this.space, this.spectra.start, saved);
    loadContours(this.contours.set, savedPart(saved, 'contours'));
    this.contours.upload(savedNumber(saved, 'jump', Number.MIN_VALUE));
    this.lacksResidual &&= !this.diabatic;
    if (!this.lacksResidual) this.residual.load(savedPart(saved, 'residual'));
  }
}

export function asContourScheme(scheme: AdvectionScheme | undefined): ContourScheme | undefined {
  return scheme instanceof ContourScheme ? scheme : undefined;
}
