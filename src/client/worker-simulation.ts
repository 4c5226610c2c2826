import { BehaviorSubject, map, type Observable } from 'rxjs';
import { EddyscopeError, toEddyscopeError } from '../errors.js';
import type { Config, ModelDescription } from '../models/shared/description.js';
import type {
  Contours,
  Diagnostics,
  Field,
  FieldOptions,
  LayerOptions,
  Owned,
  Profile,
  Stroke,
} from '../models/shared/results.js';
import { copyData } from '../plain-data.js';
import { Connection } from './connection.js';
import type { Simulation, SimulationOptions, State } from './simulation.js';
import { stream } from './stream.js';
import type { PageListener } from './worker-link.js';

/** The page's end of a simulation. The element also uses what `Simulation` leaves out. */
export class WorkerSimulation implements Simulation {
  readonly state$: Observable<State>;
  readonly diagnostics$: Observable<Diagnostics>;
  readonly contours$: Observable<Owned<Contours>>;
  /** Settles when the run has loaded. Nothing but `dispose` may be called before that. */
  readonly ready: Promise<void>;
  private readonly state = new BehaviorSubject<State>({ status: 'loading' });
  readonly connection: Connection;
  /** The description of the model that is running. It comes from the worker, so that a page need not carry them all. */
  description?: ModelDescription;

  constructor(config: Config, { workerUrl }: SimulationOptions) {
    this.connection = new Connection('simulation', workerUrl, (error) => this.fail(error), config);
    this.state$ = this.state.pipe(map(copyData));
    this.diagnostics$ = stream(this.connection, { kind: 'diagnostics' });
    this.contours$ = stream(this.connection, { kind: 'contours' });
    this.ready = this.open(config, {
      infoChanged: (info) =>
        this.state.next({ ...info, status: this.status === 'running' ? 'running' : 'paused' }),
      failed: ({ code, message }) => this.fail(new EddyscopeError(code, message)),
      described: (description) => void (this.description = description),
      progressed: (progress) => {
        if (this.status === 'loading') this.state.next({ status: 'loading', progress });
      },
    });
  }

  private async open(config: Config, listener: PageListener): Promise<void> {
    try {
      this.state.next({
        ...(await this.connection.open(config, listener)),
        status: 'paused',
      });
    } catch (cause) {
      const error = toEddyscopeError(cause);
      this.connection.close(error);
      this.fail(error);
      throw error;
    }
  }

  advanceTo = (time: number) => this.connection.call('advanceTo', time);
  field = (name: string, options?: FieldOptions) => this.connection.call('field', name, options);
  diagnostics = (names?: string[]) => this.connection.call('diagnostics', names);
  profile = (name: string) => this.connection.call('profile', name);
  contours = (options?: LayerOptions) => this.connection.call('contours', options);
  set = (params: Record<string, unknown>) => this.connection.call('set', params);
  stir = (stroke: Stroke) => this.connection.call('stir', stroke);
  snapshot = () => this.connection.call('snapshot');
  restore = (snapshot: Uint8Array) => this.connection.call('restore', snapshot);
  reset = () => this.connection.call('reset');

  field$(name: string, options?: FieldOptions): Observable<Owned<Field>> {
    return stream(this.connection, { kind: 'field', name, options: copyData(options) });
  }

  profile$(name: string): Observable<Owned<Profile>> {
    return stream(this.connection, { kind: 'profile', name });
  }

  play(): void {
    if (this.status === 'running' || this.connection.closed) return;
    this.connection.tell('play');
    this.setStatus('running');
  }

  pause(): void {
    if (this.status !== 'running') return;
    this.connection.tell('pause');
    this.setStatus('paused');
  }

  dispose(): void {
    this.connection.close();
    this.state.complete();
  }

  get current(): State {
    return this.state.value;
  }

  private get status(): State['status'] {
    return this.state.value.status;
  }

  private setStatus(status: State['status']): void {
    const state = { ...this.state.value, status };
    delete state.error;
    this.state.next(state);
  }

  /** A second failure is emitted only if its code differs, as when the worker dies after a blow-up. */
  private fail(error: EddyscopeError): void {
    if (this.current.error?.code !== error.code)
      this.state.next({ ...this.state.value, status: 'failed', error });
  }
}
