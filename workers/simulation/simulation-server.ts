import { wrap } from 'comlink';
import { checkDisplay } from '../../src/engine/arguments.js';
import { shortestConfig } from '../../src/engine/config.js';
import type { Handlers, Display, RunInfo, PageCallbacks, StreamRequest } from '../protocol.js';
import { Queue } from '../../src/engine/queue.js';
import { planFor, type Loaders } from '../../src/engine/registry.js';
import { Run } from '../../src/engine/run.js';
import { shownBy } from './render-request.js';
import { toEddyscopeError } from '../../src/errors.js';
import { yieldToEventLoop } from './yield-to-event-loop.js';
import { fileReaders, loadersFor } from './loaders.js';
import { FrameSender } from './frame-sender.js';
import { StreamPublisher } from './stream-publisher.js';
import { FramePacer, type PacingInput } from './frame-pacer.js';

/** A long `advanceTo` serves the streams this often. */
const BUSY_MS = 30;
/** Streams report whole steps, which costs nothing extra, unless those are further apart than this. */
const QUIET_MS = 200;
/** The loop looks up this often, since a change may have made the frames in hand out of date. */
const LONGEST_REST_MS = 16;
const STEP_SECONDS = 0.1;

/** Serves one run to a page: its commands, its streams and its frames. */
export class SimulationServer implements Handlers {
  private run!: Run;
  private listener!: PageCallbacks;
  private loaders!: Loaders;
  private projector!: FrameSender;
  private readonly queue = new Queue();
  private readonly publisher = new StreamPublisher(() => this.run.kernels.lost === true);
  private readonly schedule = new FramePacer();
  /** Names the loop that is playing, if any. */
  private playing?: symbol;
  /** Whether the last frame ended the scene. A run that was taken past that end plays on to the next. */
  private hasPlayedOut = false;
  private speed = 1;
  private told?: RunInfo;
  private announcedAt = 0;

  open(config: unknown, port: MessagePort): Promise<RunInfo> {
    const listener = wrap<PageCallbacks>(port) as unknown as PageCallbacks;
    return this.queue.add(async () => {
      this.listener = listener;
      this.projector = new FrameSender(listener);
      this.loaders = loadersFor(listener);
      this.run = await Run.start(config, this.loaders, (share) => listener.progressed(share));
      await listener.described(this.run.description);
      await this.announce('now');
      return (this.told = this.run.facts);
    });
  }

  field = (name: unknown, options?: unknown) => this.job(() => this.run.now().field(name, options));
  diagnostics = (names?: unknown) => this.job(() => this.run.now().diagnostics(names));
  profile = (name: unknown) => this.job(() => this.run.now().profile(name));
  contours = (options?: unknown) => this.job(() => this.run.now().contours(options));
  snapshot = () => this.job(() => this.run.snapshot());
  set = (params: unknown) => this.change(() => this.run.set(params));
  stir = (stroke: unknown) => this.stirAll([stroke]);
  step = () => this.change(() => this.run.advanceTo(this.run.clock.time + STEP_SECONDS * this.outlook.pace));
  config = () => this.job(() => Promise.resolve(shortestConfig(this.run.description, this.run.settings)));
  check = (config: unknown) => this.queue.add(async () => void (await planFor(config, this.loaders)));
  restore = (snapshot: unknown) =>
    this.change(async () => this.replace(await Run.restore(snapshot, this.loaders)));
  reset = () => this.change(async () => this.replace(await this.run.restarted()));

  readFile = async (file: Blob, options: { missing?: number }) =>
    fileReaders().readFile(new Uint8Array(await file.arrayBuffer()), options);

  stirAll(strokes: unknown[]): Promise<void> {
    const left = [...strokes];
    return this.change(async () => {
      for (; left.length > 0; left.shift()) await this.run.stir(left[0]);
    });
  }

  /** While playing, this is of the last whole step: a probe that follows the pointer must not hold up the run. */
  sample(x: unknown, y: unknown, field?: unknown): Promise<number> {
    return this.job(() => {
      const shown = shownBy(this.run, this.projector.display);
      const layer = shown.layer === 'all' ? 1 : shown.layer;
      return this.run[this.playing ? 'atLastStep' : 'now']().sample(x, y, field ?? shown.field, layer);
    });
  }

  advanceTo(time: unknown): Promise<void> {
    return this.change(() =>
      this.run.advanceTo(time, async () => {
        if (performance.now() - this.announcedAt < BUSY_MS) return;
        await yieldToEventLoop();
        await this.announce('atLastStep');
      }),
    );
  }

