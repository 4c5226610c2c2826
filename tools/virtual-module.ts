import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

export function fromRoot(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

/** A module `virtual:<name>` whose default export is a text generated from some files. */
export function virtualModule(
  name: string,
  generate: () => Promise<{ text: string; files: string[] }>,
): Plugin {
  const resolved = `\0${name}`;
  return {
    name,
    resolveId: (id) => (id === `virtual:${name}` ? resolved : undefined),
    async load(id) {
      if (id !== resolved) return undefined;
      const { text, files } = await generate();
      for (const file of files) this.addWatchFile(file);
      return `export default ${JSON.stringify(text)};`;
    },
  };
}
