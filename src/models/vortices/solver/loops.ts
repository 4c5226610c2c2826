/* The storage of closed curves, for contours and filaments. */
import { damaged, savedArray, type SavedState } from '../../shared/saved-state.js';

/** Loop c has the nodes from start[c] up to, but not including, start[c + 1]. Its strength is a jump or a circulation. */
export type Loops = { position: Float64Array; start: Float64Array; strength: Float64Array };

export interface Loop {
  readonly nodes: readonly (readonly number[])[];
  readonly strength: number;
}

export function pack(loops: readonly Loop[]): Loops {
  const start = new Float64Array(loops.length + 1);
  loops.forEach(({ nodes }, c) => (start[c + 1] = start[c] + nodes.length));
  return {
    position: Float64Array.from(loops.flatMap(({ nodes }) => nodes.flat())),
    start,
    strength: Float64Array.from(loops, ({ strength }) => strength),
  };
}

export function unpack({ position, start, strength }: Loops, dimensions: number): Loop[] {
  const node = (k: number): number[] => Array.from(position.subarray(dimensions * k, dimensions * (k + 1)));
  return Array.from(strength, (each, c) => ({
    nodes: Array.from({ length: start[c + 1] - start[c] }, (_, k) => node(start[c] + k)),
    strength: each,
  }));
}

export function loadLoops(saved: SavedState, dimensions: number, mostNodes: number): Loops {
  const strength = savedArray(saved, 'strength');
  const start = savedArray(saved, 'start', strength.length + 1);
  const isSound = (first: number, c: number): boolean =>
    Number.isInteger(first) && first <= mostNodes && (c === 0 ? first === 0 : first >= start[c - 1] + 3);
  if (!start.every(isSound)) throw damaged('start');
  return { position: savedArray(saved, 'position', dimensions * start[strength.length]), start, strength };
}

/** Splits interleaved coordinates into an array for each axis. */
export function splitAxes(position: Float64Array, dimensions: number): Float64Array[] {
  return Array.from({ length: dimensions }, (_, axis) => {
    const values = new Float64Array(position.length / dimensions);
    for (let k = 0; k < values.length; k++) values[k] = position[dimensions * k + axis];
    return values;
  });
}