  play(): Promise<void> {
    if (!this.playing) void this.loop((this.playing = Symbol('playing')));
    return Promise.resolve();
  }

  pause(): Promise<void> {
    if (!this.playing) return Promise.resolve();
    this.playing = undefined;
    return this.change(() => Promise.resolve());
  }

  setSpeed(speed: number): Promise<void> {
    this.speed = speed;
    return Promise.resolve();
  }

  setDisplay(display: Display | undefined): Promise<void> {
    return this.job(async () => {
      // A field or a layer that the model lacks is reported, and the scene's own is shown in its place.
      this.projector.display = display;
      await this.showNow();
      if (display) checkDisplay(this.run.description, this.run.layout, display);
    });
  }

  watch(watcher: number, request: StreamRequest, seen: number) {
    const edition = this.publisher.watch(watcher, request, seen);
    this.job(() => this.publisher.serve()).catch(() => undefined);
    return edition;
  }

  unwatch(watcher: number): Promise<void> {
    this.publisher.unwatch(watcher);
    return Promise.resolve();
  }

  private async loop(name: symbol): Promise<void> {
    this.schedule.restart(performance.now());
    while (this.playing === name) {
      try {
        await this.job(async () => {
          if (this.playing === name && this.schedule.wait(performance.now(), this.outlook) < 1)
            await this.playFrame();
        });
      } catch (error) {
        this.fail(error);
      }
      await yieldToEventLoop(Math.min(this.schedule.wait(performance.now(), this.outlook), LONGEST_REST_MS));
    }
  }

  private async playFrame(): Promise<void> {
    const { scene, clock } = this.run;
    if (this.hasPlayedOut) {
      this.replace(await this.run.restarted());
      await this.announce('now');
      return;
    }
    const began = performance.now();
    const from = clock.time;
    const { timeToPause } = clock.model;
    const target = from + this.schedule.book(began, this.outlook);
    let stepped = false;
    // Until the schedule knows the cost, a very fast flow could ask for more steps than commands can wait for.
    while (performance.now() - began < QUIET_MS && (await clock.stepTowards(target))) stepped = true;
    if (stepped) await this.announce('atLastStep');
    else if (performance.now() - this.announcedAt > QUIET_MS && !this.schedule.isStruggling)
      await this.announce('now');
    if (this.projector.display) await clock.preparePicture();
    const stepping = performance.now() - began;
    await this.projector.show(this.run, this.schedule.due);
    const rounds = (time: number): number =>
      scene && !scene.endless ? Math.floor(time / scene.duration) : 0;
    this.hasPlayedOut = rounds(clock.time) > rounds(from);
    const drawing = performance.now() - began - stepping;
    this.schedule.record({
      advanced: clock.time - from,
      stepping,
      drawing,
      paused: clock.model.timeToPause > 2 * timeToPause,
    });
    if (this.schedule.isStruggling) await this.run.considerGpu();
  }

  private get outlook(): PacingInput {
    const { pace, clock } = this.run;
    return {
      pace: pace * this.speed,
      timeToPause: clock.model.timeToPause,
      capacity: this.projector.capacity,
    };
  }

  /** Queues work on the run. If the run blows up, the page is told whoever asked. */
  private async job<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.queue.add(async () => {
        const result = await this.run.guarded(work);
        const { facts } = this.run;
        if (JSON.stringify(facts) !== JSON.stringify(this.told)) this.listener.changed((this.told = facts));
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
    return this.job(async () => {
      // If the GPU is lost while the change is being shown, the change has been kept and must not be made twice.
      if (!done) await work();
      done = true;
      await this.announce('now');
      await this.showNow();
    });
  }

  private announce(when: 'now' | 'atLastStep'): Promise<void> {
    this.announcedAt = performance.now();
    return this.publisher.announce(() => this.run[when]());
  }

  /** Shows a change as soon as can be: at once if paused, and otherwise in the very next frame. */
  private async showNow(): Promise<void> {
    this.schedule.hurry(performance.now());
    if (!this.playing) await this.projector.show(this.run);
  }

  private replace(run: Run): void {
    if (run.description !== this.run.description) void this.listener.described(run.description);
    this.run.dispose();
    this.run = run;
    this.hasPlayedOut = false;
    this.listener.changed((this.told = run.facts));
  }

  private fail(error: unknown): void {
    const { code, message } = toEddyscopeError(error);
    this.playing = undefined;
    this.listener.failed({ code, message });
  }
}
