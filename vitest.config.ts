import { defineConfig } from 'vitest/config';
import { modelIndex } from './tools/model-index.js';
import { wasmKernels } from './tools/wasm-plugin.js';

export default defineConfig({
  plugins: [wasmKernels(), modelIndex()],
  test: {
    globalSetup: 'test/support/setup.js',
    include: ['test/**/*.test.js'],
    expect: { poll: { timeout: 15_000 } },
    maxWorkers: 2,
    // Files share their modules, which are then compiled once.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
