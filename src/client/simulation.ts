import type { Observable } from 'rxjs';
import type { Engine } from '../engine/engine.js';
import type { RunInfo } from '../../workers/protocol.js';
import type { EddyscopeError } from '../errors.js';
import type { Contours, Diagnostics, Field, FieldOptions, Owned, Profile } from '../models/shared/results.js';

/** The details of the run are missing until it has loaded. */
export interface State extends Partial<RunInfo> {
  status: 'loading' | 'running' | 'paused' | 'failed';
  /** While a slow start is loading, the share of it that is done. */
  progress?: number;
  /** The error, if the status is `failed`. */
  error?: EddyscopeError;
}

/** A simulation in a Web Worker, which can also play by itself. Its streams complete when it is disposed of. */
export interface Simulation extends Engine {
  play(): void;
  pause(): void;
  /** Goes back to time 0, keeping the parameters that `set` has changed. */
  reset(): Promise<void>;
  /** Replays its current value. */
  readonly state$: Observable<State>;
  readonly diagnostics$: Observable<Diagnostics>;
  readonly contours$: Observable<Owned<Contours>>;
  field$(name: string, options?: FieldOptions): Observable<Owned<Field>>;
  profile$(name: string): Observable<Owned<Profile>>;
}

export interface SimulationOptions {
  /** The page's own copy of `eddyscope.worker.js`, where its policy does not allow workers from blobs. */
  workerUrl?: string;
}
