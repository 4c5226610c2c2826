/*
 * Signed coverage and its running sum. All steps are whole numbers, `UNIT` to a level, and are differences of rounded
 * areas. So the steps of a closed curve add up to exactly zero along a row, and rounding cannot leave a streak.
 *
 * `DIGITS` says how a target holds them. 0: one float. 1: four half floats, as signed digits in base 16. 2: four bytes,
 * as digits in base 4, in `lanes` copies of the picture one above another, of which the odd ones are negative.
 */
import { MOST_PIECES, PIECE_PIXELS } from '../contour-smoother.js';
import { BITS, SIDE } from './contour-nodes.js';
import type { Shader } from './programs.js';

/** The running sum is taken over blocks of this many pixels, four to a texel. */
const BLOCK = 8;
export const PIXELS_PER_SUM = 4 * BLOCK;

const SCAN = `uniform int lanes;
uniform ivec2 scanSize;
uniform vec2 nodeScale;
float rounded(float v) { return floor(v + .5); }
`;

const STEP_AT = `uniform sampler2D steps;
int stepAt(ivec2 p) {
#if DIGITS == 0
  return int(AT(steps, p).r);
#elif DIGITS == 1
  return int(dot(AT(steps, p), vec4(1, 16, 256, 4096)));
#else
  int sum = 0;
  for (int k = 0; k < lanes; k++)
    sum += (1 - 2 * (k & 1)) * int(dot(round(255. * AT(steps, p + ivec2(0, k * scanSize.y))), vec4(1, 4, 16, 64)));
  return sum;
#endif
}
`;

/** `levelAt` gives the mean level over a pixel, with the uniforms and defines of a `Scanned`. */
export const LEVEL = `${SCAN}${STEP_AT}uniform isampler2D sums;
float levelAt(ivec2 p) {
  int sum = AT(sums, ivec2(p.x / ${PIXELS_PER_SUM}, p.y))[p.x / ${BLOCK} & 3];
  for (int i = p.x & ${-BLOCK}; i <= p.x; i++) sum += stepAt(ivec2(i, p.y));
  return float(sum) / float(UNIT);
}
`;

const SEGMENT = (way: string): string => `flat ${way} vec4 ends, shape; flat ${way} int lane;\n`;

/**
 * One quad for each segment. `shape` holds the turns at its two ends, its pieces and its step; `ContourSmoother` has the
 * same cubic. A fragment adds up the one or two pieces near it, so a smooth curve takes no more vertices than a polygon.
 * What lies left of the view goes to its first column.
 */
