import type { Observation } from '../../src/engine/observation.js';
import type { StreamValue, StreamUpdate, StreamRequest } from '../protocol.js';
import { toEddyscopeError } from '../../src/errors.js';

interface Watch {
  readonly request: StreamRequest;
  readonly seen: number;
  resolve(update: StreamUpdate | undefined): void;
  reject(error: unknown): void;
}

function answer(observation: Observation, request: StreamRequest): Promise<StreamValue> {
  if (request.kind === 'diagnostics') return observation.diagnostics();
  if (request.kind === 'field') return observation.field(request.name, request.options);
  return request.kind === 'profile' ? observation.profile(request.name) : observation.contours();
}

/**
 * The worker's end of the streams. A subscriber asks for its next value only when it has dealt with the last, so
 * nothing is computed that nobody wants, and nothing queues.
 */
export class StreamPublisher {
  private readonly watches = new Map<number, Watch>();
  /** The version of the run's state, which rises with each `publish`. */
  private version = 0;
  private observe?: () => Observation;

  /** A blow-up, or any error while the GPU `isLost`, is rethrown, and the watcher waits for the run to recover. */
  constructor(private readonly isLost: () => boolean) {}

  watch(watcher: number, request: StreamRequest, seen: number): Promise<StreamUpdate | undefined> {
    return new Promise((resolve, reject) => this.watches.set(watcher, { request, seen, resolve, reject }));
  }

  unwatch(watcher: number): void {
    this.watches.get(watcher)?.resolve(undefined);
    this.watches.delete(watcher);
  }

  /** Tells the watchers of a new state. */
  publish(observe: () => Observation): Promise<void> {
    this.observe = observe;
    this.version++;
    return this.serve();
  }

  /** Answers the watchers that have not seen the latest state. */
  async serve(): Promise<void> {
    for (const [watcher, watch] of [...this.watches]) {
      if (!this.observe || watch.seen >= this.version) continue;
      try {
        watch.resolve({ number: this.version, answer: await answer(this.observe(), watch.request) });
      } catch (error) {
        if (this.isLost() || toEddyscopeError(error).code === 'blow-up') throw error;
        watch.reject(error);
      }
      this.watches.delete(watcher);
    }
  }
}
