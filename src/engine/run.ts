import { EddyscopeError, messageOf, toEddyscopeError } from '../errors.js';
import { decodeSnapshot, encodeSnapshot } from '../io/snapshot.js';
import { createGpuKernels, createKernels } from '../kernels/index.js';
import type { Kernels } from '../kernels/kernels.js';
import type { Backend, ModelDescription, SceneDescription } from '../models/shared/description.js';
import type { Model, ModelDefinition, Progress, Settings } from '../models/shared/model.js';
import { savedNumber, savedPart, type SavedState } from '../models/shared/saved-state.js';
import type { Layout } from '../display/layout.js';
import { checkStroke, checkTime } from './arguments.js';
import { chooseBackend, tryOut, type Choice } from './backend.js';
import { Clock } from './clock.js';
import { withParams } from './config.js';
import { Observation } from './observation.js';
import type { RunInfo } from './run-info.js';
import { planFor, type Loaders, type Plan } from './registry.js';

const CHECKPOINT_MS = 3000;

type Change = (model: Model) => Promise<void>;

/** What it takes to bring a run back after its GPU is lost: an earlier state, and what was done to it since. */
interface Checkpoint {
  readonly settings: Settings;
  readonly state: SavedState;
  readonly takenAt: number;
  readonly changes: { time: number; change: Change }[];
}

/** A model, its kernels and its clock. Calls must not overlap; `Engine` and the worker each queue theirs. */
export class Run {
  settings: Settings;
  clock!: Clock;
  readonly description: ModelDescription;
  readonly definition: ModelDefinition;
  private choice!: Choice;
  private checkpoint?: Checkpoint;
  private triedGpu = false;
  private readonly loaders: Loaders;

  static async start(config: unknown, loaders: Loaders, progress?: Progress): Promise<Run> {
    const run = new Run(await planFor(config, loaders), loaders);
    await run.open(await run.choose(run.settings.backend), undefined, progress);
    return run;
  }

  static async restore(snapshot: unknown, loaders: Loaders): Promise<Run> {
    const { config, state } = decodeSnapshot(snapshot);
    const plan = await planFor(config, loaders).catch((cause: unknown) => {
      if (toEddyscopeError(cause).code !== 'invalid-config') throw cause;
      throw new EddyscopeError(
        'invalid-snapshot',
        `The snapshot's config is not valid: ${messageOf(cause)}`,
        { cause },
      );
    });
    const run = new Run(plan, loaders);
    const choice = await run
      .choose(run.settings.backend)
      .catch(() => fallBack("The snapshot's back end cannot run here."));
    await run.open(choice, state as SavedState);
    return run;
  }

  private constructor({ settings, description, definition }: Plan, loaders: Loaders) {
    this.settings = settings;
    this.description = description;
    this.definition = definition;
    this.loaders = loaders;
  }

  get kernels(): Kernels {
    return this.choice.kernels;
  }

  get layout(): Layout {
    return this.clock.model.layout;
  }

  get scene(): SceneDescription | undefined {
    return this.description.scenes.find(({ name }) => name === this.settings.scene);
  }

  /** Model time per second of play. */
  get pace(): number {
    return (this.scene ?? this.description.defaults).pace;
  }

  get info(): RunInfo {
    const { scene, model, method, resolution } = this.settings;
    const scalars = Object.entries(this.settings.params).filter(([, value]) => typeof value !== 'object');
    return {
      backend: this.kernels.name,
      backendReason: this.choice.reason,
      model,
      method,
      resolution,
      layout: this.layout,
      params: Object.fromEntries(scalars) as RunInfo['params'],
      ...(scene && { scene }),
    };
  }

  /** Does some work on the run. If the GPU is lost, the run is brought back on the processor and the work done again. */
  async guarded<T>(work: () => Promise<T>): Promise<T> {
    const { time } = this.clock;
    try {
      const result = await work();
      await this.keepCheckpoint();
      return result;
    } catch (error) {
      if (!this.kernels.lost || !this.checkpoint) throw error;
      await this.recover(this.checkpoint, time);
      return work();
    }
  }

  /** Lands exactly on `time`. `afterStep` runs after each whole step, and may throw to stop there. */
  async advanceTo(time: unknown, afterStep?: () => Promise<void> | void): Promise<void> {
    const target = checkTime(time, this.clock.time);
    while (await this.clock.stepTowards(target)) {
      await this.keepCheckpoint();
      await afterStep?.();
    }
    await this.clock.readNow();
  }

  /** What can be read at the present time. */
  now(): Observation {
    return new Observation(this, this.clock.time, (layer) => this.clock.readNow(layer));
  }

