import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { blowUpAfter } from './blow-up.js';
import type { DrawRequest, Model, Params, Reading } from './model.js';
import type { Stroke } from './results.js';
import { savedArray, savedNumber, type SavedState } from './saved-state.js';

/** The names are part of the snapshot format. */
export type Arrays<State> = { [Name in keyof State]: Float64Array };

export interface Moment<State> {
  readonly state: State;
  readonly time: number;
  /** Whole steps before it. */
  readonly steps: number;
}

/** Equations whose whole state is a few arrays of fixed length. Whatever else they keep follows from their settings. */
export interface Equations<State extends Arrays<State>> {
  readonly layout: Layout;
  /** A state of zeros. */
  allocate(): State;
  /** Fills in the state at time 0. */
  begin(state: State): void;
  stepSize(start: Moment<State>): number;
  /** Fills all of `end` with the state a time `step` later, which may be less than a whole step. `start` is left alone. */
  advance(end: State, start: Moment<State>, step: number): void;
  /** If a finite state is not sound all the same, the cause. */
  flaw?(state: State): string | undefined;
  read(moment: Moment<State>): Reading;
  /** The list must not share the arrays of the state. */
  draw(moment: Moment<State>, request: DrawRequest): DisplayList;
  set(params: Params, start: Moment<State>): void;
  stir(stroke: Stroke, start: Moment<State>): void;
}

/** The bookkeeping that makes such equations a model: attempts, pictures between steps, and snapshots. */
export class ArrayModel<State extends Arrays<State>> implements Model {
  time = 0;
  readonly timeToPause = Infinity;
  private steps = 0;
  private attempted = 0;
  private start: State;
  private end: State;
  private readonly between: State;
  private readonly names: (keyof State & string)[];
  private readonly equations: Equations<State>;
  private nextStep?: number;

  constructor(equations: Equations<State>, saved?: SavedState) {
    this.equations = equations;
    [this.start, this.end, this.between] = [0, 1, 2].map(() => equations.allocate());
    this.names = Object.keys(this.start) as (keyof State & string)[];
    if (saved) this.load(saved);
    else equations.begin(this.start);
  }

  get layout(): Layout {
    return this.equations.layout;
  }

  get stepSize(): number {
    return (this.nextStep ??= this.equations.stepSize(this.moment(this.start)));
  }

  attempt(step: number): Promise<void> {
    const { equations, end } = this;
    equations.advance(end, this.moment(this.start), step);
    this.attempted = step;
    const flaw = equations.flaw?.(end);
    return flaw === undefined && this.names.every((name) => isFinite32(end[name]))
      ? Promise.resolve()
      : Promise.reject(blowUpAfter(this.time, flaw));
  }

  accept(time: number): Promise<void> {
    [this.start, this.end] = [this.end, this.start];
    this.time = time;
    this.steps++;
    return this.changed();
  }

  read(state: 'start' | 'attempt'): Reading {
    return this.equations.read(
      state === 'start' ? this.moment(this.start) : this.moment(this.end, this.attempted),
    );
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    const { fraction } = request;
    for (const name of fraction > 0 ? this.names : []) {
      const [from, to, between] = [this.start[name], this.end[name], this.between[name]];
      for (let k = 0; k < from.length; k++) between[k] = from[k] + fraction * (to[k] - from[k]);
    }
    const moment = this.moment(fraction > 0 ? this.between : this.start, fraction * this.attempted);
    return Promise.resolve(this.equations.draw(moment, request));
  }

  set(params: Params): Promise<void> {
    this.equations.set(params, this.moment(this.start));
    return this.changed();
  }

  stir(stroke: Stroke): Promise<void> {
    this.equations.stir(stroke, this.moment(this.start));
    return this.changed();
  }

  save(): Promise<SavedState> {
    const arrays = Object.fromEntries(this.names.map((name) => [name, this.start[name].slice()]));
    return Promise.resolve({ ...arrays, time: this.time, steps: this.steps });
  }

  private load(saved: SavedState): void {
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    for (const name of this.names) this.start[name].set(savedArray(saved, name, this.start[name].length));
  }

  private moment(state: State, elapsed = 0): Moment<State> {
    return { state, time: this.time + elapsed, steps: this.steps };
  }

  private changed(): Promise<void> {
    this.nextStep = undefined;
    return Promise.resolve();
  }
}

/** Fields are handed out in single precision, so they must be finite in that. */
const LARGEST = 1e30;

function isFinite32(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (!(Math.abs(values[k]) < LARGEST)) return false;
  return true;
}
