/* `npm run guard`. Its file ends in .spec.js, which `npm test` leaves out. */
import { defineConfig } from 'vitest/config';
import { modelIndex } from '../../tools/model-index.js';
import { wasmKernels } from '../../tools/wasm-plugin.js';

export default defineConfig({
  plugins: [wasmKernels(), modelIndex()],
  test: { include: ['test/guard/*.spec.js'], testTimeout: 300_000 },
});
