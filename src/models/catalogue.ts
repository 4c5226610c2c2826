import type { description as qg } from './qg/description.js';
import type { ModelDescription, SceneDescription } from './shared/description.js';

/** The registry: the folder of each model. The first is the default. */
const MODEL_NAMES = [
  'qg',
  'tank',
  'stratified',
  'shallow-water',
  'vortices',
  'lake',
  'schemes',
  'mountain',
  'sigma',
  'column',
];

const descriptions = import.meta.glob<ModelDescription>(['./*/description.ts', '!./shared/*'], {
  eager: true,
  import: 'description',
});

/** Every model's description, without its solver. */
export const models: readonly [typeof qg, ...ModelDescription[]] = MODEL_NAMES.map(
  (name) => descriptions[`./${name}/description.ts`],
) as [typeof qg, ...ModelDescription[]];

export const scenes: readonly SceneDescription[] = models.flatMap((model) => model.scenes);
