import type { LegacyModel } from '../shared/legacy.js';
import { EddyscopeError, refuse } from '../../errors.js';
import type { Flow, Plane, WaveKernels } from '../../kernels/waves/wave-kernels.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { blowUpAfter } from '../shared/blow-up.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { damaged, savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import type { WaterParams } from './description.js';
import { begin, bottomOf } from './initial.js';
import { MIDDLE } from './mesh.js';
import { draw, layoutOf } from './draw.js';
import { waveSpeedOf } from './planet.js';
import { readingOf } from './reading.js';
import { limitSpeed, repayOverdrafts } from './shore.js';
import { leaps, Stepper, type Levels } from './stepper.js';
import { applyStroke } from './stroke.js';
import { surveyOf, type Survey } from './survey.js';
import { VARIABLES, Water } from './water.js';

/** A flow is not sound if it is this many times deeper, or faster, than the depth and its waves. */
const WILDEST = 1000;

/** Water that floods dry ground runs at twice its wave speed. Beside the current, nothing is let run faster than this many. */
const FASTEST_FLOOD = 3;

/** In seconds, and as a share of the default step. Shorter steps would never get anywhere. */
const SHORTEST_STEP = 1e-5;
const LEAST_SHARE = 1e-3;

/** Leapfrog is of second order only while its step stays the same, so that is kept within these shares of the default one. */
const STEADY_STEP = { least: 0.75, fresh: 0.92 };

const UNBOUNDED = 'the flow grew without bound';
const OVERDRAWN = 'a step took more water from a cell than could be made good';

const rounded = (value: number): number => Number(value.toPrecision(3));

interface State extends Levels {
  survey: Survey;
}

export class WaterModel implements LegacyModel {
  time = 0;
  readonly timeToPause = Infinity;
  readonly layout: Layout;
  readonly water: Water;
  private steps = 0;
  private start: State;
  private end: State;
  private readonly between: Flow;
  private readonly table: Plane;
  private readonly stepper: Stepper;
  private readonly seed: number;

  constructor(
    { method, resolution, params, initial, seed }: Settings,
    kernels: WaveKernels,
    saved?: SavedState,
  ) {
    const water = (this.water = new Water(kernels, method, resolution, params as WaterParams));
    this.seed = seed;
    this.layout = layoutOf(water);
    this.stepper = new Stepper(water);
    this.between = water.allocate();
    this.table = kernels.allocate(4 * water.grid.rows);
    const survey = this.survey(this.between);
    [this.start, this.end] = [0, 1].map(() => ({
      now: water.allocate(),
      past: water.allocate(),
      gap: 0,
      survey,
    }));
    if (saved) this.load(saved);
    else {
      begin(water, this.start.now, initial, seed);
      this.layGround(bottomOf(water, water.params, seed));
      this.checkStart();
    }
  }

  get stepSize(): number {
    const { timeStep, stepper } = this.water.params;
    const { gap, survey } = this.start;
    const { defaultStep } = survey;
    if (timeStep > 0) return timeStep;
    if (!leaps(stepper)) return defaultStep;
    return gap <= defaultStep && gap >= STEADY_STEP.least * defaultStep
      ? gap
      : STEADY_STEP.fresh * defaultStep;
  }

  attempt(step: number): Promise<void> {
    const { end, start, water } = this;
    const deepest = water.isLinear ? water.params.depth : start.survey.deepest;
    this.stepper.advance(end, start, step, this.stepSize, deepest);
    this.settle(end);
    const flaw = (water.dries ? this.tendShore(end) : undefined) ?? this.flawOf(end.survey);
    return flaw ? Promise.reject(blowUpAfter(this.time, flaw)) : Promise.resolve();
  }

  accept(time: number): Promise<void> {
    [this.start, this.end] = [this.end, this.start];
    this.time = time;
    this.steps++;
    return Promise.resolve();
  }

  read(state: 'start' | 'attempt'): Reading {
    const { now, survey } = state === 'start' ? this.start : this.end;
    return readingOf(this.water, now, { leastDepth: survey.leastDepth, steps: this.steps });
  }

  /** The flow a fraction of the way through the attempted step. */
  flowAt(fraction: number): Flow {
    if (fraction === 0) return this.start.now;
    this.water.combine(this.between, 1 - fraction, this.start.now, fraction, this.end.now);
    return this.between;
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    return Promise.resolve(draw(this.water, this.flowAt(request.fraction), request));
  }

  /** A change that is refused leaves everything as it was. */
  set(given: Params): Promise<void> {
    const { water, start } = this;
    const [params, old] = [given as WaterParams, water.params];
    const before = this.saved();
    try {
      water.configure(params);
      if (params.stepper !== old.stepper) start.gap = 0;
      if (params.topography === old.topography) this.settle(start);
      else this.layGround(bottomOf(water, params, this.seed));
      this.checkStart();
    } catch (error) {
      water.configure(old);
      this.load(before);
      throw error;
    }
    return Promise.resolve();
  }

  stir(stroke: Stroke): Promise<void> {
    applyStroke(this.water, this.levelsOf(this.start), stroke);
    this.settle(this.start);
    return Promise.resolve();
  }

  save(): Promise<SavedState> {
    return Promise.resolve(this.saved());
  }

  /** Planes are kept without their halos, but with the values on the far edges. */
  private saved(): SavedState {
    const { mesh, grid } = this.water;
    const crop = ({ values }: Plane) => mesh.crop(values, 0, 0, mesh.columns + 1, mesh.rows + 1);
    const [now, past] = this.levelsOf(this.start).map((flow) =>
      Object.fromEntries(VARIABLES.map((name) => [name, crop(flow[name])])),
    );
    const { time, steps, start } = this;
    return { time, steps, gap: start.gap, bottom: crop(grid.bottom), now, ...(past && { past }) };
  }

  private load(saved: SavedState): void {
    const { start } = this;
    const { mesh, grid } = this.water;
    const fill = ({ values }: Plane, part: SavedState, name: string): void => {
      const data = savedArray(part, name, (mesh.columns + 1) * (mesh.rows + 1));
      values.set(mesh.tabulate((_, i, j) => data[j * (mesh.columns + 1) + i]));
    };
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    start.gap = savedNumber(saved, 'gap', 0);
    fill(grid.bottom, saved, 'bottom');
    mesh.close(grid.bottom.values, MIDDLE);
    this.levelsOf(start).forEach((flow, level) => {
      const part = savedPart(saved, level === 0 ? 'now' : 'past');
      for (const name of VARIABLES) fill(flow[name], part, name);
    });
    this.settle(start);
    if (this.flawOf(start.survey)) throw damaged('now');
  }

  private levelsOf({ now, past, gap }: Levels): Flow[] {
    return gap > 0 ? [now, past] : [now];
  }

  private survey(flow: Flow): Survey {
    return surveyOf(this.water, flow, this.table);
  }

  private settle(state: State): void {
    for (const flow of this.levelsOf(state)) this.water.close(flow);
    state.survey = this.survey(state.now);
  }

  /** Changes the bottom under a surface that stays where it is, unless it is left dry. */
  private layGround(ground: Float64Array): void {
    const { water, start } = this;
    const [height, bottom] = [start.now.height.values, water.grid.bottom.values];
    ground.forEach((level, k) => {
      const wasDry = this.steps > 0 && height[k] - bottom[k] <= water.film;
      bottom[k] = level;
      if (water.dries && (wasDry || height[k] < bottom[k])) height[k] = bottom[k];
    });
    this.settle(start);
  }

  /** Mends negative depths and runaway films. Returns the cause if the state is past mending. */
  private tendShore(state: State): string | undefined {
    const { water } = this;
    const { leastDepth, deepest, fastest } = state.survey;
    const { gravity, current, depth } = water.params;
    // Mending such a state would hide the blow-up, and lose its mass in rounding.
    if (!(deepest < WILDEST * depth && Number.isFinite(fastest))) return UNBOUNDED;
    if (leastDepth < -this.start.survey.deepest) return OVERDRAWN;
    const most = FASTEST_FLOOD * Math.sqrt(gravity * deepest) + Math.abs(current);
    if (leastDepth < 0 && !repayOverdrafts(water, state.now)) return OVERDRAWN;
    if (fastest > most) limitSpeed(state.now, most);
    if (leastDepth < 0 || fastest > most) this.settle(state);
    return undefined;
  }

  private flawOf({ leastDepth, deepest, fastest }: Survey): string | undefined {
    const { params, isLinear, dries } = this.water;
    if (!(deepest < WILDEST * params.depth && fastest < WILDEST * waveSpeedOf(params))) return UNBOUNDED;
    const isEmptied = dries ? leastDepth < 0 : !isLinear && leastDepth <= 0;
    return isEmptied ? 'the depth fell to zero, which only the method "thin-layer" allows' : undefined;
  }

  private checkStart(): void {
    const { params, dries } = this.water;
    const { leastDepth, deepest, longestStep, safeStep, defaultStep } = this.start.survey;
    const { depth, drag, timeStep, stepper, allowUnstable } = params;
    const complain = (message: string) => new EddyscopeError('invalid-config', message);
    if (!dries && leastDepth <= 0) {
      const allowed = `more than ${rounded(depth - leastDepth)}, or the water over params.topography has a negative depth (${rounded(leastDepth)}). Only the method "thin-layer" lets ground be dry`;
      throw refuse('invalid-config', 'params.depth', depth, allowed);
    }
    if (deepest === 0) throw complain('params.topography leaves no water, but must leave some.');
    if (this.flawOf(this.start.survey))
      throw complain(
        `initial, params.topography and params.current must keep depths and speeds under ${WILDEST} times params.depth and its wave speed.`,
      );
    if (safeStep < SHORTEST_STEP)
      throw refuse(
        'invalid-config',
        'params.length',
        params.length,
        `longer: the stable step is ${rounded(safeStep)} s, and the shortest allowed is ${SHORTEST_STEP} s`,
      );
    // A fixed step may be short enough to follow the drag.
    const shortest = LEAST_SHARE / (1 / defaultStep + 2 * drag);
    if (timeStep > 0 && timeStep < shortest)
      throw refuse('invalid-config', 'params.timeStep', timeStep, `0 or at least ${rounded(shortest)}`);
    if (timeStep > longestStep && !allowUnstable)
      throw refuse(
        'invalid-config',
        'params.timeStep',
        timeStep,
        `under ${rounded(longestStep)}, beyond which "${stepper}" is unstable here. params.allowUnstable lifts this limit`,
      );
  }
}
