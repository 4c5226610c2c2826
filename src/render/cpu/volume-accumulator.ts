import { ensureLength } from '../../numerics/arrays.js';
import { BLACK, mix, type PixelBuffer } from './pixel-buffer.js';

/** Optical depths are integers, in units of 1 / DEPTH_UNITS. Past the end of the table the transmission is zero. */
export const DEPTH_UNITS = 256;
const TRANSMISSION = Float32Array.from({ length: 6 * DEPTH_UNITS }, (_, k) => Math.exp(-k / DEPTH_UNITS));
const transmission = (depth: number): number => (depth < TRANSMISSION.length ? TRANSMISSION[depth] : 0);

/** A pixel of this opacity, out of 255, takes no more samples. */
const OPAQUE = 249;

/** A mask of the low nine bits of each packed channel. */
const NO_CARRY = 0x1ff7fdff;

/**
 * Front-to-back volume compositing. Each sample covers a vertical span of pixels. A run of samples in successive rows
 * is summed once from the far end, and each pixel takes the difference of two sums, so the cost does not depend on the
 * height of the span.
 */
export class VolumeAccumulator {
  /** Premultiplied colour and opacity, column-major. Red, green and blue have ten bits each, two of them fractional. */
  private light = new Int32Array(0);
  private opacity = new Uint8Array(0);
  /** For each sample of the run, the nearest first: red, green, blue and optical depth. */
  private run = new Float32Array(0);
  private count = 0;
  /** The index at which the run's column starts, and the top row of its nearest sample. */
  private first = 0;
  private row = 0;
  private rows = 0;
  private height = 0;

  begin(width: number, height: number): void {
    this.light = ensureLength(this.light, width * height);
    this.opacity = ensureLength(this.opacity, width * height).fill(0, 0, width * height);
    this.height = height;
  }

  /** The samples that follow, until `flush`, are in this column and span this many rows. */
  beginColumn(column: number, rows: number): void {
    this.first = column * this.height;
    this.rows = rows;
    if (this.run.length < 4 * (this.height + 2 * rows)) this.run = new Float32Array(8 * (this.height + rows));
  }

  isOpen(row: number): boolean {
    return row >= 0 && row < this.height && this.opacity[this.first + row] < OPAQUE;
  }

  /** Adds a sample behind all before it, with the colour `colour` × `light` / 256 + `white`. */
  add(row: number, depth: number, colour: number, light: number, white: number): void {
    if (row !== this.row - this.count) this.flush();
    if (this.count === 0) this.row = row;
    const { run } = this;
    const at = 4 * this.count++;
    run[at] = Math.min((((colour & 255) * light) >> 8) + white, 255);
    run[at + 1] = Math.min(((((colour >> 8) & 255) * light) >> 8) + white, 255);
    run[at + 2] = Math.min(((((colour >> 16) & 255) * light) >> 8) + white, 255);
    run[at + 3] = depth;
  }

  flush(): void {
    const { run, count, rows, row: nearest, light, opacity, first } = this;
    if (count === 0) return;
    this.count = 0;
    for (let at = 4 * count; at < 4 * count + 4; at++) run[at] = 0;
    for (let at = 4 * (count - 1); at >= 0; at -= 4) {
      const through = transmission(run[at + 3] | 0);
      run[at] += through * (run[at + 4] - run[at]);
      run[at + 1] += through * (run[at + 5] - run[at + 1]);
      run[at + 2] += through * (run[at + 6] - run[at + 2]);
      run[at + 3] += run[at + 7];
    }
    const end = Math.min(nearest + rows, this.height);
    for (let row = Math.max(nearest - count + 1, 0); row < end; row++) {
      const before = opacity[first + row];
      if (before >= OPAQUE) continue;
      const front = 4 * Math.max(nearest - row, 0);
      const back = 4 * Math.min(nearest - row + rows, count);
      const through = transmission((run[front + 3] - run[back + 3]) | 0);
      // Opacity is rounded up and light down, so that compositing cannot overflow.
      const share = (255 - before) / 64;
      const red = share * (run[front] - through * run[back]);
      const green = share * (run[front + 1] - through * run[back + 1]);
      const blue = share * (run[front + 2] - through * run[back + 2]);
      light[first + row] = (before && light[first + row]) + (red | (green << 10) | (blue << 20));
      opacity[first + row] = 255 - (((255 - before) * through) | 0);
    }
  }

  /** Composites the volume over the target. The volume has a column for every `stride` pixels, which is 1 or 2. */
  composite({ pixels, width }: PixelBuffer, stride: number): void {
    for (let column = 0; column < width; column++) {
      const place = column / stride;
      this.compositeColumn(
        pixels,
        width,
        column,
        Math.floor(place) * this.height,
        Math.ceil(place) * this.height,
      );
    }
  }

  /** Composites the mean of the two columns that start at `left` and `right`. */
  private compositeColumn(
    pixels: Int32Array,
    width: number,
    column: number,
    left: number,
    right: number,
  ): void {
    const { light, opacity, height } = this;
    for (let row = 0; row < height; row++) {
      const first = opacity[left + row];
      const second = opacity[right + row];
      if (first + second === 0) continue;
      const sum =
        (((first && light[left + row]) >> 1) & NO_CARRY) + (((second && light[right + row]) >> 1) & NO_CARRY);
      const own = ((sum >> 2) & 0xff) | ((sum >> 4) & 0xff00) | ((sum >> 6) & 0xff0000);
      const to = row * width + column;
      pixels[to] = mix(pixels[to], BLACK, (first + second + 3) >> 1) + own;
    }
  }
}
