const FAST_FRAME_MS = 1000 / 60;
/** A little over 30 a second, so that one late frame does not bring a second under 30. */
const SLOW_FRAME_MS = 31;

/** Limits on the lead: how far the worker runs ahead of the screen, to cover stalls in stepping. */
const SHORTEST_LEAD_MS = 70;
const LONGEST_LEAD_MS = 1400;

/** Assumed ratios: of the next stall to the last of its kind, and of a long stall to a usual one. */
const STALL_GROWTH = 1.5;
const LONG_OVER_USUAL = 8;

/** After a change, the worker does not run ahead for this long, since another is likely and must show at once. */
const NO_LEAD_MS = 1000;

/** The share of its time that the worker plans to use. The rest builds up its lead. */
const DUTY = 0.85;
/** The duty of a worker that cannot hold the pace, while its lead is under BEHIND_SHARE of the target. */
const DUTY_WHEN_BEHIND = 0.55;
const BEHIND_SHARE = 0.8;
const DUTY_FOR_FAST_FRAMES = 0.6;

/** Costs are averaged over about this much play. */
const AVERAGING_MS = 4000;

/** Stepping always gets this share, however slow the drawing. */
const LEAST_STEPPING = 0.06;

/** A run counts as below pace once it has been under this share of its pace for this long. */
const BELOW_PACE_SHARE = 0.9;
const BELOW_PACE_MS = 2000;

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
  /** Exponentially decaying sums of the milliseconds spent stepping, and of the model time advanced. */
  private stepping = 0;
  private advanced = 0;
  /** Milliseconds of stepping in the slowest recent frame: without the slow step, and with it. */
  private usualStall = 0;
  private longStall = 0;
  private noLeadUntil = 0;
  private slowFor = 0;
  private interval = SLOW_FRAME_MS;

  /** Milliseconds to wait before the next frame. */
  wait(now: number, input: PacingInput): number {
    return this.due - now - this.lead(now, input);
  }

  /** Schedules the next frame, and returns the model time that it adds. Time that has been lost is not made up. */
  scheduleFrame(now: number, input: PacingInput): number {
    const { pace } = input;
    const isBehind = this.due - now < BEHIND_SHARE * this.lead(now, input) - SLOW_FRAME_MS;
    const isSlow = this.sustainablePace(pace, DUTY) < BELOW_PACE_SHARE * pace;
    const fastDuty = this.drawing / FAST_FRAME_MS + (pace * this.cost) / 1000;
    this.interval = fastDuty < DUTY_FOR_FAST_FRAMES && !isBehind ? FAST_FRAME_MS : SLOW_FRAME_MS;
    this.due = Math.max(this.due, now - SLOW_FRAME_MS) + this.interval;
    this.slowFor = isSlow ? this.slowFor + this.interval : 0;
    return (this.sustainablePace(pace, isSlow && isBehind ? DUTY_WHEN_BEHIND : DUTY) * this.interval) / 1000;
  }

  /** Milliseconds by which the worker should be ahead of the screen. */
  private lead(now: number, { pace, timeToSlowStep, capacity }: PacingInput): number {
    if (now < this.noLeadUntil) return 0;
    const cover = (stall: number): number =>
      Math.min(STALL_GROWTH * stall + SHORTEST_LEAD_MS, LONGEST_LEAD_MS);
    const long = cover(Math.max(this.longStall, LONG_OVER_USUAL * this.usualStall));
    const buildUp = (long / (1 - DUTY) / 1000) * this.sustainablePace(pace, DUTY);
    return Math.min(
      timeToSlowStep < buildUp ? long : cover(this.usualStall),
      (capacity - 1.5) * this.interval,
    );
  }

  /** Notes what a frame cost, in milliseconds, and whether its steps included the slow one, such as a recontouring. */
  record(frame: { advanced: number; stepping: number; drawing: number; hadSlowStep: boolean }): void {
    const fade = Math.exp(-this.interval / AVERAGING_MS);
    this.stepping = fade * this.stepping + frame.stepping;
    this.advanced = fade * this.advanced + frame.advanced;
    this.drawing += 0.1 * (frame.drawing - this.drawing);
    if (frame.hadSlowStep) this.longStall = frame.stepping;
    else this.usualStall = Math.max(frame.stepping, this.usualStall * fade ** 0.2);
  }

  get isBelowPace(): boolean {
    return this.slowFor > BELOW_PACE_MS;
  }

  restart(now: number): void {
    this.due = now;
  }

  /** Stops running ahead for NO_LEAD_MS, since a change has put the page's queued frames out of date. */
  dropLead(now: number): void {
    if (now >= this.noLeadUntil) this.restart(now - this.interval);
    this.noLeadUntil = now + NO_LEAD_MS;
  }

  /** Milliseconds of stepping for a unit of model time. */
  private get cost(): number {
    return this.advanced > 0 ? this.stepping / this.advanced : 0;
  }

  /** The pace that can be held with this share of the worker's time. */
  private sustainablePace(pace: number, duty: number): number {
    const share = Math.max(duty - this.drawing / SLOW_FRAME_MS, LEAST_STEPPING);
    return Math.min(pace, (1000 * share) / this.cost);
  }
}
