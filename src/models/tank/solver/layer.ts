import { ContourSet } from '../../../contours/contour-set.js';
import { findCommonJump, findEvenJump } from '../../../contours/levels.js';
import type { WindowSampler } from '../../../contours/recontour.js';
import { Regulariser } from '../../../contours/regulariser.js';
import type { Kernels } from '../../../kernels/kernels.js';
import { maxAbs } from '../../../numerics/arrays.js';
import { PERIOD } from '../../../numerics/periodic.js';
import type { StepEnd } from '../../shared/model.js';
import { loadContours, saveContours } from '../../shared/saved-contours.js';
import { damaged, savedNumber, savedPart, type SavedState } from '../../shared/saved-state.js';
import type { Conversion } from './conversion.js';
import { append, moveToCircle, setMean } from './contour-geometry.js';
import type { InitialField } from '../initial.js';
import type { GriddedLayer } from './inversion.js';
import { MovingNodes } from './nodes.js';
import { contourMinusCoriolis, averageCoriolis, addCoriolis } from './gamma-plane.js';
import { SKIRT, type PolarGrid } from '../grid.js';
import type { PolarSplines } from './polar-spline.js';
import { LARGEST_PV, Residual } from './residual.js';
import { contourFootprint, findPeak, type Footprint } from '../stroke.js';

/** Jumps change by this factor. It is odd, so that no old plateau lies on the edge between two new ones. */
const JUMP_FACTOR = 3;

/** PV weaker than this is not worth contouring. */
const NEGLIGIBLE = 1e-12;

/** A stroke refines the jump until it has this many steps, if `levels` and the budget allow. */
const STROKE_STEPS = 8;
const FIRST_STROKE_STEPS = 19;

/** A stroke's contours cross the others, until recontouring merges them after this many regularisations. */
const REGULARISATIONS_AFTER_STROKE = 5;

/** A residual weaker than this share of a jump is dropped, so that it costs nothing where no contour has been. */
const WEAKEST_RESIDUAL = 1e-5;

/** For the length of a step, the residual's peak is taken as this times its root mean square. */
const PEAK_OVER_RMS = 4;

/** What all layers share. */
export interface LayerContext {
  readonly grid: PolarGrid;
  readonly splines: PolarSplines;
  readonly conversion: Conversion;
  readonly kernels: Kernels;
  readonly levels: number;
  /** The resolution of the periodic grid that would give contours the same surgery scale. */
  readonly detail: number;
}

/** The PV of one layer, as contours and a residual. */
export class Layer {
  /** The contours at the start of the step. */
  readonly set = new ContourSet();
  jump = 1;
  gridded: Record<StepEnd, GriddedLayer>;
  readonly residual: Residual;
  readonly regulariser: Regulariser;
  readonly movingPoints: readonly MovingNodes[];
  /** Room for the contours of a field, which are copied before they are handed out. */
  readonly scratch = new ContourSet();
  private coriolis: Float64Array = new Float64Array(0);
  private rings = new ContourSet();
  private readonly nodes = new MovingNodes();
  /** Zero unless a stroke's contours are waiting to be merged. */
  private untilRecontouring = 0;
  /** The integral of q - f, which only strokes change. It is measured when the PV is next gridded. */
  private circulation?: number;

  constructor(
    private readonly context: LayerContext,
    private readonly budget: number,
    public gamma: number,
  ) {
    this.regulariser = new Regulariser(context.detail, budget, context.kernels);
    this.residual = new Residual(context.grid);
    this.movingPoints = [this.nodes, this.residual.points];
    const [start, end] = [0, 1].map(() => ({
      pv: new Float64Array(context.grid.size),
      streamfunction: new Float64Array(context.splines.length),
      peak: 0,
    }));
    this.gridded = { start, end };
  }

  initialise({ sample, range, plateaus = [] }: InitialField): void {
    const finest = this.chooseJump(range);
    this.contour(
      addCoriolis(sample, this.gamma),
      this.gamma === 0 ? findCommonJump(plateaus, finest) : finest,
    );
  }

