import type { LegacyModel } from '../shared/legacy.js';
import { rungeKuttaStages } from '../../numerics/runge-kutta.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { blowUpAfter } from '../shared/blow-up.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { damaged, savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import { Blobs } from './blobs.js';
import { ContourDynamics } from './contour-dynamics.js';
import type { VortexParams } from './description.js';
import { draw } from './draw.js';
import { Filaments } from './filaments.js';
import { INLET, OUTLET, streak } from './inflow.js';
import type { Method, Motion, State } from './method.js';
import { readingOf, type Moment, type Tracers } from './reading.js';

/** The farthest that the current carries anything in a step. */
const STEP_DRIFT = 1;

/** A step under this share of the time so far is lost in its rounding, so the run would never get anywhere. */
const LEAST_SHARE = 1e-13;
const FARTHEST = 1e12;

/** A dropped vortex takes one tracer in this many for its own. */
const DYE_SHARE = 8;

/** The way of some points through a step: where they are, and their velocities, at its two ends. */
interface Path {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly first: Float64Array;
  readonly last: Float64Array;
  readonly step: number;
}

/** One step of RK4. */
function travel(
  from: Float64Array,
  first: Float64Array,
  step: number,
  rateAt: (position: Float64Array, elapsed: number) => Float64Array,
): Path {
  const to = from.slice();
  const trial = new Float64Array(from.length);
  let last = first;
  for (const { index, elapsed, weight, reach } of rungeKuttaStages(step)) {
    if (index > 0) last = rateAt(trial, elapsed);
    for (let k = 0; k < from.length; k++) {
      to[k] += weight * last[k];
      trial[k] = from[k] + reach * last[k];
    }
  }
  return { from, to, first, last, step };
}

/** Hermite's cubic, which keeps circling points on their circles. */
function partWay({ from, to, first, last, step }: Path, t: number): Float64Array {
  const position = new Float64Array(from.length);
  const [gone, early, late] = [t * t * (3 - 2 * t), step * t * (1 - t) ** 2, step * t * t * (t - 1)];
  for (let k = 0; k < from.length; k++)
    position[k] = from[k] + gone * (to[k] - from[k]) + early * first[k] + late * last[k];
  return position;
}

function methodFor(settings: Settings): Method {
  if (settings.method === 'contours') return new ContourDynamics(settings);
  return settings.method === 'filaments' ? new Filaments(settings) : new Blobs(settings);
}

/** Steps the points of any method, and the tracers that they carry. */
export class VortexModel implements LegacyModel {
  time = 0;
  readonly timeToPause = Infinity;
  private steps = 0;
  private settings: Settings;
  private method: Method;
  private start: Moment & { motion?: Motion; reading?: Reading };
  private attempted!: { end: Moment; vortices: Path; tracers: Path };

  constructor(settings: Settings, saved?: SavedState) {
    this.settings = settings;
    this.method = methodFor(settings);
    const state = saved ? this.method.load(savedPart(saved, 'vortices')) : this.method.begin();
    this.start = {
      state,
      tracers: saved ? this.loadTracers(savedPart(saved, 'tracers')) : this.scatter(state),
    };
    if (!saved) return;
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
  }

  get layout(): Layout {
    return this.method.layout;
  }

  get stepSize(): number {
    // A step that is too short, or not a number, is refused when it is attempted.
    const step = Math.max(this.motion.step || 0, LEAST_SHARE * this.time);
    return shortestStep(step, STEP_DRIFT / Math.abs(this.params.current));
  }

  attempt(step: number): Promise<void> {
    const { method, start } = this;
    if (!(this.motion.step > LEAST_SHARE * this.time))
      return Promise.reject(blowUpAfter(this.time, 'the vortices turn too fast to follow'));
    const { state, path } = this.advance(step);
    const middle = method.moved(start.state, partWay(path, 0.5), step / 2);
    const carry = (by: State, points: Float64Array): Float64Array =>
      points.length > 0 ? method.velocity(by, points) : points;
    const { position, tint } = start.tracers;
    const tracers = travel(position, carry(start.state, position), step, (points, elapsed) =>
      carry(elapsed < step ? middle : state, points),
    );
    this.attempted = { end: { state, tracers: { position: tracers.to, tint } }, vortices: path, tracers };
    const isSound = state.position.every((value) => Math.abs(value) < FARTHEST);
    return isSound ? Promise.resolve() : Promise.reject(blowUpAfter(this.time));
  }

  accept(time: number): Promise<void> {
    const { state, tracers } = this.attempted.end;
    this.start = {
      state: this.method.settled(state),
      tracers: this.params.inflow ? recycled(tracers) : tracers,
    };
    this.time = time;
    this.steps++;
    return Promise.resolve();
  }

  read(which: 'start' | 'attempt'): Reading {
    const read = (moment: Moment): Reading =>
      readingOf(this.method, moment, this.settings.resolution, this.steps);
    return which === 'start' ? (this.start.reading ??= read(this.start)) : read(this.attempted.end);
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    const { fraction } = request;
    const { method, start } = this;
    if (fraction === 0) return Promise.resolve(draw(method, start, request));
    const { vortices, tracers } = this.attempted;
    const moment = {
      state: method.moved(start.state, partWay(vortices, fraction), fraction * vortices.step),
      tracers: { ...start.tracers, position: partWay(tracers, fraction) },
    };
    return Promise.resolve(draw(method, moment, request));
  }

  set(params: Params): Promise<void> {
    const { state, tracers } = this.start;
    const keepsTracers = params.tracers === this.params.tracers;
    this.settings = { ...this.settings, params };
    this.method = methodFor(this.settings);
    this.start = { state, tracers: keepsTracers ? tracers : this.scatter(state) };
    return Promise.resolve();
  }

  stir({
    x,
    y,
    radius = this.method.layout.touch.radius,
    vorticity = 0,
    circulation = 0,
  }: Stroke): Promise<void> {
    const drop = { x, y, radius, circulation: circulation + Math.PI * radius ** 2 * vorticity };
    if (drop.circulation === 0) return Promise.resolve();
    const state = this.method.dropped(this.start.state, drop);
    const { position, tint } = this.start.tracers;
    const tracers = { position: position.slice(), tint: tint.slice() };
    for (let k = this.steps % DYE_SHARE; k < tint.length; k += DYE_SHARE) this.place(tracers, k, state, true);
    this.start = { state, tracers };
    return Promise.resolve();
  }

  save(): Promise<SavedState> {
    const { state, tracers } = this.start;
    return Promise.resolve({ time: this.time, steps: this.steps, vortices: state, tracers });
  }

  private get params(): VortexParams {
    return this.settings.params as VortexParams;
  }

  private get motion(): Motion {
    return (this.start.motion ??= this.method.motion(this.start.state));
  }

  private get tracerCount(): number {
    return Math.min(this.params.tracers, this.method.mostTracers);
  }

  /** Takes the vortices through a step, in substeps if they ask for them. */
  private advance(step: number): { state: State; path: Path } {
    const { method } = this;
    let { state } = this.start;
    let { motion } = this;
    for (let left = step; ; motion = method.motion(state)) {
      const from = state;
      const substep = Math.min(motion.substep ?? left, left);
      const { to, last } = travel(
        from.position,
        motion.rate,
        substep,
        (position, elapsed) => method.motion(method.moved(from, position, elapsed)).rate,
      );
      state = method.moved(from, to, substep);
      left -= substep;
      if (left > 0) continue;
      state = method.jostled?.(state, step, this.steps) ?? state;
      return {
        state,
        path: { from: this.start.state.position, to: state.position, first: this.motion.rate, last, step },
      };
    }
  }

  private scatter(state: State): Tracers {
    const count = this.tracerCount;
    const tracers = {
      position: new Float64Array(this.method.dimensions * count),
      tint: new Float64Array(count),
    };
    for (let k = 0; k < count; k++) this.place(tracers, k, state, false);
    return tracers;
  }

  private place({ position, tint }: Tracers, index: number, state: State, isNewest: boolean): void {
    const tracer = this.method.tracer?.(state, index, isNewest) ?? [];
    tint[index] = tracer.pop() ?? 0;
    position.set(tracer, index * tracer.length);
  }

  private loadTracers(saved: SavedState): Tracers {
    const tint = savedArray(saved, 'tint', this.tracerCount);
    if (!tint.every((value) => Number.isInteger(value) && value >= 0)) throw damaged('tint');
    return { position: savedArray(saved, 'position', this.method.dimensions * tint.length), tint };
  }
}

/** Those that have passed the outlet come in again. */
function recycled(tracers: Tracers): Tracers {
  const [position, tint] = [tracers.position.slice(), tracers.tint.slice()];
  for (let k = 0; k < tint.length; k++) {
    if (position[2 * k] < OUTLET) continue;
    position[2 * k] -= OUTLET - INLET;
    [position[2 * k + 1], tint[k]] = streak(k);
  }
  return { position, tint };
}