  /** What can be read at the last whole step, which costs no further stepping. */
  atLastStep(): Observation {
    const { model } = this.clock;
    return new Observation(this, model.time, (layer = 1) => Promise.resolve(model.read('start', layer)));
  }

  async set(params: unknown): Promise<void> {
    const settings = withParams(this.description, this.settings, params);
    this.definition.check(settings);
    await this.intervene((model) => model.set(settings.params));
    this.settings = settings;
  }

  async stir(stroke: unknown): Promise<void> {
    const checked = checkStroke(this.description, this.layout, stroke);
    await this.intervene((model) => model.stir(checked));
  }

  async snapshot(): Promise<Uint8Array<ArrayBuffer>> {
    return encodeSnapshot({ config: this.settings, state: await this.save() });
  }

  /** A new run from time 0, with the present parameters. It keeps to the processor if this one had to. */
  async restarted(): Promise<Run> {
    const run = new Run(this, this.loaders);
    const { kernels, reason } = this.choice;
    run.triedGpu = this.triedGpu;
    await run.open({
      ...(await this.choose(kernels.name).catch(() => fallBack(reason))),
      reason,
    });
    return run;
  }

  /** For a run on `auto` that cannot hold its pace: moves it to the GPU if that proves sound and faster. Tries once. */
  async considerGpu(): Promise<void> {
    if (this.settings.backend !== 'auto' || this.triedGpu || !this.definition.backends.includes('gpu'))
      return;
    this.triedGpu = true;
    const state = await this.save();
    let kernels: Kernels | undefined;
    try {
      kernels = await createGpuKernels(this.loaders.gpu, true);
      const clock = await this.createClock(this.settings, kernels, state);
      this.clock.forgetAttempt();
      const speedUp = await tryOut(this.clock.model, clock.model, this.description.fields[0].name);
      const reason = `The processor could not hold the pace, and the GPU is ${speedUp.toPrecision(2)} times as fast.`;
      this.adopt({ kernels, reason }, clock);
      this.noteCheckpoint(state);
    } catch (error) {
      kernels?.dispose();
      this.choice = {
        kernels: this.kernels,
        reason: `It cannot hold the pace, but the GPU will not do: ${messageOf(error)}.`,
      };
    }
  }

  dispose(): void {
    this.kernels.dispose();
  }

  private choose(backend: Backend): Promise<Choice> {
    return chooseBackend(backend, this.definition.backends, this.loaders.gpu);
  }

  private async open(choice: Choice, saved?: SavedState, progress?: Progress): Promise<void> {
    this.choice = choice;
    try {
      this.clock = await this.createClock(this.settings, choice.kernels, saved, progress);
      await this.keepCheckpoint();
    } catch (error) {
      const { lost } = choice.kernels;
      choice.kernels.dispose();
      if (!lost) throw error;
      await this.open(await fallBack(LOST), saved);
    }
  }

  private async createClock(
    settings: Settings,
    kernels: Kernels,
    saved?: SavedState,
    progress?: Progress,
  ): Promise<Clock> {
    const model = await this.definition.create(
      settings,
      kernels,
      saved && savedPart(saved, 'model'),
      progress,
    );
    return new Clock(model, saved && savedNumber(saved, 'time', model.time));
  }

  private adopt(choice: Choice, clock: Clock): void {
    this.kernels.dispose();
    this.choice = choice;
    this.clock = clock;
  }

  private async save(): Promise<SavedState> {
    return { time: this.clock.time, model: await this.clock.model.save() };
  }

  private async intervene(change: Change): Promise<void> {
    const { time } = this.clock;
    await this.clock.intervene(change);
    this.checkpoint?.changes.push({ time, change });
  }

  private async keepCheckpoint(): Promise<void> {
    const age = performance.now() - (this.checkpoint?.takenAt ?? -Infinity);
    if (this.kernels.name === 'gpu' && age > CHECKPOINT_MS) this.noteCheckpoint(await this.save());
  }

  private noteCheckpoint(state: SavedState): void {
    this.checkpoint = { settings: this.settings, state, takenAt: performance.now(), changes: [] };
  }

  /** Resumes from a checkpoint and catches up with `time`, so that no stroke is lost and time never runs backwards. */
  private async recover({ settings, state, changes }: Checkpoint, time: number): Promise<void> {
    const choice = await fallBack(LOST);
    this.adopt(choice, await this.createClock(settings, choice.kernels, state));
    this.checkpoint = undefined;
    const catchUp = (until: number): Promise<void> => this.advanceTo(Math.max(until, this.clock.time));
    for (const { time, change } of changes) {
      await catchUp(time);
      await this.clock.intervene(change);
    }
    await catchUp(time);
  }
}

const LOST = 'The WebGL context was lost.';

async function fallBack(reason: string): Promise<Choice> {
  return { kernels: await createKernels('auto'), reason };
}
