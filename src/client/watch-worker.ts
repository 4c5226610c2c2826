/* A browser fires no event when it kills a worker, or when one closes itself. */
import type { Remote } from 'comlink';
import type { Handshake } from '../../workers/protocol.js';
import type { WorkerKind } from './start-worker.js';

const PING_INTERVAL_MS = 1000;
/** A worker cannot answer in the middle of a step or a frame, so these allow for the slowest on a slow device. */
const MOST_MISSED_PINGS = { simulation: 20, reader: 20, render: 8 };

/** Calls `onDeath` when the worker has ended, unless `signal` has aborted by then. */
export function watchWorker(
  api: Remote<Handshake>,
  kind: WorkerKind,
  signal: AbortSignal,
  onDeath: () => void,
): void {
  // Pings are counted, not timed, so that a sleeping device or a frozen tab does not look like a dead worker.
  let missed = 0;
  const timer = setInterval(() => {
    if (missed++ === 0) void api.hello().then(() => (missed = 0));
    else if (missed > MOST_MISSED_PINGS[kind]) onDeath();
  }, PING_INTERVAL_MS);
  signal.addEventListener('abort', () => clearInterval(timer));

  // The worker's lock is freed the moment that it ends, however busy it was. Only secure pages have locks.
  const watchLock = async (): Promise<void> => {
    const name = await api.takeLock();
    // On file:// the worker has an origin of its own, and its lock is not seen from here.
    if (!name || (await navigator.locks.request(name, { ifAvailable: true }, Boolean))) return;
    clearInterval(timer);
    await navigator.locks.request(name, { signal }, onDeath);
  };
  watchLock().catch(() => undefined);
}
