import type { Observation } from '../../src/engine/observation.js';
import type { Cue, Cued, StreamValue, StreamRequest } from '../protocol.js';
import { toEddyscopeError } from '../../src/errors.js';
import { copyData } from '../../src/plain-data.js';

/** The most values that are computed for a watcher whose next request has not yet come. */
const MOST_UNCLAIMED = 4;

interface Watcher {
  readonly request: StreamRequest;
  /** The version of the state that its last value was of. */
  version: number;
  readonly unclaimed: Cued<StreamValue>[];
  waiting?: { resolve(values: Cued<StreamValue>[]): void; reject(error: unknown): void };
}

function answer(observation: Observation, request: StreamRequest): Promise<StreamValue> {
  if (request.kind === 'diagnostics') return observation.diagnostics();
  if (request.kind === 'field') return observation.field(request.name, request.options);
  return request.kind === 'profile' ? observation.profile(request.name) : observation.contours();
}

/**
 * The worker's end of the streams. A subscriber asks for more only when it has dealt with what it has, so little is
 * computed that nobody wants. States that a picture will show may follow each other faster than a request travels, so
 * a few of those are computed unasked.
 */
export class StreamPublisher {
  private readonly watchers = new Map<number, Watcher>();
  /** The version of the run's state, which rises with each `publish`. */
  private version = 0;
  private latest?: { observe: () => Observation; cue?: Cue };

  /** A blow-up, or any error while the GPU `isLost`, is rethrown, and the watcher waits for the run to recover. */
  constructor(private readonly isLost: () => boolean) {}

  watch(id: number, request: StreamRequest): Promise<Cued<StreamValue>[]> {
    const watcher: Watcher = this.watchers.get(id) ?? { request, version: 0, unclaimed: [] };
    this.watchers.set(id, watcher);
    return new Promise((resolve, reject) => (watcher.waiting = { resolve, reject }));
  }

  unwatch(id: number): void {
    this.watchers.get(id)?.waiting?.resolve([]);
    this.watchers.delete(id);
  }

  /** Tells the watchers of a new state, which has a cue if it is ahead of a picture. */
  publish(observe: () => Observation, cue?: Cue): Promise<void> {
    this.latest = { observe, cue };
    this.version++;
    return this.serve();
  }

  /** Gives the latest state to the watchers that have not had it. */
  async serve(): Promise<void> {
    if (!this.latest) return;
    const { observe, cue } = this.latest;
    for (const [id, watcher] of [...this.watchers]) {
      const { request, unclaimed } = watcher;
      const isWanted = watcher.waiting ?? (cue && unclaimed.length < MOST_UNCLAIMED);
      try {
        if (isWanted && watcher.version < this.version) {
          const value = await answer(observe(), request);
          // An answer may hold arrays that the run goes on using.
          unclaimed.push({ value: watcher.waiting ? value : copyData(value), cue });
          watcher.version = this.version;
        }
      } catch (error) {
        if (this.isLost() || toEddyscopeError(error).code === 'blow-up') throw error;
        watcher.waiting?.reject(error);
        this.watchers.delete(id);
      }
      if (!watcher.waiting || unclaimed.length === 0) continue;
      watcher.waiting.resolve(unclaimed.splice(0));
      watcher.waiting = undefined;
    }
  }
}
