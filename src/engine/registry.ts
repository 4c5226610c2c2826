import type { Snapshot } from '../io/snapshot.js';
import type { GpuLoader } from '../kernels/index.js';
import { models, solverNameFor } from '../models/model-index.js';
import type { Config, ModelDescription } from '../models/shared/description.js';
import type { ModelDefinition, Settings } from '../models/shared/model.js';
import { parseConfig, resolveConfig } from './config.js';

/** A model's description and its code, which are loaded together. */
export interface Solver {
  readonly description: ModelDescription;
  readonly definition: ModelDefinition;
}

export interface SnapshotCodec {
  encodeSnapshot(snapshot: Snapshot): Uint8Array<ArrayBuffer> | Promise<Uint8Array<ArrayBuffer>>;
  decodeSnapshot(input: unknown): Snapshot | Promise<Snapshot>;
}

/** Loads the parts that are too large to bundle: by `import()` on a page, and by `importScripts` in a worker. */
export interface Loaders {
  readonly gpu: GpuLoader;
  solver(name: string): Promise<Solver>;
  snapshots(): Promise<SnapshotCodec>;
}

/** A config that has been accepted, and its model. */
export interface Plan extends Solver {
  readonly settings: Settings;
}

/** Loads only the config's own solver. The index has the names that a refusal lists. */
export async function planFor(config: unknown, loaders: Loaders): Promise<Plan> {
  const { description, definition } = await loaders.solver(
    solverNameFor(parseConfig(config, models) as Config),
  );
  const { settings } = resolveConfig(config, [description]);
  definition.check(settings);
  return { settings, description, definition };
}
