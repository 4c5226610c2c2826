import type { Plugin } from 'vite';
import { buildScript, type BuiltScript } from './scripts.js';
import { buildWorkerScripts, type WorkerScripts } from './worker-scripts.js';

const INDEX = '\0worker-scripts';
const SOURCE = /^\0([\w-]+)-source$/;

let workers: Promise<WorkerScripts> | undefined;
let gpu: Promise<BuiltScript> | undefined;

/** Each is built once for all the bundles. */
export const workerScripts = (): Promise<WorkerScripts> => (workers ??= buildWorkerScripts());
export const gpuScript = (): Promise<BuiltScript> =>
  (gpu ??= buildScript({ entry: 'src/kernels/gpu/gpu-kernels.ts', global: 'EddyscopeGpu' }));

function indexModule({ texts, needs, start }: WorkerScripts): string {
  const sources = [...texts.keys(), 'gpu'].map((name) => `'${name}': () => import('virtual:${name}-source')`);
  return `export const SOURCES = { ${sources.join(', ')} };
    export const NEEDS = ${JSON.stringify({ ...needs, gpu: ['gpu'] })};
    export const START = ${JSON.stringify(start)};`;
}

/** Serves the text of each script as `virtual:<name>-source`, and their index as `virtual:worker-scripts`. */
export function scriptSources(): Plugin {
  return {
    name: 'script-sources',
    watchChange: () => void (workers = gpu = undefined),
    resolveId: (id) =>
      /^virtual:(worker-scripts|[\w-]+-source)$/.test(id) ? id.replace('virtual:', '\0') : undefined,
    async load(id) {
      const name = SOURCE.exec(id)?.[1];
      if (!name && id !== INDEX) return undefined;
      const built = await (name === 'gpu' ? gpuScript() : workerScripts());
      for (const file of built.files) this.addWatchFile(file);
      if ('text' in built) return `export default ${JSON.stringify(built.text)};`;
      return name ? `export default ${JSON.stringify(built.texts.get(name))};` : indexModule(built);
    },
  };
}
