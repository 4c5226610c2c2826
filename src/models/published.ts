/* The descriptions that hosts get: copies, so that changing one changes no run. */
import { models as originals } from './catalogue.js';
import type { SceneDescription } from './description.js';
import { copyData } from './same-data.js';

export const models: typeof originals = /* @__PURE__ */ copyData(originals);
export const scenes: readonly SceneDescription[] = /* @__PURE__ */ models.flatMap((model) => model.scenes);
