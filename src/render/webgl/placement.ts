/*
 * Points are uploaded in a form that no view changes, and a matrix takes them to pixels. On a globe that form is a unit
 * vector, since the sines of a shader are too rough. Elsewhere it is the offset from the middle of the domain, which
 * keeps the most digits in single precision.
 */
import type { Layout } from '../../display/layout.js';
import type { Projection } from '../../display/projection.js';
import type { Point } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import { nearestImage, PERIOD } from '../../numerics/periodic.js';
import type { Uniforms } from './programs.js';

/** `project` gives the pixel of a packed point, and its depth in pixels towards the viewer. */
export const PROJECT = `uniform mat4x3 toPixels;
uniform float period;
vec3 project(vec4 node) {
  vec3 p = toPixels * vec4(node.xyz, 1);
  if (period > 0.) p.xy = mod(p.xy, period);
  return p;
}
`;

export function middleOf(layout: Layout): Point & { z: number } {
  if (layout.kind === 'globe') return { x: 0, y: 0, z: 0 };
  const { xMin, xMax, yMin, yMax } = layout.extent;
  return { x: (xMin + xMax) / 2, y: (yMin + yMax) / 2, z: layout.kind === 'solid' ? layout.touchZ : 0 };
}

/** What packed points depend on, besides their coordinates. */
export function placementKey(layout: Layout): unknown[] {
  const { x, y, z } = middleOf(layout);
  return [layout.kind, x, y, z];
}

export interface Nodes {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly z?: ArrayLike<number>;
}

/** Fills a table of four channels with points, each with one further number. */
export class PointPacker {
  private readonly table: Float32Array;
  private readonly middle: Point & { z: number };
  private length = 0;

  constructor(
    private readonly layout: Layout,
    private readonly nodes: Nodes,
    most: number,
  ) {
    this.table = new Float32Array(4 * most);
    this.middle = middleOf(layout);
  }

  get contents(): { data: Float32Array; channels: 4 } {
    return { data: this.table.subarray(0, this.length), channels: 4 };
  }

  /** False for a gap in a line, and for a point beyond the range of single precision. */
  isFinite(k: number): boolean {
    const { x, y, z } = this.nodes;
    return Number.isFinite(Math.fround(x[k] + y[k] + (this.layout.kind === 'solid' && z ? z[k] : 0)));
  }

  add(k: number, extra: number): void {
    const { table, middle, layout, length: at } = this;
    const [x, y] = [this.nodes.x[k] - middle.x, this.nodes.y[k] - middle.y];
    if (layout.kind === 'globe') {
      table[at] = Math.cos(y * DEGREE) * Math.cos(x * DEGREE);
      table[at + 1] = Math.cos(y * DEGREE) * Math.sin(x * DEGREE);
      table[at + 2] = Math.sin(y * DEGREE);
    } else {
      table[at] = layout.kind === 'periodic' ? nearestImage(x) : x;
      table[at + 1] = layout.kind === 'periodic' ? nearestImage(y) : y;
      if (layout.kind === 'solid' && this.nodes.z) table[at + 2] = this.nodes.z[k] - middle.z;
    }
    table[at + 3] = extra;
    this.length += 4;
  }
}

/** The uniforms of `PROJECT`. The matrix is by columns: the images of three axes, and then of the origin. */
export function bindProjection(projection: Projection): Uniforms & { toPixels: number[] } {
  const { layout, window } = projection;
  const pixelOf = (x: number, y: number, z?: number): number[] => {
    const seen = projection.toScreen(x, y, z);
    return [seen.x, window.height - seen.y, seen.depth / window.dx];
  };
  const { x, y, z } = middleOf(layout);
  const isGlobe = layout.kind === 'globe';
  const origin = isGlobe ? [-window.left / window.dx, -window.bottom / window.dy, 0] : pixelOf(x, y, z);
  const tips = isGlobe
    ? [pixelOf(0, 0), pixelOf(90, 0), pixelOf(0, 90)]
    : [pixelOf(x + 1, y, z), pixelOf(x, y + 1, z), pixelOf(x, y, z + 1)];
  return {
    toPixels: [...tips.flatMap((tip) => tip.map((value, axis) => value - origin[axis])), ...origin],
    period: layout.kind === 'periodic' ? PERIOD / window.dx : 0,
  };
}
