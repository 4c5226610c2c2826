/*
 * Inviscid Boussinesq flow in a vertical slice, inside a polygon (Dritschel, Dritschel and Carr 2023):
 *
 *   Dζ/Dt = ∂b/∂x,   Db/Dt = 0,   ∇²ψ = ζ,   u = −∂ψ/∂y,   v = ∂ψ/∂x
 *
 * y is height, b buoyancy, ζ vorticity, ψ the streamfunction and (u, v) the velocity, which D/Dt follows. On the walls,
 * the flux through each side fixes ψ. A conformal map f takes a rectangle (X, Y) to the polygon. With the conformal
 * factor λ = |f'|² and J(p, q) = ∂p/∂X ∂q/∂Y − ∂p/∂Y ∂q/∂X, the equations on the rectangle are
 *
 *   λ ∂ζ/∂t = J(b, y) − J(ψ, ζ),   ∇²ψ = λζ,   λ dX/dt = −∂ψ/∂Y,   λ dY/dt = ∂ψ/∂X
 *
 * ζ is held on a grid, and b on contours whose nodes are at (X, Y). Both are stepped by classical RK4.
 */
import { WalledContours } from '../../contours/walls/walled-contours.js';
import type { Kernels } from '../../kernels/kernels.js';
import { ensureLength } from '../../numerics/arrays.js';
import { accumulateStage, rungeKuttaStages } from '../../numerics/runge-kutta.js';
import { UNBOUNDED_GROWTH } from '../shared/blow-up.js';
import { Model, type DrawRequest, type Progress, type Settings, type StepEnd } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedNumber, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import type { StratifiedParams } from './description.js';
import { createLayout, draw } from './draw.js';
import { countLevels, initialise } from './initial.js';
import { createOutput, type Solution } from './output.js';
import { buildBasin, type Basin } from './solver/basin.js';
import { ContourAdvection } from './solver/contour-advection.js';
import { MappedContours } from './solver/mapped-contours.js';
import { computeFluxes, type Throughflow } from './solver/throughflow.js';
import { VorticityTransport } from './solver/vorticity-transport.js';
import { allocateState, interpolateState, LARGEST_VORTICITY, loadState, saveState } from './state.js';
import type { BuoyancyLevels, State } from './state.js';
import { applyStroke } from './stroke.js';

/** The most cells that the flow crosses in a step. The transport is stable up to 1.73. */
const COURANT = 1.5;

/** The largest dt × max|ζ|. */
const VORTICITY_PER_STEP = 1;

/** The largest dt over the free-fall time √(Δx / Δb), for the smallest cell Δx and the whole range of buoyancy Δb. */
const FREE_FALL_SHARE = 0.8;

/** Surgery runs when ∫ max|ζ| dt passes this interval, or when a segment is longer than so many node gaps. */
const SURGERY_INTERVAL = 5;
const LONGEST_SEGMENT = 2.5;

/** Each cell crossed adds at least this to ∫ max|ζ| dt, so that contours which leave in a smooth current are cut off too. */
const INTEGRAL_PER_CELL = 0.2;

export class StratifiedModel extends Model {
  private readonly basin: Basin;
  private readonly contours: WalledContours;
  private readonly mapped: MappedContours;
  private readonly advection: ContourAdvection;
  private readonly transport: VorticityTransport;
  private readonly start: State;
  private readonly end: State;
  /** Scratch: the state at a stage of RK4, or at the time of a picture. */
  private readonly between: State;
  /** Scratch: the circulation λζ in each cell, or its rate of change. */
  private readonly circulation: Float64Array;
  private throughflow: Throughflow;
  private levels!: BuoyancyLevels;
  /** The fastest rates at the start of the step. */
  private peaks = { crossings: 0, vorticity: 0 };
  /** ∫ max|ζ| dt since the last surgery. */
  private vorticityIntegral = 0;

  constructor(
    private readonly settings: Settings,
    kernels: Kernels,
    progress?: Progress,
  ) {
    super();
    const params = settings.params as StratifiedParams;
    const basin = (this.basin = buildBasin(params, settings.resolution, progress));
    this.contours = new WalledContours(basin.box, countLevels(params.levels), params.nodeBudget, kernels);
    this.mapped = new MappedContours(basin, this.contours);
    this.advection = new ContourAdvection(basin, this.contours);
    this.transport = new VorticityTransport(basin);
    [this.start, this.end, this.between] = [0, 1, 2].map(() => allocateState(basin.grid));
    this.circulation = basin.grid.allocate();
    this.throughflow = basin.computeThroughflow(computeFluxes(params));
  }

