import { toOutput } from '../shared/legacy.js';
import { maxAbs, sumOfSquares } from '../../numerics/arrays.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import { gridPattern } from '../shared/pattern.js';
import type { Stroke } from '../shared/results.js';
import { noContours } from '../shared/sample-field.js';
import { description, type SchemesParams } from './description.js';
import { fieldFrom } from './exact.js';
import { shapeOf } from './initial.js';
import { Lanes, TOUCH_RADIUS } from './lanes.js';
import { PROBLEMS, type Problem } from './problems.js';

interface State {
  /** What every curve began as, at `FINENESS` points to each of theirs. */
  shape: Float64Array;
  /** The time since they began, and the step that led from `before` to `now`, or 0. */
  times: Float64Array;
  /** Lane after lane. */
  now: Float64Array;
  before: Float64Array;
  /** For each lane, the time since it blew up, or 0. */
  lost: Float64Array;
}

const FINENESS = 8;
const MOST_LANES = 8;

/** A curve has blown up when it is so many times as high as its shape. */
const BLOWN = 100;

/** How long a curve that has blown up is shown before a restart. */
const PAUSE = 0.15;

const atPoints = (fine: Float64Array): Float64Array => fine.filter((_, i) => i % FINENESS === 0);

/** A problem in one dimension, solved by one scheme or by several side by side. */
export class CurveRace implements Equations<State> {
  private params: SchemesParams;
  private readonly problem: Problem;
  private readonly size: number;
  private readonly first: Float64Array;
  private readonly lanes: Lanes;

  constructor(settings: Settings) {
    this.params = settings.params as SchemesParams;
    this.problem = PROBLEMS[settings.method];
    const size = (this.size = settings.resolution);
    const shape = shapeOf(settings);
    this.first = Float64Array.from({ length: FINENESS * size }, (_, i) =>
      shape(((i / FINENESS + 0.5) / size) % 1),
    );
    this.lanes = new Lanes(this.first);
  }

  get layout(): Layout {
    return this.lanes.layout(this.names.length);
  }

  allocate(): State {
    const lengths = [FINENESS * this.size, 2, MOST_LANES * this.size, MOST_LANES * this.size, MOST_LANES];
    const [shape, times, now, before, lost] = lengths.map((length) => new Float64Array(length));
    return { shape, times, now, before, lost };
  }

  initialise(state: State, shape = this.first): void {
    state.shape.set(shape);
    for (let lane = 0; lane < MOST_LANES; lane++) state.now.set(atPoints(shape), lane * this.size);
    for (const part of [state.times, state.before, state.lost]) part.fill(0);
  }

  chooseStep(): number {
    return this.params.courant / this.size;
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    if (this.params.restart && start.lost[this.chosen] >= PAUSE) return this.initialise(end, start.shape);
    const whole = this.chooseStep();
    const [age, lastStep] = start.times;
    const limit = BLOWN * maxAbs(start.shape);
    end.shape.set(start.shape);
    end.times.set([age + step, step]);
    end.now.set(start.now);
    end.before.set(start.now);
    end.lost.fill(0);
    this.names.forEach((name, lane) => {
      const levels = {
        now: this.lane(start.now, lane),
        before: lastStep === whole ? this.lane(start.before, lane) : undefined,
      };
      const next = start.lost[lane] === 0 && this.problem.step(name, levels, step / whole, this.params);
      if (next && maxAbs(next) <= limit) end.now.set(next, lane * this.size);
      else end.lost[lane] = start.lost[lane] + step;
    });
  }

  findFault({ lost }: State): string | undefined {
    const { restart, courant } = this.params;
    if (restart || lost[this.chosen] === 0) return undefined;
    return `"${this.names[this.chosen]}" is unstable here, at a Courant number of ${courant} (params.restart would begin again)`;
  }

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read({ state, steps }: Moment<State>): Reading {
    const { size, chosen } = this;
    const exact = atPoints(this.exact(state));
    const valuesOf = (name: string, lane = chosen) => fieldFrom(name, this.lane(state.now, lane), exact);
    const at = (data: Float64Array, x: number): number =>
      gridPattern({ width: size, height: 1, data }, description.extent)(x, 0);
    const middles = (length: number) => Float64Array.from({ length }, (_, j) => (j + 0.5) / length);
    return {
      field: (name, width = size) => {
        const values = valuesOf(name);
        return {
          width,
          height: 1,
          extent: { ...description.extent },
          data: Float32Array.from(middles(width), (x) => at(values, x)),
        };
      },
      sample: (name, x, y) =>
        x < 0 || x > 1 ? NaN : at(valuesOf(name, this.lanes.locate(y, this.names.length).lane), x),
      diagnostics: () => ({
        energy: sumOfSquares(valuesOf('solution')) / (2 * size),
        error: Math.sqrt(sumOfSquares(valuesOf('error')) / size),
        residual: 0,
        steps,
      }),
      profile: (name) => ({ x: middles(size), y: valuesOf(name).slice() }),
      contours: noContours,
    };
  }

  draw({ state }: Moment<State>, { field }: DrawRequest): DisplayList {
    const exact = this.exact(state);
    const atFirst = sumOfSquares(atPoints(state.shape));
    const lanes = this.names.map((name, lane) => {
      const now = this.lane(state.now, lane);
      const energy = state.lost[lane] > 0 ? undefined : atFirst > 0 ? sumOfSquares(now) / atFirst : 1;
      return { name, energy, values: fieldFrom(field, now, atPoints(exact)) };
    });
    return { marks: this.lanes.marks(lanes, exact, this.params.courant) };
  }

  /** The curves begin again if their schemes have changed or one has blown up. */
  setParams(params: Params, { state }: Moment<State>): void {
    const schemes = (): string => String([this.names, this.params.stepper]);
    const earlier = schemes();
    this.params = params as SchemesParams;
    if (schemes() !== earlier || maxAbs(state.lost) > 0) this.initialise(state, state.shape);
  }

  /** Draws on the exact answer, which every curve then begins from. */
  applyStroke({ x, y, radius = TOUCH_RADIUS }: Stroke, { state }: Moment<State>): void {
    const { value } = this.lanes.locate(y, this.names.length);
    const width = Math.max(radius * this.size, 1);
    const shape = this.exact(state).map((height, i) => {
      const weight = Math.exp(-(((i / FINENESS + 0.5 - x * this.size) / width) ** 2));
      return height + weight * (value - height);
    });
    this.initialise(state, shape);
  }

  private get names(): string[] {
    const { problem, params } = this;
    return params.race ? problem.family(params) : [problem.chosen(params)];
  }

  /** The lane that results are about. */
  private get chosen(): number {
    return this.names.indexOf(this.problem.chosen(this.params));
  }

  private lane(values: Float64Array, lane: number): Float64Array {
    return values.subarray(lane * this.size, (lane + 1) * this.size);
  }

  private exact({ shape, times: [age] }: State): Float64Array {
    return this.problem.exact(shape, age);
  }
}
