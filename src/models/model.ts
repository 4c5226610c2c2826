import type { LayeredField } from '../kernels/raster.js';
import type { Kernels } from '../kernels/kernels.js';
import type { Backend, Initial, ModelDescription } from './description.js';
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

/** What can be read from one state. Names have been checked against the description, and arrays are fresh. */
export interface Reading {
  field(name: string, width: number): Promise<Omit<Field, 'name' | 'time' | 'unit'>>;
  sample(name: string, x: number, y: number): Promise<number>;
  diagnostics(names: readonly string[]): Promise<Record<string, number>>;
  profile(name: string): Promise<Pick<Profile, 'x' | 'y'>>;
  contours(): Promise<Omit<Contours, 'time'>>;
}

/** What to draw. It lasts until the model changes, or gives another picture with the same contours. */
export interface Picture {
  readonly field: LayeredField;
  /** The magnitude that the ends of the colour map would best have at present. */
  readonly range: number;
  readonly tracers?: { readonly x: Float64Array; readonly y: Float64Array };
}

/**
 * A model keeps the state at the start of a step, and can attempt a step of any length from there without losing it.
 * So the clock can look at any time in between while the sequence of steps depends on the state alone.
 */
export interface Model {
  readonly time: number;
  /** The length of the next whole step. */
  readonly stepSize: number;
  /** About how much model time there is until a step that takes far longer than the rest. */
  readonly timeToPause: number;
  /** Computes the state a time `step` after the start. Throws `blow-up` if that is not sound. */
  attempt(step: number): Promise<void>;
  /** Makes the attempted state the start. Its time is given, since adding the step could miss it by rounding. */
  accept(time: number): Promise<void>;
  read(state: 'start' | 'attempt'): Reading;
  /** The picture a fraction of the way through the attempted step. Fraction 0 needs no attempt. */
  picture(field: string, fraction: number): Promise<Picture>;
  /** These three act on the start. */
  set(params: Params): Promise<void>;
  stir(stroke: Stroke): Promise<void>;
  save(): Promise<SavedState>;
}

export interface ModelDefinition {
  readonly description: ModelDescription;
  /** Throws if settings that are each in range do not go together. */
  check(settings: Settings): void;
  create(settings: Settings, kernels: Kernels, saved?: SavedState): Promise<Model>;
}
