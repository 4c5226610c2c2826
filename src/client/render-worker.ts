import type { Remote } from 'comlink';
import type { RenderApi } from '../../workers/render-protocol.js';
import { toEddyscopeError, type EddyscopeError } from '../errors.js';
import { fetchWebGlPainter, hasWebGlPainter } from './start-worker.js';
import { openWorker } from './worker-link.js';

/** A lost worker is replaced at once. If that one is lost too within the longest wait, the waits double from the first. */
const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 30_000;

/** Users hear of a failure when this many workers in a row have been lost. */
const LOSSES_TO_REPORT = 3;

export interface RenderUser {
  /** A worker is ready. It knows nothing of any earlier one, and lives until `signal` aborts. */
  started(api: Remote<RenderApi>, signal: AbortSignal): void;
  failed(error: EddyscopeError): void;
}

const shared = new Map<string | undefined, RenderWorker>();

/** Shares the page's render worker with a user until `signal` aborts. The worker ends with its last user. */
export function useRenderWorker(
  url: string | undefined,
  user: RenderUser,
  signal: AbortSignal,
): RenderWorker {
  const worker = shared.get(url) ?? new RenderWorker(url);
  shared.set(url, worker);
  worker.add(user);
  signal.addEventListener('abort', () => {
    if (worker.remove(user)) shared.delete(url);
  });
  return worker;
}

/** Keeps a render worker going, and replaces it if it dies. */
export class RenderWorker {
  /** Whether the worker lacks the WebGL painter, and could be replaced by one that has it. */
  canAddWebGl: boolean;
  private addingWebGl?: Promise<void>;
  private readonly users = new Set<RenderUser>();
  private lifetime = new AbortController();
  private api?: Remote<RenderApi>;
  private timer?: ReturnType<typeof setTimeout>;
  private losses = 0;

  constructor(private readonly url: string | undefined) {
    this.canAddWebGl = !hasWebGlPainter(url);
    this.start();
  }

  add(user: RenderUser): void {
    this.users.add(user);
    if (this.api) user.started(this.api, this.lifetime.signal);
  }

  /** Returns whether that was the last user. */
  remove(user: RenderUser): boolean {
    this.users.delete(user);
    if (this.users.size > 0) return false;
    clearTimeout(this.timer);
    this.lifetime.abort();
    return true;
  }

  /** A policy may forbid a worker to load more code, so a new worker takes over. If the fetch fails, its CPU paints. */
  addWebGl(): void {
    const restart = (): void => {
      this.canAddWebGl = false;
      if (this.users.size === 0) return;
      clearTimeout(this.timer);
      this.api = undefined;
      this.lifetime.abort();
      this.start();
    };
    this.addingWebGl ??= fetchWebGlPainter().then(restart, restart);
  }

  private start(): void {
    const lifetime = (this.lifetime = new AbortController());
    const { signal } = lifetime;
    let readyAt = Infinity;
    const lose = (cause: unknown): void => {
      if (signal.aborted) return;
      this.api = undefined;
      lifetime.abort();
      this.losses = performance.now() - readyAt > LONGEST_WAIT_MS ? 1 : this.losses + 1;
      const wait = this.losses > 1 ? Math.min(FIRST_WAIT_MS * 2 ** (this.losses - 2), LONGEST_WAIT_MS) : 0;
      this.timer = setTimeout(() => this.start(), wait);
      if (this.losses === LOSSES_TO_REPORT)
        for (const user of [...this.users]) user.failed(toEddyscopeError(cause));
    };
    openWorker<RenderApi>('render', this.url, signal, lose).then((api) => {
      if (signal.aborted) return;
      readyAt = performance.now();
      this.api = api;
      for (const user of this.users) user.started(api, signal);
    }, lose);
  }
}
