type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/** Returns `array` if it holds `length` values, or else a larger copy, whose unused pages cost nothing. */
export function ensureLength<T extends NumberArray>(array: T, length: number): T {
  if (array.length >= length) return array;
  const Type = array.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, 3 * array.length));
  larger.set(array);
  return larger;
}

export function extent(values: ArrayLike<number>): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (let k = 0; k < values.length; k++) {
    min = Math.min(min, values[k]);
    max = Math.max(max, values[k]);
  }
  return { min, max };
}

/** max|value|, or NaN if any value is NaN. */
export function maxAbs(values: ArrayLike<number>): number {
  const { min, max } = extent(values);
  return Math.max(-min, max, 0);
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k];
  return sum;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

export const sumOfSquares = (values: ArrayLike<number>): number => dot(values, values);
