import type { Schedule } from '../render-protocol.js';
import type { Timer } from '../yield-to-event-loop.js';
import { FramePacer, type PacingInput } from './frame-pacer.js';

/** Longest stepping for one keyframe, so that commands do not wait while the pacer has yet to measure the cost. */
const LONGEST_STEPPING_MS = 200;
/** Streams report whole steps, which costs nothing extra, unless steps are further apart than this. */
const LONGEST_PUBLISH_GAP_MS = 200;
/** Longest sleep of the play loop, since a change may have put the keyframes that are waiting out of date. */
const LONGEST_SLEEP_MS = 16;

/** The run that is played, and where its keyframes and streams go. */
export interface Playable extends PacingInput {
  readonly time: number;
  /** The model time that is left of the present step, or 0 if there is no picture to blend it for. */
  readonly timeToBlend: number;
  /** The model time after which the scene starts again. It is infinite if it never does. */
  readonly duration: number;
  /** When the streams were last given a value, by the timer. */
  readonly publishedAt: number;
  /** Queues a job among the page's commands. */
  inTurn(job: () => Promise<void>): Promise<void>;
  /** Takes one whole step towards a time and returns true, or lands on it and returns false. */
  stepTowards(time: number): Promise<boolean>;
  /** Gives the streams the state of the next keyframe, which is due at about this time. */
  publish(when: 'now' | 'atLastStep', due: number): Promise<void>;
  /** Does the stepping that a frame at the present time needs. */
  prepareFrame(): Promise<void>;
  /** Leaves the run at the time of the last frame. Returns how many display lists it drew. */
  sendKeyframe(schedule: Schedule): Promise<number>;
  restart(): Promise<void>;
  considerGpu(): Promise<void>;
  fail(error: unknown): void;
}

/** Plays a run: steps it, publishes it and draws it, on the pacer's schedule. */
export class PlayLoop {
  private readonly pacer = new FramePacer();
  /** Identifies the current loop, so that an earlier one that is still asleep ends when it wakes. */
  private token?: symbol;
  /** Whether the last frame ended the scene. A run that was taken past that end plays on to the next. */
  private hasEnded = false;
  /** Whether the last keyframe was blended, and so ran at the render worker's own interval. */
  private wasBlended = false;

  constructor(
    private readonly run: Playable,
    private readonly timer: Timer,
  ) {}

  get isPlaying(): boolean {
    return this.token !== undefined;
  }

  /** When the latest frame is due. */
  get due(): number {
    return this.pacer.due;
  }

  play(): void {
    if (!this.token) void this.loop((this.token = Symbol('playing')));
  }

  pause(): void {
    this.token = undefined;
  }

  /** Makes the very next frame show a change. */
  dropLead(): void {
    this.pacer.dropLead(this.timer.now());
  }

  /** To be called when another run has replaced this one. */
  noteNewRun(): void {
    this.hasEnded = false;
  }

  private async loop(token: symbol): Promise<void> {
    const { run, timer, pacer } = this;
    pacer.restart(timer.now());
    while (this.token === token) {
      try {
        await run.inTurn(async () => {
          if (this.token === token && pacer.wait(timer.now(), run) < 1) await this.playKeyframe();
        });
      } catch (error) {
        this.pause();
        run.fail(error);
      }
      await timer.sleep(Math.min(pacer.wait(timer.now(), run), LONGEST_SLEEP_MS));
    }
  }

  private async playKeyframe(): Promise<void> {
    const { run, timer, pacer } = this;
    if (this.hasEnded) {
      await run.restart();
      this.noteNewRun();
      return run.publish('now', pacer.due);
    }
    const began = timer.now();
    const { time: from, timeToSlowStep, duration } = run;
    const plan = pacer.plan(began, run);
    const gap = this.wasBlended ? run.interval : plan.interval;
    const target = from + gap * plan.rate;
    let hasStepped = false;
    while (timer.now() - began < LONGEST_STEPPING_MS && (await run.stepTowards(target))) hasStepped = true;
    const isStale = timer.now() - run.publishedAt > LONGEST_PUBLISH_GAP_MS && !pacer.isBelowPace;
    if (hasStepped || isStale) await run.publish(hasStepped ? 'atLastStep' : 'now', pacer.due + gap);
    await run.prepareFrame();

    const stepped = timer.now();
    const frames = pacer.countFrames(stepped, run.timeToBlend / plan.rate, plan, run);
    this.wasBlended = frames > 1;
    const interval = this.wasBlended ? run.interval : plan.interval;
    const span = (frames - 1) * interval;
    const due = pacer.schedule(stepped, gap, span);
    const lists = await run.sendKeyframe({
      due,
      interval,
      frames,
      times: [run.time, run.time + span * plan.rate],
    });
    this.hasEnded = Math.floor(run.time / duration) > Math.floor(from / duration);
    pacer.record({
      played: gap + span,
      advanced: run.time - from,
      stepping: stepped - began,
      drawing: (timer.now() - stepped) / Math.max(lists, 1),
      hadSlowStep: run.timeToSlowStep > 2 * timeToSlowStep,
    });
    if (pacer.isBelowPace) await run.considerGpu();
  }
}
