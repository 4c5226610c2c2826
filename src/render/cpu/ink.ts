import { PERIOD } from '../../numerics/periodic.js';
import type { Viewport } from '../../numerics/spline.js';

export interface Dots {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** The radius of a dot, as a share of the picture's longer side and at least in pixels. */
const DOT_RADIUS = 0.002;
const SMALLEST_RADIUS = 0.9;

/** Lines are one pixel wide in a picture of up to this many pixels a side, and grow with it beyond that. */
const ONE_PIXEL_SIDE = 900;

/** Anti-aliased marks over a picture. They are gathered as a coverage for each pixel, and laid on in one pass. */
export class Ink {
  private cover = new Uint8Array(0);
  private view!: Viewport;
  private used = false;

  begin(view: Viewport): void {
    const pixels = view.width * view.height;
    if (this.cover.length !== pixels) this.cover = new Uint8Array(pixels);
    else if (this.used) this.cover.fill(0);
    this.view = view;
    this.used = false;
  }

  private mark(at: number, strength: number): void {
    const level = strength < 1 ? 255 * strength : 255;
    if (level > this.cover[at]) this.cover[at] = level;
    this.used = true;
  }

  private get lineWidth(): number {
    return Math.max(this.view.width, this.view.height, ONE_PIXEL_SIDE) / ONE_PIXEL_SIDE;
  }

  /** Lines where a smooth field is an odd multiple of half the interval. */
  isolines(values: Float32Array, interval: number, strength: number): void {
    const reach = (this.lineWidth + 1) / 2;
    this.eachSlope(values, (at, slope) => {
      const level = values[at] / interval;
      const distance = (Math.abs(level - Math.floor(level) - 0.5) * interval) / slope;
      if (distance < reach) this.mark(at, strength * Math.min(reach - distance, 1));
    });
  }

  /** Lines where a staircase steps. */
  steps(values: Float32Array, jump: number, strength: number): void {
    this.eachSlope(values, (at, slope) => this.mark(at, strength * Math.min((2 * slope) / jump, 1) ** 2));
  }

  private eachSlope(values: Float32Array, visit: (at: number, slope: number) => void): void {
    const { width, height } = this.view;
    for (let j = 1; j < height - 1; j++) {
      for (let at = j * width + 1; at < (j + 1) * width - 1; at++) {
        const across = values[at + 1] - values[at - 1];
        const up = values[at + width] - values[at - width];
        if (across !== 0 || up !== 0) visit(at, Math.sqrt(across * across + up * up) / 2);
      }
    }
  }

  dots({ x, y }: Dots): void {
    const radius = Math.max(DOT_RADIUS * Math.max(this.view.width, this.view.height), SMALLEST_RADIUS);
    for (let k = 0; k < x.length; k++) this.disc(this.across(x[k]), this.up(y[k]), radius, 1);
  }

  /** A line from each of the first dots to the same one of the second. */
  links(from: Dots, to: Dots, count: number, strength: number): void {
    const farthest = PERIOD / 4 / this.view.pixel;
    const { width, height } = this.view;
    for (let k = 0; k < count; k++) {
      const [x, y] = [this.across(from.x[k]), this.up(from.y[k])];
      const [dx, dy] = [this.across(to.x[k]) - x, this.up(to.y[k]) - y];
      const length = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
      if (length > farthest || x > width || y > height) continue;
      for (let s = 0; s < length; s++)
        this.disc(x + (dx * s) / length, y + (dy * s) / length, 0.6 * this.lineWidth, strength);
    }
  }

  private across(x: number): number {
    return this.toPixels(x - this.view.left);
  }

  private up(y: number): number {
    return this.toPixels(y - this.view.bottom);
  }

  private toPixels(offset: number): number {
    return (offset - PERIOD * Math.floor(offset / PERIOD)) / this.view.pixel - 0.5;
  }

  private disc(x: number, y: number, radius: number, strength: number): void {
    const { width, height } = this.view;
    const reach = radius + 0.5;
    for (let j = Math.max(Math.ceil(y - reach), 0); j < y + reach && j < height; j++) {
      for (let i = Math.max(Math.ceil(x - reach), 0); i < x + reach && i < width; i++) {
        const inside = reach - Math.sqrt((i - x) ** 2 + (j - y) ** 2);
        this.mark(j * width + i, strength * (inside < 1 ? inside : 1));
      }
    }
  }

  /** Lays the marks, in a grey level, on RGBA pixels whose top row is first. */
  layOn(pixels: Uint8Array, grey: number): void {
    const { cover } = this;
    const { width, height } = this.view;
    for (let j = 0; this.used && j < height; j++) {
      for (let from = j * width, to = 4 * (height - 1 - j) * width; from < (j + 1) * width; from++, to += 4) {
        if (cover[from] === 0) continue;
        for (let at = to; at < to + 3; at++) pixels[at] += (cover[from] * (grey - pixels[at])) >> 8;
      }
    }
  }
}
