/*
 * Vortex methods in unbounded fluid (Leonard 1980, whose equation numbers the methods cite). Each vortex, node and tracer
 * at x moves with the current U, along the x axis, plus the velocity u that the Biot-Savart law gives: dx/dt = U + u.
 *
 *   blobs, points   u = Σ Γ′ ẑ × r (1 - exp(-r² / (σ² + σ′²))) / (2π r²)
 *   contours        u = Σ Δω′ ∮ r (r · dx′) / (2π r²)
 *   filaments       u = Σ Γ′ ∮ dx′ × r / (4π (r² + α (σ² + σ′²) / 2)^(3/2))
 *
 * A prime marks the source, and r = x - x′. Γ is a circulation, Δω the jump in vorticity across a contour, and α = 0.413.
 * σ is a core radius, which is 0 between points; σ² is called the spread. Viscosity ν either widens cores, dσ²/dt = 4ν,
 * or adds a random step of variance 2ν dt along each axis. A filament's core also thins as it stretches. Steps are RK4.
 */
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { maxAbs } from '../../numerics/arrays.js';
import { interpolateHermite, type StepEnds } from '../../numerics/interpolation.js';
import { accumulateStage, rungeKuttaStages } from '../../numerics/runge-kutta.js';
import { UNBOUNDED_GROWTH } from '../shared/blow-up.js';
import { Model, type DrawRequest, type Output, type Settings, type StepEnd } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedPart, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import type { VortexParams } from './description.js';
import { draw } from './draw.js';
import { Blobs } from './methods/blobs.js';
import { ContourDynamics } from './methods/contour-dynamics.js';
import { Filaments } from './methods/filaments.js';
import type { Method, Motion, State } from './methods/method.js';
import { createOutput } from './output.js';
import type { Sums } from './solver/sums.js';
import { loadTracers, recycleTracers, seedTracers, type Moment } from './solver/tracers.js';
import { dropVortex } from './stroke.js';

/** The farthest that the current carries anything in a step. */
const STEP_DRIFT = 1;

/** A step under this fraction of the time so far is lost in its rounding, so the run would never get anywhere. */
const LEAST_RELATIVE_STEP = 1e-13;
const LARGEST_COORDINATE = 1e12;

type Tendency = (position: Float64Array, elapsed: number) => Float64Array;

function stepRungeKutta(from: Float64Array, startRate: Float64Array, step: number, rate: Tendency): StepEnds {
  const to = from.slice();
  const trial = new Float64Array(from.length);
  let endRate = startRate;
  for (const stage of rungeKuttaStages(step)) {
    if (stage.index > 0) endRate = rate(trial, stage.elapsed);
    accumulateStage(stage, endRate, from, to, trial);
  }
  return { from, to, startRate, endRate, step };
}

function createMethod(settings: Settings, sums: Sums): Method {
  if (settings.method === 'contours') return new ContourDynamics(settings);
  return settings.method === 'filaments' ? new Filaments(settings, sums) : new Blobs(settings, sums);
}

/** Steps the vortices or nodes of any method, and the tracers that they carry. */
export class VortexModel extends Model {
  private method: Method;
  /** The start of the step, with its motion and output once they have been computed. */
  private start!: Moment & { motion?: Motion; output?: Output };
  private end!: Moment & { vortexPaths: StepEnds; tracerPaths: StepEnds };

  constructor(
    settings: Settings,
    private readonly sums: Sums,
  ) {
    super();
    this.method = createMethod(settings, sums);
  }

  get layout(): Layout {
    return this.method.layout;
  }

  protected initialise(): void {
    const vortices = this.method.initialise();
    this.start = { vortices, tracers: seedTracers(this.method, vortices) };
  }

  protected loadState(saved: SavedState): void {
    const vortices = this.method.load(savedPart(saved, 'vortices'));
    this.start = { vortices, tracers: loadTracers(this.method, savedPart(saved, 'tracers')) };
  }

  protected saveState(): SavedState {
    return { vortices: this.start.vortices, tracers: this.start.tracers };
  }

