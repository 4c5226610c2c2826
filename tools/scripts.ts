import { build, mergeConfig, type BuildOptions, type Rolldown } from 'vite';
import { modelIndex } from './model-index.js';
import { fromRoot } from './virtual-module.js';
import { wasmKernels } from './wasm-plugin.js';

export interface BuiltScript {
  text: string;
  /** What went into it. */
  files: string[];
}

/** GPU.js asks for these in a back end that is not used here. */
export const NODE_ONLY = {
  os: fromRoot('tools/empty-package'),
  worker_threads: fromRoot('tools/empty-package'),
};

/** A page with no declared encoding, as on `file://`, would misread anything else. */
export function toAscii(code: string): string {
  return code.replace(
    /[\u0080-\uffff]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const sourceFilesOf = ({ moduleIds }: Rolldown.OutputChunk): string[] =>
  moduleIds.filter((id) => !id.startsWith('\0'));

/** Builds in memory, with every dependency bundled. */
export async function buildChunks(options: BuildOptions): Promise<Rolldown.OutputChunk[]> {
  const result = await build({
    configFile: false,
    root: fromRoot(''),
    logLevel: 'warn',
    plugins: [wasmKernels(), modelIndex()],
    resolve: { alias: NODE_ONLY },
    build: mergeConfig(
      { write: false, target: 'es2022', rolldownOptions: { checks: { pluginTimings: false } } },
      options,
    ),
  });
  const [bundle] = [result].flat();
  if (!('output' in bundle)) throw new Error('The build is watching, and gave no output.');
  return bundle.output.filter((item) => item.type === 'chunk');
}

/** A classic script that has the exports of `entry` on a global. */
export async function buildScript({
  entry,
  global,
}: {
  entry: string;
  global: string;
}): Promise<BuiltScript> {
  const [chunk] = await buildChunks({ lib: { entry, formats: ['iife'], name: global } });
  return { text: toAscii(chunk.code), files: sourceFilesOf(chunk) };
}
