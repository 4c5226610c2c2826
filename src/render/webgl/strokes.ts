/*
 * Paints lines, dots and segments. The strokes of a mark take their maximum coverage, so that joins do not darken. Four
 * marks share a draw call, each in one channel of a target, and a second call lays them on the picture in order.
 */
import type { Box } from './device.js';
import {
  bindPalette,
  boxOf,
  growBox,
  intersectBoxes,
  isEmpty,
  PALETTE,
  premultiply,
  uniteBoxes,
  type Frame,
} from './frame.js';
import { bindProjection, PROJECT } from './placement.js';
import type { Shader, Uniforms } from './programs.js';
import { uploadStrokes, type StrokeMark } from './stroke-nodes.js';
import type { Upload } from './uploads.js';

const CHANNELS = [0, 1, 2, 3];

/** The number by which the shader knows a kind of mark. */
const KINDS = { dots: 0, line: 1, segments: 2 };

const VARYINGS = (way: string): string => `flat ${way} vec4 axis, shape, paint;\n`;

/**
 * `styles` holds each mark's radius, dash, kind and first stroke. `axis` is a stroke's start and direction, and `shape`
 * its length, reach, dash and arc length. With `VALUED`, dots are coloured by the palette, straight into the picture.
 */
const STROKES: Shader = {
  vertex: `${PROJECT}${PALETTE}${VARYINGS('out')}uniform sampler2D nodes0, nodes1, nodes2, nodes3;
uniform vec4 styles[4];
uniform vec2 picture;
uniform float opacity;
uniform bool globe;
vec4 nodeOf(int mark, int k) {
  return mark == 0 ? ENTRY(nodes0, k) : mark == 1 ? ENTRY(nodes1, k) : mark == 2 ? ENTRY(nodes2, k) : ENTRY(nodes3, k);
}
void main() {
  hide();
  int k = gl_VertexID / 6, mark = 0;
  for (int m = 1; m < 4; m++) if (k >= int(styles[m].w)) mark = m;
  vec4 style = styles[mark];
  int kind = int(style.z);
  k = (k - int(style.w)) * max(kind, 1);
  vec4 from = nodeOf(mark, k);
#if VALUED
  paint = opacity * vec4(colourOf(from.w), 1);
#else
  if (from.w <= 0.) return;
  paint = min(from.w, 1.) * vec4(equal(ivec4(mark), ivec4(0, 1, 2, 3)));
#endif
  vec4 to = nodeOf(mark, k + min(kind, 1));
  vec3 a = vec3(from.x, picture.y - from.y, 0), b = vec3(to.x, picture.y - to.y, 0);
  if (kind != ${KINDS.segments}) { a = project(from); b = project(to); }
  if (globe && min(a.z, b.z) < 0.) return;
  float size = distance(a.xy, b.xy), reach = max(style.x, .5) + .5;
  vec2 t = size > 0. ? (b.xy - a.xy) / size : vec2(1, 0), p = quadCorner();
  float middle = dot(picture / 2. - a.xy, t), far = length(picture);
  float along = clamp(mix(-reach, size + reach, p.x), middle - far, middle + far);
  place(a.xy + along * t + reach * (2. * p.y - 1.) * vec2(-t.y, t.x));
  paint *= min(2. * style.x, 1.);
  axis = vec4(a.xy, t);
  shape = vec4(size, reach, style.y, from.w - 1.);
}`,
  fragment: `${VARYINGS('in')}out vec4 colour;
void main() {
  vec2 p = gl_FragCoord.xy - axis.xy;
  float along = dot(p, axis.zw), nearest = clamp(along, 0., shape.x), gap = along - nearest, dash = shape.z;
  float past = dash > 0. ? mod(shape.w + nearest, 2. * dash) - dash : 0.;
  if (past > 0.) {
    float before = nearest - past, after = before + dash;
    gap = min(before > 0. ? along - before : shape.y, after < shape.x ? after - along : shape.y);
  }
  colour = paint * saturate(shape.y - length(vec2(gap, p.y * axis.z - p.x * axis.w)));
}`,
};

