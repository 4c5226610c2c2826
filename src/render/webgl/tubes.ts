/* Paints lit tubes as capsules through a depth buffer, and then anti-aliases their visible rims. */
import type { TubeMark } from '../../display/display-list.js';
import { boxOf, premultiply, type Frame } from './frame.js';
import { bindProjection, placementKey, PointPacker, PROJECT } from './placement.js';
import type { Shader } from './programs.js';
import { curvesKey } from './uploads.js';

/** Unit vectors (right, up, towards the viewer): to the light, and halfway between the light and the eye. */
const LIGHT = 'vec3(-.4, .6, .69)';
const HALFWAY = 'vec3(-.218, .326, .92)';

/** The rim and the shaded side are mixed towards black, and a highlight towards white, by these shares. */
const SHADE = 180 / 256;
const HIGHLIGHT = 170 / 256;

/** A rim shows over what lies behind its axis by more than this share of the radius. */
const RIM_GAP = 0.25;

/** The depth buffer spans this many unmagnified pictures. */
const DEPTH_PICTURES = 32;

const VARYINGS = (way: string): string =>
  `flat ${way} vec3 before, from, to, after; flat ${way} vec4 tube;\n`;

/**
 * `tube` holds the colour and the radius in pixels. The nearest point of a capsule belongs to the sphere whose centre
 * is uphill of the pixel by half the chord, times the sine of the capsule's slope.
 */
const CAPSULES: Shader = {
  vertex: `${PROJECT}${VARYINGS('out')}uniform sampler2D nodes, tubes;
uniform float pixel;
void main() {
  hide();
  int k = gl_VertexID / 6, index = int(ENTRY(nodes, k).w) - 1;
  if (index < 0) return;
  before = project(ENTRY(nodes, k - 1));
  from = project(ENTRY(nodes, k));
  to = project(ENTRY(nodes, k + 1));
  after = project(ENTRY(nodes, k + 2));
  tube = ENTRY(tubes, index);
  tube.w = max(tube.w / pixel, 1.);
  vec2 p = quadCorner(), side = (tube.w + .5) * (2. * p - 1.), t = from.xy == to.xy ? vec2(1, 0) : normalize(to.xy - from.xy);
  place(mix(from.xy, to.xy, p.x) + side.x * t + side.y * vec2(-t.y, t.x));
}`,
  fragment: `${VARYINGS('in')}uniform sampler2D depths;
uniform float depthScale;
out vec4 colour;
void main() {
  vec3 d = to - from;
  vec2 p = gl_FragCoord.xy - from.xy;
  float size = max(length(d.xy), 1e-4), along = dot(p, d.xy) / size, reach = tube.w - .5;
#if RIMS
  vec3 centre = saturate(along / size) * d;
  float outside = distance(p, centre.xy) - reach;
  if (outside < 0. || .5 - depthScale * (from.z + centre.z - ${RIM_GAP} * tube.w) >= AT(depths, PIXEL).r) discard;
  colour = saturate(1. - outside) * vec4(tube.rgb * (1. - ${SHADE}), 1);
#else
  float chord = reach * reach - dot(p, p) + along * along;
  float t = saturate((along + sqrt(max(chord, 0.)) * d.z / max(length(d), 1e-4)) / size);
  vec3 normal = vec3(p - t * d.xy, 0), tangent = normalize(mix(to - before, after - from, t));
  float squared = reach * reach - dot(normal, normal);
  if (squared < 0.) discard;
  normal.z = sqrt(squared);
  gl_FragDepth = .5 - depthScale * (from.z + t * d.z + normal.z);
  normal -= dot(normal, tangent) * tangent;
  normal *= inversesqrt(dot(normal, normal) + 1e-6);
  float facing = min((1. + dot(normal, ${LIGHT})) / 2., 1.), lit = facing * facing * min(3. * abs(normal.z), 1.);
  float specular = pow(max(dot(normal, ${HALFWAY}), 1e-3), 32.);
  colour = vec4(mix(tube.rgb * (1. - ${SHADE} * (1. - lit)), vec3(1), ${HIGHLIGHT} * specular), 1);
#endif
}`,
};

const COMPOSITE: Shader = {
  fragment: `uniform sampler2D bodies, rims;
out vec4 colour;
void main() {
  vec4 rim = AT(rims, PIXEL);
  colour = rim + (1. - rim.a) * AT(bodies, PIXEL);
}`,
};

export function paintTubes(frame: Frame, { curves, radii, colours }: TubeMark): void {
  const { device, uploads, projection } = frame;
  const { layout, window, view } = projection;
  const { start, count } = curves;
  // A curve takes its last node, all its nodes, and its first two. Each segment carries 1 + the index of its tube.
  const nodes = uploads.get(['tubes', ...curvesKey(curves), ...placementKey(layout)], () => {
    const packer = new PointPacker(layout, curves, (start[count] ?? 0) + 3 * count);
    for (let c = 0; c < count; c++) {
      const length = start[c + 1] - start[c];
      for (let k = -1; length > 0 && k < length + 2; k++)
        packer.add(start[c] + ((k + length) % length), k >= 0 && k < length ? c + 1 : 0);
    }
    return packer.contents;
  });
  const styles = colours.flatMap((colour, c) => [...premultiply(frame, colour).slice(0, 3), radii[c]]);
  const tubes = uploads.get(styles, () => ({ data: Float32Array.from(styles), channels: 4 }));

  const { width, height, dx } = window;
  const box = boxOf(window);
  const bodies = device.target('tubes', 'RGBA8', width, height, true);
  const rims = device.target('coverage', 'RGBA8', width, height);
  const depthScale = 1 / (DEPTH_PICTURES * view.zoom * Math.max(width, height));
  const uniforms = {
    ...bindProjection(projection),
    nodes,
    tubes,
    pixel: dx,
    depthScale,
    depths: bodies.depth,
  };
  const pass = { box, uniforms, vertices: 6 * nodes.entries };
  device.clear(bodies, box);
  device.draw(CAPSULES, { ...pass, target: bodies, defines: { RIMS: false } });
  device.clear(rims, box);
  device.draw(CAPSULES, { ...pass, target: rims, defines: { RIMS: true }, blend: 'max' });
  device.draw(COMPOSITE, { box, blend: 'over', uniforms: { bodies, rims } });
}
