const FAST_FRAME_MS = 1000 / 60;
const SLOW_FRAME_MS = 1000 / 30;

/** How far ahead of the screen the worker runs, so that surgery and recontouring leave no gap between frames. */
const LEAD_MS = 250;

/** When frames are due: 60 a second while the worker is well ahead, and 30 while it is not. */
export class Schedule {
  /** When the latest frame is due. */
  due = 0;

  /** Milliseconds to wait before the next frame, where the page can hold `capacity` of them. */
  wait(now: number, capacity: number): number {
    return this.due - now - lead(capacity);
  }

  /** Books the next frame, and returns the seconds of play that it adds. Time that has been lost is not made up. */
  book(now: number, capacity: number): number {
    const interval = this.due - now > 0.75 * lead(capacity) ? FAST_FRAME_MS : SLOW_FRAME_MS;
    this.due = Math.max(this.due, now - SLOW_FRAME_MS) + interval;
    return interval / 1000;
  }

  /** Forgets the frames in hand, which something has put out of date. */
  restart(now: number): void {
    this.due = now;
  }
}

function lead(capacity: number): number {
  return Math.min(LEAD_MS, (capacity - 1.5) * FAST_FRAME_MS);
}
