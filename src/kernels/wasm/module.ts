import text from 'virtual:wasm-kernels';
import { createLoader, type Exports } from './loader.js';

/** The functions of `assembly/index.ts`, where their parameters are named. All are addresses or numbers. */
type Routine =
  | 'combine'
  | 'filter'
  | 'peak'
  | 'multiply'
  | 'loadRings'
  | 'cutAndJoin'
  | 'unloadRings'
  | 'redistribute'
  | 'stencil'
  | 'pointsToGridM4'
  | 'forward'
  | 'inverse'
  | 'advect'
  | 'gridToPoints'
  | 'pointsToGrid'
  | 'contoursToGradient'
  | 'scanContours'
  | 'sumRows'
  | 'addSpline'
  | 'loadBandRow'
  | 'numberCrossings'
  | 'traceBand'
  | 'findTracedRing'
  | 'copyTracedRing';

export type Assembly = Exports<Routine>;

export const instantiate = createLoader<Routine>(text);
