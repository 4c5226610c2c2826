import type { Palette } from '../../kernels/raster.js';
import { clamp, type Point } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Viewport } from '../../numerics/spline.js';
import type { StackMark } from '../../display/display-list.js';
import type { Easel } from './easel.js';
import { STEPS, type Haze } from './haze.js';

/** Clear samples round each layer, so that a body which the box cuts has a wall there. */
const BORDER = 3;

/** Shares of the legend's reach: under the first a value is clear, and from the second it is solid. */
const CLEAR = 0.1;
const SOLID = 0.45;

/** The optical depth of a pixel's length of solid, and the least that a whole layer of it has. */
const DENSITY = 0.9;
const LEAST_DEPTH = 4;

/** A lamp above the visitor's left shoulder, and the direction of the surfaces that it makes glint. */
const LAMP = { right: -0.62, near: 0.52, up: 0.59 };
const GLINT = { right: -0.42, near: 0.88, up: 0.22 };
const AMBIENT = 0.42;
const DIFFUSE = 0.82;
const SHINE = 70;

/** The steps east and north from which a slope is found, the diagonal ones first, and what turns it into a tilt. */
const STENCIL = Int8Array.of(-1, -1, 1, -1, -1, 1, 1, 1, -2, 0, 2, 0, 0, -2, 0, 2);
const DIAGONALS = 8;
const STEEPNESS = 1.2;

/** A wall is ragged under this share of the value inside it, and so begins there. It is whole this much higher. */
const FOOT = 0.25;
const RISE = 0.35;

/** Samples are summed in tiles of this side. Nothing is more solid than this many times the mean of nine tiles. */
export const TILE = 4;
const BULK = 1.25;

/** A field that changes by less than this share of a clear value is level. */
const LEVEL = 0.1;

/** The share of the light that is lost by the bottom. */
const GLOOM = 0.35;

/** One layer of a stack as it lies in the picture: coloured haze, solid where it is strong and lit where it changes. */
export class Slab {
  /** For each tile, with a border of one, the most solid that it may be. So specks fade, and bodies stand out. */
  readonly bulk: Float32Array;
  /** Tiles in a row of `bulk`. */
  readonly pitch: number;
  /** The corners of the tiles that hold something. */
  readonly tiles: number[] = [];
  /** The magnitude under which a value is clear. */
  readonly clear: number;
  /** Where among the samples pixel (0, 0) sees the top face, and the change for a column across and a row down. */
  readonly origin: Point;
  readonly across: Point;
  readonly down: Point;
  /** The height of its walls, in pixels. */
  readonly rows: number;
  /** The optical depth of solid along a ray, for each of those rows. */
  private readonly density: number;
  private readonly values: Float32Array;
  private readonly width: number;
  private readonly height: number;
  private readonly light: number;
  private readonly palette: Palette;
  private readonly cos: number;
  private readonly sin: number;
  /** Of the surface that was last lit, out of 256. */
  private brightness = 0;
  private glint = 0;

  /** It traces a column at every `stride` pixels. `room` is for `bulk`. It lasts until the raster is next used. */
  constructor(
    easel: Easel,
    { interfaces, fields, scale }: StackMark,
    layer: number,
    view: Viewport & { stride: number },
    room: Float32Array,
  ) {
    const { projection, palette } = easel;
    const { left, bottom, pixel, width, height } = view;
    const values = easel.raster.load(fields[layer])(view);
    values.fill(0, 0, BORDER * width).fill(0, (height - BORDER) * width);
    for (let j = BORDER; j <= height - BORDER; j++) values.fill(0, j * width - BORDER, j * width + BORDER);
    this.values = values;
    this.width = width;
    this.height = height;
    this.palette = palette;
    this.clear = CLEAR * Math.max(-palette.low, palette.high);
    this.pitch = width / TILE + 2;
    this.bulk = room.fill(0, 0, this.pitch * (height / TILE + 2));
    this.weighTiles();

    // Faces are moved to whole rows of pixels, so that slabs meet without a seam.
    const [top, base] = [interfaces[layer], interfaces[layer + 1]];
    const [upper, lower] = [top, base].map((z) => projection.toScreen(0, 0, z).y);
    const seenAt = (column: number, row: number, from: Point): Point => {
      const { x, y } = projection.toModel({ x: column + 0.5, y: row + 0.5 + upper - Math.round(upper) }, top);
      return { x: (x / scale - left) / pixel - from.x, y: (y / scale - bottom) / pixel - from.y };
    };
    this.origin = seenAt(0, 0, { x: 0.5, y: 0.5 });
    const corner = seenAt(0, 0, { x: 0, y: 0 });
    this.across = seenAt(view.stride, 0, corner);
    this.down = seenAt(0, 1, corner);
    this.rows = Math.max(Math.round(lower) - Math.round(upper), 1);

    const { turn = 0, tilt = 90 } = projection.view;
    const path = (top - base) / projection.window.dx / Math.sin(clamp(tilt, 30, 90) * DEGREE);
    this.density = Math.max((DENSITY * path) / easel.scale, LEAST_DEPTH) / this.rows;
    this.light = 1 - (GLOOM * (interfaces[0] - top)) / (interfaces[0] - interfaces[fields.length]);
    this.cos = Math.cos(turn * DEGREE);
    this.sin = Math.sin(turn * DEGREE);
  }

