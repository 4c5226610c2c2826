import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { memoize } from '../../src/numerics/memoize.js';

const bytesOf = memoize(
  (file) => gzipSync(readFileSync(new URL(`../../dist/${file}`, import.meta.url))).length,
);

/** The size of some files in dist/, each gzipped by itself and counted once. */
export const gzippedBytes = (files) => [...new Set(files)].reduce((sum, file) => sum + bytesOf(file), 0);
