/* The entry for a script tag. To stay small it describes only `qg`; `eddyscope.models.js` describes every model. */
import type { ModelDescription } from './models/shared/description.js';
import { description as qg } from './models/qg/description.js';
// Two lazy chunks share the limits. As a third chunk they would be fetched late, and could not be retried.
import './io/limits.js';

export * from './element.js';

export const models: readonly ModelDescription[] = [qg];
export const { scenes } = qg;
