import { EddyscopeError, messageOf } from '../errors.js';
import { decodeSnapshot, encodeSnapshot } from '../io/snapshot.js';
import { createKernels } from '../kernels/index.js';
import type { Kernels } from '../kernels/kernels.js';
import type { ModelDescription, SceneDescription } from '../models/description.js';
import type { Settings } from '../models/model.js';
import { savedNumber, savedPart, type SavedState } from '../models/saved-state.js';
import { checkStroke, checkTime } from './arguments.js';
import { Clock } from './clock.js';
import { resolveConfig, withParams } from './config.js';
import { Observation } from './observation.js';
import type { Facts } from './protocol.js';
import { definitionOf } from './registry.js';

/** A model, its kernels and its clock. Calls must not overlap; `Engine` and the worker each queue theirs. */
export class Run {
  settings: Settings;
  readonly kernels: Kernels;
  readonly clock: Clock;

  static start(config: unknown): Promise<Run> {
    return Run.open(resolveConfig(config));
  }

  static async restore(snapshot: unknown): Promise<Run> {
    const { config, state } = decodeSnapshot(snapshot);
    let settings: Settings;
    try {
      settings = resolveConfig(config);
    } catch (cause) {
      throw new EddyscopeError(
        'invalid-snapshot',
        `The snapshot's config is not valid: ${messageOf(cause)}`,
        { cause },
      );
    }
    return Run.open(settings, state as SavedState);
  }

  private static async open(settings: Settings, saved?: SavedState): Promise<Run> {
    const kernels = await createKernels(settings.backend);
    try {
      const model = await definitionOf(settings.model).create(
        settings,
        kernels,
        saved && savedPart(saved, 'model'),
      );
      return new Run(settings, kernels, new Clock(model, saved && savedNumber(saved, 'time', model.time)));
    } catch (error) {
      kernels.dispose();
      throw error;
    }
  }

  private constructor(settings: Settings, kernels: Kernels, clock: Clock) {
    this.settings = settings;
    this.kernels = kernels;
    this.clock = clock;
  }

  get description(): ModelDescription {
    return definitionOf(this.settings.model).description;
  }

  get scene(): SceneDescription | undefined {
    return this.description.scenes.find(({ name }) => name === this.settings.scene);
  }

  /** Model time per second of play. */
  get pace(): number {
    return (this.scene ?? this.description.defaults).pace;
  }

  get facts(): Facts {
    const { scene, model, method, resolution } = this.settings;
    return { backend: this.kernels.name, model, method, resolution, ...(scene && { scene }) };
  }

  /** Lands exactly on `time`. `afterStep` runs after each whole step, and may throw to stop there. */
  async advanceTo(time: unknown, afterStep?: () => Promise<void> | void): Promise<void> {
    const target = checkTime(time, this.clock.time);
    while (await this.clock.stepTowards(target)) await afterStep?.();
    await this.clock.readNow();
  }

  /** What can be read at the present time. */
  now(): Observation {
    return new Observation(this, this.clock.time, () => this.clock.readNow());
  }

  /** What can be read at the last whole step, which costs no further stepping. */
  atLastStep(): Observation {
    const { model } = this.clock;
    return new Observation(this, model.time, () => Promise.resolve(model.read('start')));
  }

  async set(params: unknown): Promise<void> {
    const settings = withParams(this.settings, params);
    await this.clock.intervene((model) => model.set(settings.params));
    this.settings = settings;
  }

  async stir(stroke: unknown): Promise<void> {
    const checked = checkStroke(stroke);
    await this.clock.intervene((model) => model.stir(checked));
  }

  async snapshot(): Promise<Uint8Array> {
    const { time, model } = this.clock;
    return encodeSnapshot({ config: this.settings, state: { time, model: await model.save() } });
  }

  dispose(): void {
    this.kernels.dispose();
  }
}
