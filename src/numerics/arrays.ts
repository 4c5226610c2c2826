type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/** `array` if it holds `length` values, or else a copy with room to spare. Pages of that room cost nothing until used. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (array.length >= length) return array;
  const Type = array.constructor as new (length: number) => T;
  const larger = new Type(Math.max(length, 3 * array.length));
  larger.set(array);
  return larger;
}

export function extent(values: Iterable<number>): { min: number; max: number } {
  let min = Infinity;
  let max = -Infinity;
  for (const value of values) {
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return { min, max };
}

/** The largest magnitude, or NaN if there is one. */
export function peakOf(values: Iterable<number>): number {
  const { min, max } = extent(values);
  return Math.max(-min, max, 0);
}

export function sumOfSquares(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value * value;
  return sum;
}
