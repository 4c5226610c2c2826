import type { DisplayList } from '../../display/display-list.js';
import type { Layer, Layout } from '../../display/layout.js';
import type { BackendName, Kernels } from '../../kernels/kernels.js';
import { blowUpAfter } from './blow-up.js';
import type { Backend, Initial, Overlay } from './description.js';
import type { Contours, Field, Profile, Stroke } from './results.js';
import { savedNumber, savedPart, type SavedState } from './saved-state.js';

export type Params = Readonly<Record<string, unknown>>;

/** A config that has been checked, with its scene and all defaults filled in. */
export interface Settings {
  readonly scene?: string;
  readonly model: string;
  readonly method: string;
  readonly resolution: number;
  readonly params: Params;
  readonly initial: Initial;
  readonly seed: number;
  readonly backend: Backend;
}

export type Maybe<T> = T | Promise<T>;

export type Curve = Pick<Profile, 'x' | 'y'>;

/** The state at the start of the step, or at the end of the step that was last attempted. */
export type StepEnd = 'start' | 'end';

/** What a model can report of one state. Names have been checked against its description. */
export interface Output {
  /** A field at the centres of `width` columns, or by default on the model's own grid. */
  field(name: string, width?: number): Maybe<Omit<Field, 'name' | 'time' | 'unit'>>;
  sample(name: string, x: number, y: number): Maybe<number>;
  /** At least the named diagnostics, but for `steps`, which `Model` adds. */
  diagnostics(names: readonly string[]): Maybe<Record<string, number>>;
  readonly profiles?: Readonly<Record<string, () => Maybe<Curve>>>;
  contours?(): Maybe<Omit<Contours, 'time'>>;
}

/** An `Output` with defaults for its optional parts, and every result looked up by name. */
export interface Reading extends Required<Omit<Output, 'profiles'>> {
  profile(name: string): Maybe<Curve>;
}

/** What to draw. The list holds the data of the overlays that are named here, and of no others. */
export interface DrawRequest {
  readonly field: string;
  readonly layer: Layer;
  readonly overlays: readonly Overlay[];
  /** How far through the attempted step. Fraction 0 needs no attempt. */
  readonly fraction: number;
}

/**
 * The base class of every model: its clock, its last sound state, saving and loading, and the lookup of its output.
 *
 * A model holds the state at the start of a step, and can attempt a step of any length from there without losing it.
 * Only whole steps are accepted, and a time inside one is reached by a shorter attempt. So the sequence of steps depends
 * on the state alone, not on when it is read, and a step that blows up leaves the start as it was.
 */
export abstract class Model {
  /** The present time, which may lie inside the next step. */
  time = 0;
  /** The time of the state at the start of the step. */
  startTime = 0;
  /** The whole steps that have been accepted. */
  steps = 0;
  /** The length of the step whose end state the model holds, or NaN if it holds none. */
  protected attempted = NaN;
  private nextStep?: number;

  /* The hooks. All but `advance`, `output` and `drawAt` act on the state at the start of the step. */

  /** How the domain lies in a picture. It may change with the parameters. */
  abstract readonly layout: Layout;
  /** Sets up the state at time 0. */
  protected abstract initialise(): Maybe<void>;
  /** Loads the result of `saveState`, and throws if it is damaged. The clock has been loaded. */
  protected abstract loadState(saved: SavedState): Maybe<void>;
  protected abstract saveState(): Maybe<SavedState>;
  /** The length of the next whole step. It is asked once for each start. */
  protected abstract chooseStep(): number;
  /** Computes the end state, a time `step` after the start. Returns the cause if that state is not sound. */
  protected abstract advance(step: number): Maybe<string | undefined>;
  /** Makes the end state, which is at `time`, the start. The clock moves on afterwards. */
  protected abstract accept(time: number): Maybe<void>;
  /** Fields, samples and contours are those of the layer, which is 1 in a model that has no others. */
  protected abstract output(at: StepEnd, layer: number): Output;
  protected abstract drawAt(request: DrawRequest): Maybe<DisplayList>;
  protected abstract setParams(params: Params): Maybe<void>;
  protected abstract applyStroke(stroke: Stroke): Maybe<void>;

  /** About how much model time there is until a step that takes far longer than the rest, such as a recontouring. */
  get timeToSlowStep(): number {
    return Infinity;
  }

  /** The part of a saved state that holds its `time` and `steps`. */
  protected findSavedClock(saved: SavedState): SavedState {
    return saved;
  }

  get stepSize(): number {
    return (this.nextStep ??= this.chooseStep());
  }

