/* Gradients that are straight lines in CIELAB, with the D50 white that CSS uses. */

/** Red, green and blue from 0 to 255, or the three coordinates of another colour space. */
export type Channels = readonly number[];

const WHITE = [0.96422, 1, 0.82521];
const RGB_TO_XYZ = [
  [0.4360747, 0.3850649, 0.1430804],
  [0.2225045, 0.7168786, 0.0606169],
  [0.0139322, 0.0971045, 0.7141733],
];
const XYZ_TO_RGB = [
  [3.1338561, -1.6168667, -0.4906146],
  [-0.9787684, 1.9161415, 0.033454],
  [0.0719453, -0.2289914, 1.4052427],
];

/** CIELAB's curve f is a cube root above this value of f, and a straight line below. */
const KNEE = 6 / 29;
const compress = (t: number): number => (t > KNEE ** 3 ? Math.cbrt(t) : t / (3 * KNEE ** 2) + 4 / 29);
const expand = (f: number): number => (f > KNEE ? f ** 3 : 3 * KNEE ** 2 * (f - 4 / 29));

/** The transfer function of sRGB, and its inverse. */
const toLinear = (c: number): number => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
const fromLinear = (c: number): number => (c <= 0.0031308 ? 12.92 * c : 1.055 * c ** (1 / 2.4) - 0.055);

const multiply = (matrix: Channels[], [a, b, c]: Channels): Channels =>
  matrix.map((row) => row[0] * a + row[1] * b + row[2] * c);

/** Parses `#rrggbb`. */
export function channelsOf(colour: string): Channels {
  const bits = parseInt(colour.slice(1), 16);
  return [bits >> 16, (bits >> 8) & 255, bits & 255];
}

/** Maps a position from 0 to 1 to a colour between evenly spaced `#rrggbb` stops. */
export function createLabGradient(stops: readonly string[]): (position: number) => Channels {
  // L, a and b are linear in f(X/Xn), f(Y/Yn) and f(Z/Zn), so those are interpolated.
  const points = stops.map((stop) => {
    const linear = channelsOf(stop).map((channel) => toLinear(channel / 255));
    return multiply(RGB_TO_XYZ, linear).map((value, k) => compress(value / WHITE[k]));
  });
  const spans = stops.length - 1;
  return (position) => {
    const span = Math.max(0, Math.min(Math.floor(position * spans), spans - 1));
    const share = position * spans - span;
    const xyz = points[span].map((from, k) => WHITE[k] * expand(from + share * (points[span + 1][k] - from)));
    return multiply(XYZ_TO_RGB, xyz).map((linear) =>
      Math.round(255 * fromLinear(Math.max(0, Math.min(linear, 1)))),
    );
  };
}
