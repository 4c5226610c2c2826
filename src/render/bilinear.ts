/** Bilinear interpolation, `s` east and `t` north of the sample `at`. */
export function bilinear(values: Float32Array, at: number, width: number, s: number, t: number): number {
  const south = values[at] + s * (values[at + 1] - values[at]);
  return south + t * (values[at + width] + s * (values[at + width + 1] - values[at + width]) - south);
}
