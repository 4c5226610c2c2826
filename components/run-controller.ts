import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { BehaviorSubject, catchError, EMPTY, of, switchMap, throwError, type Observable } from 'rxjs';
import type { SimulationOptions, State } from '../src/client/simulation.js';
import { WorkerSimulation, type Screen } from '../src/client/worker-simulation.js';
import { EddyscopeError } from '../src/errors.js';
import type { Config } from '../src/models/description.js';

/** The element's simulation, which is replaced when the config changes and freed when the element is removed. */
export class RunController implements ReactiveController {
  readonly state$: Observable<State>;
  /** The simulation, from when it has loaded. */
  readonly loaded = new BehaviorSubject<WorkerSimulation | undefined>(undefined);
  private readonly current = new BehaviorSubject<WorkerSimulation | undefined>(undefined);
  private readonly host: ReactiveControllerHost & HTMLElement;
  private readonly screen: Screen;
  private disposed = false;

  constructor(host: ReactiveControllerHost & HTMLElement, screen: Screen) {
    this.host = host;
    this.screen = screen;
    this.state$ = this.current.pipe(
      switchMap((simulation) => simulation?.state$ ?? of<State>({ status: 'loading' })),
    );
    host.addController(this);
  }

  get started(): boolean {
    return this.current.value !== undefined;
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    // An element that is only being moved is back before this runs, and keeps its run.
    setTimeout(() => {
      if (!this.host.isConnected) this.stop();
    });
  }

  start(config: Config, options: SimulationOptions): void {
    if (this.disposed) return;
    if (!this.host.isConnected) {
      if (this.started) this.stop();
      return;
    }
    this.current.value?.dispose();
    this.loaded.next(undefined);
    const simulation = new WorkerSimulation(config, options, this.screen);
    this.current.next(simulation);
    simulation.ready.then(
      () => {
        if (this.current.value === simulation) this.loaded.next(simulation);
      },
      () => undefined, // The state has the error.
    );
  }

  dispose(): void {
    this.disposed = true;
    this.current.value?.dispose();
    this.loaded.complete();
    this.current.complete();
  }

  private stop(): void {
    this.current.value?.dispose();
    this.loaded.next(undefined);
    this.current.next(undefined);
  }

  /** The simulation for the element's present config, once that has loaded. */
  async simulation(): Promise<WorkerSimulation> {
    for (;;) {
      await this.host.updateComplete;
      const simulation = this.current.value;
      if (!simulation)
        throw new EddyscopeError('disposed', 'This <eddy-scope> has been removed or disposed of.');
      await simulation.ready.catch((error: unknown) => {
        if (simulation === this.current.value) throw error;
      });
      if (simulation === this.current.value) return simulation;
    }
  }

  /** One of a simulation's streams, carried on from each simulation to the next, even past a dead worker. */
  follow<T>(pick: (simulation: WorkerSimulation) => Observable<T>): Observable<T> {
    const survive = (error: unknown) =>
      error instanceof EddyscopeError && error.code !== 'invalid-argument' ? EMPTY : throwError(() => error);
    return this.loaded.pipe(
      switchMap((simulation) => (simulation ? pick(simulation).pipe(catchError(survive)) : EMPTY)),
    );
  }
}
