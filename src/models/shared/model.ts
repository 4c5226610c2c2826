import type { BackendName, Kernels } from '../../kernels/kernels.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layer, Layout } from '../../display/layout.js';
import type { Backend, Initial, Overlay } from './description.js';
import type { Contours, Field, Profile, Stroke } from './results.js';
import type { SavedState } from './saved-state.js';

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

type Maybe<T> = T | Promise<T>;

/** What can be read from one state. Names have been checked against the description, and arrays are fresh. */
export interface Reading {
  /** Without a width, on the model's own grid. */
  field(name: string, width?: number): Maybe<Omit<Field, 'name' | 'time' | 'unit'>>;
  sample(name: string, x: number, y: number): Maybe<number>;
  diagnostics(names: readonly string[]): Maybe<Record<string, number>>;
  profile(name: string): Maybe<Pick<Profile, 'x' | 'y'>>;
  contours(): Maybe<Omit<Contours, 'time'>>;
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
 * A model keeps the state at the start of a step, and can attempt a step of any length from there without losing it.
 * So the clock can look at any time in between while the sequence of steps depends on the state alone.
 */
export interface Model {
  /** It may change with the parameters. */
  readonly layout: Layout;
  readonly time: number;
  /** The length of the next whole step. */
  readonly stepSize: number;
  /** About how much model time there is until a step that takes far longer than the rest. */
  readonly timeToPause: number;
  /** Computes the state a time `step` after the start. Throws `blow-up` if that is not sound. */
  attempt(step: number): Promise<void>;
  /** Makes the attempted state the start. Its time is given, since adding the step could miss it by rounding. */
  accept(time: number): Promise<void>;
  /** Fields, samples and contours are those of the layer, which is 1 in a model that has no others. */
  read(state: 'start' | 'attempt', layer: number): Reading;
  draw(request: DrawRequest): Promise<DisplayList>;
  /** `set`, `stir` and `save` act on the start of the step. */
  set(params: Params): Promise<void>;
  stir(stroke: Stroke): Promise<void>;
  save(): Promise<SavedState>;
}

export type Progress = (share: number) => void;

export interface ModelDefinition {
  /** Those that it has kernels for. Asked for another, it runs on the last of these that the processor has. */
  readonly backends: readonly BackendName[];
  /** Throws if settings that are each in range do not go together. */
  check(settings: Settings): void;
  /** A slow start tells `progress` the share of it that is done. */
  create(settings: Settings, kernels: Kernels, saved?: SavedState, progress?: Progress): Maybe<Model>;
}
