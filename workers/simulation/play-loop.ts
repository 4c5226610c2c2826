import { FramePacer, type PacingInput } from './frame-pacer.js';

/** Longest stepping in one frame, so that commands do not wait while the pacer has yet to measure the cost. */
const LONGEST_STEPPING_MS = 200;
/** Streams report whole steps, which costs nothing extra, unless steps are further apart than this. */
const LONGEST_PUBLISH_GAP_MS = 200;
/** Longest sleep of the play loop, since a change may have put the frames that are waiting out of date. */
const LONGEST_SLEEP_MS = 16;

export interface Timer {
  now(): number;
  sleep(milliseconds: number): Promise<void>;
}

/** The run that is played, and where its frames and streams go. */
export interface Playable extends PacingInput {
  readonly time: number;
  /** The model time after which the scene starts again. It is infinite if it never does. */
  readonly duration: number;
  /** When the streams were last given a value, by the timer. */
  readonly publishedAt: number;
  /** Queues a job among the page's commands. */
  inTurn(job: () => Promise<void>): Promise<void>;
  /** Takes one whole step towards a time and returns true, or lands on it and returns false. */
  stepTowards(time: number): Promise<boolean>;
  publish(when: 'now' | 'atLastStep'): Promise<void>;
  /** Does the stepping that a frame at the present time needs. */
  prepareFrame(): Promise<void>;
  sendFrame(due: number): Promise<void>;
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

  constructor(
    private readonly run: Playable,
    private readonly timer: Timer,
  ) {}

  get isPlaying(): boolean {
    return this.token !== undefined;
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
          if (this.token === token && pacer.wait(timer.now(), run) < 1) await this.playFrame();
        });
      } catch (error) {
        this.pause();
        run.fail(error);
      }
      await timer.sleep(Math.min(pacer.wait(timer.now(), run), LONGEST_SLEEP_MS));
    }
  }

  private async playFrame(): Promise<void> {
    const { run, timer, pacer } = this;
    if (this.hasEnded) {
      await run.restart();
      this.noteNewRun();
      return run.publish('now');
    }
    const began = timer.now();
    const { time: from, timeToSlowStep, duration } = run;
    const target = from + pacer.scheduleFrame(began, run);
    let hasStepped = false;
    while (timer.now() - began < LONGEST_STEPPING_MS && (await run.stepTowards(target))) hasStepped = true;
    if (hasStepped) await run.publish('atLastStep');
    else if (timer.now() - run.publishedAt > LONGEST_PUBLISH_GAP_MS && !pacer.isBelowPace)
      await run.publish('now');
    await run.prepareFrame();
    const stepping = timer.now() - began;
    await run.sendFrame(pacer.due);
    this.hasEnded = Math.floor(run.time / duration) > Math.floor(from / duration);
    pacer.record({
      advanced: run.time - from,
      stepping,
      drawing: timer.now() - began - stepping,
      hadSlowStep: run.timeToSlowStep > 2 * timeToSlowStep,
    });
    if (pacer.isBelowPace) await run.considerGpu();
  }
}
