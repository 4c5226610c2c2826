/* What a model says about itself, as plain data. Validation, the element and the reference docs derive from it. */
import type { Field, Stroke } from './results.js';

/** Row-major samples, with row 0 at the lowest y. */
export interface GridData {
  width: number;
  height: number;
  data: ArrayLike<number>;
}

/** An ellipse of the same area as a circle of `radius`. `aspect` is its long axis over its short one. */
export interface Patch {
  x: number;
  y: number;
  radius: number;
  value: number;
  aspect?: number;
  /** Of the long axis, in radians anticlockwise from x. */
  angle?: number;
}

export type Initial =
  | { kind: 'random'; peakWavenumber?: number; amplitude?: number }
  | { kind: 'patches'; patches: Patch[] }
  | ({ kind: 'grid' } & GridData);

export type Backend = 'auto' | 'wasm' | 'gpu' | 'js';

export interface Config {
  /** A named starting point. The other keys override it. */
  scene?: string;
  model?: string;
  method?: string;
  /** Grid intervals along the longer side. */
  resolution?: number;
  params?: Record<string, unknown>;
  initial?: Initial;
  seed?: number;
  backend?: Backend;
}

export interface Quantity {
  readonly name: string;
  readonly label: string;
  /** In the model's length L and time T; empty for a pure number. */
  readonly unit: string;
}

type ParamValues =
  | {
      readonly type: 'number' | 'integer';
      readonly min: number;
      readonly max: number;
      readonly default: number;
      /** The range of its slider, if it has one. */
      readonly slider?: readonly [min: number, max: number, step: number];
    }
  | { readonly type: 'choice'; readonly choices: readonly string[]; readonly default: string }
  | { readonly type: 'boolean'; readonly default: boolean }
  /** Given like an initial state. */
  | { readonly type: 'field'; readonly default: null };

export type ParamDescription = Quantity &
  ParamValues & {
    readonly description: string;
    /** Whether `set` may change it during a run. */
    readonly live: boolean;
    /** The methods that use it, if not all do. */
    readonly methods?: readonly string[];
  };

export interface FieldDescription extends Quantity {
  /** Whether it takes both signs, and so wants a diverging colour map. */
  readonly signed: boolean;
}

export interface DiagnosticDescription extends Quantity {
  /** Computed only when asked for by name. */
  readonly costly: boolean;
}

export interface ProfileDescription {
  readonly name: string;
  readonly label: string;
  readonly x: Omit<Quantity, 'name'>;
  readonly y: Omit<Quantity, 'name'>;
}

export interface SceneDescription {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly model: string;
  /** Model time in which the story plays out. A playing scene then starts again, unless it is `endless`. */
  readonly duration: number;
  readonly endless?: boolean;
  /** The field to show, if not the model's first. */
  readonly field?: string;
  /** Model time per second of play. */
  readonly pace: number;
  readonly config: Omit<Config, 'scene' | 'model' | 'backend'>;
}

/** Something that a visitor can do with a pointer or the keyboard. */
export interface ToolDescription {
  readonly name: string;
  readonly label: string;
  /** `push` gives the fluid the pointer's velocity; `drop` acts once, on a press; `paint` acts all along a drag. */
  readonly action: 'push' | 'drop' | 'paint';
  readonly stroke: Omit<Stroke, 'x' | 'y'>;
  /** The field that shows its effect, if the usual one does not. */
  readonly field?: string;
}

export interface ModelDescription {
  readonly name: string;
  readonly title: string;
  /** The first is the default. */
  readonly methods: readonly string[];
  readonly methodLabels: Readonly<Record<string, string>>;
  readonly resolutions: readonly number[];
  readonly defaults: { readonly resolution: number; readonly initial: Initial; readonly pace: number };
  readonly params: readonly ParamDescription[];
  /** The first is the one shown. */
  readonly fields: readonly FieldDescription[];
  readonly diagnostics: readonly DiagnosticDescription[];
  readonly profiles: readonly ProfileDescription[];
  readonly extent: Field['extent'];
  /** The names of the fields that streamlines and trails are drawn from. */
  readonly flow: { readonly streamfunction: string; readonly u: string; readonly v: string };
  /** The first is the default. */
  readonly tools: readonly ToolDescription[];
  readonly scenes: readonly SceneDescription[];
}
