/*
 * The page's links to both workers, as one lazy chunk. If one lazy chunk imported another, that would be fetched only
 * after it, and `importWithRetry` could not ask for it again.
 */
export { RenderClient } from './render-client.js';
export { openLink } from './worker-link.js';
