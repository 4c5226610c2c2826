import { expose, releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { version } from '../../package.json';
import type { Command, Commands, Listener, Outcome, ResultOf, WorkerApi } from '../engine/protocol.js';
import { EddyscopeError, messageOf } from '../errors.js';
import { couldNotStart, startWorker } from './start-worker.js';

const HANDSHAKE_MS = 30_000;

/** The line to one worker. Comlink would leave calls hanging when that dies, so every call can be cut short. */
export class Connection {
  /** Why the line is closed, once it is. */
  closed?: EddyscopeError;
  private worker?: Worker;
  private api?: Remote<WorkerApi>;
  private port?: MessagePort;
  private readonly remote: Promise<{ api: Remote<WorkerApi> }>;
  private readonly pending = new Set<(error: EddyscopeError) => void>();
  private readonly onLoss: (error: EddyscopeError) => void;

  constructor(url: string | undefined, onLoss: (error: EddyscopeError) => void) {
    this.onLoss = onLoss;
    this.remote = this.connect(url);
  }

  private async connect(url: string | undefined): Promise<{ api: Remote<WorkerApi> }> {
    const worker = (this.worker = await startWorker(url));
    if (this.closed) {
      worker.terminate();
      throw this.closed;
    }
    const api = (this.api = wrap<WorkerApi>(worker));
    const refuse = (): void => this.lose(couldNotStart(url));
    const timer = setTimeout(refuse, HANDSHAKE_MS);
    worker.onerror = refuse;
    try {
      if ((await this.unlessClosed(api.hello())) !== version) throw couldNotStart(url);
    } finally {
      clearTimeout(timer);
    }
    worker.onerror = (event) => {
      event.preventDefault();
      this.lose(new EddyscopeError('worker-failed', `The simulation's worker has stopped: ${event.message}`));
    };
    return { api };
  }

  async call<Name extends Command>(
    name: Name,
    ...parameters: Parameters<Commands[Name]>
  ): Promise<ResultOf<Name>> {
    const { api } = await this.remote;
    if (this.closed) throw this.closed;
    const sent: Promise<unknown> = api.call(name, ...parameters).catch((cause: unknown) => {
      const code = name === 'open' || name === 'set' ? 'invalid-config' : 'invalid-argument';
      throw new EddyscopeError(code, `Only plain data can go to the simulation: ${messageOf(cause)}`, {
        cause,
      });
    });
    const outcome = (await this.unlessClosed(sent)) as Outcome<ResultOf<Name>>;
    if ('failure' in outcome) throw new EddyscopeError(outcome.failure.code, outcome.failure.message);
    return outcome.value;
  }

  /** A call whose caller does not wait. It can fail only with the run or the worker, and the state reports those. */
  tell<Name extends Command>(name: Name, ...parameters: Parameters<Commands[Name]>): void {
    this.call(name, ...parameters).catch(() => undefined);
  }

  /** A port for the worker to call back through. Comlink's own `proxy` would stay open, and keep the listener alive. */
  listen(listener: Listener): MessagePort {
    const { port1, port2 } = new MessageChannel();
    expose(listener, (this.port = port1));
    return transfer(port2, [port2]);
  }

  close(reason: EddyscopeError): void {
    if (this.closed) return;
    this.closed = reason;
    // Until it is released, Comlink holds on to the worker, and through its handlers to all of this.
    this.api?.[releaseProxy]();
    this.worker?.terminate();
    this.port?.close();
    for (const reject of this.pending) reject(this.closed);
    this.pending.clear();
  }

  private lose(error: EddyscopeError): void {
    if (this.closed) return;
    this.close(error);
    this.onLoss(error);
  }

  /** Unlike `Promise.race` with a long-lived promise, this keeps nothing once the call is over. */
  private unlessClosed<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      void call.then(resolve, reject).finally(() => this.pending.delete(reject));
    });
  }
}
