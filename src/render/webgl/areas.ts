/* Paints the marks that are computed pixel by pixel. */
import type { DrawnField, FieldMark, FillMark, IsolineMark } from '../../display/display-list.js';
import type { Curves } from '../../numerics/geometry.js';
import { CLOSEST_LINES, HIGHLIGHT, RIM_LIGHT, SHADOW, SKYLIGHT } from '../cpu/wasm/assembly/look.js';
import { choosePalette } from '../palette.js';
import type { Box, Pass } from './device.js';
import {
  bindPalette,
  boxOf,
  channelsOf,
  growBox,
  isEmpty,
  PALETTE,
  premultiply,
  type Frame,
} from './frame.js';
import { drawPeriodic } from './periodic.js';
import type { Shader } from './programs.js';
import { LEVEL } from './scan-shaders.js';
import type { Scans } from './scans.js';
import { READ } from './value-shaders.js';
import { pixelsIn, Values } from './values.js';

/** `coverAt` gives the share of a pixel inside the clip or, dimmed towards its rim, the globe. */
const COVER = `#if CLIP
${LEVEL}
#endif
uniform vec4 plane;
out vec4 colour;
float coverAt(ivec2 p) {
#if GLOBE
  float r = length(plane.xy + plane.zw * gl_FragCoord.xy);
  return saturate((1. - r) / plane.z - .5) * mix(${RIM_LIGHT}, 1., sqrt(saturate(1. - r * r)));
#elif CLIP
  return min(abs(levelAt(p)), 1.);
#else
  return 1.;
#endif
}
`;

/** `slopeAt` gives the central differences of the values, and returns false next to the edge of the field. */
const SLOPE = `${READ}uniform usampler2D values;
uniform ivec4 region;
bool slopeAt(ivec2 p, out vec2 slope) {
  float east, west, north, south;
  ivec2 e = ivec2(1, 0);
  if (any(equal(p.xyxy, region - e.yyxx)) || !(read(values, p + e, east) && read(values, p - e, west) &&
    read(values, p + e.yx, north) && read(values, p - e.yx, south))) return false;
  slope = vec2(east - west, north - south) / 2.;
  return true;
}
`;

const FIELD: Shader = {
  fragment: `${COVER}${SLOPE}${PALETTE}uniform usampler2D mask;
uniform float steepness;
uniform vec4 skylight;
void main() {
  ivec2 p = PIXEL;
  float value, cover = coverAt(p);
  if (!read(values, p, value)) discard;
#if WHERE
  float here, east, north;
  ivec2 next = min(p + 1, region.zw - 1);
  if (!(read(mask, p, here) && read(mask, ivec2(next.x, p.y), east) && read(mask, ivec2(p.x, next.y), north))) discard;
  float change = abs(east - here) + abs(north - here);
  if (2. * here <= -change || here == 0.) discard;
  if (2. * here < change) cover *= .5 + here / change;
#endif
  vec3 shown = colourOf(value);
#if RELIEF
  vec2 slope;
  if (slopeAt(p, slope)) {
    float light = steepness * (slope.x - slope.y);
    light /= 1. + abs(light);
    shown = light > 0. ? mix(shown, skylight.rgb, ${HIGHLIGHT / 256} * light) : shown * (1. + ${SHADOW / 256} * light);
  }
#endif
  colour = cover * vec4(shown, 1);
}`,
};

/** `lines` holds the offset, 1 / interval, 1 if the lines repeat, and their reach in pixels. */
const ISOLINES: Shader = {
  fragment: `${COVER}${SLOPE}uniform vec4 lines, paint;
void main() {
  float value;
  vec2 slope;
  if (!read(values, PIXEL, value) || !slopeAt(PIXEL, slope)) discard;
  float level = (value - lines.x) * lines.y, miss = abs(level - lines.z * floor(level + .5)), rate = length(slope * lines.y);
  if (miss >= lines.w * rate) discard;
  colour = paint * min(lines.w - miss / rate, 1.) / max(lines.z * ${CLOSEST_LINES}. * rate, 1.) * coverAt(PIXEL);
}`,
};

const FILL: Shader = {
  fragment: `${COVER}uniform vec4 paint;
void main() { colour = paint * coverAt(PIXEL); }`,
};

/** Paints the fields, isolines and fills of one picture. */
export class AreaPainter {
  private readonly values: Values;

  constructor(
    private readonly frame: Frame,
    private readonly scans: Scans,
  ) {
    this.values = new Values(frame, scans);
  }

  paintField({ field, palette, clip, where, relief = 0, bounds }: FieldMark): void {
    const { frame, values } = this;
    const colours = choosePalette(frame, palette);
    if (field.kind === 'periodic') return drawPeriodic(frame, field, this.scans, colours);
    const box = bounds ? pixelsIn(bounds, frame.projection.window) : this.findRegion(field);
    if (isEmpty(box)) return;
    this.drawCovered(FIELD, clip, {
      box,
      defines: { WHERE: !!where, RELIEF: relief !== 0 },
      uniforms: {
        ...bindPalette(frame, colours),
        values: values.sample(field, box),
        mask: where && values.sample(where, box, 'mask'),
        steepness: relief / (Math.SQRT2 * frame.projection.window.dx),
        skylight: channelsOf(SKYLIGHT),
      },
    });
  }

  paintIsolines({ field, clip, interval, offset = 0, colour, opacity, width = 1 }: IsolineMark): void {
    const { frame } = this;
    const box = this.findRegion(field);
    if (isEmpty(growBox(box, -1)) || !(interval > 0)) return;
    const repeats = Number.isFinite(interval);
    this.drawCovered(ISOLINES, clip, {
      box,
      uniforms: {
        values: this.values.sample(field, box),
        lines: [
          offset,
          repeats ? 1 / interval : 1,
          Number(repeats),
          (Math.max(width * frame.scale, 1) + 1) / 2,
        ],
        paint: premultiply(frame, colour, opacity),
      },
    });
  }

  paintFill(mark: FillMark): void {
    const scanned = this.scans.ofFill(mark);
    if (!scanned) return;
    this.frame.device.draw(FILL, {
      box: scanned.box,
      blend: 'over',
      defines: { ...scanned.defines, CLIP: true, GLOBE: false },
      uniforms: { ...scanned.uniforms, paint: premultiply(this.frame, mark.colour, mark.opacity) },
    });
  }

  /** Draws over the picture, within the clip or the globe. */
  private drawCovered(shader: Shader, clip: Curves | undefined, { box, defines, uniforms }: Pass): void {
    const { left, bottom, dx, dy, globe } = this.frame.projection.window;
    const scanned = clip && !globe ? this.scans.ofClip(clip, box) : undefined;
    this.frame.device.draw(shader, {
      box,
      blend: 'over',
      defines: { ...defines, ...scanned?.defines, CLIP: !!scanned, GLOBE: !!globe },
      uniforms: { ...uniforms, ...scanned?.uniforms, region: box, plane: [left, bottom, dx, dy] },
    });
  }

  /** The pixels that a field may cover. */
  private findRegion(field: DrawnField): Box {
    const { layout, window } = this.frame.projection;
    if (layout.kind === 'plane')
      return pixelsIn(field.kind === 'grid' ? field.extent : layout.extent, window);
    return layout.kind === 'globe'
      ? pixelsIn({ xMin: -1, xMax: 1, yMin: -1, yMax: 1 }, window)
      : boxOf(window);
  }
}
