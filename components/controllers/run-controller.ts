import type { ReactiveController, ReactiveControllerHost } from 'lit';
import {
  BehaviorSubject,
  catchError,
  EMPTY,
  filter,
  of,
  Subject,
  switchMap,
  throwError,
  type Observable,
} from 'rxjs';
import type { State } from '../../src/client/simulation.js';
import { WorkerSimulation } from '../../src/client/worker-simulation.js';
import { EddyscopeError } from '../../src/errors.js';
import type { Config, ModelDescription } from '../../src/models/shared/description.js';
import { sameData } from '../../src/plain-data.js';
import { LiveParams } from './live-params.js';

export interface Request {
  readonly config: Config;
  readonly workerUrl?: string;
}

export interface RunOwner {
  request(): Request;
  /** Whether anything has been assigned since the last update. */
  hasChanges(): boolean;
  /** Whether the element is near enough to the viewport to start a run without a call. */
  isWanted(): boolean;
  report(error: unknown): void;
}

/** A simulation, and the request that it runs. */
interface Run {
  readonly simulation: WorkerSimulation;
  request: Request;
  params: LiveParams;
}

const withoutParams = (request: Request): Request => ({
  ...request,
  config: { ...request.config, params: undefined },
});

/**
 * The element's simulation, which is replaced when the config changes and freed when the element is removed. A new one
 * loads beside the old, which goes on if the new one is refused.
 */
