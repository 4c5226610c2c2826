import { EddyscopeError } from '../../errors.js';

/** A model's state, as a tree of named numbers and arrays. The names are part of the snapshot format. */
export interface SavedState {
  [name: string]: number | Float64Array | SavedState;
}

export function damaged(name: string): EddyscopeError {
  return new EddyscopeError(
    'invalid-snapshot',
    `The snapshot is damaged: "${name}" is missing or out of range.`,
  );
}

export function savedNumber(state: SavedState, name: string, min = -Infinity, max = Infinity): number {
  const value = state[name];
  if (typeof value !== 'number' || !Number.isFinite(value) || value < min || value > max) throw damaged(name);
  return value;
}

export function savedArray(state: SavedState, name: string, length?: number): Float64Array {
  const value = state[name];
  if (!(value instanceof Float64Array) || value.length !== (length ?? value.length)) throw damaged(name);
  if (!value.every(Number.isFinite)) throw damaged(name);
  return value;
}

export function savedPart(state: SavedState, name: string): SavedState {
  const value: unknown = state[name];
  if (typeof value !== 'object' || value === null) throw damaged(name);
  return value as SavedState;
}
