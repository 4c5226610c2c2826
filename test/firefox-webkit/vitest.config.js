/* `npm run test:browsers`. Its files end in .spec.js, which `npm test` leaves out. */
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/firefox-webkit/*.spec.js', 'test/browser/*.spec.js'],
    fileParallelism: false,
    expect: { poll: { timeout: 45_000, interval: 100 } },
    reporters: 'verbose',
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
