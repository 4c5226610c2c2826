import type { Timer } from '../yield-to-event-loop.js';

/** A frame that is due this soon is painted now, since a timer is no more exact. */
export const EARLY_MS = 1;

/** A view counts as moving for this long after a frame. */
const MOVING_MS = 500;

/** The share of the thread's time that painting may take: with a core to itself, and when several simulations need that core too. */
const DUTY_ALONE = 0.95;
const DUTY_SHARED = 0.45;

/** Several views take more than their share of time, if they need it to keep to this interval. */
const SLOWEST_SHARED_MS = 44;

/** On a crowded core, a frame may take this many times the time that it needs. */
const MOST_WAITING = 2;

/** Each frame moves the mean cost of its view by this share. */
const AVERAGING = 0.05;

export interface Paintable {
  /** The milliseconds between refreshes of its screen. */
  readonly refresh: number;
  /** When it has a frame to paint. It is infinite if it has none. */
  findNextDue(now: number): number;
  paint(now: number): Promise<void>;
}

/** Shares one thread among the views of a page. Of those that have a frame due, the one that has waited longest paints. */
export class PaintLoop {
  private readonly views = new Map<Paintable, { paintedAt: number; cost: number }>();
  /** The earliest wait that is under way. A later one that it has replaced does nothing when it ends. */
  private alarm?: { at: number };
  private isPainting = false;

  constructor(
    private readonly timer: Timer,
    private readonly cores: number,
  ) {}

  add(view: Paintable): void {
    this.views.set(view, { paintedAt: -Infinity, cost: 0 });
  }

  remove(view: Paintable): void {
    this.views.delete(view);
  }

  /** To be called when a frame may have fallen due earlier than any before. */
  wake(): void {
    const now = this.timer.now();
    const at = Math.max(Math.min(...[...this.views.keys()].map((view) => view.findNextDue(now))), now);
    if (this.isPainting || !(at < (this.alarm?.at ?? Infinity))) return;
    const alarm = (this.alarm = { at });
    void this.timer.sleep(at - now).then(() => (alarm === this.alarm ? this.paintNext() : undefined));
  }

  /** The milliseconds between the frames of a view at which all the moving views fit in the thread. */
  findInterval({ refresh }: Paintable): number {
    const now = this.timer.now();
    const moving = [...this.views.values()].filter(({ paintedAt }) => now - paintedAt < MOVING_MS);
    const round = moving.reduce((sum, { cost }) => sum + cost, 0);
    const isCrowded = moving.length >= Math.max(this.cores, 2);
    // On a crowded core, much of a frame's time is spent waiting for the simulations, and says little of the next frame's.
    const needed = isCrowded
      ? Math.max(Math.min(round / DUTY_SHARED, SLOWEST_SHARED_MS), round / MOST_WAITING)
      : round / DUTY_ALONE;
    return Math.max(refresh, Math.min(needed, MOVING_MS / 2));
  }

  private async paintNext(): Promise<void> {
    const began = this.timer.now();
    this.alarm = undefined;
    const next = [...this.views]
      .filter(([view]) => view.findNextDue(began) <= began + EARLY_MS)
      .sort(([, a], [, b]) => a.paintedAt - b.paintedAt || 0)
      .at(0);
    if (next) {
      const [view, record] = next;
      this.isPainting = true;
      await view.paint(began);
      this.isPainting = false;
      record.paintedAt = this.timer.now();
      record.cost += AVERAGING * (record.paintedAt - began - record.cost);
    }
    this.wake();
  }
}