  /** Changes f and q together, so that the flow stays as it is. */
  setGamma(gamma: number): void {
    if (gamma === this.gamma) return;
    const anomaly = this.createSampler(this.subtractCoriolis(this.contoursAt(0, 0)));
    this.gamma = gamma;
    const wanted = this.chooseJump(2 * this.gridded.start.peak);
    let { jump } = this;
    while (jump > 2 * wanted) jump /= JUMP_FACTOR;
    while (jump < wanted / 2) jump *= JUMP_FACTOR;
    this.changeContours(() => this.contour(addCoriolis(anomaly, gamma), jump));
  }

  add(footprint: Footprint): void {
    const peak = findPeak(footprint);
    if (peak < NEGLIGIBLE) return;
    const wanted = this.chooseJump(Math.max(2 * this.gridded.start.peak, peak));
    // The jump of an empty tank means nothing, so the first stroke sets it.
    let jump = this.set.count === 0 && this.gamma === 0 ? peak / FIRST_STROKE_STEPS : this.jump;
    while (jump < wanted / 2) jump *= JUMP_FACTOR;
    // On the gamma plane the jump is fine from the start, and a finer one would not match the steps in f.
    const finest = Math.max(
      wanted,
      peak / STROKE_STEPS / JUMP_FACTOR,
      (2 * this.set.nodeCount * this.jump) / this.budget,
    );
    while (this.gamma === 0 && jump / JUMP_FACTOR >= finest) jump /= JUMP_FACTOR;
    if (jump !== this.jump) this.changeContours(() => this.recontour(jump));

    append(
      this.set,
      contourFootprint(footprint, this.jump, this.regulariser.resolution, this.context.kernels),
    );
    this.circulation = undefined;
    this.untilRecontouring ||= REGULARISATIONS_AFTER_STROKE;
    this.placeNodes();
    if (this.set.nodeCount <= this.budget) return;
    this.computeGridPv('start');
    this.changeContours(() => this.recontour(this.jump));
  }

  /** Converts the contours and the residual to q - f on the grid. */
  computeGridPv(at: StepEnd): void {
    const { residual } = this;
    const pv = this.convert(this.gridded[at].pv, at);
    this.gridded[at].peak = Math.max(maxAbs(pv), PEAK_OVER_RMS * residual.rms);
    for (const points of this.movingPoints) points[at].locate(this.context.grid, points.count);
    residual.addTo(pv, residual.points[at]);
    this.circulation ??= this.context.grid.integrate(pv);
  }

  interpolateVelocity(at: StepEnd): void {
    for (const points of this.movingPoints)
      this.context.splines.computeVelocity(this.gridded[at].streamfunction, points[at], points.count);
  }

  accept(): void {
    const { set, nodes, gridded } = this;
    this.gridded = { start: gridded.end, end: gridded.start };
    for (const points of this.movingPoints) points.accept();
    set.x.set(nodes.start.x.subarray(0, set.length));
    set.y.set(nodes.start.y.subarray(0, set.length));
  }

  /** Surgery and node redistribution, or recontouring where that is due or the budget calls for it. */
  regularise(): void {
    const { set, regulariser } = this;
    // Each redistribution would otherwise let the closing arcs creep a little towards the wall.
    moveToCircle(set, (1 + SKIRT) / 2, SKIRT);
    const isDue = this.untilRecontouring > 0 && --this.untilRecontouring === 0;
    const hasRoom = regulariser.coarsening > 1 && set.nodeCount < this.budget / 8;
    this.changeContours(() => {
      if (isDue || hasRoom || !regulariser.applySurgery(set)) this.recontour(this.jump);
    });
  }

  /** The contours of q a fraction of the way through an attempted step. */
  contoursAt(fraction: number, step: number, out = new ContourSet()): ContourSet {
    out.clear(this.set);
    append(out, this.set);
    if (fraction > 0) this.nodes.interpolate(fraction, step, out);
    return out;
  }

  /** Turns contours of q into those of q - f. */
  subtractCoriolis(contours: ContourSet): ContourSet {
    return append(contours, this.rings);
  }

