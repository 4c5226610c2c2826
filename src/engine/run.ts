import { EddyscopeError, messageOf, toEddyscopeError } from '../errors.js';
import { createGpuKernels, createKernels } from '../kernels/index.js';
import type { Kernels } from '../kernels/kernels.js';
import type { Backend, ModelDescription, SceneDescription } from '../models/shared/description.js';
import type { Model, ModelDefinition, Progress, Settings } from '../models/shared/model.js';
import type { SavedState } from '../models/shared/saved-state.js';
import type { Layout } from '../display/layout.js';
import { checkStroke, checkTime } from './arguments.js';
import { chooseBackend, compareWithGpu, type BackendChoice } from './backend.js';
import { withParams } from './config.js';
import { Observation } from './observation.js';
import type { RunInfo } from './run-info.js';
import { planFor, type Loaders, type Plan } from './registry.js';

const CHECKPOINT_MS = 3000;

type Change = (model: Model) => Promise<void>;

/** A saved state and the changes made since, from which a run recovers after its GPU is lost. */
interface Checkpoint {
  readonly settings: Settings;
  readonly state: SavedState;
  readonly takenAt: number;
  readonly changes: { time: number; change: Change }[];
}

/** A model, its settings and its kernels. Calls must not overlap; `Engine` and the worker each queue theirs. */
export class Run {
  settings: Settings;
  model!: Model;
  readonly description: ModelDescription;
  readonly definition: ModelDefinition;
  private choice!: BackendChoice;
  private checkpoint?: Checkpoint;
  private triedGpu = false;

  static async start(config: unknown, loaders: Loaders, progress?: Progress): Promise<Run> {
    const run = new Run(await planFor(config, loaders), loaders);
    await run.open(await run.choose(run.settings.backend), undefined, progress);
    return run;
  }

  static async restore(snapshot: unknown, loaders: Loaders): Promise<Run> {
    const { config, state } = await (await loaders.snapshots()).decodeSnapshot(snapshot);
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

  private constructor(
    { settings, description, definition }: Plan,
    private readonly loaders: Loaders,
  ) {
    this.settings = settings;
    this.description = description;
    this.definition = definition;
  }

  get kernels(): Kernels {
    return this.choice.kernels;
  }

  get layout(): Layout {
    return this.model.layout;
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

  /** Does some work on the run. If the GPU is lost, recovers on the CPU and repeats the work. */
  async guarded<T>(work: () => Promise<T>): Promise<T> {
    const { time } = this.model;
    const recoverAt = (error: unknown, until: number): Promise<void> => {
      if (!this.kernels.lost || !this.checkpoint) throw error;
      return this.recover(this.checkpoint, until);
    };
    let result: T;
    try {
      result = await work();
    } catch (error) {
      await recoverAt(error, time);
      return work();
    }
    // Work that has ended is not done again: recovery replays its changes.
    await this.keepCheckpoint().catch((error: unknown) => recoverAt(error, this.model.time));
    return result;
  }

  /** Lands exactly on `time`. `afterStep` runs after each whole step, and may throw to stop there. */
  async advanceTo(time: unknown, afterStep?: () => Promise<void> | void): Promise<void> {
    const target = checkTime(time, this.model.time);
    while (await this.model.stepTowards(target)) {
      await this.keepCheckpoint();
      await afterStep?.();
    }
    await this.model.read('now');
  }

  /** The results at the present time. */
  now(): Observation {
    return new Observation(this, this.model.time, (layer) => this.model.read('now', layer));
  }

  /** The results at the last whole step, which cost no further stepping. */
  atLastStep(): Observation {
    return new Observation(this, this.model.startTime, (layer) => this.model.read('atLastStep', layer));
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
    const codec = await this.loaders.snapshots();
    return codec.encodeSnapshot({ config: this.settings, state: await this.model.save() });
  }

  /** A new run from time 0, with the present parameters. It uses this run's back end if it can. */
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
    const state = await this.model.save();
    let kernels: Kernels | undefined;
    try {
      kernels = await createGpuKernels(this.loaders.gpu, true);
      const model = await this.openModel(this.settings, kernels, state);
      const speedUp = await compareWithGpu(this.model, model, this.description.fields[0].name);
      const reason = `The processor could not hold the pace, and the GPU is ${speedUp.toPrecision(2)} times as fast.`;
      this.adopt({ kernels, reason }, model);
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

  private choose(backend: Backend): Promise<BackendChoice> {
    return chooseBackend(backend, this.definition.backends, this.loaders.gpu);
  }

  private async open(choice: BackendChoice, saved?: SavedState, progress?: Progress): Promise<void> {
    this.choice = choice;
    try {
      this.model = await this.openModel(this.settings, choice.kernels, saved, progress);
      await this.keepCheckpoint();
    } catch (error) {
      const { lost } = choice.kernels;
      choice.kernels.dispose();
      if (!lost) throw error;
      await this.open(await fallBack(LOST), saved);
    }
  }

  private async openModel(
    settings: Settings,
    kernels: Kernels,
    saved?: SavedState,
    progress?: Progress,
  ): Promise<Model> {
    return (await this.definition.create(settings, kernels, progress)).open(saved);
  }

  private adopt(choice: BackendChoice, model: Model): void {
    this.kernels.dispose();
    this.choice = choice;
    this.model = model;
  }

  private async intervene(change: Change): Promise<void> {
    const { time } = this.model;
    await change(this.model);
    this.checkpoint?.changes.push({ time, change });
  }

  private async keepCheckpoint(): Promise<void> {
    const age = performance.now() - (this.checkpoint?.takenAt ?? -Infinity);
    if (this.kernels.name === 'gpu' && age > CHECKPOINT_MS) this.noteCheckpoint(await this.model.save());
  }

  private noteCheckpoint(state: SavedState): void {
    this.checkpoint = { settings: this.settings, state, takenAt: performance.now(), changes: [] };
  }

  /** Resumes from a checkpoint and catches up with `time`, so that no stroke is lost and time never runs backwards. */
  private async recover({ settings, state, changes }: Checkpoint, time: number): Promise<void> {
    const choice = await fallBack(LOST);
    this.adopt(choice, await this.openModel(settings, choice.kernels, state));
    this.checkpoint = undefined;
    const catchUp = (until: number): Promise<void> => this.advanceTo(Math.max(until, this.model.time));
    for (const { time, change } of changes) {
      await catchUp(time);
      await change(this.model);
    }
    await catchUp(time);
  }
}

const LOST = 'The WebGL context was lost.';

async function fallBack(reason: string): Promise<BackendChoice> {
  return { kernels: await createKernels('auto'), reason };
}
