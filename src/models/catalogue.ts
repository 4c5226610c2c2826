import type { ModelDescription, SceneDescription } from './description.js';
import { description as qg } from './qg/description.js';

/** Every model's description, without its solver. The first is the default. */
export const models: readonly ModelDescription[] = [qg];

export const scenes: readonly SceneDescription[] = models.flatMap((model) => model.scenes);
