/* Comlink's side of a connection. It is loaded with the first worker, which keeps it out of the page's entry. */
import { expose, releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { version } from '../../package.json';
import type { Frame, PageCallbacks, WorkerApi } from '../../workers/protocol.js';
import { EddyscopeError } from '../errors.js';
import type { Config } from '../models/shared/description.js';
import { couldNotStart, lazyScript, startWorker, type WorkerKind } from './start-worker.js';
import { watchWorker } from './watch-worker.js';

const HANDSHAKE_MS = 30_000;

/** The page's handlers for the worker's callbacks. `frame` resolves when the pixels are no longer needed. */
export type PageListener = Omit<PageCallbacks, 'script' | 'frame'> & { frame(frame: Frame): Promise<void> };

export interface WorkerLink {
  readonly api: Remote<WorkerApi>;
  /** A port for the worker to call back through. */
  listen(listener: PageListener): MessagePort;
}

/** Starts a worker, which lives until `signal` aborts. If it fails to start, or ends before that, `onLoss` is called. */
export async function openLink(
  kind: WorkerKind,
  url: string | undefined,
  signal: AbortSignal,
  onLoss: (error: EddyscopeError) => void,
  config?: Config,
): Promise<WorkerLink> {
  const worker = await startWorker(kind, url, config);
  const api = wrap<WorkerApi>(worker);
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
    onLoss(new EddyscopeError('worker-failed', `The simulation's worker has stopped: ${reason}`));
  worker.onerror = (event) => {
    event.preventDefault();
    stopped(event.message);
  };
  watchWorker(api, signal, () => stopped('it no longer answers.'));

  // Comlink's own `proxy` would stay open, and keep the listener alive.
  function listen(listener: PageListener): MessagePort {
    const { port1, port2 } = new MessageChannel();
    const exposed: PageCallbacks = {
      ...listener,
      script: (name) => lazyScript(name, url),
      frame: (frame) => listener.frame(frame).then(() => transfer(frame.pixels, [frame.pixels])),
    };
    expose(exposed, port1);
    signal.addEventListener('abort', () => port1.close());
    return transfer(port2, [port2]);
  }
  return { api, listen };
}
