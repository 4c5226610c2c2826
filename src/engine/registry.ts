import type { ModelDefinition } from '../models/model.js';
import { qg } from '../models/qg/index.js';

/** The solver of each model in the catalogue. */
const definitions: Readonly<Record<string, ModelDefinition>> = { qg };

export function definitionOf(name: string): ModelDefinition {
  return definitions[name];
}
