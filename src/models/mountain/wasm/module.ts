import text from 'virtual:wasm-solver/mountain';
import { createLoader, type Exports } from '../../../kernels/wasm/loader.js';
import type { Grid } from '../grid.js';

/** The functions of `assembly/index.ts`, where their parameters are named. */
type Routine =
  | 'advectFifth'
  | 'factorColumns'
  | 'findGainX'
  | 'scaleToIncrements'
  | 'addFlatGradient'
  | 'addSlopingGradient'
  | 'findSlopeFlux'
  | 'sweepUp'
  | 'sweepDown';

export type Assembly = Exports<Routine>;

export const instantiate = createLoader<Routine>(text);

/** The addresses of arrays from `Grid.solverArray`. */
export const addressesOf = (...arrays: Float64Array[]): number[] => arrays.map((array) => array.byteOffset);

/** The `first`, `last` and `pitch` of a grid, in bytes. */
export const rangeOf = ({ first, last, pitch }: Grid): number[] => [8 * first, 8 * last, 8 * pitch];
