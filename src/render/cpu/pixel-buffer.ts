import { ensureLength } from '../../numerics/arrays.js';

/** Mixes `share` / 256 of `over` into `under`. Colours are opaque pixels in the byte order of `ImageData`. */
export function mix(under: number, over: number, share: number): number {
  const redBlue = (Math.imul(under & 0xff00ff, 256 - share) + Math.imul(over & 0xff00ff, share)) >>> 8;
  const green = ((under & 0xff00) * (256 - share) + (over & 0xff00) * share) >>> 8;
  return (redBlue & 0xff00ff) | (green & 0xff00) | 0xff000000;
}

export const BLACK = 0xff000000 | 0;
export const WHITE = -1;

/**
 * Pixels, top row first, with a coverage buffer for anti-aliased strokes. A mark's strokes take the maximum coverage
 * and are composited together, so joins do not darken. Coordinates are pixels from the top left corner.
 */
export class PixelBuffer {
  width = 0;
  height = 0;
  private cover = new Uint8Array(0);
  private touched = new Int32Array(0);
  private count = 0;

  private view: () => Int32Array = () => new Int32Array(0);

  /** Valid until WebAssembly memory next grows. */
  get pixels(): Int32Array {
    return this.view();
  }

  begin(view: () => Int32Array, width: number, height: number): void {
    this.view = view;
    this.width = width;
    this.height = height;
    this.cover = ensureLength(this.cover, width * height);
    this.touched = ensureLength(this.touched, width * height);
  }

  /** Covers a share of one pixel. */
  coverPixel(at: number, share: number): void {
    const level = share < 1 ? (255 * share) | 0 : 255;
    if (!(level > this.cover[at])) return;
    if (this.cover[at] === 0) this.touched[this.count++] = at;
    this.cover[at] = level;
  }

  /** Covers what lies within `radius` of a segment. */
  coverSegment(x0: number, y0: number, x1: number, y1: number, radius: number, strength = 1): void {
    const dx = x1 - x0;
    const dy = y1 - y0;
    const reach = Math.max(radius, 0.5) + 0.5;
    const weight = strength * Math.min(2 * radius, 1);
    const inverse = 1 / (dx * dx + dy * dy || 1);
    const west = Math.max(Math.min(x0, x1) - reach, 0);
    const east = Math.min(Math.max(x0, x1) + reach, this.width);
    const south = Math.min(Math.max(y0, y1) + reach, this.height);
    // Half the width of the stroke along a row, which is infinite if the segment is level.
    const half = reach / Math.sqrt(inverse) / Math.abs(dy);
    for (let j = Math.max(Math.round(Math.min(y0, y1) - reach), 0); j + 0.5 < south; j++) {
      const y = j + 0.5 - y0;
      const centre = dy === 0 ? x0 : x0 + (dx * y) / dy;
      const last = Math.min(centre + half, east);
      for (let i = Math.round(Math.max(centre - half, west)); i + 0.5 < last; i++) {
        const x = i + 0.5 - x0;
        const t = Math.max(0, Math.min((x * dx + y * dy) * inverse, 1));
        const inside = reach - Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2);
        this.coverPixel(j * this.width + i, weight * (inside < 1 ? inside : 1));
      }
    }
  }

  /** Blends a colour into the pixels by their coverage, and clears the coverage. */
  composite(colour: number, opacity = 1): void {
    const { pixels, cover, touched } = this;
    const gain = (256 * opacity) / 255;
    for (let k = 0; k < this.count; k++) {
      const at = touched[k];
      pixels[at] = mix(pixels[at], colour, (gain * cover[at]) | 0);
      cover[at] = 0;
    }
    this.count = 0;
  }
}
