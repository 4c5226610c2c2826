import { createRequire } from 'node:module';
import { build } from 'vite';
import { fromRoot } from './virtual-module.js';
import { wasmKernels } from './wasm-plugin.js';

export interface BuiltScript {
  text: string;
  /** What went into it. */
  files: string[];
}

/** The classic scripts that run off the page's thread. Each is a text in the bundles, and is in a file in dist/. */
export const SCRIPTS = {
  worker: { entry: 'workers/simulation/worker.ts', global: 'EddyscopeWorker' },
  solvers: { entry: 'src/engine/solvers.ts', global: 'EddyscopeSolvers' },
  readers: { entry: 'src/io/read-file.ts', global: 'EddyscopeReaders' },
  gpu: { entry: 'src/kernels/gpu/gpu-kernels.ts', global: 'EddyscopeGpu' },
};

export type ScriptName = keyof typeof SCRIPTS;

/** GPU.js asks for these in a back end that is not used here. */
export const NODE_ONLY = {
  os: fromRoot('tools/empty-package'),
  worker_threads: fromRoot('tools/empty-package'),
};

/** The package's entry is CommonJS, from which what is unused cannot be dropped. Its source is ES modules. */
const ML_MATRIX = createRequire(fromRoot('package.json'))
  .resolve('ml-matrix')
  .replace(/matrix\.js$/, 'src/index.js');

/** A page with no declared encoding, as on `file://`, would misread anything else. */
export function toAscii(code: string): string {
  return code.replace(
    /[\u0080-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export async function buildScript({
  entry,
  global,
}: {
  entry: string;
  global: string;
}): Promise<BuiltScript> {
  const result = await build({
    configFile: false,
    root: fromRoot(''),
    logLevel: 'warn',
    plugins: [wasmKernels()],
    resolve: { alias: { ...NODE_ONLY, 'ml-matrix': ML_MATRIX } },
    build: {
      write: false,
      target: 'es2022',
      lib: { entry, formats: ['iife'], name: global },
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
  const [bundle] = [result].flat();
  if (!('output' in bundle)) throw new Error(`The build of ${entry} is watching, and gave no output.`);
  const [chunk] = bundle.output;
  return { text: toAscii(chunk.code), files: chunk.moduleIds.filter((id) => !id.startsWith('\0')) };
}
