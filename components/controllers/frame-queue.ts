import type { Frame } from '../../workers/render-protocol.js';

/** With more frames waiting than this, the oldest are skipped. */
const MOST_WAITING = 2;

/** Refreshes are followed for this many after the last frame, and their interval is measured over this many. */
const IDLE_REFRESHES = 4;
const MEASURED_REFRESHES = 60;

/** Limits on the measured interval. A longer one comes from a busy page, and not from its screen. */
const SHORTEST_REFRESH_MS = 1000 / 165;
const LONGEST_REFRESH_MS = 1000 / 48;

/** Shows frames in order, one at each refresh of the screen, and measures the time between refreshes. */
export class FrameQueue {
  private readonly waiting: { frame: Frame; done: (refresh: number) => void }[] = [];
  private refresh = 1000 / 60;
  private stamps: number[] = [];
  private idle = Infinity;
  /** Identifies the request for a refresh that is pending. */
  private request?: object;

  constructor(
    private readonly view: () => Window,
    private readonly draw: (frame: Frame) => void,
  ) {}

  /** Resolves to the interval of refreshes, when the frame has been shown or skipped. */
  add(frame: Frame): Promise<number> {
    return new Promise((done) => {
      if (frame.isChange) this.clear();
      this.waiting.push({ frame, done });
      this.idle = 0;
      if (!this.request) this.requestRefresh();
    });
  }

  /** Forgets the frames that have not been shown. */
  clear(): void {
    this.skipTo(0);
  }

  /** Shows the latest frame without waiting for a refresh, of which a hidden page gets none. */
  flush(): void {
    this.skipTo(1);
    this.showNext();
  }

  /** To be called when the element is attached, since a refresh that was requested from another window may never come. */
  requestRefresh(): void {
    const request = (this.request = {});
    this.view().requestAnimationFrame((stamp) => {
      if (request !== this.request) return;
      this.measure(stamp);
      if (this.idle++ < IDLE_REFRESHES) this.requestRefresh();
      else [this.request, this.stamps] = [undefined, []];
      this.skipTo(MOST_WAITING);
      this.showNext();
    });
  }

  private skipTo(count: number): void {
    while (this.waiting.length > count) this.waiting.shift()?.done(this.refresh);
  }

  private showNext(): void {
    const next = this.waiting.shift();
    next?.done(this.refresh);
    if (next) this.draw(next.frame);
  }

  /** Takes the mean of the intervals in which no refresh was missed, since some browsers round their time stamps. */
  private measure(stamp: number): void {
    if (this.stamps.push(stamp) <= MEASURED_REFRESHES) return;
    const stamps = this.stamps.splice(0);
    const gaps = stamps
      .slice(1)
      .map((each, k) => each - stamps[k])
      .sort((a, b) => a - b);
    const whole = gaps.filter((gap) => gap < 1.5 * gaps[MEASURED_REFRESHES / 4]);
    const mean = whole.reduce((sum, gap) => sum + gap, 0) / whole.length;
    if (mean < LONGEST_REFRESH_MS) this.refresh = Math.max(mean, SHORTEST_REFRESH_MS);
  }
}
