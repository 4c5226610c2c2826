/* Comlink's side of a connection. It is loaded with the first worker, which keeps it out of the page's entry. */
import { expose, releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { version } from '../../package.json';
import type { Handshake, PageCallbacks, WorkerApi } from '../../workers/protocol.js';
import { EddyscopeError } from '../errors.js';
import type { Config } from '../models/shared/description.js';
import { convertSnapshot } from './convert-snapshot.js';
import { couldNotStart, lazyScript, startWorker, type WorkerKind } from './start-worker.js';
import { watchWorker } from './watch-worker.js';

const HANDSHAKE_MS = 30_000;

/** The page's handlers for the worker's callbacks. */
export type PageListener = Omit<PageCallbacks, 'script' | 'convertSnapshot'>;

export interface WorkerLink {
  readonly api: Remote<WorkerApi>;
  /** A port for the worker to call back through. */
  listen(listener: PageListener): MessagePort;
}

/** Starts a worker, which lives until `signal` aborts. If it fails to start, or ends before that, `onLoss` is called. */
export async function openWorker<Api extends Handshake>(
  kind: WorkerKind,
  url: string | undefined,
  signal: AbortSignal,
  onLoss: (error: EddyscopeError) => void,
  config?: Config,
): Promise<Remote<Api>> {
  const worker = await startWorker(kind, url, config);
  const api = wrap<Handshake>(worker);
  const refuse = (): void => onLoss(couldNotStart(url));
  const timer = setTimeout(refuse, HANDSHAKE_MS);
  const end = (): void => {
    clearTimeout(timer);
    // Until it is released, Comlink holds on to the worker, and through its handlers to all of this.
    api[releaseProxy]();
    worker.terminate();
  };
  if (signal.aborted) end();
  signal.throwIfAborted();
  signal.addEventListener('abort', end);

  worker.onerror = refuse;
  if ((await api.hello()) !== version) throw couldNotStart(url);
  clearTimeout(timer);
  const stopped = (reason: string): void =>
    onLoss(
      new EddyscopeError(
        'worker-failed',
        `The ${kind === 'render' ? 'picture' : 'simulation'}'s worker has stopped: ${reason}`,
      ),
    );
  worker.onerror = (event) => {
    event.preventDefault();
    stopped(event.message);
  };
  watchWorker(api, kind, signal, () => stopped('it no longer answers.'));
  return api as Remote<Api>;
}

/** A port to some callbacks, until `signal` aborts. Comlink's own `proxy` would stay open, and keep them alive. */
export function exposeUntil(callbacks: object, signal: AbortSignal): MessagePort {
  const { port1, port2 } = new MessageChannel();
  expose(callbacks, port1);
  signal.addEventListener('abort', () => port1.close());
  return transfer(port2, [port2]);
}

/** Like `openWorker`, for a worker that runs a simulation or reads files. */
export async function openLink(...parameters: Parameters<typeof openWorker>): Promise<WorkerLink> {
  const [, url, signal] = parameters;
  const script: PageCallbacks['script'] = (name) => lazyScript(name, url);
  return {
    api: await openWorker<WorkerApi>(...parameters),
    listen: (listener) => exposeUntil({ ...listener, script, convertSnapshot }, signal),
  };
}
