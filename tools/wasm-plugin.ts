import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { bytesToText } from '../src/kernels/wasm/byte-text.js';
import { memoize } from '../src/numerics/memoize.js';
import { fromRoot, virtualModule } from './virtual-module.js';

const KERNELS = fromRoot('src/kernels/wasm/assembly');
const WAVES = fromRoot('src/kernels/waves/assembly');
const PAINTER = fromRoot('src/render/cpu/wasm/assembly');
const DOUBLES = fromRoot('src/kernels/wasm/doubles/assembly');
const CACHE = fromRoot('node_modules/.cache/eddyscope');
const FLAGS = [
  '-O3',
  '--disableWarning',
  '112',
  '--noAssert',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--initialMemory',
  '1',
];
/** Large enough for every vector helper, since a call in an inner loop spills all the vector registers. */
const INLINE_LIMIT = 200;

async function compile(folder: string, output: string): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  binaryen.setAlwaysInlineMaxSize(INLINE_LIMIT);
  const partial = `${output}.${process.pid}.wasm`;
  const { error } = await asc.main([join(folder, 'index.ts'), '--outFile', partial, ...FLAGS], {
    stderr: process.stderr,
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}`);
  renameSync(partial, output);
}

/** The package and the worker are built at the same time, and both ask. */
const compileOnce = memoize((folder: string) => memoize((output: string) => compile(folder, output)));

/** The first folder has the entry, and the others what it imports. Compiles only when they or the settings change. */
function wasmModule(name: string, ...folders: string[]): Plugin {
  return virtualModule(name, async () => {
    const files = folders.flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)));
    const hash = createHash('sha256').update(JSON.stringify([FLAGS, INLINE_LIMIT]));
    for (const file of files) hash.update(readFileSync(file));
    const binary = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
    mkdirSync(CACHE, { recursive: true });
    if (!existsSync(binary)) await compileOnce(folders[0])(binary);
    return { text: bytesToText(readFileSync(binary)), files };
  });
}

/** Serves `virtual:wasm-solver/<model>` for each model that has a folder wasm/assembly. */
function solverModules(): Plugin[] {
  const folderOf = (model: string): string => fromRoot(`src/models/${model}/wasm/assembly`);
  return readdirSync(fromRoot('src/models'))
    .filter((model) => existsSync(join(folderOf(model), 'index.ts')))
    .map((model) => wasmModule(`wasm-solver/${model}`, folderOf(model), DOUBLES));
}

/** Serves each module as `virtual:<name>`. */
export function wasmKernels(): Plugin[] {
  return [
    wasmModule('wasm-kernels', KERNELS),
    wasmModule('wasm-waves', WAVES, KERNELS),
    wasmModule('wasm-painter', PAINTER, KERNELS),
    ...solverModules(),
  ];
}
