/* Every model's description, and every solver but that of single-layer `qg`. They are fetched together, when needed. */
import { definition as layeredQg } from '../models/qg/layered/index.js';
import type { ModelDefinition } from '../models/shared/model.js';

export { models } from '../models/catalogue.js';

const definitions = import.meta.glob<ModelDefinition>(['../models/*/index.ts', '!../models/qg/*'], {
  eager: true,
  import: 'definition',
});

export function definitionOf(model: string): ModelDefinition {
  return model === 'qg' ? layeredQg : definitions[`../models/${model}/index.ts`];
}
