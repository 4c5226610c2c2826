/** Side of the periodic square [-pi, pi)^2. */
export const PERIOD = 2 * Math.PI;

/** The shortest displacement that is equivalent to `offset` in a periodic direction. */
export function nearestImage(offset: number): number {
  return offset - PERIOD * Math.round(offset / PERIOD);
}

/** Row-major samples of `f` on the periodic square, with row 0 at the lowest y. */
export function sampleSquare(size: number, f: (x: number, y: number) => number): Float64Array {
  const spacing = PERIOD / size;
  const values = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      values[j * size + i] = f(i * spacing - Math.PI, j * spacing - Math.PI);
    }
  }
  return values;
}
