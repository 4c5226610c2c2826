/* The titles of all models and scenes, for a menu. The build takes them from the catalogue, which is far larger. */
import models from 'virtual:model-titles';

export { models };
export const scenes = models.flatMap((model) => model.scenes);
