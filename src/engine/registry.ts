import type { GpuLoader } from '../kernels/index.js';
import type { ModelDescription } from '../models/shared/description.js';
import type { ModelDefinition, Settings } from '../models/shared/model.js';
import { description as qg } from '../models/qg/description.js';
import { definition as singleLayer } from '../models/qg/index.js';
import { resolveConfig } from './config.js';
import { isRecord } from './schema.js';
import type * as Solvers from './solvers.js';

/** Loads the parts that are too large to bundle: by `import()` on a page, and by `importScripts` in a worker. */
export interface Loaders {
  readonly gpu: GpuLoader;
  solvers(): Promise<typeof Solvers>;
}

/** A config that has been accepted, and its model. */
export interface Plan {
  readonly settings: Settings;
  readonly description: ModelDescription;
  readonly definition: ModelDefinition;
}

/** Only single-layer `qg` is always bundled with the engine. */
export async function planFor(config: unknown, loaders: Loaders): Promise<Plan> {
  const { model = qg.name, scene } = isRecord(config) ? config : {};
  const isQg = model === qg.name && (scene === undefined || qg.scenes.some(({ name }) => name === scene));
  const { settings, description } = resolveConfig(config, isQg ? [qg] : (await loaders.solvers()).models);
  const isBundled = isQg && !(Number(settings.params.layers) > 1);
  const definition = isBundled ? singleLayer : (await loaders.solvers()).definitionOf(settings.model);
  definition.check(settings);
  return { settings, description, definition };
}