export const STEPS: Shader = {
  vertex: `${SCAN}${SEGMENT('out')}uniform isampler2D nodes, seams;
uniform ivec2 origin, counts;
ivec2 between(ivec4 a, ivec4 b) { return (b.xy - a.xy) << ${32 - BITS} >> ${32 - BITS}; }
float turn(vec2 a, vec2 b, float own) {
  float la = length(a), lb = length(b);
  return dot(a, b) > 0. ? (a.x * b.y - a.y * b.x) / (la * lb) * min(own / (la + lb), .5) : 0.;
}
void main() {
  hide();
  int k = gl_VertexID / 6;
  ivec4 image = ivec4(k, 0, 0, 0);
  if (k >= counts.x) image = ENTRY(seams, k - counts.x + counts.y);
  k = image.x;
  ivec4 node = ENTRY(nodes, k);
  if (node.x < ${SIDE}) return;
  ivec4 next = ENTRY(nodes, k + 1);
  ivec2 span = between(node, next), reach = max(span, 0) + (abs(span.yx) >> 3);
  ivec2 from = ((node.xy - origin + reach) & ${SIDE - 1}) - reach + image.yz;
  vec2 a = vec2(from) * nodeScale, b = vec2(from + span) * nodeScale, d = vec2(span) * nodeScale, turns = vec2(0);
  float size = length(d), pieces = 1.;
#if SMOOTH
  pieces = clamp(rounded(size / ${PIECE_PIXELS}.), 1., ${MOST_PIECES}.);
  if (pieces > 1.) turns = vec2(
    turn(vec2(between(ENTRY(nodes, k - 1), node)) * nodeScale, d, size),
    turn(d, vec2(between(next, ENTRY(nodes, k + 2))) * nodeScale, size));
#endif
  float bulge = size * max(abs(turns.x), abs(turns.y)) / 4.;
  vec2 low = min(a, b) - bulge, high = max(a, b) + bulge, p = quadCorner();
  if (low.y == high.y || low.x >= float(scanSize.x) || low.y >= float(scanSize.y)) return;
  if (low.x < 1. || size < 4.) {
    p = clamp(mix(floor(low), max(ceil(high), 0.) + vec2(1, 0), p), vec2(0), vec2(scanSize));
  } else {
    vec2 t = d / size, n = vec2(-t.y, t.x), side = 2. * p - 1.;
    p = mix(a, b, p.x) + vec2(.5, 0) + 1.3 * side.x * t + (1.3 + bulge) * side.y * n;
  }
  lane = DIGITS == 2 ? (k + k / 7) % max(lanes / 2, 1) * 2 + gl_InstanceID : 0;
  ends = vec4(a, b);
  shape = vec4(turns, pieces, UNIT - node.z);
  place(p + vec2(0, lane * scanSize.y));
}`,
  fragment: `${SCAN}${SEGMENT('in')}out vec4 digits;
vec2 nodeAt(float k) {
  if (k == shape.z) return ends.zw;
  float p = k / shape.z;
  vec2 d = ends.zw - ends.xy;
  return ends.xy + p * d + p * (p - 1.) * mix(shape.x, shape.y, p) * vec2(-d.y, d.x);
}
float shareLeftOf(float x, vec2 range) {
  vec2 u = x - range, c = clamp(u, 0., 1.);
  return c.x == c.y ? c.x : ((c.x - c.y) * (c.x + c.y) / 2. + u.x - min(u.x, 1.)) / (u.x - u.y);
}
void main() {
  ivec2 pixel = PIXEL - ivec2(0, lane * scanSize.y);
  if (pixel.y < 0 || pixel.y >= scanSize.y) discard;
  vec2 p = vec2(pixel), near = vec2(0, shape.z - 1.);
#if SMOOTH
  vec2 d = ends.zw - ends.xy;
  if (pixel.x > 0 && shape.z > 1.)
    near = clamp(floor((dot(p + vec2(0, .5) - ends.xy, d) / length(d) + vec2(-1.3, 1.3)) * shape.z / length(d)), 0., near.y);
#endif
  float sum = 0.;
  for (float k = near.x; k <= near.y; k++) {
    vec2 a = nodeAt(k), b = nodeAt(k + 1.), y = clamp(vec2(a.y, b.y) - p.y, 0., 1.);
    float whole = rounded(shape.w * y.x) - rounded(shape.w * y.y);
    if (whole == 0.) continue;
    vec2 x = a.x + (b.x - a.x) * clamp((y + (p.y - a.y)) / (b.y - a.y), 0., 1.);
    x = vec2(min(x.x, x.y), max(x.x, x.y));
    sum += rounded(whole * shareLeftOf(p.x + 1., x));
    if (pixel.x > 0) sum -= rounded(whole * shareLeftOf(p.x, x));
  }
#if DIGITS == 2
  if (lane % 2 == 1) sum = -sum;
  if (sum <= 0.) discard;
  digits = vec4(ivec4(sum) >> ivec4(0, 2, 4, 6) & ivec4(3, 3, 3, 255)) / 255.;
#else
  if (sum == 0.) discard;
  digits = vec4(sum);
#if DIGITS == 1
  digits = floor(digits / vec4(1, 16, 256, 4096) + .5);
  digits.rgb -= 16. * digits.gba;
#endif
#endif
}`,
};

/** The sums of the steps up to the end of each of four blocks. */
export const BLOCK_SUMS: Shader = {
  fragment: `${SCAN}${STEP_AT}out ivec4 sums;
void main() {
  ivec2 p = PIXEL * ivec2(${PIXELS_PER_SUM}, 1);
  int sum = 0;
  ${[...'xyzw'].map((block) => `for (int i = 0; i < ${BLOCK}; i++, p.x++) sum += stepAt(p); sums.${block} = sum;`).join('')}
}`,
};

/** The level before each block: that at the left end of the row, and the sums of all the blocks between. */
export const RUNNING_SUMS: Shader = {
  fragment: `${SCAN}uniform isampler2D blocks, seams;
uniform int firstBlock, crossings;
out ivec4 sums;
void main() {
  ivec2 p = PIXEL, range = ivec2(0, crossings - 1);
  float row = float(p.y);
  while (range.x < range.y) {
    int k = (range.x + range.y) / 2;
    if (float(ENTRY(seams, k).x) * nodeScale.y > row) range.y = k;
    else range.x = k + 1;
  }
  int sum = ENTRY(seams, range.x).w;
  for (int k = range.x; k < crossings; k++) {
    ivec4 crossing = ENTRY(seams, k);
    float y = float(crossing.x) * nodeScale.y - row;
    if (y >= 1.) break;
    sum += crossing.z * (crossing.y - int(rounded(float(crossing.y) * y)));
  }
  for (int i = firstBlock; i < p.x; i++) sum += AT(blocks, ivec2(i, p.y)).w;
  sums = sum + ivec4(0, AT(blocks, p).xyz);
}`,
};
