import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { fromRoot } from './virtual-module.js';
import { gpuScript, workerScripts } from './script-sources.js';
import { buildScript, toAscii } from './scripts.js';

export const BANNER =
  '/*! Eddyscope, MIT licence. It bundles other software: see THIRD-PARTY-LICENSES.txt. */';

function notice(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : `Licensed under ${manifest.license}.`;
  return `${manifest.name} ${manifest.version} (${manifest.license})\n\n${text}\n`;
}

/** Writes the classic scripts and the iframe page as files, and the licence of every package that they or this bundle contain. */
export function companionFiles(): Plugin {
  return {
    name: 'companion-files',
    applyToEnvironment: ({ name }) => name === 'script',
    async generateBundle(_, bundle) {
      const [workers, gpu] = [await workerScripts(), await gpuScript()];
      const files = [...workers.files, ...gpu.files];
      // A page that serves the worker itself needs just that file for both workers, every model and every kind of file.
      const texts = { worker: [...workers.texts.values(), workers.start].join('\n'), gpu: gpu.text };
      for (const [name, text] of Object.entries(texts))
        this.emitFile({ type: 'asset', fileName: `eddyscope.${name}.js`, source: `${BANNER}\n${text}` });
      const bundled = Object.values(bundle).flatMap((item) => (item.type === 'chunk' ? item.moduleIds : []));
      const folders = [...files, ...bundled].flatMap(
        (id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? [],
      );
      const source = [...new Set(folders)]
        .sort()
        .map(notice)
        .join(`\n${'-'.repeat(80)}\n\n`);
      const embed = await buildScript({ entry: 'components/embed.ts', global: 'EddyscopeEmbed' });
      this.emitFile({ type: 'asset', fileName: 'eddyscope.embed.js', source: embed.text });
      this.emitFile({
        type: 'asset',
        fileName: 'embed.html',
        source: readFileSync(fromRoot('components/embed.html')),
      });
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-LICENSES.txt', source });
      for (const item of Object.values(bundle)) if (item.type === 'chunk') item.code = toAscii(item.code);
    },
  };
}
