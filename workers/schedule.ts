const FAST_FRAME_MS = 1000 / 60;
/** A little over 30 a second, so that one late frame does not bring a second under 30. */
const SLOW_FRAME_MS = 31;

/** How far ahead of the screen the worker runs: enough to cover surgery, or else the pause that is coming. */
const SHORT_LEAD_MS = 130;
const LONGEST_LEAD_MS = 1000;

/** How much longer than the last the next pause may be. */
const PAUSE_GROWTH = 1.6;

/** The share of its time that the worker plans to use. The rest builds up its lead. */
const DUTY = 0.85;
const DUTY_FOR_FAST_FRAMES = 0.6;

/** Costs are averaged over about this much play. */
const MEMORY_MS = 2000;

/** Stepping always gets this share, however slow the drawing. */
const LEAST_STEPPING = 0.15;

/** A run is struggling once it has been under this share of its pace for this long. */
const STRUGGLING_SHARE = 0.9;
const STRUGGLING_MS = 2000;

export interface Outlook {
  /** The model time per second that is wanted. */
  readonly pace: number;
  /** Model time until the next step that is far slower than the rest. */
  readonly timeToPause: number;
  /** How many frames the page can hold. */
  readonly capacity: number;
}

/**
 * When frames are due, and how much model time each adds. From the measured costs of stepping and drawing it picks
 * 60 frames a second if there is time, or else 30; where even that is too much, it lowers the pace.
 */
export class Schedule {
  /** When the latest frame is due. */
  due = 0;
  /** Milliseconds to draw a frame. */
  drawing = 0;
  /** Fading sums of the milliseconds spent stepping, and of the model time that they bought. */
  private stepping = 0;
  private advanced = 0;
  private longestPause = 0;
  private slowFor = 0;
  private interval = SLOW_FRAME_MS;

  /** Milliseconds to wait before the next frame. */
  wait(now: number, { pace, timeToPause, capacity }: Outlook): number {
    const long = Math.min(PAUSE_GROWTH * this.longestPause + SHORT_LEAD_MS, LONGEST_LEAD_MS);
    const buildUp = (long / (1 - DUTY) / 1000) * this.affordable(pace);
    const lead = Math.min(timeToPause < buildUp ? long : SHORT_LEAD_MS, (capacity - 1.5) * this.interval);
    return this.due - now - lead;
  }

  /** Books the next frame, and returns the model time that it adds. Time that has been lost is not made up. */
  book(now: number, { pace }: Outlook): number {
    const fastDuty = this.drawing / FAST_FRAME_MS + (pace * this.cost) / 1000;
    const hasTime = fastDuty < DUTY_FOR_FAST_FRAMES && this.due - now > SHORT_LEAD_MS / 2;
    this.interval = hasTime ? FAST_FRAME_MS : SLOW_FRAME_MS;
    this.due = Math.max(this.due, now - SLOW_FRAME_MS) + this.interval;
    this.slowFor = this.affordable(pace) < STRUGGLING_SHARE * pace ? this.slowFor + this.interval : 0;
    return (this.affordable(pace) * this.interval) / 1000;
  }

  /** Notes what the frame cost. */
  record(advanced: number, steppingMs: number, drawingMs: number): void {
    const fade = Math.exp(-this.interval / MEMORY_MS);
    this.stepping = fade * this.stepping + steppingMs;
    this.advanced = fade * this.advanced + advanced;
    this.drawing += 0.1 * (drawingMs - this.drawing);
    this.longestPause = Math.max(steppingMs, this.longestPause * fade ** 0.1);
  }

  get isStruggling(): boolean {
    return this.slowFor > STRUGGLING_MS;
  }

  /** Forgets the frames in hand, which something has put out of date. */
  restart(now: number): void {
    this.due = now;
  }

  /** Milliseconds of stepping for a unit of model time. */
  private get cost(): number {
    return this.advanced > 0 ? this.stepping / this.advanced : 0;
  }

  private affordable(pace: number): number {
    const share = Math.max(DUTY - this.drawing / SLOW_FRAME_MS, LEAST_STEPPING);
    return Math.min(pace, (1000 * share) / this.cost);
  }
}
