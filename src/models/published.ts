/* The descriptions that hosts get: copies, so that changing one changes no run. */
import { models as originals } from './catalogue.js';
import type { SceneDescription } from './shared/description.js';
import { copyData } from '../plain-data.js';

export const models: typeof originals = /* @__PURE__ */ copyData(originals);
export const scenes: readonly SceneDescription[] = /* @__PURE__ */ models.flatMap((model) => model.scenes);
