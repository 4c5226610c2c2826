interface Curves {
  readonly time: number;
  readonly points: Float32Array;
  readonly offsets: Uint32Array;
  readonly values: Float32Array;
}

/** Seven digits hold all that single precision does. */
const short = (value: number): number => Number(value.toPrecision(7));

/** One LineString for each contour, in model coordinates. */
export function writeGeoJson({ time, points, offsets, values }: Curves): string {
  const features = Array.from(values, (value, c) => {
    const point = (_: unknown, k: number): number[] =>
      [0, 1].map((axis) => short(points[2 * (offsets[c] + k) + axis]));
    const coordinates = Array.from({ length: offsets[c + 1] - offsets[c] }, point);
    return {
      type: 'Feature',
      properties: { value: short(value), time },
      geometry: { type: 'LineString', coordinates },
    };
  });
  return JSON.stringify({ type: 'FeatureCollection', features });
}
