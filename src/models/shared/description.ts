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
  /** The direction of the long axis, in radians anticlockwise from x. */
  angle?: number;
  /** The first and the last layer that the patch fills, counted from 1 at the top. By default it fills all. */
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
  /** The unit: physical, or in the model's own length L and time T; empty for a pure number. */
  readonly unit: string;
}

type ParamValues =
  | {
      readonly type: 'number' | 'integer';
      readonly min: number;
      readonly max: number;
      readonly default: number;
      /** The range of the parameter's slider, if it has one. */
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
  /** A field, which is given like an initial state. */
  | { readonly type: 'field'; readonly default: null };

type ParamCases = Readonly<Record<string, readonly (string | number | boolean)[]>>;

/** The conditions under which the controls offer a parameter, a field or a tool. */
export interface Relevance {
  /** Offered only with these methods. */
  readonly methods?: readonly string[];
  /** Offered only when each of these parameters has one of the listed values. */
  readonly when?: ParamCases;
  /** Hidden when any of these parameters has one of the listed values. */
  readonly unless?: ParamCases;
}

export type ParamDescription = Quantity &
  Relevance &
  ParamValues & {
    readonly description: string;
    /** Whether `set` may change the parameter during a run. */
    readonly live: boolean;
  };

export interface FieldDescription extends Quantity, Relevance {
  /** Whether the field takes both signs, and so wants a diverging colour map. */
  readonly signed: boolean;
  readonly colormap?: ColourMapName;
}

export interface DiagnosticDescription extends Quantity {
  /** Whether the diagnostic is computed only when asked for by name. */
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
  /** The scene's length in model time. A playing scene then starts again, unless it is `endless`. */
  readonly duration: number;
  readonly endless?: boolean;
  /** The field to show, if not the model's first. */
  readonly field?: string;
  /** The element's layer, colour map, overlays and tool, unless the host sets them. */
  readonly layer?: Layer;
  readonly colormap?: ColourMapName;
  readonly overlays?: readonly Overlay[];
  readonly tool?: string;
  /** The ratio of width to height that suits the scene, from 1 to 2. */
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
  /** The stroke that the tool makes, without its position. */
  readonly stroke: Readonly<Record<string, number>>;
  readonly param?: string;
  /** The icon as an SVG path, stroked on a square of side 24. By default it is the action's icon. */
  readonly icon?: string;
  /** The field that shows the tool's effect, if the usual one does not. */
  readonly field?: string;
}

export interface ModelDescription {
  readonly name: string;
  readonly title: string;
  /** The names of the numerical methods. The first is the default. */
  readonly methods: readonly string[];
  readonly methodLabels: Readonly<Record<string, string>>;
  readonly resolutions: readonly number[];
  readonly defaults: { readonly resolution: number; readonly initial: Initial; readonly pace: number };
  readonly params: readonly ParamDescription[];
  /** The output fields. The first is shown by default. */
  readonly fields: readonly FieldDescription[];
  readonly diagnostics: readonly DiagnosticDescription[];
  readonly profiles: readonly ProfileDescription[];
  /** The domain of the default config. */
  readonly extent: Extent;
  /** The unit of time, if it is physical. */
  readonly timeUnit?: string;
  /** A factor on the limits of positions and radii in patches and strokes, for a domain far larger than 2 pi. */
  readonly scale?: number;
  /** The kinds of `initial` that the model takes, and a description of each preset. */
  readonly initials: {
    readonly kinds: readonly Exclude<Initial['kind'], 'preset'>[];
    readonly presets?: Readonly<Record<string, string>>;
  };
  /** What a stroke may hold besides its position, radius and layer, and what each means. */
  readonly strokes: Readonly<Record<string, string>>;
  readonly overlays: readonly Overlay[];
  /** The text in the model's pictures, by key. */
  readonly captions?: Readonly<Record<string, string>>;
  /** The fields that hold the flow. Only a model on the periodic square, which has no land, gives them. */
  readonly flow?: { readonly streamfunction: string; readonly u: string; readonly v: string };
  /** The pointer tools. The first is the default. */
  readonly tools: readonly ToolDescription[];
  readonly scenes: readonly SceneDescription[];
}
