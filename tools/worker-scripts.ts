/*
 * The code that runs off the page's thread is one code-split build. A classic worker cannot import modules, so each
 * chunk becomes a function in a table, and the chunks are packed into a few scripts that can be joined in any order.
 */
import type { Rolldown } from 'vite';
import { modelOfSolver, SOLVER_PREFIX, solverNames } from './model-index.js';
import { buildChunks, sourceFilesOf, toAscii } from './scripts.js';

type Chunk = Rolldown.OutputChunk;

export interface WorkerScripts {
  /** The text of each script. */
  texts: Map<string, string>;
  /** The scripts that each entry needs. The entries are `ENTRIES` and the solvers. */
  needs: Record<string, string[]>;
  /** A last line for any scripts that are joined, which starts the worker. */
  start: string;
  files: string[];
}

const ENTRIES = {
  simulation: 'workers/simulation/worker.ts',
  render: 'workers/render/worker.ts',
  webgl: 'src/render/webgl/painter.ts',
  readers: 'src/io/read-file.ts',
  snapshots: 'src/io/snapshot.ts',
};

const TABLE = 'self.EddyscopeChunks??={};';
/** A chunk is evaluated when it is first imported, and its exports then replace it in the table. */
const START = `function EddyscopeImport(name){const table=EddyscopeChunks;return typeof table[name]=="function"?table[name]=table[name](EddyscopeImport):table[name]}
EddyscopeImport(self.name=="eddyscope-render"?"render":"simulation");`;

const IMPORT = /import(?:\{([^}]*)\}from)?"\.\/([^"]+)";/gy;
const EXPORT = /export\{([^}]*)\};?\s*$/;

/** Imports become constants, so no module may assign to what it has exported. An ESLint rule sees to that. */
function toTableEntry({ fileName, code, dynamicImports }: Chunk): string {
  if (dynamicImports.length > 0)
    throw new Error(`A classic worker cannot import() ${dynamicImports.join()}.`);
  const body = code
    .replace(IMPORT, (_, names: string | undefined, file: string) =>
      names ? `const{${names.replaceAll(' as ', ':')}}=$import("${file}");` : `$import("${file}");`,
    )
    .replace(EXPORT, (_, names: string) => `return{${names.replace(/([^,]+) as ([^,]+)/g, '$2:$1')}}`);
  return `EddyscopeChunks["${fileName}"]??=$import=>{"use strict";${body.trim()}};`;
}

/** The entry that another adds to, or else the entry itself. */
const ownerOf = (entry: string): string => (entry === 'webgl' ? 'render' : modelOfSolver(entry));

/**
 * What entries share goes into few scripts, as each costs a request and compresses worse than a part of a larger one.
 * Every first frame needs `core`. The small rest is repeated in each script that uses it.
 */
function scriptsFor(chunk: Chunk, entries: string[]): string[] {
  const owners = [...new Set(entries.map(ownerOf))];
  if (entries.includes('simulation')) return ['core'];
  if (owners.length === 1) return entries.length === 1 ? entries : owners;
  if (entries.includes('render')) return ['core'];
  return chunk.moduleIds.some((id) => id.includes('/src/contours/')) ? ['contours'] : owners;
}

export async function buildWorkerScripts(): Promise<WorkerScripts> {
  const solvers = (await solverNames()).map((name) => [name, SOLVER_PREFIX + name] as const);
  const input = { ...ENTRIES, ...Object.fromEntries(solvers) };
  const chunks = await buildChunks({
    lib: { entry: input, formats: ['es'] },
    rolldownOptions: {
      input,
      output: { minify: true, comments: false, entryFileNames: '[name]', chunkFileNames: '_' },
    },
  });

  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  /** The chunks that each entry reaches. An entry shares a script with its owner, and so needs all that that needs. */
  const reached = Object.keys(input).map((entry) => {
    const names = new Set([entry, ownerOf(entry)]);
    for (const name of names) for (const next of byName.get(name)?.imports ?? []) names.add(next);
    return { entry, names };
  });

  const texts = new Map<string, string>();
  const needs: Record<string, string[]> = {};
  for (const chunk of chunks) {
    const entries = reached.filter(({ names }) => names.has(chunk.fileName)).map(({ entry }) => entry);
    const scripts = scriptsFor(chunk, entries);
    for (const script of scripts)
      texts.set(script, (texts.get(script) ?? TABLE) + toAscii(toTableEntry(chunk)));
    for (const entry of entries)
      needs[entry] = [...new Set(needs[entry]).add(scripts.length > 1 ? ownerOf(entry) : scripts[0])];
  }
  return { texts, needs, start: START, files: chunks.flatMap(sourceFilesOf) };
}
