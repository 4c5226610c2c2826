/*
 * Test problems with exact answers, each solved by one scheme or by several side by side, in lanes or tiles:
 *
 *   advection   ∂u/∂t + ∂u/∂x = 0     on a ring of length 1
 *   burgers     ∂u/∂t + u ∂u/∂x = 0   on the same ring
 *   outflow     ∂u/∂t + ∂u/∂x = 0     from x = 0, where u = 0 flows in, to x = 1
 *   poisson     ∇²ψ = source          on the unit square, with ψ = 0 on its edge
 *
 * The curve u has `size` points, and a step is courant / size. For ψ a step is one sweep, and takes a time of 1 / size.
 */
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { maxAbs } from '../../numerics/arrays.js';
import { interpolateLinear } from '../../numerics/interpolation.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Output, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import type { SchemesParams } from './description.js';
import { drawCurves, drawPoisson } from './draw.js';
import { createShape, createSource } from './initial.js';
import { Lanes } from './layout/lanes.js';
import { layOutTiles } from './layout/tiles.js';
import { Poisson } from './methods/poisson.js';
import { PROBLEMS, type Problem } from './methods/problems.js';
import { readCurves, readPoisson } from './output.js';
import { allocateCurves, coarsen, MOST_LANES, selectLane, type CurveState } from './state.js';
import { allocatePoisson, selectSolver, SOLVER_NAMES, type PoissonState } from './state.js';
import { addSource, pullShape } from './stroke.js';

/** A curve has blown up when it is so many times as high as its shape. */
const BLOW_UP_RATIO = 100;

/** How long a curve that has blown up is shown before a restart. */
const RESTART_DELAY = 0.15;

export class CurveEquations implements Equations<CurveState> {
  private params: SchemesParams;
  private readonly problem: Problem;
  private readonly size: number;
  private readonly first: Float64Array;
  private readonly lanes: Lanes;

  constructor(settings: Settings) {
    this.params = settings.params as SchemesParams;
    this.problem = PROBLEMS[settings.method];
    this.size = settings.resolution;
    this.first = createShape(settings);
    this.lanes = new Lanes(this.first);
  }

  get layout(): Layout {
    return this.lanes.layout(this.names.length);
  }

  allocate(): CurveState {
    return allocateCurves(this.size);
  }

  initialise(state: CurveState, shape = this.first): void {
    state.shape.set(shape);
    for (let lane = 0; lane < MOST_LANES; lane++) state.now.set(coarsen(shape), lane * this.size);
    for (const part of [state.times, state.before, state.lost]) part.fill(0);
  }

  chooseStep(): number {
    return this.params.courant / this.size;
  }

  advance(end: CurveState, { state: start }: Moment<CurveState>, step: number): void {
    const { problem, params } = this;
    if (params.restart && start.lost[this.chosen] >= RESTART_DELAY) return this.initialise(end, start.shape);
    const whole = this.chooseStep();
    const [age, lastStep] = start.times;
    const limit = BLOW_UP_RATIO * maxAbs(start.shape);
    end.shape.set(start.shape);
    end.times.set([age + step, step]);
    for (const level of [end.now, end.before]) level.set(start.now);
    end.lost.fill(0);
    this.names.forEach((name, lane) => {
      const now = selectLane(start.now, lane);
      const before = lastStep === whole ? selectLane(start.before, lane) : undefined;
      const next = start.lost[lane] === 0 && problem.step(name, { now, before }, step / whole, params);
      if (next && maxAbs(next) <= limit) end.now.set(next, lane * this.size);
      else end.lost[lane] = start.lost[lane] + step;
    });
  }

  findFault({ lost }: CurveState): string | undefined {
    const { restart, courant } = this.params;
    if (restart || lost[this.chosen] === 0) return undefined;
    return `"${this.names[this.chosen]}" is unstable here, at a Courant number of ${courant} (params.restart would begin again)`;
  }

  output({ state }: Moment<CurveState>): Output {
    const laneAt = (y: number): number => this.lanes.locate(y, this.names.length).lane;
    return readCurves(state, coarsen(this.findExact(state)), this.chosen, laneAt);
  }