const COMPOSITE: Shader = {
  fragment: `uniform sampler2D coverage;
uniform vec4 paints[4];
out vec4 colour;
void main() {
  vec4 cover = AT(coverage, PIXEL);
  if (cover == vec4(0)) discard;
  colour = vec4(0);
  for (int k = 0; k < 4; k++) colour = cover[k] * paints[k] + colour * (1. - cover[k] * paints[k].a);
}`,
};

interface Batched {
  readonly nodes: Upload<unknown>;
  readonly count: number;
  readonly box: Box;
  /** The radius, the dash and the kind. */
  readonly style: readonly number[];
  readonly paint: readonly number[];
}

/** Collects the strokes of one picture. Call `flush` before painting anything else. */
export class StrokePainter {
  private readonly batch: Batched[] = [];
  private readonly projection: ReturnType<typeof bindProjection>;

  constructor(private readonly frame: Frame) {
    this.projection = bindProjection(frame.projection);
  }

  add(mark: StrokeMark): void {
    const { frame } = this;
    const { kind, colour, opacity = 1 } = mark;
    const nodes = uploadStrokes(frame, mark);
    const radius =
      kind === 'segments'
        ? mark.radius
        : frame.scale * (kind === 'dots' ? mark.radius : (mark.width ?? 1) / 2);
    const box = intersectBoxes(
      growBox(this.findBox(kind, nodes.info), radius + 1),
      boxOf(frame.projection.window),
    );
    if (nodes.entries === 0 || isEmpty(box)) return;
    const style = [radius, kind === 'line' ? frame.scale * (mark.dash ?? 0) : 0, KINDS[kind]];
    const count = kind === 'segments' ? nodes.entries / 2 : nodes.entries;
    if (typeof colour === 'string') {
      if (
        this.batch.push({ nodes, count, box, style, paint: premultiply(frame, colour, opacity) }) ===
        CHANNELS.length
      )
        this.flush();
      return;
    }
    this.flush();
    const uniforms = {
      ...this.bind([{ nodes, count, box, style, paint: [] }]),
      ...bindPalette(frame, frame.palette),
      opacity,
    };
    frame.device.draw(STROKES, {
      box,
      blend: 'over',
      defines: { VALUED: true },
      vertices: 6 * count,
      uniforms,
    });
  }

  flush(): void {
    const batch = this.batch.splice(0);
    if (batch.length === 0) return;
    const { device, projection } = this.frame;
    const box = batch.map((each) => each.box).reduce(uniteBoxes);
    const coverage = device.target('coverage', 'RGBA8', projection.window.width, projection.window.height);
    device.clear(coverage, box);
    device.draw(STROKES, {
      target: coverage,
      box,
      blend: 'max',
      defines: { VALUED: false },
      vertices: 6 * batch.reduce((sum, { count }) => sum + count, 0),
      uniforms: this.bind(batch),
    });
    const paints = CHANNELS.flatMap((k) => batch.at(k)?.paint ?? [0, 0, 0, 0]);
    device.draw(COMPOSITE, { box, blend: 'over', uniforms: { coverage, paints } });
  }

  private bind(batch: readonly Batched[]): Uniforms {
    const { width, height, globe } = this.frame.projection.window;
    let first = 0;
    const styles = CHANNELS.flatMap((k) => {
      const { style = [0, 0, 0], count = 0 } = batch.at(k) ?? {};
      return [...style, (first += count) - count];
    });
    const tables = Object.fromEntries(CHANNELS.map((k) => [`nodes${k}`, (batch.at(k) ?? batch[0]).nodes]));
    return { ...this.projection, ...tables, styles, picture: [width, height], globe: globe ? 1 : 0 };
  }

  /** The pixels of the bounds of a mark's points. Only a plane keeps those bounds upright. */
  private findBox(kind: StrokeMark['kind'], [xMin, yMin, xMax, yMax]: Box): Box {
    const { layout, window } = this.frame.projection;
    if (kind === 'segments') return [xMin, window.height - yMax, xMax, window.height - yMin];
    if (layout.kind !== 'plane') return boxOf(window);
    const [across, , , , up, , , , , x, y] = this.projection.toPixels;
    return [x + across * xMin, y + up * yMin, x + across * xMax, y + up * yMax];
  }
}
