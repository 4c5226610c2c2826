import { BLACK, mix, WHITE, type PixelBuffer, type Sphere } from '../pixel-buffer.js';
import {
  HALFWAY_X,
  HALFWAY_Y,
  HALFWAY_Z,
  LIGHT_X,
  LIGHT_Y,
  LIGHT_Z,
  SPHERE_SPACING,
  TUBE_HIGHLIGHT,
  TUBE_SHADE,
} from '../wasm/assembly/look.js';

/** A target whose pixels can be covered one by one. */
interface Target extends PixelBuffer {
  coverPixel(column: number, row: number, share: number): void;
}

/** Paints lit tubes through a depth buffer, and then anti-aliases their visible rims. */
export class JsTubes {
  /** For each pixel wholly inside a sphere: the depth and the index of the nearest. Other depths are -Infinity. */
  private depths = new Float32Array(0);
  private owners = new Int32Array(0);
  /** The first `count` are the pixels that have a depth. */
  private touched = new Int32Array(0);
  private count = 0;

  paint(target: Target, tubes: readonly Sphere[][]): void {
    const { pixels, width, height } = target;
    if (this.depths.length < width * height) {
      this.depths = new Float32Array(width * height).fill(-Infinity);
      this.owners = new Int32Array(width * height);
      this.touched = new Int32Array(width * height);
    }
    const { depths, owners, touched } = this;
    const spheres = ([] as Sphere[]).concat(...tubes);
    this.count = 0;
    spheres.forEach((sphere, index) => this.writeDepth(target, sphere, index));
    for (let k = 0; k < this.count; k++) {
      const at = touched[k];
      const j = (at / width) | 0;
      pixels[at] = shade(spheres[owners[at]], at - j * width, j, depths[at]);
    }
    for (const tube of tubes) {
      for (const sphere of tube) this.coverRim(target, sphere);
      target.composite(mix(tube[0].colour, BLACK, TUBE_SHADE));
    }
    for (let k = 0; k < this.count; k++) depths[touched[k]] = -Infinity;
  }

  private writeDepth({ width, height }: Target, { x, y, depth, radius }: Sphere, index: number): void {
    const { depths, owners, touched } = this;
    const reach = radius - 0.5;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const squared = reach * reach - (j - y) * (j - y);
      const half = Math.sqrt(squared);
      const end = firstPixel(x + half, width);
      for (let i = firstPixel(x - half, width), at = j * width + i; i < end; i++, at++) {
        const surface = depth + Math.sqrt(squared - (i - x) * (i - x));
        if (!(surface > depths[at])) continue;
        if (depths[at] === -Infinity) touched[this.count++] = at;
        depths[at] = surface;
        owners[at] = index;
      }
    }
  }

  private coverRim(target: Target, { x, y, depth, radius }: Sphere): void {
    const { depths } = this;
    const { width, height } = target;
    const reach = radius + 0.5;
    const behind = depth - SPHERE_SPACING * radius;
    for (let j = firstPixel(y - reach, height); j < y + reach && j < height; j++) {
      const down = (j - y) * (j - y);
      const outer = Math.sqrt(reach * reach - down);
      const inner = Math.sqrt((reach - 1) * (reach - 1) - down);
      for (let i = firstPixel(x - outer, width); i < x + outer && i < width; i++) {
        if (Math.abs(i - x) < inner) i = Math.max(i, firstPixel(x + inner, width) - 1);
        else if (behind > depths[j * width + i])
          target.coverPixel(i, j, reach - Math.sqrt((i - x) * (i - x) + down));
      }
    }
  }
}

/** The first of `count` pixels at or past a place. */
const firstPixel = (place: number, count: number): number =>
  place > 0 ? (place < count ? Math.ceil(place) | 0 : count) : 0;

/**
 * The colour of a point on a sphere. The normal loses its part along the tube, so that the spheres do not show as ribs.
 */
function shade({ x, y, depth, tx, ty, tz, colour }: Sphere, i: number, j: number, surface: number): number {
  const along = (i - x) * tx + (j - y) * ty + (surface - depth) * tz;
  const nx = i - x - along * tx;
  const ny = j - y - along * ty;
  const nz = surface - depth - along * tz;
  const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz + 1e-6);
  // The light wraps round, so that the shaded side keeps its form.
  const facing = Math.min((1 + scale * (nx * LIGHT_X + ny * LIGHT_Y + nz * LIGHT_Z)) / 2, 1);
  const lit = facing * facing * Math.min(3 * scale * Math.abs(nz), 1);
  let specular = Math.max(scale * (nx * HALFWAY_X + ny * HALFWAY_Y + nz * HALFWAY_Z), 0);
  for (let squarings = 0; squarings < 5; squarings++) specular *= specular;
  return mix(mix(colour, BLACK, (TUBE_SHADE * (1 - lit)) | 0), WHITE, (TUBE_HIGHLIGHT * specular) | 0);
}
