import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { memoize } from '../src/numerics/memoize.js';
import { fromRoot, virtualModule } from './virtual-module.js';

const SOURCE = fromRoot('src/kernels/wasm/assembly');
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

async function compile(output: string): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  binaryen.setAlwaysInlineMaxSize(INLINE_LIMIT);
  const partial = `${output}.${process.pid}.wasm`;
  const { error } = await asc.main([join(SOURCE, 'index.ts'), '--outFile', partial, ...FLAGS], {
    stderr: process.stderr,
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}`);
  renameSync(partial, output);
}

/** The package and the worker are built at the same time, and both ask. */
const compileOnce = memoize(compile);

/** Serves `virtual:wasm-kernels`, compiling only when the sources or the settings have changed. */
export function wasmKernels(): Plugin {
  return virtualModule('wasm-kernels', async () => {
    const files = readdirSync(SOURCE).map((name) => join(SOURCE, name));
    const hash = createHash('sha256').update(JSON.stringify([FLAGS, INLINE_LIMIT]));
    for (const file of files) hash.update(readFileSync(file));
    const binary = join(CACHE, `${hash.digest('hex').slice(0, 16)}.wasm`);
    mkdirSync(CACHE, { recursive: true });
    if (!existsSync(binary)) await compileOnce(binary);
    return { text: readFileSync(binary).toString('base64'), files };
  });
}