  get layout() {
    return createLayout(this.basin, this.levels, this.settings.params as StratifiedParams);
  }

  protected chooseStep(): number {
    const { crossings, vorticity } = this.peaks;
    // Without contours the water is uniform, and nothing falls.
    const range = this.contours.set.count > 0 ? this.levels.jump * this.levels.count : 0;
    const freeFall = Math.sqrt(this.basin.smallestCell / range);
    return shortestStep(COURANT / crossings, VORTICITY_PER_STEP / vorticity, FREE_FALL_SHARE * freeFall);
  }

  protected advance(step: number): string | undefined {
    const { start, end, between: next, circulation: rate, advection, transport } = this;
    const { capacity, box } = this.basin;
    const { length } = this.contours.set;
    for (const name of ['x', 'y'] as const) {
      next[name] = ensureLength(next[name], length);
      end[name] = ensureLength(end[name], length);
      end[name].set(start[name].subarray(0, length));
    }
    end.vorticity.set(start.vorticity);
    for (const stage of rungeKuttaStages(step)) {
      const at = stage.index === 0 ? start : next;
      advection.moveNodes(stage, { start, at, next, end }, this.levels.jump);
      advection.writeBaroclinicSource(rate);
      transport.addAdvection(rate, at);
      for (let k = 0; k < rate.length; k++) rate[k] /= capacity[k];
      accumulateStage(stage, rate, start.vorticity, end.vorticity, next.vorticity);
      this.invert(stage.reach === 0 ? end : next);
    }
    box.confine(end, length);
    return transport.findPeaks(end).vorticity < LARGEST_VORTICITY ? undefined : UNBOUNDED_GROWTH;
  }

  /** Solves ∇²ψ = λζ, given ζ at the inner nodes. */
  private invert({ vorticity, psi }: State): void {
    const { circulation } = this;
    const { factor } = this.basin.grid;
    const background = this.throughflow.psi;
    this.transport.fillWalls(vorticity, background);
    for (let k = 0; k < psi.length; k++) circulation[k] = factor[k] * vorticity[k];
    this.basin.poisson.solve(psi.fill(0), circulation);
    for (let k = 0; k < psi.length; k++) psi[k] += background[k];
  }

  protected accept(time: number): void {
    const { contours, start, end, peaks } = this;
    const { set } = contours;
    for (const name of ['x', 'y'] as const) set[name].set(end[name].subarray(0, set.length));
    for (const name of ['vorticity', 'psi'] as const) start[name].set(end[name]);
    contours.updateAreaFractions();
    const rate = Math.max(peaks.vorticity, peaks.crossings * INTEGRAL_PER_CELL);
    this.vorticityIntegral += (time - this.startTime) * rate;
    const longest = LONGEST_SEGMENT * contours.resolution.nodeGap;
    if (this.vorticityIntegral > SURGERY_INTERVAL || set.longestSegment(false) > longest) {
      contours.regularise();
      this.vorticityIntegral = 0;
    }
    this.refreshStart({ invert: false });
  }

  /** Updates what follows from the contours and the vorticity, after either has changed. */
  private refreshStart({ invert } = { invert: true }): void {
    const { start } = this;
    if (invert) this.invert(start);
    ({ x: start.x, y: start.y } = this.contours.set);
    this.peaks = this.transport.findPeaks(start);
  }

  protected initialise(): void {
    this.levels = initialise(this.start, this.contours, this.basin, this.settings);
    this.refreshStart();
  }

  protected loadState(saved: SavedState): void {
    this.vorticityIntegral = savedNumber(saved, 'twist', 0);
    this.levels = loadState(this.start, this.contours, saved);
    this.refreshStart();
  }

  protected saveState(): SavedState {
    return { twist: this.vorticityIntegral, ...saveState(this.start, this.contours, this.levels) };
  }

  protected setParams(params: StratifiedParams): void {
    this.throughflow = this.basin.computeThroughflow(computeFluxes(params));
    this.refreshStart();
  }

  protected applyStroke(stroke: Stroke): void {
    applyStroke(this.start, this.contours, this.basin, stroke);
    this.refreshStart();
  }

  protected output(at: StepEnd) {
    return createOutput(this.toSolution(this[at]));
  }

  protected drawAt(request: DrawRequest) {
    const { start, end, between } = this;
    if (request.fraction > 0)
      interpolateState(start, end, request.fraction, between, this.contours.set.length);
    return draw({ ...this.toSolution(request.fraction > 0 ? between : start), start }, request);
  }

  private toSolution(state: State): Solution {
    const { basin, throughflow, mapped, levels } = this;
    return { state, basin, throughflow, mapped, levels };
  }
}
