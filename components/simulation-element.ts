import { from, map, type Observable, type ObservableInput, type Subscription } from 'rxjs';
import type { Simulation, State } from '../src/client/simulation.js';
import type { WorkerSimulation } from '../src/client/worker-simulation.js';
import type { Command, Commands, ResultOf } from '../workers/protocol.js';
import { toEddyscopeError, type EddyscopeError } from '../src/errors.js';
import type { Config } from '../src/models/shared/description.js';
import type {
  Contours,
  Diagnostics,
  Field,
  FieldOptions,
  LayerOptions,
  Owned,
  Profile,
  Stroke,
} from '../src/models/shared/results.js';
import { copyData } from '../src/plain-data.js';
import { DiagnosticsHistory } from './controllers/diagnostics-history.js';
import { InputElement } from './inputs/input-element.js';
import { CONFIG_KEYS, type InputName } from './inputs/table.js';
import { latestOnly } from './latest-only.js';
import { RunController } from './controllers/run-controller.js';
import { VisibilityController } from './controllers/visibility-controller.js';

type Params = Record<string, unknown>;

/** The half of `<eddy-scope>` that is a simulation: its config, methods, streams and events. */
export abstract class SimulationElement extends InputElement implements Simulation {
  /** @internal */
  state: State = { status: 'loading' };
  /** @internal An error to show that has not stopped the run. */
  notice?: EddyscopeError;

  /** @internal */
  readonly visibility: VisibilityController = new VisibilityController(this, {
    changed: () => {
      this.requestUpdate();
      this.#syncPlaying();
    },
    polled: () => this.checkScale(),
  });

  /** @internal */
  readonly run: RunController = new RunController(this, {
    request: () => ({
      config: this.config,
      workerUrl: this.workerUrl,
    }),
    hasChanges: () => this.inputs.hasChanges,
    isWanted: () => this.visibility.isNear === true,
    report: (error) => this.report(error),
  });

  /** @internal */
  readonly history: DiagnosticsHistory = new DiagnosticsHistory();

  readonly state$: Observable<State> = this.run.state$;
  readonly diagnostics$: Observable<Diagnostics> = this.#follow((simulation) => simulation.diagnostics$);
  readonly contours$: Observable<Owned<Contours>> = this.#follow((simulation) => simulation.contours$);

