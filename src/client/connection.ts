import type { Command, Commands, RunInfo, Outcome, ResultOf } from '../../workers/protocol.js';
import { EddyscopeError, messageOf, toEddyscopeError } from '../errors.js';
import type { Config } from '../models/shared/description.js';
import { copyData } from '../plain-data.js';
import { CueList } from './cue-list.js';
import { importWithRetry } from './import-with-retry.js';
import type { WorkerKind } from './start-worker.js';
import type { PageListener, WorkerLink } from './worker-link.js';

/** A connection to one worker. Closing it rejects pending calls, which Comlink would leave hanging. */
export class Connection {
  /** The reason for closing, once closed. */
  closed?: EddyscopeError;
  readonly cues = new CueList();
  private readonly lifetime = new AbortController();
  private readonly link: Promise<WorkerLink>;
  private readonly pending = new Set<(error: EddyscopeError) => void>();

  /** A simulation's worker starts with the solver that `config` needs. */
  constructor(
    kind: WorkerKind,
    url: string | undefined,
    onLoss?: (error: EddyscopeError) => void,
    config?: Config,
  ) {
    const lose = (cause: unknown): void => {
      if (this.closed) return;
      const error = toEddyscopeError(cause);
      this.close(error);
      onLoss?.(error);
    };
    this.link = importWithRetry(() => import('./worker-links.js'), 'openLink').then(({ openLink }) =>
      openLink(kind, url, this.lifetime.signal, lose, config),
    );
    this.link.catch(lose);
  }

  /** Starts the worker's run. */
  open(config: Config, listener: PageListener): Promise<RunInfo> {
    const copy = copyData(config);
    return this.send('open', (link) => [copy, link.listen(listener)]);
  }

  /** Calls a command. The parameters are copied now, since they may be sent later. */
  async call<Name extends Command>(
    name: Name,
    ...parameters: Parameters<Commands[Name]>
  ): Promise<ResultOf<Name>> {
    const copies = copyData(parameters);
    return this.send(name, () => copies);
  }

  /** A call whose caller does not wait. It can fail only with the run or the worker, and the state reports those. */
  tell<Name extends Command>(name: Name, ...parameters: Parameters<Commands[Name]>): void {
    this.call(name, ...parameters).catch(() => undefined);
  }

  close(reason = new EddyscopeError('disposed', 'This simulation has been disposed of.')): void {
    if (this.closed) return;
    this.closed = reason;
    this.lifetime.abort();
    for (const reject of this.pending) reject(reason);
    this.pending.clear();
    this.cues.noteShown(Infinity);
  }

  private async send<Name extends Command>(
    name: Name,
    parameters: (link: WorkerLink) => unknown[],
  ): Promise<ResultOf<Name>> {
    const refuse = (cause: unknown): never => {
      const code = ['open', 'set', 'check'].includes(name) ? 'invalid-config' : 'invalid-argument';
      throw new EddyscopeError(code, `Only plain data can go to the simulation: ${messageOf(cause)}`, {
        cause,
      });
    };
    if (this.closed) throw this.closed;
    const sent = this.link.then((link): unknown => link.api.call(name, ...parameters(link)).catch(refuse));
    const outcome = (await this.unlessClosed(sent)) as Outcome<ResultOf<Name>>;
    if ('failure' in outcome) throw new EddyscopeError(outcome.failure.code, outcome.failure.message);
    if (outcome.cue) await new Promise<void>((resolve) => this.cues.at(outcome.cue, resolve));
    return outcome.value;
  }

  /** Unlike `Promise.race` with a long-lived promise, this keeps nothing once the call is over. */
  private unlessClosed<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      void call.then(resolve, reject).finally(() => this.pending.delete(reject));
    });
  }
}
