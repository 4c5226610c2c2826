/* What a model says about itself, as plain data. Validation, the element and the reference docs derive from it. */
import type { Extent } from '../../numerics/geometry.js';
import type { ColourMapName } from '../../display/colour-maps.js';
import type { Layer } from '../../display/layout.js';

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
  /** The first and the last layer that it fills, counted from 1 at the top. Without this it fills all. */
  layers?: [first: number, last: number];
}

export type Initial =
  | { kind: 'random'; peakWavenumber?: number; amplitude?: number }
  | { kind: 'patches'; patches: Patch[] }
  | ({ kind: 'grid' } & GridData)
  | { kind: 'preset'; name: string };

export type Overlay = 'contours' | 'streamlines' | 'trails';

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
  /** Physical, or in the model's own length L and time T; empty for a pure number. */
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
  | {
      readonly type: 'choice';
      readonly choices: readonly string[];
      readonly choiceLabels?: Readonly<Record<string, string>>;
      readonly default: string;
    }
  /** A list of numbers, or of points [x, y]. Each number lies from `min` to `max`. */
  | {
      readonly type: 'numbers' | 'points';
      readonly min: number;
      readonly max: number;
      readonly length: readonly [fewest: number, most: number];
      readonly default: readonly number[] | readonly (readonly number[])[] | null;
    }
  | { readonly type: 'boolean'; readonly default: boolean }
  /** Given like an initial state. */
  | { readonly type: 'field'; readonly default: null };

type ParamCases = Readonly<Record<string, readonly (string | number | boolean)[]>>;

/** When the controls offer something. */
export interface Relevance {
  /** The methods that use it, if not all do. */
  readonly methods?: readonly string[];
  /** Each of these parameters has one of the listed values. */
  readonly when?: ParamCases;
  /** None of these has. */
  readonly unless?: ParamCases;
}

export type ParamDescription = Quantity &
  Relevance &
  ParamValues & {
    readonly description: string;
    /** Whether `set` may change it during a run. */
    readonly live: boolean;
  };

export interface FieldDescription extends Quantity, Relevance {
  /** Whether it takes both signs, and so wants a diverging colour map. */
  readonly signed: boolean;
  readonly colormap?: ColourMapName;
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
  /** What the element has unless the host says otherwise. */
  readonly layer?: Layer;
  readonly colormap?: ColourMapName;
  readonly overlays?: readonly Overlay[];
  readonly tool?: string;
  /** The width over the height that suits it, from 1 to 2. */
  readonly aspect?: number;
  /** Model time per second of play. */
  readonly pace: number;
  readonly config: Omit<Config, 'scene' | 'model' | 'backend'>;
}

/** Something that a visitor can do with a pointer or the keyboard. */
export interface ToolDescription extends Relevance {
  readonly name: string;
  readonly label: string;
  /**
   * `push` gives the fluid the pointer's velocity; `drop` acts once, on a press; `paint` acts all along a drag; `trace`
   * makes the whole path of a drag the value of `param`.
   */
  readonly action: 'push' | 'drop' | 'paint' | 'trace';
  /** A stroke without its position. */
  readonly stroke: Readonly<Record<string, number>>;
  readonly param?: string;
  /** An SVG path, stroked on a square of side 24, if the action's own will not do. */
  readonly icon?: string;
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
  /** Of the default config. */
  readonly extent: Extent;
  /** The unit of time, if it is physical. */
  readonly timeUnit?: string;
  /** A factor on the limits of positions and radii in patches and strokes, for a domain far larger than 2 pi. */
  readonly scale?: number;
  /** The kinds of `initial` that it takes, and what each of its presets is. */
  readonly initials: {
    readonly kinds: readonly Exclude<Initial['kind'], 'preset'>[];
    readonly presets?: Readonly<Record<string, string>>;
  };
  /** What a stroke may hold besides its position, radius and layer, and what each means. */
  readonly strokes: Readonly<Record<string, string>>;
  readonly overlays: readonly Overlay[];
  /** The words in its pictures, by key. */
  readonly captions?: Readonly<Record<string, string>>;
  /** On the periodic square, the names of the fields that streamlines and trails are drawn from. */
  readonly flow?: { readonly streamfunction: string; readonly u: string; readonly v: string };
  /** The first is the default. */
  readonly tools: readonly ToolDescription[];
  readonly scenes: readonly SceneDescription[];
}