export class RunController implements ReactiveController {
  readonly state$: Observable<State>;
  /** The simulation, unless one is loading. */
  readonly loaded = new BehaviorSubject<WorkerSimulation | undefined>(undefined);
  /** Emits once for each simulation that has loaded. */
  readonly started = new Subject<void>();
  /** The error with which the element's config was refused, if it was. */
  refusal?: unknown;
  /** Counts removals and restarts of the run, but not replacements for a new config. */
  stops = 0;
  private readonly current = new BehaviorSubject<Run | undefined>(undefined);
  /** The run in progress, paused while the current one loads. */
  private previous?: Run;
  /** The last request that was acted on. */
  private requested?: Request;
  /** Whether a script is waiting for the run, which then starts wherever the element is. */
  private demanded = false;
  private mustRestart = false;
  /** Whether a refusal goes to the caller of `attempt`, and not to the state or the owner. */
  private isAttempting = false;
  private holds = 0;
  private turns = 0;
  private lastJob: Promise<unknown> = Promise.resolve();
  private disposed = false;
  private readonly awaitingUpdate = new Set<() => void>();

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly owner: RunOwner,
  ) {
    this.state$ = this.current.pipe(
      switchMap((run) => run?.simulation.state$ ?? of<State>({ status: 'loading' })),
      filter(({ error, model }) => !(error && !model && (this.previous ?? this.isAttempting))),
    );
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    // An element that is only being moved is back before this runs, and keeps its run.
    setTimeout(() => {
      if (this.host.isConnected) return;
      this.demanded = false;
      if (this.current.value) this.stops++;
      this.stop();
    });
  }

  hostUpdate(): void {
    if (this.holds === 0) this.followRequest();
  }

  get description(): ModelDescription | undefined {
    return this.current.value?.simulation.description;
  }

  /** What the run was started with, while it has a worker that is loading or alive. */
  get active(): Request | undefined {
    return [this.current.value, this.previous].find((run) => run && !run.simulation.connection.closed)
      ?.request;
  }

  /** Whether there should be a run. */
  get isDue(): boolean {
    return (
      !this.disposed &&
      this.host.isConnected &&
      (this.requested !== undefined || this.demanded || this.owner.isWanted())
    );
  }

  /** Runs a job when the element has seen its latest properties, and the jobs of earlier calls have ended. */
  async inTurn<T>(job: () => Promise<T>): Promise<T> {
    this.demanded = true;
    if (!this.requested) this.host.requestUpdate();
    this.turns++;
    try {
      await this.updated();
      return await this.enqueue(job);
    } finally {
      this.turns--;
    }
  }

  /** Like `inTurn`, for a job that saves the run. A config that is assigned straight after the call is not saved. */
  toSave<T>(job: (simulation: WorkerSimulation) => Promise<T>): Promise<T> {
    const isSettled = this.turns + this.holds === 0 && !this.mustRestart && !this.owner.hasChanges();
    const simulation = isSettled ? this.loaded.value : undefined;
    if (simulation) this.current.value?.params.send();
    return this.inTurn(async () => job(simulation ?? (await this.ready())));
  }

  /** The config of the run in progress, if the element's own has been refused. */
  get acceptedConfig(): Config | undefined {
    const run = this.refusal ? this.current.value : undefined;
    return run && { ...run.request.config, params: run.params.accepted };
  }

  /** Like `inTurn`, for use during an update. */
  enqueue<T>(job: () => Promise<T>): Promise<T> {
    const result = this.lastJob.then(job);
    this.lastJob = result.then(ignore, ignore);
    return result;
  }

  /** Suspends automatic starts until a job, which may change the config, has ended. */
  holdUntil<T>(job: Promise<T>): Promise<T> {
    this.holds++;
    return job.finally(() => {
      this.holds--;
      this.host.requestUpdate();
    });
  }

  /** The simulation, once it has loaded and has been sent the element's present config. Call it only inside a job. */
  async ready(): Promise<WorkerSimulation> {
    for (;;) {
      await this.updated();
      this.followRequest();
      const run = this.current.value;
      if (!run || this.disposed)
        throw new EddyscopeError('disposed', 'This <eddy-scope> has been removed or disposed of.');
      await run.simulation.ready.catch((error: unknown) => {
        if (run === this.current.value || (this.isAttempting && error === this.refusal)) throw error;
      });
      if (run !== this.current.value) continue;
      run.params.send();
      return run.simulation;
    }
  }

  /** Gives the run the element's present config, and throws if that is refused. Call it only inside a job. */
  async attempt({ restart }: { restart: boolean }): Promise<void> {
    this.mustRestart ||= restart;
    this.isAttempting = true;
    try {
      await this.ready();
      await this.current.value?.params.settled;
      if (this.refusal) throw this.refusal as Error;
    } finally {
      this.isAttempting = false;
    }
  }

  /** Notes that a simulation now runs another config, as after a snapshot. */
  adopt(simulation: WorkerSimulation, config: Config): void {
    const run = this.current.value;
    if (run?.simulation !== simulation) return;
    this.requested = { ...run.request, config };
    this.refusal = undefined;
    Object.assign(run, this.runOf(simulation, this.requested));
  }

  /** Starts again in a new worker. If the config may be refused again, the run in progress goes back to time 0 too. */
  restart(): void {
    if (this.refusal) this.loaded.value?.connection.tell('reset');
    else this.stop();
    this.stops++;
    this.demanded = this.mustRestart = true;
    this.host.requestUpdate();
  }

  dispose(): void {
    this.disposed = true;
    for (const resume of this.awaitingUpdate) resume();
    for (const run of [this.previous, this.current.value]) run?.simulation.dispose();
    this.loaded.complete();
    this.current.complete();
  }

  /**
   * One of a simulation's streams, carried on from each simulation to the next. It ends in `worker-failed` when a worker
   * dies or cannot start, unless it is to `wait` for another.
   */
  follow<T>(pick: (simulation: WorkerSimulation) => Observable<T>, wait: () => boolean): Observable<T> {
    const handleError = (error: unknown): Observable<never> => {
      const { code } = error as EddyscopeError;
      return code === 'invalid-argument' || (code === 'worker-failed' && !wait())
        ? throwError(() => error)
        : EMPTY;
    };
    return this.loaded.pipe(
      switchMap((simulation) => {
        if (simulation) return pick(simulation).pipe(catchError(handleError));
        return this.state$.pipe(switchMap(({ error }) => (error ? handleError(error) : EMPTY)));
      }),
    );
  }

  /** An element that has never been attached does not update, so disposal ends the wait too. */
  private async updated(): Promise<void> {
    if (this.disposed) return;
    await new Promise<void>((resume) => {
      this.awaitingUpdate.add(resume);
      void this.host.updateComplete.finally(() => {
        this.awaitingUpdate.delete(resume);
        resume();
      });
    });
  }

  private followRequest(): void {
    const request = this.owner.request();
    if (!this.isDue || (!this.mustRestart && sameData(request, this.requested))) return;
    const isRestart = this.mustRestart;
    this.requested = request;
    this.refusal = undefined;
    this.mustRestart = false;
    const run = this.loaded.value ? this.current.value : this.previous;
    const isLive =
      run &&
      !isRestart &&
      sameData(withoutParams(request), withoutParams(run.request)) &&
      run.params.offer(request.config.params);
    if (!isLive) this.start(request);
    else if (run === this.previous) this.resumePrevious();
  }

  private runOf(simulation: WorkerSimulation, request: Request): Run {
    const params = new LiveParams(simulation, request.config.params, (error) => {
      if (simulation === this.loaded.value) this.refuse(error);
    });
    return { simulation, request, params };
  }

  private start(request: Request): void {
    const last = this.current.value;
    if (this.loaded.value && !this.loaded.value.connection.closed) this.previous = last;
    else last?.simulation.dispose();
    const simulation = new WorkerSimulation(request.config, request);
    const run = this.runOf(simulation, request);
    simulation.ready.then(
      () => run === this.current.value && this.takeOver(simulation),
      (error: unknown) => run === this.current.value && this.fallBack(error),
    );
    this.current.next(run);
    this.loaded.next(undefined);
    this.previous?.simulation.pause();
  }

  private takeOver(simulation: WorkerSimulation): void {
    this.previous?.simulation.dispose();
    this.previous = undefined;
    this.loaded.next(simulation);
    this.started.next();
  }

  /** Goes back to the run in progress. Without one, `state$` reports the failure. */
  private fallBack(error: unknown): void {
    if (this.previous) this.resumePrevious();
    else if (this.isAttempting) this.stop();
    else return;
    this.refuse(error);
  }

  private resumePrevious(): void {
    const { previous } = this;
    this.previous = undefined;
    this.current.value?.simulation.dispose();
    this.current.next(previous);
    this.loaded.next(previous?.simulation);
  }

  private refuse(error: unknown): void {
    this.refusal = error;
    if (!this.isAttempting) this.owner.report(error);
  }

  private stop(): void {
    const runs = [this.previous, this.current.value];
    this.requested = this.previous = this.refusal = undefined;
    if (!this.current.value) return;
    for (const run of runs) run?.simulation.dispose();
    this.current.next(undefined);
    this.loaded.next(undefined);
  }
}

function ignore(): void {
  // The caller has the result, and the queue must not keep it alive.
}
