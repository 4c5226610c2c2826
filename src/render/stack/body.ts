import type { Colour, StackMark } from '../../display/display-list.js';
import type { Palette } from '../../kernels/raster.js';
import { ensureLength } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { VERTEX, type Style, type TriangleMark } from '../picture.js';
import { JsIsosurface } from './js-isosurface.js';
import { lightPoints } from './lighting.js';
import type { Region } from './plate.js';
import {
  LEVEL,
  planVolume,
  POINT,
  type Isosurface,
  type IsosurfaceFinder,
  type VolumePlan,
} from './volume-plan.js';
import { WasmIsosurface } from './wasm-isosurface.js';

/** A body is where the field is stronger than this share of the legend's range. */
const THRESHOLD = 0.22;

/** Samples along each side of the volume, and from the zoom at which its cells would show. */
const SIDE = 96;
const FINE_SIDE = 120;
const FINE_FROM_ZOOM = 2;

/** Without WebAssembly the volume has cells this many times as wide, so that it still moves. */
const JS_COARSENING = 2;

/** The colours of a lid are taken from the legend at this many values. */
const LID_STOPS = 9;

export const findThreshold = ({ low, high }: Palette): number =>
  THRESHOLD * Math.max(Math.abs(low), Math.abs(high));

export const chooseSide = (zoom: number): number => (zoom < FINE_FROM_ZOOM ? SIDE : FINE_SIDE);

function createFinder(): IsosurfaceFinder {
  try {
    return new WasmIsosurface();
  } catch {
    return new JsIsosurface();
  }
}

/** The layers of a stack as solid bodies. */
export interface Body extends Isosurface {
  readonly plan: VolumePlan;
}

/** Each result is valid until the next of its kind. */
export class BodyDrawer {
  private finder?: IsosurfaceFinder;
  private vertices = new Float32Array(0);
  private triangles = new Int32Array(0);

  build(mark: StackMark, side: number, threshold: number): Body {
    const finder = (this.finder ??= createFinder());
    const plan = planVolume(mark, finder instanceof JsIsosurface ? side / JS_COARSENING : side);
    return { plan, ...finder.find(mark.fields, plan, threshold) };
  }

  /** The triangles that face the viewer, unless none is in sight. */
  draw(style: Style, { plan, points, quads }: Body): TriangleMark[] {
    const size = (VERTEX * points.length) / POINT;
    const vertices = (this.vertices = ensureLength(this.vertices, size)).subarray(0, size);
    lightPoints(style, plan, points, vertices);
    this.triangles = ensureLength(this.triangles, 1.5 * quads.length);
    const triangles = this.triangles.subarray(0, selectFront(vertices, quads, this.triangles));
    const bounds = findBounds(vertices, style.projection.window);
    return bounds.width > 0 && bounds.height > 0 ? [{ kind: 'triangles', vertices, triangles, bounds }] : [];
  }
}

/** Splits each quadrilateral in two, and keeps the halves that are seen anticlockwise. Returns the indices written. */
function selectFront(vertices: Float32Array, quads: Int32Array, triangles: Int32Array): number {
  let length = 0;
  for (let k = 0; k < quads.length; k += 2) {
    const a = (triangles[length] = quads[k]);
    const b = (triangles[length + 1] = quads[k + 1]);
    const c = (triangles[length + 2] = quads[k ^ 2]);
    const x = vertices[VERTEX * a];
    const y = vertices[VERTEX * a + 1];
    const turn = (vertices[VERTEX * c] - x) * (vertices[VERTEX * b + 1] - y);
    if (turn > (vertices[VERTEX * b] - x) * (vertices[VERTEX * c + 1] - y)) length += 3;
  }
  return length;
}

function findBounds(
  vertices: Float32Array,
  { width, height }: { width: number; height: number },
): TriangleMark['bounds'] {
  let [west, east, north, south] = [width, 0, height, 0];
  for (let k = 0; k < vertices.length; k += VERTEX) {
    const x = vertices[k];
    const y = vertices[k + 1];
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < north) north = y;
    if (y > south) south = y;
  }
  const [left, top] = [Math.max(Math.floor(west), 0), Math.max(Math.floor(north), 0)];
  const [right, bottom] = [Math.min(Math.ceil(east), width), Math.min(Math.ceil(south), height)];
  return { left, top, width: right - left, height: bottom - top };
}

/**
 * Where the top of the box cuts the positive bodies, and the negative ones. On a lid, any value under the threshold has
 * the threshold's colour, since the colour of 0 would look like a hole.
 */
export function findLids({ plan, points, quads }: Body, palette: Palette): Region[] {
  const { view, levels } = plan;
  const top = levels.length / LEVEL - 1;
  const threshold = findThreshold(palette);
  return [1, -1].flatMap((sign): Region | [] => {
    const [x, y]: number[][] = [[], []];
    for (let k = quads.length - 4; k >= 0 && points[POINT * quads[k] + 2] >= top - 1; k -= 4) {
      const first = POINT * quads[k];
      if (points[first + 2] < top || points[first + 6] !== 1 || sign * points[first + 3] < 0) continue;
      for (let m = k; m < k + 4; m++) {
        x.push(view.left + (points[POINT * quads[m]] + 0.5) * view.pixel);
        y.push(view.bottom + (points[POINT * quads[m] + 1] + 0.5) * view.pixel);
      }
    }
    const count = x.length / 4;
    if (count === 0) return [];
    const outline = { x, y, start: new Int32Array(count + 1).map((_, k) => 4 * k), count };
    const [near, far] = [sign * threshold, (sign * threshold) / THRESHOLD];
    const range = sign > 0 ? ([near, far] as const) : ([far, near] as const);
    return { outline, palette: { stops: sampleLegend(palette, range), range } };
  });
}

function sampleLegend({ colours, low, high }: Palette, [from, to]: readonly [number, number]): Colour[] {
  return Array.from({ length: LID_STOPS }, (_, k) => {
    const place = clamp((from + ((to - from) * k) / (LID_STOPS - 1) - low) / (high - low), 0, 1);
    const pixel = colours[Math.round(place * (colours.length - 1))];
    const bytes = [0, 8, 16].map((shift) => ((pixel >> shift) & 255).toString(16).padStart(2, '0'));
    return `#${bytes.join('')}` as const;
  });
}
