export * from './element.js';
export { models, scenes } from './models/published.js';
