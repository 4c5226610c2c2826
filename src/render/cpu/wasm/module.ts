import text from 'virtual:wasm-painter';
import { createLoader, type Exports } from '../../../kernels/wasm/loader.js';
import type { RasterRoutine } from '../../../kernels/wasm/wasm-raster.js';

/** The functions of `assembly/index.ts`, where their parameters are named. */
type Routine = RasterRoutine;

export type Assembly = Exports<Routine>;

export const instantiate = createLoader<Routine>(text);
