import { wrap } from 'comlink';
import { checkDisplay } from '../../src/engine/arguments.js';
import { shortestConfig } from '../../src/engine/config.js';
import type { Cue, Handlers, Display, RunInfo, PageCallbacks, StreamRequest } from '../protocol.js';
import type { Schedule } from '../render-protocol.js';
import { sameData } from '../../src/plain-data.js';
import { Queue } from '../../src/engine/queue.js';
import { planFor, type Loaders } from '../../src/engine/registry.js';
import { Run } from '../../src/engine/run.js';
import { shownBy } from './render-request.js';
import { toEddyscopeError } from '../../src/errors.js';
import { yieldToEventLoop } from '../yield-to-event-loop.js';
import { fileReaders, loadersFor } from './loaders.js';
import { KeyframeSender } from './keyframe-sender.js';
import { StreamPublisher } from './stream-publisher.js';
import { PlayLoop, type Playable } from './play-loop.js';

/** Interval at which a long `advanceTo` publishes to the streams. */
const PUBLISH_INTERVAL_MS = 30;
const STEP_SECONDS = 0.1;

/** A change that comes this soon after another, as in a drag, is left to the play loop's next keyframe. */
const CLOSE_CHANGES_MS = 100;

/** The last frame of a keyframe stays this share of a step inside it, clear of rounding. */
const STEP_MARGIN = 1e-6;

/** Serves one run to a page: its commands, its streams and its keyframes. */
export class SimulationServer implements Handlers, Playable {
  private run!: Run;
  private page!: PageCallbacks;
  private loaders!: Loaders;
  private readonly keyframes = new KeyframeSender();
  private readonly queue = new Queue();
  private readonly publisher = new StreamPublisher(() => this.run.kernels.lost === true);
  private readonly loop = new PlayLoop(this, { now: () => performance.now(), sleep: yieldToEventLoop });
  private changedAt = -Infinity;
  private sentInfo?: RunInfo;
  publishedAt = 0;

  open(config: unknown, port: MessagePort): Promise<RunInfo> {
    const page = wrap<PageCallbacks>(port) as unknown as PageCallbacks;
    return this.queue.add(async () => {
      this.page = page;
      this.loaders = loadersFor(page);
      this.run = await Run.start(config, this.loaders, (share) => page.progressed(share));
      await page.described(this.run.description);
      await this.publish('now');
      return (this.sentInfo = this.run.info);
    });
  }

  field = (name: unknown, options?: unknown) => this.inTurn(() => this.run.now().field(name, options));
  diagnostics = (names?: unknown) => this.inTurn(() => this.run.now().diagnostics(names));
  profile = (name: unknown) => this.inTurn(() => this.run.now().profile(name));
  contours = (options?: unknown) => this.inTurn(() => this.run.now().contours(options));
  snapshot = () => this.inTurn(() => this.run.snapshot());
  set = (params: unknown) => this.change(() => this.run.set(params));
  stir = (stroke: unknown) => this.stirAll([stroke]);
  step = () => this.change(() => this.run.advanceTo(this.time + STEP_SECONDS * this.pace));
  config = () => this.inTurn(() => Promise.resolve(shortestConfig(this.run.description, this.run.settings)));
  check = (config: unknown) => this.queue.add(async () => void (await planFor(config, this.loaders)));
  restore = (snapshot: unknown) =>
    this.change(async () => this.replace(await Run.restore(snapshot, this.loaders)));
  reset = () => this.change(() => this.restart());

  readFile = async (file: Blob, options: { missing?: number }) =>
    fileReaders().readFile(new Uint8Array(await file.arrayBuffer()), options);

  stirAll(strokes: unknown[]): Promise<void> {
    const left = [...strokes];
    return this.change(async () => {
      for (; left.length > 0; left.shift()) await this.run.stir(left[0]);
    });
  }

  /** While playing, the sample is from the last whole step: a probe that follows the pointer must not hold up the run. */
  sample(x: unknown, y: unknown, field?: unknown): Promise<number> {
    return this.inTurn(() => {
      const shown = shownBy(this.run, this.keyframes.display);
      const layer = shown.layer === 'all' ? 1 : shown.layer;
      return this.run[this.loop.isPlaying ? 'atLastStep' : 'now']().sample(x, y, field ?? shown.field, layer);
    });
  }

  advanceTo(time: unknown): Promise<void> {
    return this.change(() =>
      this.run.advanceTo(time, async () => {
        if (performance.now() - this.publishedAt < PUBLISH_INTERVAL_MS) return;
        await yieldToEventLoop();
        await this.publish('atLastStep');
      }),
    );
  }

  play(): Promise<void> {
    this.loop.play();
    return Promise.resolve();
  }

  pause(): Promise<void> {
    if (!this.loop.isPlaying) return Promise.resolve();
    this.loop.pause();
    return this.change(() => Promise.resolve());
  }

