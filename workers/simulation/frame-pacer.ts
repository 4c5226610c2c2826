const FAST_FRAME_MS = 1000 / 60;
/** A little over 30 a second, so that one late frame does not bring a second under 30. */
const SLOW_FRAME_MS = 31;

/** How far ahead of the screen the worker runs: enough to cover the usual stalls of stepping, or else the long one to come. */
const SHORTEST_LEAD_MS = 70;
const LONGEST_LEAD_MS = 1400;

/** How much longer than the last of its kind the next stall may be, and how much longer a long one than a usual one. */
const STALL_GROWTH = 1.5;
const LONG_OVER_USUAL = 8;

/** After a change, the worker does not run ahead for this long, since another is likely and must show at once. */
const HURRY_MS = 1000;

/** The share of its time that the worker plans to use. The rest builds up its lead. */
const DUTY = 0.85;
/** A worker that cannot hold the pace anyway gives up more of it while its lead is short. */
const DUTY_WHEN_BEHIND = 0.55;
const BEHIND = 0.8;
const DUTY_FOR_FAST_FRAMES = 0.6;

/** Costs are averaged over about this much play. */
const MEMORY_MS = 4000;

/** Stepping always gets this share, however slow the drawing. */
const LEAST_STEPPING = 0.06;

/** A run is struggling once it has been under this share of its pace for this long. */
const STRUGGLING_SHARE = 0.9;
const STRUGGLING_MS = 2000;

export interface PacingInput {
  /** The model time per second that is wanted. */
  readonly pace: number;
  /** Model time until the next step that is far slower than the rest. */
  readonly timeToSlowStep: number;
  /** How many frames the page can hold. */
  readonly capacity: number;
}

/**
 * When frames are due, and how much model time each adds. From the measured costs of stepping and drawing it picks
 * 60 frames a second if there is time, or else 30; where even that is too much, it lowers the pace.
 */
export class FramePacer {
  /** When the latest frame is due. */
  due = 0;
  /** Milliseconds to draw a frame. */
  private drawing = 0;
  /** Fading sums of the milliseconds spent stepping, and of the model time that they bought. */
  private stepping = 0;
  private advanced = 0;
  /** Milliseconds of stepping in the slowest recent frame: without the slow step, and with it. */
  private usualStall = 0;
  private longStall = 0;
  private hurryUntil = 0;
  private slowFor = 0;
  private interval = SLOW_FRAME_MS;

  /** Milliseconds to wait before the next frame. */
  wait(now: number, input: PacingInput): number {
    return this.due - now - this.lead(now, input);
  }

  /** Books the next frame, and returns the model time that it adds. Time that has been lost is not made up. */
  book(now: number, input: PacingInput): number {
    const { pace } = input;
    const isBehind = this.due - now < BEHIND * this.lead(now, input) - SLOW_FRAME_MS;
    const isSlow = this.affordable(pace, DUTY) < STRUGGLING_SHARE * pace;
    const fastDuty = this.drawing / FAST_FRAME_MS + (pace * this.cost) / 1000;
    this.interval = fastDuty < DUTY_FOR_FAST_FRAMES && !isBehind ? FAST_FRAME_MS : SLOW_FRAME_MS;
    this.due = Math.max(this.due, now - SLOW_FRAME_MS) + this.interval;
    this.slowFor = isSlow ? this.slowFor + this.interval : 0;
    return (this.affordable(pace, isSlow && isBehind ? DUTY_WHEN_BEHIND : DUTY) * this.interval) / 1000;
  }

  /** Milliseconds by which the worker should be ahead of the screen. */
  private lead(now: number, { pace, timeToSlowStep, capacity }: PacingInput): number {
    if (now < this.hurryUntil) return 0;
    const cover = (stall: number): number =>
      Math.min(STALL_GROWTH * stall + SHORTEST_LEAD_MS, LONGEST_LEAD_MS);
    const long = cover(Math.max(this.longStall, LONG_OVER_USUAL * this.usualStall));
    const buildUp = (long / (1 - DUTY) / 1000) * this.affordable(pace, DUTY);
    return Math.min(
      timeToSlowStep < buildUp ? long : cover(this.usualStall),
      (capacity - 1.5) * this.interval,
    );
  }

  /** Notes what a frame cost, in milliseconds, and whether its steps included the slow one, such as a recontouring. */
  record(frame: { advanced: number; stepping: number; drawing: number; hadSlowStep: boolean }): void {
    const fade = Math.exp(-this.interval / MEMORY_MS);
    this.stepping = fade * this.stepping + frame.stepping;
    this.advanced = fade * this.advanced + frame.advanced;
    this.drawing += 0.1 * (frame.drawing - this.drawing);
    if (frame.hadSlowStep) this.longStall = frame.stepping;
    else this.usualStall = Math.max(frame.stepping, this.usualStall * fade ** 0.2);
  }

  get isStruggling(): boolean {
    return this.slowFor > STRUGGLING_MS;
  }

  restart(now: number): void {
    this.due = now;
  }

  /** Forgets the frames that are waiting at the page, which a change has put out of date. */
  hurry(now: number): void {
    if (now >= this.hurryUntil) this.restart(now - this.interval);
    this.hurryUntil = now + HURRY_MS;
  }

  /** Milliseconds of stepping for a unit of model time. */
  private get cost(): number {
    return this.advanced > 0 ? this.stepping / this.advanced : 0;
  }

  /** The pace that can be held with this share of the worker's time. */
  private affordable(pace: number, duty: number): number {
    const share = Math.max(duty - this.drawing / SLOW_FRAME_MS, LEAST_STEPPING);
    return Math.min(pace, (1000 * share) / this.cost);
  }
}