  protected chooseStep(): number {
    // A step that is too short, or not a number, is refused when it is attempted.
    const step = Math.max(this.motion.step || 0, LEAST_RELATIVE_STEP * this.startTime);
    return shortestStep(step, STEP_DRIFT / Math.abs(this.method.params.current));
  }

  protected advance(step: number): string | undefined {
    if (!(this.motion.step > LEAST_RELATIVE_STEP * this.startTime))
      return 'the vortices turn too fast to follow';
    const { vortices, vortexPaths } = this.advanceVortices(step);
    const tracerPaths = this.advectTracers(vortexPaths, vortices);
    const tracers = { ...this.start.tracers, position: tracerPaths.to };
    this.end = { vortices, tracers, vortexPaths, tracerPaths };
    return maxAbs(vortices.position) < LARGEST_COORDINATE ? undefined : UNBOUNDED_GROWTH;
  }

  protected accept(): void {
    const { method, end } = this;
    const tracers = method.params.inflow ? recycleTracers(end.tracers) : end.tracers;
    this.start = { vortices: method.remesh(end.vortices), tracers };
  }

  protected output(at: StepEnd): Output {
    const { method, start, end } = this;
    return at === 'start' ? (start.output ??= createOutput(method, start)) : createOutput(method, end);
  }

  protected drawAt(request: DrawRequest): DisplayList {
    const { method, start, end } = this;
    if (request.fraction === 0) return draw(method, start, request);
    const vortices = this.interpolateVortices(end.vortexPaths, request.fraction);
    const tracers = { ...start.tracers, position: interpolateHermite(end.tracerPaths, request.fraction) };
    return draw(method, { vortices, tracers }, request);
  }

  protected setParams(params: VortexParams): void {
    const { vortices, tracers } = this.start;
    const keepsTracers = params.tracers === this.method.params.tracers;
    this.method = createMethod({ ...this.method.settings, params }, this.sums);
    this.start = { vortices, tracers: keepsTracers ? tracers : seedTracers(this.method, vortices) };
  }

  protected applyStroke(stroke: Stroke): void {
    this.start = dropVortex(this.method, this.start, stroke, this.steps);
  }

  private get motion(): Motion {
    return (this.start.motion ??= this.method.computeMotion(this.start.vortices));
  }

  /** Takes the vortices through a step, in substeps if the method asks for them, and then adds any random walk. */
  private advanceVortices(step: number): { vortices: State; vortexPaths: StepEnds } {
    const { method, start } = this;
    let { vortices } = start;
    let endRate = this.motion.rate;
    for (let left = step; left > 0;) {
      const from = vortices;
      const { rate, substep = left } = from === start.vortices ? this.motion : method.computeMotion(from);
      const tendency: Tendency = (trial, time) => method.computeMotion(method.move(from, trial, time)).rate;
      const ends = stepRungeKutta(from.position, rate, Math.min(substep, left), tendency);
      vortices = method.move(from, ends.to, ends.step);
      endRate = ends.endRate;
      left -= ends.step;
    }
    vortices = method.addRandomWalk?.(vortices, step, this.steps) ?? vortices;
    const [from, to] = [start.vortices.position, vortices.position];
    return { vortices, vortexPaths: { from, to, startRate: this.motion.rate, endRate, step } };
  }

  /** One RK4 step of the tracers, in the flow of the vortices at the start, middle and end of their paths. */
  private advectTracers(paths: StepEnds, end: State): StepEnds {
    const { position } = this.start.tracers;
    const middle = this.interpolateVortices(paths, 0.5);
    const tendency: Tendency = (points, elapsed) => {
      const vortices = elapsed === 0 ? this.start.vortices : elapsed < paths.step ? middle : end;
      return points.length > 0 ? this.method.computeVelocity(vortices, points) : points;
    };
    return stepRungeKutta(position, tendency(position, 0), paths.step, tendency);
  }

  private interpolateVortices(paths: StepEnds, fraction: number): State {
    return this.method.move(this.start.vortices, interpolateHermite(paths, fraction), fraction * paths.step);
  }
}
