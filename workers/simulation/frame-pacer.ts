/** Two frames of a 60 Hz screen are a little more, so one late frame does not bring a second under 30. */
const SLOW_FRAME_MS = 31;
const USUAL_FRAME_MS = 1000 / 60;

/** Limits on the lead: how far the worker runs ahead of the screen, to cover stalls in stepping. */
const SHORTEST_LEAD_MS = 70;
const LONGEST_LEAD_MS = 1400;

/** Assumed ratios: of the next stall to the last of its kind, and of a long stall to a usual one. */
const STALL_GROWTH = 1.5;
const LONG_OVER_USUAL = 8;

/** After a change, the worker does not run ahead for this long, since another is likely and must show at once. */
const NO_LEAD_MS = 1000;

/** A keyframe of several frames adds to the lead, so it lasts at most this long, or this share of the lead. */
const LONGEST_KEYFRAME_MS = 110;
const KEYFRAME_SHARE = 0.5;

/** The display lists in a keyframe of several frames. */
const BLENDED_LISTS = 3;

/** The share of its time that the worker plans to use. The rest builds up its lead. */
const DUTY = 0.9;
/** The duty of a worker that cannot hold the pace, while its lead is under BEHIND_SHARE of the target. */
const DUTY_WHEN_BEHIND = 0.55;
const BEHIND_SHARE = 0.8;
const DUTY_FOR_FAST_FRAMES = 0.75;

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
  /** The least milliseconds between frames that the render worker can use. */
  readonly interval: number;
  /** Whether the render worker holds as many bytes as it may. */
  readonly isFull: boolean;
}

/** The model time per millisecond of the next keyframe, and the milliseconds between frames that are each drawn. */
export interface Plan {
  readonly rate: number;
  readonly interval: number;
}

/**
 * When keyframes are due, and how much model time each adds. From the measured costs of stepping and drawing it keeps
 * up with the screen if there is time, or else draws 30 times a second; where even that is too much, it lowers the pace.
 */
export class FramePacer {
  /** When the latest frame is due. */
  due = 0;
  /** Milliseconds to draw a display list. */
  private drawing = 0;
  /** Exponentially decaying sums of the milliseconds spent stepping, and of the model time advanced. */
  private stepping = 0;
  private advanced = 0;
  /** Milliseconds of stepping for the slowest recent keyframe: without the slow step, and with it. */
  private usualStall = 0;
  private longStall = 0;
  private noLeadUntil = 0;
  private slowFor = 0;
  private isSlow = false;

  /** Milliseconds to wait before the next keyframe. */
  wait(now: number, input: PacingInput): number {
    return this.due - now - this.lead(now, input);
  }

  plan(now: number, input: PacingInput): Plan {
    const { pace } = input;
    const isBehind = this.due - now < BEHIND_SHARE * this.lead(now, input) - SLOW_FRAME_MS;
    this.isSlow = this.sustainablePace(pace, DUTY) < BELOW_PACE_SHARE * pace;
    const isAffordable = (interval: number): boolean =>
      this.drawing / interval + (pace * this.cost) / 1000 < DUTY_FOR_FAST_FRAMES;
    return {
      rate: this.sustainablePace(pace, this.isSlow && isBehind ? DUTY_WHEN_BEHIND : DUTY) / 1000,
      interval: Math.max(
        [input.interval, USUAL_FRAME_MS].find(isAffordable) ?? SLOW_FRAME_MS,
        input.interval,
      ),
    };
  }

  /**
   * How many frames to blend from one keyframe, when `leftInStep` milliseconds of play lie in the present step. It is 1
   * where blending would save no drawing.
   */
  countFrames(now: number, leftInStep: number, plan: Plan, { interval }: PacingInput): number {
    const ahead = this.due - now;
    const longest = Math.max(LONGEST_KEYFRAME_MS, Math.min(KEYFRAME_SHARE * ahead, LONGEST_LEAD_MS - ahead));
    const frames = Math.ceil(Math.min(leftInStep, longest) / interval);
    const wouldSave = frames * interval >= Math.min(BLENDED_LISTS * plan.interval, 2 * SLOW_FRAME_MS);
    return wouldSave && frames > BLENDED_LISTS && now >= this.noLeadUntil ? frames : 1;
  }

  /**
   * Schedules a keyframe that begins `gap` after the latest frame, and whose last frame is `span` after its first.
   * Returns when it is due. Time that has been lost is not made up.
   */
  schedule(now: number, gap: number, span: number): number {
    const due = Math.max(this.due + gap, now - SLOW_FRAME_MS);
    this.due = due + span;
    return due;
  }

  /** Milliseconds by which the worker should be ahead of the screen. */
  private lead(now: number, { pace, timeToSlowStep, isFull }: PacingInput): number {
    if (isFull || now < this.noLeadUntil) return 0;
    const cover = (stall: number): number =>
      Math.min(STALL_GROWTH * stall + SHORTEST_LEAD_MS, LONGEST_LEAD_MS - LONGEST_KEYFRAME_MS);
    const long = cover(Math.max(this.longStall, LONG_OVER_USUAL * this.usualStall));
    const buildUp = (long / (1 - DUTY) / 1000) * this.sustainablePace(pace, DUTY);
    return timeToSlowStep < buildUp ? long : cover(this.usualStall);
  }

  /**
   * Notes the milliseconds that a keyframe plays for and that it cost, and whether its steps included the slow one, such
   * as a recontouring. `drawing` is the cost of one display list.
   */
  record(keyframe: {
    played: number;
    advanced: number;
    stepping: number;
    drawing: number;
    hadSlowStep: boolean;
  }): void {
    const fade = Math.exp(-keyframe.played / AVERAGING_MS);
    this.stepping = fade * this.stepping + keyframe.stepping;
    this.advanced = fade * this.advanced + keyframe.advanced;
    this.drawing += 0.1 * (keyframe.drawing - this.drawing);
    this.slowFor = this.isSlow ? this.slowFor + keyframe.played : 0;
    if (keyframe.hadSlowStep) this.longStall = keyframe.stepping;
    else this.usualStall = Math.max(keyframe.stepping, this.usualStall * fade ** 0.2);
  }

  get isBelowPace(): boolean {
    return this.slowFor > BELOW_PACE_MS;
  }

  restart(now: number): void {
    this.due = now;
  }

  /** Stops running ahead for NO_LEAD_MS, since a change has put the queued keyframes out of date. */
  dropLead(now: number): void {
    if (now >= this.noLeadUntil) this.restart(now);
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
