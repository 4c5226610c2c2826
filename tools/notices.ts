import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import type { BuiltWorker } from './worker-plugin.js';

export const BANNER =
  '/*! Eddyscope, MIT licence. It bundles other software: see THIRD-PARTY-LICENSES.txt. */';

function notice(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : `Licensed under ${manifest.license}.`;
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}\n`;
}

/** Writes the worker as a file, and the licence of every package that it or this bundle contains. */
export function companionFiles(worker: () => Promise<BuiltWorker>): Plugin {
  return {
    name: 'companion-files',
    applyToEnvironment: ({ name }) => name === 'script',
    async generateBundle(_, bundle) {
      const { text, files } = await worker();
      const bundled = Object.values(bundle).flatMap((item) => (item.type === 'chunk' ? item.moduleIds : []));
      const folders = [...files, ...bundled].flatMap(
        (id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? [],
      );
      const source = [...new Set(folders)]
        .sort()
        .map(notice)
        .join(`\n${'-'.repeat(80)}\n\n`);
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
      this.emitFile({ type: 'asset', fileName: 'eddyscope.worker.js', source: `${BANNER}\n${text}` });
    },
  };
}
