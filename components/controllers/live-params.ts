import type { WorkerSimulation } from '../../src/client/worker-simulation.js';
import { kindOf, sameData } from '../../src/plain-data.js';

type Params = Record<string, unknown>;

/** Sends changes of the element's `params` to the running model, coalescing those that come while one is in flight. */
export class LiveParams {
  /** Settles when the last change that was sent has been answered. */
  settled: Promise<void> = Promise.resolve();
  accepted: Params;
  private readonly underWay = new Set<Params>();
  private unsent?: Params;

  constructor(
    private readonly simulation: WorkerSimulation,
    params: Params | undefined,
    private readonly onRefusal: (error: unknown) => void,
  ) {
    this.accepted = params ?? {};
  }

  /** Queues the parameters and returns true, if every one that differs is live and has a value. */
  offer(params: Params = {}): boolean {
    if (kindOf(params) !== 'Object') return false;
    const { description, current } = this.simulation;
    const isLive = ([name, value]: [string, unknown]): boolean =>
      value !== undefined &&
      current.status !== 'failed' &&
      description?.params.some((param) => param.name === name && param.live) === true;
    if (!this.changesTo(params).every(isLive)) return false;
    this.unsent = params;
    if (this.underWay.size === 0) this.send();
    return true;
  }

  /** Sends the queued changes, ahead of any later call. */
  send(): void {
    const changes = Object.fromEntries(this.unsent ? this.changesTo(this.unsent) : []);
    this.unsent = undefined;
    if (Object.keys(changes).length === 0) return;
    this.underWay.add(changes);
    this.settled = this.simulation
      .set(changes)
      .then(() => void (this.accepted = { ...this.accepted, ...changes }), this.onRefusal)
      .finally(() => {
        this.underWay.delete(changes);
        if (this.underWay.size === 0) this.send();
      });
  }

  private changesTo(params: Params): [string, unknown][] {
    const expected = Object.assign({}, this.accepted, ...this.underWay) as Params;
    return Object.keys({ ...expected, ...params })
      .filter((name) => !sameData(expected[name], params[name]))
      .map((name) => [name, params[name]]);
  }
}
