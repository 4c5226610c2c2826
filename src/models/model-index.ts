/* The names of all models and scenes. The build takes them from the catalogue, which is far larger. */
import index from 'virtual:model-index';
import type { Config } from './shared/description.js';
import type { IndexedModel } from './shared/indexed-model.js';

export const models: readonly IndexedModel[] = index;
export const scenes = /* @__PURE__ */ models.flatMap((model) => model.scenes);

/** The solver that a config needs: that of its model, or `layered-qg`. A config that is not valid gets any solver. */
export function solverNameFor(config?: Config): string {
  const scene = scenes.find(({ name }) => name === config?.scene);
  const { name } =
    models.find((model) => (scene ? model.scenes.includes(scene) : model.name === config?.model)) ??
    models[0];
  const layers = config?.params?.layers;
  const isLayered = layers === undefined ? scene?.layered : typeof layers === 'number' && layers > 1;
  return name === 'qg' && isLayered ? 'layered-qg' : name;
}