  setSpeed(speed: number): Promise<void> {
    this.keyframes.speed = speed;
    return Promise.resolve();
  }

  setKeyframePort(port: MessagePort): Promise<void> {
    return this.inTurn(() => {
      this.keyframes.connect(port);
      return this.showNow();
    });
  }

  setDisplay(display: Display | undefined): Promise<void> {
    return this.inTurn(async () => {
      const [before, after] = [this.keyframes.display, display].map((each) => each && { ...each, pixels: 0 });
      // A field or a layer that the model lacks is reported, and the scene's own is shown in its place.
      this.keyframes.display = display;
      if (!sameData(before, after)) await this.showNow();
      if (display) checkDisplay(this.run.description, this.run.layout, display);
    });
  }

  findLatestChange = () => this.inTurn(() => Promise.resolve(this.keyframes.latestChange));

  /** The cue of the run's present state, if it is playing ahead of a picture. */
  findCue(): Cue | undefined {
    const { keyframes, loop } = this;
    const keyframe = Math.max(keyframes.number, keyframes.latestChange);
    return loop.isPlaying ? keyframes.cueOf(keyframe, loop.due) : undefined;
  }

  watch(watcher: number, request: StreamRequest) {
    const update = this.publisher.watch(watcher, request);
    this.inTurn(() => this.publisher.serve()).catch(() => undefined);
    return update;
  }

  unwatch(watcher: number): Promise<void> {
    this.publisher.unwatch(watcher);
    return Promise.resolve();
  }

  get time(): number {
    return this.run.model.time;
  }

  get pace(): number {
    return this.run.pace * this.keyframes.speed;
  }

  get timeToSlowStep(): number {
    return this.run.model.timeToSlowStep;
  }

  get timeToBlend(): number {
    const { time, startTime, stepSize } = this.run.model;
    // At the very start of a step, drawing has not yet attempted it.
    return this.keyframes.isShown && time > startTime ? startTime + (1 - STEP_MARGIN) * stepSize - time : 0;
  }

  get interval(): number {
    return this.keyframes.interval;
  }

  get isFull(): boolean {
    return this.keyframes.isFull;
  }

  get duration(): number {
    const { scene } = this.run;
    return scene && !scene.endless ? scene.duration : Infinity;
  }

  stepTowards = (time: number) => this.run.model.stepTowards(time);
  sendKeyframe = (schedule: Schedule) =>
    this.keyframes.send(this.run, schedule, { isPlaying: true, isChange: false });
  restart = async () => this.replace(await this.run.restarted());
  considerGpu = () => this.run.considerGpu();

  async prepareFrame(): Promise<void> {
    if (this.keyframes.isShown) await this.run.model.prepareToDraw();
  }

  /** Queues work on the run. If the run blows up, the page's `failed` is called too. */
  async inTurn<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.queue.add(async () => {
        const result = await this.run.guarded(work);
        const { info } = this.run;
        if (JSON.stringify(info) !== JSON.stringify(this.sentInfo))
          this.page.infoChanged((this.sentInfo = info));
        return result;
      });
    } catch (error) {
      if (toEddyscopeError(error).code === 'blow-up') this.fail(error);
      throw error;
    }
  }

  /** Queues a change of state, which the streams and the picture then show. */
  private change(work: () => Promise<void>): Promise<void> {
    let done = false;
    return this.inTurn(async () => {
      // If the GPU is lost while the change is being shown, the change has been kept and must not be made twice.
      if (!done) await work();
      done = true;
      await this.publish('now', this.loop.isPlaying ? 0 : undefined);
      await this.showNow();
    });
  }

  /** With `due`, the values wait for the next keyframe. */
  publish(when: 'now' | 'atLastStep', due?: number): Promise<void> {
    this.publishedAt = performance.now();
    const cue = due === undefined ? undefined : this.keyframes.cueOf(this.keyframes.number + 1, due);
    return this.publisher.publish(() => this.run[when](), cue);
  }

  /** Shows a change at once, in place of any keyframes that are waiting. */
  private async showNow(): Promise<void> {
    const { time, interval, changedAt } = this;
    const { isPlaying } = this.loop;
    this.changedAt = performance.now();
    this.loop.dropLead();
    if (isPlaying && this.changedAt - changedAt < CLOSE_CHANGES_MS) return this.keyframes.expectChange();
    const schedule = { due: this.changedAt, interval, frames: 1, times: [time, time] } as const;
    await this.keyframes.send(this.run, schedule, { isPlaying, isChange: true });
  }

  private replace(run: Run): void {
    if (run.description !== this.run.description) void this.page.described(run.description);
    this.run.dispose();
    this.run = run;
    this.loop.noteNewRun();
    this.page.infoChanged((this.sentInfo = run.info));
  }

  fail(error: unknown): void {
    const { code, message } = toEddyscopeError(error);
    this.loop.pause();
    this.page.failed({ code, message });
  }
}