  /** Takes half of the samples, like the dark squares of a chessboard. */
  private weighTiles(): void {
    const { values, bulk, pitch, width, height, clear, tiles } = this;
    for (let j = 0; j < height; j += TILE) {
      for (let at = j * width, tile = (j / TILE) * pitch; at < (j + 1) * width; at += TILE, tile++) {
        let sum = 0;
        for (let k = at; k < at + TILE * width; k += 2 * width)
          sum +=
            Math.abs(values[k] + values[k + width + 1]) + Math.abs(values[k + 2] + values[k + width + 3]);
        if (!(sum > clear)) continue;
        tiles.push(at - j * width, j);
        sum *= BULK / ((9 * (TILE * TILE)) / 2);
        for (let k = tile; k < tile + 3 * pitch; k += pitch) {
          bulk[k] += sum;
          bulk[k + 1] += sum;
          bulk[k + 2] += sum;
        }
      }
    }
  }

  /** Gives the haze what a column of pixels sees of the top face between two rows, unless it is hidden. */
  trace(haze: Haze, column: number, nearest: number, farthest: number): void {
    const { values, bulk, pitch, width, height, clear, rows, origin, across, down, density } = this;
    const { colours, low, high } = this.palette;
    const last = colours.length - 1;
    const gain = last / (high - low);
    const firmness = CLEAR / (SOLID - CLEAR) / clear;
    const x0 = origin.x + column * across.x;
    const y0 = origin.y + column * across.y;
    const { x: dx, y: dy } = down;
    haze.hang(column, rows);
    // The highest pixel so far that can still show something, and the optical depth that its ray has met since.
    let open = nearest + rows;
    let met = 0;
    let litRow = farthest - 1;
    let inner = 0;
    for (let row = nearest + rows - 1; row >= farthest; row--) {
      if (haze.isOpen(row)) {
        open = row;
        met = 0;
      }
      if (row > nearest || open - row >= rows || met > LEAST_DEPTH) continue;
      const x = x0 + row * dx;
      const y = y0 + row * dy;
      if (!(x >= 2 && y >= 2 && x < width - 3 && y < height - 3)) continue;
      const at = (y | 0) * width + (x | 0);
      const s = x - (x | 0);
      const t = y - (y | 0);
      const value = between(values, at, width, s, t);
      if (!(value > clear || value < -clear)) continue;

      const tileX = (x + 0.5) / TILE + 0.5;
      const tileY = (y + 0.5) / TILE + 0.5;
      const around = between(
        bulk,
        (tileY | 0) * pitch + (tileX | 0),
        pitch,
        tileX - (tileX | 0),
        tileY - (tileY | 0),
      );
      if (around <= clear) continue;

      // Just behind a wall, and out of sight from above, the haze has the light of that wall.
      if (open !== row && litRow === row + 1) {
        if (value * inner > inner * inner) inner = value;
      } else {
        inner = this.face(at, s, t, value);
        if (value * inner <= FOOT * inner * inner) continue;
      }
      const rise = value / inner - FOOT;
      if (rise > RISE) litRow = row;
      const solidity = ((around < Math.abs(inner) ? around : Math.abs(inner)) - clear) * firmness;
      const depth =
        density *
        (solidity < 1 ? solidity * solidity : 1) *
        (rise < RISE ? (rise * rise) / (RISE * RISE) : 1);
      const entry = (inner - low) * gain;
      met += depth;
      haze.add(
        row,
        (STEPS * depth) | 0,
        colours[entry < 0 ? 0 : entry > last ? last : entry | 0],
        this.brightness,
        this.glint,
      );
    }
    haze.settle();
  }

  /** Lights the surface at a place among the samples. Returns the value just inside it, which gives it its colour. */
  private face(at: number, s: number, t: number, value: number): number {
    const { values, width, light, cos, sin } = this;
    const change =
      Math.abs(values[at + 3] - values[at - 2]) + Math.abs(values[at + 3 * width] - values[at - 2 * width]);
    if (change < LEVEL * this.clear) {
      this.brightness = (256 * light * (AMBIENT + DIFFUSE * LAMP.up)) | 0;
      this.glint = 0;
      return value;
    }
    let inner = value;
    let east = 0;
    let north = 0;
    for (let k = 0; k < STENCIL.length; k += 2) {
      const other = between(values, at + STENCIL[k] + STENCIL[k + 1] * width, width, s, t);
      east -= STENCIL[k] * other;
      north -= STENCIL[k + 1] * other;
      if (k < DIAGONALS && other * inner > inner * inner) inner = other;
    }
    const up = inner / STEEPNESS;
    const scale = (inner < 0 ? -1 : 1) / Math.sqrt(east * east + north * north + up * up);
    const right = east * cos + north * sin;
    const near = east * sin - north * cos;
    const facing = scale * (right * LAMP.right + near * LAMP.near + up * LAMP.up);
    const aim = scale * (right * GLINT.right + near * GLINT.near + up * GLINT.up);
    const cubed = aim > 0 ? aim * aim * aim : 0;
    this.brightness = (256 * light * (AMBIENT + (facing > 0 ? DIFFUSE * facing : 0))) | 0;
    this.glint = (light * SHINE * cubed * cubed * cubed) | 0;
    return inner;
  }
}

/** Bilinear interpolation, `s` east and `t` north of a sample. */
function between(values: Float32Array, at: number, width: number, s: number, t: number): number {
  const south = values[at] + s * (values[at + 1] - values[at]);
  return south + t * (values[at + width] + s * (values[at + width + 1] - values[at + width]) - south);
}
