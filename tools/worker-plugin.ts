import { build, type Plugin } from 'vite';
import { fromRoot, virtualModule } from './virtual-module.js';
import { wasmKernels } from './wasm-plugin.js';

export interface BuiltWorker {
  text: string;
  files: string[];
}

/** The worker as one classic script, and the files that went into it. */
export async function buildWorker(): Promise<BuiltWorker> {
  const result = await build({
    configFile: false,
    root: fromRoot(''),
    logLevel: 'warn',
    plugins: [wasmKernels()],
    build: {
      write: false,
      rolldownOptions: { checks: { pluginTimings: false } },
      target: 'es2022',
      lib: { entry: 'workers/engine.worker.ts', formats: ['iife'], name: 'EddyscopeWorker' },
    },
  });
  const [bundle] = [result].flat();
  if (!('output' in bundle)) throw new Error('The worker build is watching, and gave no output.');
  const [chunk] = bundle.output;
  return { text: chunk.code, files: chunk.moduleIds.filter((id) => !id.startsWith('\0')) };
}

/** Serves `virtual:worker-source`. */
export function workerSource(worker: () => Promise<BuiltWorker>): Plugin {
  return virtualModule('worker-source', worker);
}
