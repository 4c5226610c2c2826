/* What passes between a page and its simulation worker. Types only. */
import type { ErrorCode } from '../src/errors.js';
import type { Contents } from '../src/io/read-file.js';
import type { RunInfo } from '../src/engine/run-info.js';
import type { Config, ModelDescription, Overlay } from '../src/models/shared/description.js';
import type {
  Contours,
  Diagnostics,
  Field,
  FieldOptions,
  Profile,
  Stroke,
} from '../src/models/shared/results.js';
import type { ColourMapName } from '../src/display/colour-maps.js';
import type { Layer } from '../src/display/layout.js';
import type { Engine } from '../src/engine/engine.js';

/** Comlink keeps only an error's name and message, so failures travel as values. */
export interface Failure {
  code: ErrorCode;
  message: string;
}

/** When a value agrees with the picture: from the first frame of a keyframe, which is due in about `delay` ms. */
export interface Cue {
  keyframe: number;
  delay: number;
}

/** A value that has a cue is ahead of the picture, and the page holds it back until then. */
export interface Cued<T> {
  value: T;
  cue?: Cue;
}

export type Outcome<T> = Cued<T> | { failure: Failure };

export type { RunInfo };

export type StreamRequest =
  | { kind: 'diagnostics' }
  | { kind: 'field'; name: string; options?: FieldOptions }
  | { kind: 'profile'; name: string }
  | { kind: 'contours' };

export type StreamValue = Diagnostics | Field | Profile | Contours;

/** The field, colour map and range of a picture. */
export interface Legend {
  field: string;
  colormap: ColourMapName;
  range: readonly [low: number, high: number];
}

/** What to draw. An omitted field, colour map or range follows from the scene and the field. */
export interface Display extends Partial<Legend> {
  layer?: Layer;
  overlays?: readonly Overlay[];
  /** The longer side of the picture in device pixels, times its zoom. Finer detail is left out of a moving picture. */
  pixels: number;
}

/** `gpu`, `snapshots`, or the name of a solver. */
export type LazyScript = string;

export interface PageCallbacks {
  /** Called before any `RunInfo` about a model. */
  described(description: ModelDescription): Promise<void> | void;
  infoChanged(info: RunInfo): void;
  failed(failure: Failure): void;
  /** The share of a slow start that is done. */
  progressed(share: number): void;
  /** A script that the worker lacks, or its address. */
  script(name: LazyScript): Promise<Blob | string>;
  convertSnapshot(name: 'encodeSnapshot' | 'decodeSnapshot', input: unknown): Promise<Outcome<unknown>>;
}

export interface Commands extends Omit<Engine, 'dispose'> {
  /** The page's `PageCallbacks` is at the other end of the port. */
  open(config: Config, port: MessagePort): Promise<RunInfo>;
  play(): Promise<void>;
  pause(): Promise<void>;
  reset(): Promise<void>;
  /** Advances by a tenth of a second of play. */
  step(): Promise<void>;
  /** Several strokes at once, with one keyframe for them all. */
  stirAll(strokes: Stroke[]): Promise<void>;
  sample(x: number, y: number, field?: string): Promise<number>;
  /** The shortest config that gives this run with its present parameters. */
  config(): Promise<Config>;
  /** Throws if a config is not valid. */
  check(config: unknown): Promise<void>;
  /** Parses a file. Needs no run, but the worker must have been started with the file readers. */
  readFile(file: Blob, options: { missing?: number }): Promise<Contents>;
  setSpeed(speed: number): Promise<void>;
  /** Keyframes go to the render worker at the other end of this port, while there is a display. */
  setKeyframePort(port: MessagePort): Promise<void>;
  setDisplay(display: Display | undefined): Promise<void>;
  /** The number of the keyframe that first shows the latest change. */
  findLatestChange(): Promise<number>;
  /** Waits for values that this watcher has not had, oldest first, or for `unwatch`. */
  watch(watcher: number, request: StreamRequest): Promise<Cued<StreamValue>[]>;
  unwatch(watcher: number): Promise<void>;
}

export type Command = keyof Commands;
/** The worker's side of the commands. What they return is copied on its way to the page. */
export type Handlers = { [Name in Command]: (...parameters: Parameters<Commands[Name]>) => Promise<unknown> };
export type ResultOf<Name extends Command> = Awaited<ReturnType<Commands[Name]>>;

/** What every worker answers. */
export interface Handshake {
  /** The handshake, and the ping: the version of the package that the worker was built from. */
  hello(): string;
  /** Takes a Web Lock for as long as the worker lives, and gives its name, or nothing where there are no locks. */
  takeLock(): Promise<string | undefined>;
}

export interface WorkerApi extends Handshake {
  call(name: Command, ...parameters: unknown[]): Promise<Outcome<unknown>>;
}
