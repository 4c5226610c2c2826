/* What passes between a page and its worker. Types only. */
import type { ErrorCode } from '../errors.js';
import type { BackendName } from '../kernels/kernels.js';
import type { Config } from '../models/description.js';
import type { Contours, Diagnostics, Field, Profile } from '../models/results.js';
import type { Engine } from './engine.js';

/** Comlink keeps only an error's name and message, so failures travel as values. */
export interface Failure {
  code: ErrorCode;
  message: string;
}

export type Outcome<T> = { value: T } | { failure: Failure };

/** What is running. */
export interface Facts {
  backend: BackendName;
  /** Why that back end, in a sentence. */
  backendReason: string;
  model: string;
  method: string;
  resolution: number;
  scene?: string;
}

export type Request =
  | { kind: 'diagnostics'; names?: string[] }
  | { kind: 'field'; name: string; options?: { width?: number } }
  | { kind: 'profile'; name: string }
  | { kind: 'contours' };

export type Answer = Diagnostics | Field | Profile | Contours;

export interface Edition {
  /** Counts the states that the run has been in. */
  number: number;
  answer: Answer;
}

/** In device pixels. */
export interface Size {
  width: number;
  height: number;
}

/** What to draw. */
export interface Display extends Size {
  /** By default the scene's field, or the model's first. */
  field?: string;
}

export interface Frame extends Size {
  /** RGBA, top row first. */
  pixels: ArrayBuffer;
  time: number;
  /** Milliseconds from now until it should be shown. Frames that are due after it are out of date. */
  delay: number;
}

export interface Listener {
  changed(facts: Facts): void;
  failed(failure: Failure): void;
  /** The address of the GPU back end. */
  gpuScript(): Promise<string>;
  /** Gives the pixels back when it has finished with them. */
  frame(frame: Frame): Promise<ArrayBuffer>;
}

export interface Commands extends Omit<Engine, 'dispose'> {
  open(config: Config, listener: Listener): Promise<Facts>;
  play(): Promise<void>;
  pause(): Promise<void>;
  reset(): Promise<void>;
  setSpeed(speed: number): Promise<void>;
  /** Frames are drawn only while there is a display. */
  setDisplay(display: Display | undefined): Promise<void>;
  /** Waits for a state later than edition `seen`, or for `unwatch`. */
  watch(watcher: number, request: Request, seen: number): Promise<Edition | undefined>;
  unwatch(watcher: number): Promise<void>;
}

export type Command = keyof Commands;
export type ResultOf<Name extends Command> = Awaited<ReturnType<Commands[Name]>>;

export interface WorkerApi {
  /** The handshake: the version of the package that the worker was built from. */
  hello(): string;
  call(name: Command, ...parameters: unknown[]): Promise<Outcome<unknown>>;
}