  /** Retraces contours of q as level curves, if strokes have laid some across others. Returns their jump. */
  retraceIfCrossing(contours: ContourSet): number {
    if (this.untilRecontouring === 0) return this.jump;
    const regulariser = new Regulariser(this.context.detail, this.budget, this.context.kernels);
    return trace(regulariser, contours, this.createSampler(contours), this.jump);
  }

  save(): SavedState {
    return {
      jump: this.jump,
      circulation: this.circulation as number,
      untilRecontouring: this.untilRecontouring,
      coarsening: this.regulariser.coarsening,
      contours: saveContours(this.set),
      residual: this.residual.save(),
    };
  }

  load(saved: SavedState): void {
    const { set, regulariser } = this;
    this.untilRecontouring = savedNumber(saved, 'untilRecontouring', 0, REGULARISATIONS_AFTER_STROKE);
    this.circulation = savedNumber(saved, 'circulation', -LARGEST_PV, LARGEST_PV);
    regulariser.coarsening = savedNumber(saved, 'coarsening', 1, 8);
    if (!Number.isInteger(Math.log2(regulariser.coarsening))) throw damaged('coarsening');
    loadContours(set, savedPart(saved, 'contours'));
    this.residual.load(savedPart(saved, 'residual'));
    const isInSquare = (values: Float64Array): boolean => values.every((value) => Math.abs(value) < PERIOD);
    if (set.rise !== 0 || !isInSquare(set.x) || !isInSquare(set.y)) throw damaged('contours');
    this.adoptContours(
      savedNumber(saved, 'jump', Math.max(Math.abs(this.gamma), NEGLIGIBLE) / 1000, LARGEST_PV),
    );
  }

  private chooseJump(rangeOfAnomaly: number): number {
    const range = rangeOfAnomaly + Math.abs(this.gamma);
    return findEvenJump(range > NEGLIGIBLE ? range : 0, this.context.levels);
  }

  /** Fills `out` with the part of q - f that the contours hold. */
  private convert(out: Float64Array, at: StepEnd): Float64Array {
    const { grid, conversion } = this.context;
    conversion.convert(out, this.set, this.nodes[at], this.jump);
    if (this.gamma !== 0) for (let k = 0; k < grid.size; k++) out[k] -= this.coriolis[(k / grid.rays) | 0];
    return out;
  }

  /** Changes the contours, and gives the residual whatever keeps the gridded PV at the start as it was. */
  private changeContours(change: () => void): void {
    change();
    this.placeNodes();
    const { grid } = this.context;
    const { start, end } = this.gridded;
    const difference = this.convert(end.pv, 'start');
    for (let at = 0; at < difference.length; at++) difference[at] = start.pv[at] - difference[at];
    // Long chords let a little area leak. The leak is restored where the contours have lost most.
    const leak = (this.circulation as number) - grid.integrate(start.pv);
    const share = leak / (grid.integrate(difference.map(Math.abs)) || Infinity);
    for (let at = 0; at < difference.length; at++) difference[at] += share * Math.abs(difference[at]);
    this.residual.seed(difference, WEAKEST_RESIDUAL * this.jump);
  }

  private createSampler(contours: ContourSet): WindowSampler {
    return this.context.kernels.raster.load({ sharp: { contours: setMean(contours), jump: this.jump } });
  }

  private recontour(jump: number): void {
    this.contour(this.createSampler(this.set), jump);
  }

  private contour(sample: WindowSampler, jump: number): void {
    this.untilRecontouring = 0;
    this.adoptContours(trace(this.regulariser, this.set, sample, jump));
  }

  private adoptContours(jump: number): void {
    this.jump = jump;
    this.coriolis = averageCoriolis(this.context.grid, this.gamma, jump);
    this.rings = contourMinusCoriolis(this.gamma, jump);
    this.placeNodes();
  }

  private placeNodes(): void {
    const { x, y, length } = this.set;
    this.nodes.place(x.subarray(0, length), y.subarray(0, length));
  }
}

/** Traces contours into `out`. Returns the jump, which is larger than the one asked for if that does not fit the budget. */
function trace(regulariser: Regulariser, out: ContourSet, sample: WindowSampler, jump: number): number {
  return regulariser.recontour(out, sample, (tries) => ({ jump: jump * JUMP_FACTOR ** tries, rise: 0 })).jump;
}