  #isOpening = false;
  #seenNotice?: EddyscopeError;
  readonly #setLatest = latestOnly<Params>(
    (params) => this.set(params),
    (error) => this.report(error),
    (a, b) => ({ ...a, ...b }),
  );
  readonly #readField = (name: string, options?: FieldOptions): Promise<Owned<Field>> =>
    this.call('field', name, options);

  constructor() {
    super();
    this.run.started.subscribe(() => this.history.clear());
    this.state$.subscribe((state) => {
      const isNew = state.error !== this.state.error;
      if (this.state.status === 'failed') queueMicrotask(() => this.#syncPlaying());
      this.state = state;
      this.requestUpdate();
      if (state.error && isNew) this.fire('eddy-error', state.error);
    });
    this.run.loaded.subscribe((simulation) => {
      if (!simulation) return;
      this.#syncSpeed();
      this.#syncPlaying();
    });
    this.run.started.subscribe(() => this.fire('eddy-ready', this.state));
    this.run
      .follow(
        (simulation) => simulation.diagnostics$,
        () => true,
      )
      .subscribe((diagnostics) => {
        this.history.record(diagnostics);
        this.fire('eddy-diagnostics', diagnostics);
      });
  }

  /** @internal */
  protected abstract checkScale(): void;

  /** @internal Asks for a new frame, which also checks the picture's settings against the model again. */
  protected abstract redraw(): void;

  /** @internal A file, a link or a snapshot has replaced the config, and the run has accepted it. */
  protected abstract configReplaced(): void;

  /** @internal Whether the element starts again by itself after a failure, so that its streams should wait for that. */
  protected abstract get recovers(): boolean;

  /** Call it to read a field, as on any simulation. Assign a name to it to show that field. */
  get field(): (name: string, options?: FieldOptions) => Promise<Owned<Field>> {
    return Object.assign(this.#readField, { toString: () => this.shownField ?? '' });
  }

  set field(name: string | undefined | Simulation['field']) {
    if (typeof name !== 'function') this.shownField = name;
  }

  field$(name: string, options?: FieldOptions): Observable<Owned<Field>> {
    const copy = copyData(options);
    return this.#follow((simulation) => simulation.field$(name, copy));
  }

  profile$(name: string): Observable<Owned<Profile>> {
    return this.#follow((simulation) => simulation.profile$(name));
  }

  #follow<T>(pick: (simulation: WorkerSimulation) => Observable<T>): Observable<T> {
    return this.run.follow(pick, () => this.recovers);
  }

  play(): void {
    this.paused = false;
    this.#syncPlaying();
  }

  pause(): void {
    this.paused = true;
    this.#syncPlaying();
  }

  /** Pauses, and advances by a tenth of a second of play. */
  step(): Promise<void> {
    this.pause();
    return this.call('step');
  }

  /** Goes back to time 0. If the worker has died, it starts another. */
  async reset(): Promise<void> {
    if (this.state.error?.code === 'worker-failed') this.run.restart();
    await this.call('reset');
  }

  /** The element's config properties become those of the snapshot, but for any that are assigned after this call. */
  restore(snapshot: Uint8Array): Promise<void> {
    const [copy, { revision }] = [copyData(snapshot), this.inputs];
    return this.run.inTurn(() => this.run.holdUntil(this.openSnapshot(copy, revision)));
  }

  /** @internal Restores a snapshot, inside a job. Properties that were assigned after `revision` keep their values. */
  async openSnapshot(snapshot: Uint8Array, revision: number): Promise<void> {
    const before = this.config;
    // A snapshot needs a running engine, which a config that was refused has not given.
    const isRefused = await this.run.ready().then(
      () => false,
      ({ code }: EddyscopeError) => code !== 'disposed',
    );
    if (isRefused) this.#writeConfig({}, revision);
    await this.#open(before, revision, async () => {
      const simulation = await this.run.ready();
      await simulation.restore(snapshot);
      this.history.clear();
      const config = await simulation.connection.call('config');
      this.run.adopt(simulation, config);
      this.#writeConfig(config, revision);
    });
  }

  /** @internal Like `openSnapshot`, for a config. If it is refused, the run and the properties stay as they were. */
  async openConfig(config: Config, revision: number, { restart = true } = {}): Promise<void> {
    // Earlier calls are answered first, and most faults are found without starting anything.
    const connection = this.run.loaded.value?.connection;
    if (connection && !connection.closed) await connection.call('check', config);
    const before = this.config;
    this.#writeConfig(config, revision);
    await this.#open(before, revision, () => this.run.attempt({ restart }));
  }

  /** Runs a job that replaces the config, and goes back to the config `before` if it fails. */
  async #open(before: Config, revision: number, job: () => Promise<void>): Promise<void> {
    this.#isOpening = true;
    try {
      await job();
      this.configReplaced();
    } catch (error) {
      this.#writeConfig(before, revision);
      throw error;
    } finally {
      this.#isOpening = false;
      this.redraw();
    }
  }

  /** @internal Whether a file's config is starting, which the settings of the picture may not fit. */
  get isOpening(): boolean {
    return this.#isOpening;
  }

  #writeConfig(config: Config, revision: number): void {
    for (const key of CONFIG_KEYS)
      if (!this.inputs.isAssignedSince(key, revision)) this.inputs.write(key, config[key]);
  }

  advanceTo(time: number): Promise<void> {
    return this.call('advanceTo', time);
  }

  diagnostics(names?: string[]): Promise<Diagnostics> {
    return this.call('diagnostics', names);
  }

  profile(name: string): Promise<Owned<Profile>> {
    return this.call('profile', name);
  }

  contours(options?: LayerOptions): Promise<Owned<Contours>> {
    return this.call('contours', options);
  }

  /** The value at a point of the model, of the field that is shown or of a named one. */
  sample(x: number, y: number, field?: string): Promise<number> {
    return this.#send((simulation) => simulation.connection.call('sample', x, y, field ?? this.shownField));
  }

  set(params: Params): Promise<void> {
    return this.call('set', params);
  }

  /** Sets parameters from a stream. If they come faster than the model can take them, the latest count. */
  drive(params$: ObservableInput<Params>): Subscription {
    return from(params$)
      .pipe(map(copyData))
      .subscribe({ next: this.#setLatest, error: (error) => this.report(error) });
  }

  stir(stroke: Stroke): Promise<void> {
    return this.call('stir', stroke);
  }

  async snapshot(): Promise<Uint8Array<ArrayBuffer>> {
    const [bytes] = await this.run.toSave((simulation) => Promise.resolve([simulation.snapshot()]));
    return bytes;
  }

  /** Frees the worker and completes the streams, for good. Removing the element frees the worker too. */
  dispose(): void {
    this.run.dispose();
  }

  /** @internal The config properties together. They are not copies. */
  get config(): Config {
    return Object.fromEntries(CONFIG_KEYS.map((key) => [key, this.inputs.get(key)]));
  }

  /** @internal */
  async call<Name extends Command>(
    name: Name,
    ...parameters: Parameters<Commands[Name]>
  ): Promise<ResultOf<Name>> {
    const copies = copyData(parameters);
    return this.#send(({ connection }) => connection.call(name, ...copies));
  }

  /** Queues a call. Later calls wait until it has been sent, not until it has been answered. */
  async #send<T>(call: (simulation: WorkerSimulation) => Promise<T>): Promise<T> {
    const [answer] = await this.run.inTurn(async () => [call(await this.run.ready())]);
    return answer;
  }

  /** @internal Shows and fires an error that no caller awaits, unless the state already holds it. */
  report(cause: unknown): void {
    const error = toEddyscopeError(cause);
    if (error.code === 'disposed' || error.message === this.state.error?.message) return;
    this.notice = error;
    this.requestUpdate();
    this.fire('eddy-error', error);
  }

  /** @internal */
  fire(type: string, detail: unknown): boolean {
    return this.dispatchEvent(
      new CustomEvent(type, { detail: copyData(detail), bubbles: true, composed: true, cancelable: true }),
    );
  }

  /** @internal To be called in each update, with the inputs that have changed. */
  protected followInputs(changed: ReadonlySet<InputName>): void {
    // A changed input may fix the error, so clear the notice. The settings are checked again, which may restore it.
    if (this.notice !== undefined && this.notice === this.#seenNotice && changed.size > 0) {
      const refusal = CONFIG_KEYS.some((key) => changed.has(key)) ? undefined : this.run.refusal;
      const [standing = refusal] = this.inputs.errors.values();
      this.notice = standing ? toEddyscopeError(standing) : undefined;
      this.redraw();
    }
    for (const [name, error] of this.inputs.errors) if (changed.has(name)) this.report(error);
    this.#seenNotice = this.notice;
    this.reflectInputs(changed);
    if (changed.has('speed')) this.#syncSpeed();
    if (changed.has('paused')) this.#syncPlaying();
  }

  #syncSpeed(): void {
    this.run.loaded.value?.connection
      .call('setSpeed', this.speed)
      .catch((error: unknown) => this.report(error));
  }

  #syncPlaying(): void {
    const simulation = this.run.loaded.value;
    if (this.paused || !this.visibility.isVisible) simulation?.pause();
    else if (this.state.status !== 'failed') simulation?.play();
  }
}
