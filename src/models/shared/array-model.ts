import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { interpolateLinear } from '../../numerics/interpolation.js';
import { UNBOUNDED_GROWTH } from './blow-up.js';
import { Model, type DrawRequest, type Output, type Params, type StepEnd } from './model.js';
import type { Stroke } from './results.js';
import { savedArray, type SavedState } from './saved-state.js';

/** The arrays of a state, whose names are part of the snapshot format. */
export type Arrays<State> = { [Name in keyof State]: Float64Array };

export interface Moment<State> {
  readonly state: State;
  readonly time: number;
  /** The whole steps that came before this state. */
  readonly steps: number;
}

/** Equations whose whole state is a few arrays of fixed length. Whatever else they keep follows from their settings. */
export interface Equations<State extends Arrays<State>> {
  readonly layout: Layout;
  /** A state of zeros. */
  allocate(): State;
  /** Fills in the state at time 0. */
  initialise(state: State): void;
  chooseStep(start: Moment<State>): number;
  /** Fills all of `end` with the state a time `step` later, which may be less than a whole step. `start` is left alone. */
  advance(end: State, start: Moment<State>, step: number): void;
  /** The cause of a blow-up other than unbounded values, if the state has one. */
  findFault?(state: State): string | undefined;
  output(moment: Moment<State>): Output;
  /** The list must not share the arrays of the state. */
  draw(moment: Moment<State>, request: DrawRequest): DisplayList;
  setParams(params: Params, start: Moment<State>): void;
  applyStroke(stroke: Stroke, start: Moment<State>): void;
}

/** Adapts `Equations` to `Model`, with the hooks that are the same for any state of plain arrays. */
export class ArrayModel<State extends Arrays<State>> extends Model {
  private start: State;
  private end: State;
  private readonly between: State;
  private readonly names: (keyof State & string)[];

  constructor(private readonly equations: Equations<State>) {
    super();
    [this.start, this.end, this.between] = [0, 1, 2].map(() => equations.allocate());
    this.names = Object.keys(this.start) as (keyof State & string)[];
  }

  get layout(): Layout {
    return this.equations.layout;
  }

  protected initialise(): void {
    this.equations.initialise(this.start);
  }

  protected loadState(saved: SavedState): void {
    for (const name of this.names) this.start[name].set(savedArray(saved, name, this.start[name].length));
  }

  protected saveState(): SavedState {
    return Object.fromEntries(this.names.map((name) => [name, this.start[name].slice()]));
  }

  protected chooseStep(): number {
    return this.equations.chooseStep(this.stamp(this.start));
  }

  protected advance(step: number): string | undefined {
    const { equations, end } = this;
    equations.advance(end, this.stamp(this.start), step);
    return (
      equations.findFault?.(end) ??
      (this.names.every((name) => isFinite32(end[name])) ? undefined : UNBOUNDED_GROWTH)
    );
  }

  protected accept(): void {
    [this.start, this.end] = [this.end, this.start];
  }

  protected output(at: StepEnd): Output {
    return this.equations.output(
      at === 'start' ? this.stamp(this.start) : this.stamp(this.end, this.attempted),
    );
  }

  protected drawAt(request: DrawRequest): DisplayList {
    const { fraction } = request;
    if (fraction === 0) return this.equations.draw(this.stamp(this.start), request);
    for (const name of this.names)
      interpolateLinear(this.start[name], this.end[name], fraction, this.between[name]);
    return this.equations.draw(this.stamp(this.between, fraction * this.attempted), request);
  }

  protected setParams(params: Params): void {
    this.equations.setParams(params, this.stamp(this.start));
  }

  protected applyStroke(stroke: Stroke): void {
    this.equations.applyStroke(stroke, this.stamp(this.start));
  }

  private stamp(state: State, elapsed = 0): Moment<State> {
    return { state, time: this.startTime + elapsed, steps: this.steps };
  }
}

/** Fields are handed out in single precision, so they must be finite in that. */
const LARGEST = 1e30;

function isFinite32(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (!(Math.abs(values[k]) < LARGEST)) return false;
  return true;
}
