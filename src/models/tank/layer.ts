import { ContourSet } from '../../contours/contour-set.js';
import { findCommonJump, findEvenJump } from '../../contours/levels.js';
import type { WindowSampler } from '../../contours/recontour.js';
import { Regulariser } from '../../contours/regulariser.js';
import type { Raster } from '../../kernels/raster.js';
import { maxAbs } from '../../numerics/arrays.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Stage } from '../../numerics/runge-kutta.js';
import { loadContours, saveContours } from '../shared/saved-contours.js';
import { damaged, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import type { Conversion } from './conversion.js';
import { append, momentOf, moveToCircle, SKIRT } from './geometry.js';
import type { StartingField } from './initial.js';
import type { Flow } from './inversion.js';
import { MovingNodes, type Phase } from './nodes.js';
import { opposingRings, steppedCoriolis, withCoriolis } from './planet.js';
import type { PolarGrid } from './polar-grid.js';
import type { PolarSplines } from './polar-spline.js';
import { LARGEST_PV, Residual } from './residual.js';
import { contoursOf, peakOfFootprint, type Footprint } from './stroke.js';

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
const PEAK_OVER_SIZE = 4;

/** However many layers share the budget, each may have this many nodes. */
const LEAST_BUDGET = 2000;

/** What all layers share. */
export interface Basin {
  readonly grid: PolarGrid;
  readonly splines: PolarSplines;
  readonly conversion: Conversion;
  readonly raster: Raster;
  readonly levels: number;
  /** The side of the periodic grid that contours would be resolved as finely on. */
  readonly detail: number;
  readonly budget: number;
}

/** The PV of one layer, as contours and a residual. */
export class Layer {
  /** The contours at the start of the step. */
  readonly set = new ContourSet();
  jump = 1;
  flows: Record<Phase, Flow>;
  readonly residual: Residual;
  readonly regulariser: Regulariser;
  private readonly basin: Basin;
  private readonly budget: number;
  private gamma: number;
  private coriolis: Float64Array = new Float64Array(0);
  private rings = new ContourSet();
  private readonly nodes = new MovingNodes();
  /** Zero unless a stroke's contours are waiting to be merged. */
  private untilRecontouring = 0;
  /** The integral of q - f, which only strokes change. It is measured when the PV is next gathered. */
  private circulation?: number;

  constructor(basin: Basin, gamma: number) {
    this.basin = basin;
    this.gamma = gamma;
    this.budget = Math.max(basin.budget, LEAST_BUDGET);
    this.regulariser = this.newRegulariser();
    this.residual = new Residual(basin.grid);
    const [start, end] = [0, 1].map(() => ({
      pv: new Float64Array(basin.grid.size),
      streamfunction: new Float64Array(basin.splines.length),
      peak: 0,
    }));
    this.flows = { start, end };
  }

  private newRegulariser(): Regulariser {
    return new Regulariser(this.basin.detail, this.budget);
  }

  begin({ sample, range, plateaus = [] }: StartingField): void {
    const finest = this.evenJump(range);
    this.contour(
      withCoriolis(sample, this.gamma),
      this.gamma === 0 ? findCommonJump(plateaus, finest) : finest,
    );
  }

  /** Changes f and q together, so that the flow stays as it is. */
  setGamma(gamma: number): void {
    if (gamma === this.gamma) return;
    const anomaly = this.sampler(this.anomaly(this.contoursAt(0, 0)));
    this.gamma = gamma;
    const wanted = this.evenJump(2 * this.flows.start.peak);
    let { jump } = this;
    while (jump > 2 * wanted) jump /= JUMP_FACTOR;
    while (jump < wanted / 2) jump *= JUMP_FACTOR;
    this.keepingFlow(() => this.contour(withCoriolis(anomaly, gamma), jump));
  }

  add(footprint: Footprint): void {
    const peak = peakOfFootprint(footprint);
    if (peak < NEGLIGIBLE) return;
    const wanted = this.evenJump(Math.max(2 * this.flows.start.peak, peak));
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
    if (jump !== this.jump) this.keepingFlow(() => this.recontour(jump));

    append(this.set, contoursOf(footprint, this.jump, this.regulariser.resolution));
    this.circulation = undefined;
    this.untilRecontouring ||= REGULARISATIONS_AFTER_STROKE;
    this.placeNodes();
    if (this.set.nodeCount <= this.budget) return;
    this.gather('start');
    this.keepingFlow(() => this.recontour(this.jump));
  }

  /** Brings q - f to the grid. */
  gather(phase: Phase): void {
    const { residual } = this;
    const pv = this.convert(this.flows[phase].pv, phase);
    this.flows[phase].peak = Math.max(maxAbs(pv), PEAK_OVER_SIZE * residual.size);
    for (const points of [this.nodes, residual.points]) points[phase].locate(this.basin.grid, points.count);
    residual.addTo(pv, residual.points[phase]);
    this.circulation ??= this.basin.grid.integral(pv);
  }

  takeVelocity(phase: Phase): void {
    for (const points of [this.nodes, this.residual.points])
      this.basin.splines.carry(this.flows[phase].streamfunction, points[phase], points.count);
  }

  advance(stage: Stage): void {
    this.nodes.advance(stage);
    this.residual.points.advance(stage);
  }

  accept(): void {
    const { set, nodes, flows } = this;
    this.flows = { start: flows.end, end: flows.start };
    nodes.accept();
    this.residual.points.accept();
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
    this.keepingFlow(() => {
      if (isDue || hasRoom || !regulariser.applySurgery(set)) this.recontour(this.jump);
    });
  }

  /** The contours of q a fraction of the way through an attempted step. */
  contoursAt(fraction: number, step: number, out = new ContourSet()): ContourSet {
    out.clear(this.set);
    append(out, this.set);
    if (fraction > 0) this.nodes.during(fraction, step, out);
    return out;
  }

  /** Turns contours of q into those of q - f. */
  anomaly(contours: ContourSet): ContourSet {
    append(contours, this.rings);
    return contours;
  }

  /** Makes contours of q the level curves that they are, unless strokes have laid some across others. Returns their jump. */
  untangle(contours: ContourSet): number {
    return this.untilRecontouring > 0
      ? trace(this.newRegulariser(), contours, this.sampler(contours), this.jump)
      : this.jump;
  }

  save(): SavedState {
    const { jump, untilRecontouring, regulariser, set } = this;
    return {
      jump,
      circulation: this.circulation as number,
      untilRecontouring,
      coarsening: regulariser.coarsening,
      contours: saveContours(set),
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
    this.settle(savedNumber(saved, 'jump', Math.max(Math.abs(this.gamma), NEGLIGIBLE) / 1000, LARGEST_PV));
  }

  private evenJump(rangeOfAnomaly: number): number {
    const range = rangeOfAnomaly + Math.abs(this.gamma);
    return findEvenJump(range > NEGLIGIBLE ? range : 0, this.basin.levels);
  }

  /** The part of q - f that contours hold. */
  private convert(out: Float64Array, phase: Phase): Float64Array {
    const { grid, conversion } = this.basin;
    conversion.convert(out, this.set, this.nodes[phase], this.jump);
    if (this.gamma !== 0)
      for (let at = 0; at < grid.size; at++) out[at] -= this.coriolis[(at / grid.rays) | 0];
    return out;
  }

  /** Changes the contours, and gives the residual whatever keeps the gridded PV at the start as it was. */
  private keepingFlow(change: () => void): void {
    change();
    this.placeNodes();
    const { grid } = this.basin;
    const { start, end } = this.flows;
    const difference = this.convert(end.pv, 'start');
    for (let at = 0; at < difference.length; at++) difference[at] = start.pv[at] - difference[at];
    // Long chords let a little area leak. It is made good where the contours have lost most.
    const leak = (this.circulation as number) - grid.integral(start.pv);
    const share = leak / (grid.integral(difference.map(Math.abs)) || Infinity);
    for (let at = 0; at < difference.length; at++) difference[at] += share * Math.abs(difference[at]);
    this.residual.lay(difference, WEAKEST_RESIDUAL * this.jump);
  }

  private sampler(contours: ContourSet): WindowSampler {
    return this.basin.raster.load({ sharp: { contours: measured(contours), jump: this.jump } });
  }

  private recontour(jump: number): void {
    this.contour(this.sampler(this.set), jump);
  }

  private contour(sample: WindowSampler, jump: number): void {
    this.untilRecontouring = 0;
    this.settle(trace(this.regulariser, this.set, sample, jump));
  }

  private settle(jump: number): void {
    this.jump = jump;
    this.coriolis = steppedCoriolis(this.basin.grid, this.gamma, jump);
    this.rings = opposingRings(this.gamma, jump);
    this.placeNodes();
  }

  private placeNodes(): void {
    const { x, y, length } = this.set;
    this.nodes.place(x.subarray(0, length), y.subarray(0, length));
  }
}

/** Returns the jump, which is larger than the one asked for if that does not fit the budget. */
function trace(regulariser: Regulariser, out: ContourSet, sample: WindowSampler, jump: number): number {
  return regulariser.recontour(out, sample, (tries) => ({ jump: jump * JUMP_FACTOR ** tries, rise: 0 })).jump;
}

/** Gives contours the mean that makes their field zero outside the skirt. */
export function measured(contours: ContourSet): ContourSet {
  contours.mean = momentOf(contours, 0) / PERIOD ** 2;
  return contours;
}
