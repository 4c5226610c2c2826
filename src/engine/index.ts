export { EddyscopeError, type ErrorCode } from '../errors.js';
export type { Config, Initial, ModelDescription, SceneDescription } from '../models/shared/description.js';
export type { Contours, Diagnostics, Field, Profile, Stroke } from '../models/shared/results.js';
export { createEngine, type Engine } from './engine.js';
export { models, scenes } from '../models/published.js';
