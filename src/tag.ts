/* The entry for a script tag. To stay small it describes only `qg`; `eddyscope.models.js` describes every model. */
import type { ModelDescription } from './models/shared/description.js';
import { description as qg } from './models/qg/description.js';

export * from './element.js';

export const models: readonly ModelDescription[] = [qg];
export const { scenes } = qg;