  draw({ state }: Moment<CurveState>, { field }: DrawRequest): DisplayList {
    return drawCurves(state, this.findExact(state), this.lanes, this.names, field, this.params.courant);
  }

  /** The curves begin again if their schemes have changed or one has blown up. */
  setParams(params: Params, { state }: Moment<CurveState>): void {
    const schemes = (): string => String([this.names, this.params.stepper]);
    const earlier = schemes();
    this.params = params as SchemesParams;
    if (schemes() !== earlier || maxAbs(state.lost) > 0) this.initialise(state, state.shape);
  }

  applyStroke(stroke: Stroke, { state }: Moment<CurveState>): void {
    const { value } = this.lanes.locate(stroke.y, this.names.length);
    this.initialise(state, pullShape(this.findExact(state), stroke, value));
  }

  private get names(): string[] {
    return this.params.race ? this.problem.family(this.params) : [this.problem.chosen(this.params)];
  }

  /** The lane that results are about. */
  private get chosen(): number {
    return this.names.indexOf(this.problem.chosen(this.params));
  }

  private findExact({ shape, times: [age] }: CurveState): Float64Array {
    return this.problem.exact(shape, age);
  }
}

export class PoissonEquations implements Equations<PoissonState> {
  private params: SchemesParams;
  private readonly poisson: Poisson;

  constructor(private readonly settings: Settings) {
    this.params = settings.params as SchemesParams;
    this.poisson = new Poisson(settings.resolution);
  }

  get layout(): Layout {
    return layOutTiles(this.shown.length);
  }

  allocate(): PoissonState {
    return allocatePoisson(this.poisson.size);
  }

  initialise(state: PoissonState): void {
    state.source.set(this.poisson.tabulate(createSource(this.settings)));
    this.restart(state);
  }

  chooseStep(): number {
    return 1 / this.poisson.size;
  }

  advance(end: PoissonState, { state: start }: Moment<PoissonState>, step: number): void {
    const share = step / this.chooseStep();
    for (const part of ['source', 'exact', 'residuals'] as const) end[part].set(start[part]);
    end.sweeps[0] = start.sweeps[0] + share;
    for (const name of SOLVER_NAMES) {
      const guess = selectSolver(start.guesses, name);
      const next = name === 'fourier' ? start.exact : this.relax(name, guess, start.source);
      const residual = this.poisson.residual(next, start.source);
      selectSolver(end.guesses, name).set(share === 1 ? next : interpolateLinear(guess, next, share));
      selectSolver(end.residuals, name).fill(residual, Math.floor(start.sweeps[0]) + 1);
    }
  }

  output({ state }: Moment<PoissonState>): Output {
    return readPoisson(state, this.poisson, this.params.solver, this.shown);
  }

  draw({ state }: Moment<PoissonState>, { field }: DrawRequest): DisplayList {
    return drawPoisson(state, this.shown, field);
  }

  setParams(params: Params, { state }: Moment<PoissonState>): void {
    const { relaxation } = this.params;
    this.params = params as SchemesParams;
    if (this.params.relaxation !== relaxation) this.restart(state);
  }

  applyStroke(stroke: Stroke, { state }: Moment<PoissonState>): void {
    addSource(state.source, this.poisson, stroke, this.shown.length);
    this.restart(state);
  }

  private get shown(): string[] {
    return this.params.race ? SOLVER_NAMES : [this.params.solver];
  }

  private relax(name: string, guess: Float64Array, source: Float64Array): Float64Array {
    const next = guess.slice();
    const frankelFactor = 2 / (1 + Math.sin(Math.PI / this.poisson.size)); // The fastest over-relaxation.
    const factor = name === 'over-relaxation' ? this.params.relaxation || frankelFactor : 1;
    this.poisson.sweep(next, name === 'jacobi' ? guess : next, source, factor);
    return next;
  }

  private restart({ source, exact, sweeps, guesses, residuals }: PoissonState): void {
    exact.set(this.poisson.solve(source));
    for (const part of [sweeps, guesses]) part.fill(0);
    residuals.fill(1);
  }
}
