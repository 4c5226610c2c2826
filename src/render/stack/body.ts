/* Projects and lights the isosurface of a stack. */
import type { StackMark } from '../../display/display-list.js';
import { ensureLength } from '../../numerics/arrays.js';
import { clamp, type Curves } from '../../numerics/geometry.js';
import { VERTEX, type Style, type TriangleMark } from '../picture.js';
import { Isosurface, POINT } from './isosurface.js';
import { Volume } from './volume.js';

/** A body is where the field is stronger than this share of the legend's range. */
const THRESHOLD = 0.22;

/** Unit vectors: to a light above the viewer's left shoulder, and the normal that gives the brightest highlight. */
const LIGHT = { right: -0.55, up: 0.55, near: 0.63 };
const HALFWAY = { right: -0.305, up: 0.305, near: 0.902 };
const AMBIENT = 0.3;
const DIFFUSE = 0.9;
const SPECULAR = 60;

/** The share of the light that is lost between the top of the stack and the bottom. */
const DIMMING = 0.25;

export const findThreshold = ({ palette }: Style): number =>
  THRESHOLD * Math.max(Math.abs(palette.low), Math.abs(palette.high));

/** The layers of a stack as solid bodies. Each result is valid until the next of its kind. */
export class Body {
  private readonly volume = new Volume();
  private readonly surface = new Isosurface(this.volume);
  private vertices = new Float32Array(0);
  private triangles = new Int32Array(0);

  build(mark: StackMark, threshold: number): void {
    this.volume.fill(mark);
    this.surface.extract(threshold);
  }

  /** The part of the top level that is inside a body, in the units of the square. */
  outlineLid({ scale }: StackMark): Curves {
    const { lid, quads, points } = this.surface;
    const [x, y] = [0, 1].map((axis) =>
      new Float32Array(4 * lid.length).map(
        (_, k) => points[POINT * quads[4 * lid[k >> 2] + (k & 3)] + axis] / scale,
      ),
    );
    return { x, y, start: new Int32Array(lid.length + 1).map((_, k) => 4 * k), count: lid.length };
  }

  draw(style: Style): TriangleMark {
    const vertices = this.light(style);
    const { quads, quadCount } = this.surface;
    const { width, height } = style.projection.window;
    const triangles = (this.triangles = ensureLength(this.triangles, 6 * quadCount));
    const box = { west: width, east: 0, north: height, south: 0 };
    let length = 0;
    for (let half = 0; half < 2 * quadCount; half++) {
      const a = quads[2 * half];
      const b = quads[2 * half + 1];
      const c = quads[(2 * half) ^ 2];
      const x0 = vertices[VERTEX * a];
      const y0 = vertices[VERTEX * a + 1];
      const x1 = vertices[VERTEX * b];
      const y1 = vertices[VERTEX * b + 1];
      const x2 = vertices[VERTEX * c];
      const y2 = vertices[VERTEX * c + 1];
      if (!((x2 - x0) * (y1 - y0) > (x1 - x0) * (y2 - y0))) continue;
      const west = Math.min(x0, x1, x2);
      const east = Math.max(x0, x1, x2);
      const north = Math.min(y0, y1, y2);
      const south = Math.max(y0, y1, y2);
      if (east < 0 || west > width || south < 0 || north > height) continue;
      if (west < box.west) box.west = west;
      if (east > box.east) box.east = east;
      if (north < box.north) box.north = north;
      if (south > box.south) box.south = south;
      triangles[length++] = a;
      triangles[length++] = b;
      triangles[length++] = c;
    }
    const [left, top] = [box.west, box.north].map((edge) => Math.max(Math.floor(edge), 0));
    const bounds = {
      left,
      top,
      width: clamp(Math.ceil(box.east), left, width) - left,
      height: clamp(Math.ceil(box.south), top, height) - top,
    };
    return { kind: 'triangles', vertices, triangles: triangles.subarray(0, length), bounds };
  }

  private light({ projection, palette: { colours, low, high } }: Style): Float32Array {
    const { points, pointCount } = this.surface;
    const { heights, across } = this.volume;
    const { dx } = projection.window;
    const [floor, top] = [heights[0], heights[heights.length - 1]];
    const origin = projection.toScreen(0, 0, 0);
    const [east, north, up] = [0, 1, 2].map((axis) => {
      const { x, y, depth } = projection.toScreen(+(axis === 0), +(axis === 1), +(axis === 2));
      return { x: x - origin.x, y: y - origin.y, depth: depth - origin.depth };
    });
    const toModel = ({ right, up: upward, near }: typeof LIGHT): number[] =>
      [east, north, up].map(({ x, y, depth }) => dx * (right * x - upward * y) + near * depth);
    const [lightX, lightY, lightZ] = toModel(LIGHT);
    const [halfX, halfY, halfZ] = toModel(HALFWAY);
    // No point of the box is farther than this from the middle of its floor.
    const reach = top - floor - 2 * across[0];
    const last = colours.length - 1;
    const vertices = (this.vertices = ensureLength(this.vertices, VERTEX * pointCount));
    for (let from = 0, to = 0; from < POINT * pointCount; from += POINT, to += VERTEX) {
      const x = points[from];
      const y = points[from + 1];
      const z = points[from + 2];
      vertices[to] = origin.x + x * east.x + y * north.x + z * up.x;
      vertices[to + 1] = origin.y + x * east.y + y * north.y + z * up.y;
      vertices[to + 2] = (x * east.depth + y * north.depth + (z - floor) * up.depth) / reach;
      // The diffuse light wraps past the terminator, so that the shaded side still shows its shape.
      const facing =
        (1 + points[from + 3] * lightX + points[from + 4] * lightY + points[from + 5] * lightZ) / 2;
      const aim = Math.max(points[from + 3] * halfX + points[from + 4] * halfY + points[from + 5] * halfZ, 0);
      const fourth = aim * aim * aim * aim;
      const dimming = 1 - (DIMMING * (top - z)) / (top - floor);
      const gain = dimming * (AMBIENT + DIFFUSE * facing * facing);
      const white = dimming * SPECULAR * fourth * fourth * fourth * fourth;
      const colour = colours[clamp(((points[from + 6] - low) * last) / (high - low), 0, last) | 0];
      for (let channel = 0; channel < 3; channel++)
        vertices[to + 3 + channel] = Math.min(((colour >> (8 * channel)) & 255) * gain + white, 255);
    }
    return vertices.subarray(0, VERTEX * pointCount);
  }
}
