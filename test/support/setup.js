import { ensureChromium } from './chromium.js';

/** Before any test starts, so that two files never install it at once. */
export function setup() {
  ensureChromium();
}