  /** Starts at time 0, or resumes from what `save` gave. */
  async open(saved?: SavedState): Promise<this> {
    if (saved) {
      const state = savedPart(saved, 'model');
      const clock = this.findSavedClock(state);
      this.startTime = savedNumber(clock, 'time', 0);
      this.steps = savedNumber(clock, 'steps', 0);
      this.time = savedNumber(saved, 'time', this.startTime);
      await this.loadState(state);
    } else {
      await this.initialise();
    }
    this.forgetStep();
    return this;
  }

  async save(): Promise<SavedState> {
    return {
      time: this.time,
      model: { time: this.startTime, steps: this.steps, ...(await this.saveState()) },
    };
  }

  /** Takes one whole step towards `time` and returns true, or lands on it and returns false. */
  async stepTowards(time: number): Promise<boolean> {
    const { startTime, stepSize } = this;
    // A step that is not a number is attempted too, and blows up.
    const isWhole = !(startTime + stepSize > time);
    if (isWhole) await this.takeStep(stepSize, startTime + stepSize);
    else this.time = time;
    return isWhole;
  }

  /** The results at the present time, or at the start of the step, which costs no stepping. */
  async read(when: 'now' | 'atLastStep', layer = 1): Promise<Reading> {
    const isAtStart = when === 'atLastStep' || this.time === this.startTime;
    if (!isAtStart) await this.attempt(this.time - this.startTime);
    return this.lookUp(this.output(isAtStart ? 'start' : 'end', layer));
  }

  /** Computes the next whole step anew without keeping it, to compare or time a back end. */
  async tryStep(): Promise<Reading> {
    this.attempted = NaN;
    await this.attempt(this.stepSize);
    return this.lookUp(this.output('end', 1));
  }

  /** Does the stepping that a picture at the present time needs. */
  async prepareToDraw(): Promise<void> {
    const elapsed = this.time - this.startTime;
    if (elapsed > 0 && this.attempted !== elapsed) await this.attempt(this.stepSize);
  }

  /** The picture at the present time, interpolated within the next whole step. */
  async draw(request: Omit<DrawRequest, 'fraction'>): Promise<DisplayList> {
    await this.prepareToDraw();
    const elapsed = this.time - this.startTime;
    return this.drawAt({ ...request, fraction: elapsed > 0 ? elapsed / this.attempted : 0 });
  }

  set(params: Params): Promise<void> {
    return this.intervene(() => this.setParams(params));
  }

  stir(stroke: Stroke): Promise<void> {
    return this.intervene(() => this.applyStroke(stroke));
  }

  /** Applies a change at the present time, where the next step then starts. */
  private async intervene(change: () => Maybe<void>): Promise<void> {
    if (this.time > this.startTime) await this.takeStep(this.time - this.startTime, this.time);
    try {
      await change();
    } finally {
      this.forgetStep();
    }
  }

  /** The time at the end is given, since adding the step to the start could miss it by rounding. */
  private async takeStep(step: number, time: number): Promise<void> {
    await this.attempt(step);
    try {
      await this.accept(time);
    } finally {
      this.forgetStep();
    }
    this.time = this.startTime = time;
    this.steps++;
  }

  private async attempt(step: number): Promise<void> {
    if (this.attempted === step) return;
    this.attempted = NaN;
    try {
      const cause = await this.advance(step);
      if (cause !== undefined) throw blowUpAfter(this.startTime, cause);
    } catch (error) {
      this.time = this.startTime;
      throw error;
    }
    this.attempted = step;
  }

  private forgetStep(): void {
    this.attempted = NaN;
    this.nextStep = undefined;
  }

  private lookUp(output: Output): Reading {
    const { steps } = this;
    return {
      field: (name, width) => output.field(name, width),
      sample: (name, x, y) => output.sample(name, x, y),
      async diagnostics(names) {
        const all: Record<string, number> = { ...(await output.diagnostics(names)), steps };
        return Object.fromEntries(names.map((name) => [name, all[name]]));
      },
      profile: (name) => (output.profiles ?? {})[name](),
      contours: () =>
        output.contours?.() ?? {
          points: new Float32Array(0),
          offsets: new Uint32Array(1),
          values: new Float32Array(0),
          jump: 0,
        },
    };
  }
}

export type Progress = (share: number) => void;

export interface ModelDefinition {
  /** The back ends that the model has kernels for. Asked for another, it runs on `wasm` if listed, or else `js`. */
  readonly backends: readonly BackendName[];
  /** Throws if settings that are each in range do not go together. */
  check(settings: Settings): void;
  /** Builds the model, which the engine then opens. A slow start calls `progress` with the share that is done. */
  create(settings: Settings, kernels: Kernels, progress?: Progress): Maybe<Model>;
}
