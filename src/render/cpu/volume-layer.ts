import type { Palette } from '../../kernels/raster.js';
import { clamp, type Point } from '../../numerics/geometry.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Viewport } from '../../numerics/spline.js';
import type { StackMark } from '../../display/display-list.js';
import { bilinear } from '../bilinear.js';
import type { DrawContext } from './draw-context.js';
import { DEPTH_UNITS, type VolumeAccumulator } from './volume-accumulator.js';

/** The width of the transparent border round each layer, which gives a wall to a body that the box cuts. */
const BORDER = 3;

/** A value is transparent under the first of these shares of the legend's range, and solid from the second. */
const CLEAR = 0.1;
const SOLID = 0.45;

/** The optical depth of a pixel's length of solid, and the least that a whole layer of it has. */
const DENSITY = 0.9;
const LEAST_DEPTH = 4;

/** Unit vectors: to a light above the viewer's left shoulder, and the normal that gives the brightest highlight. */
const LIGHT = { right: -0.62, near: 0.52, up: 0.59 };
const HALFWAY = { right: -0.42, near: 0.88, up: 0.22 };
const AMBIENT = 0.42;
const DIFFUSE = 0.82;
const SPECULAR = 70;

/** Offsets (east, north) of the gradient stencil, diagonals first. The normal is (-gradient, value / STEEPNESS). */
const STENCIL = Int8Array.of(-1, -1, 1, -1, -1, 1, 1, 1, -2, 0, 2, 0, 0, -2, 0, 2);
const DIAGONALS = 8;
const STEEPNESS = 1.2;

/** A wall fades in from WALL_START times the value inside it, below which it is ragged, over a further WALL_RAMP. */
const WALL_START = 0.25;
const WALL_RAMP = 0.35;

/** Samples are summed in tiles of this side. Solidity is capped at CAP_FACTOR times the mean |value| of nine tiles. */
export const TILE = 4;
const CAP_FACTOR = 1.25;

/** A surface is lit as flat where the field changes by less than this share of the transparent threshold. */
const FLAT = 0.1;

/** The share of the light that is lost between the top of the stack and the bottom. */
const DIMMING = 0.35;

/** One layer of a stack as a coloured volume: opaque where the field is strong, and lit by its gradient. */
export class VolumeLayer {
  /** The cap on solidity in each tile, with a border of one tile. The cap fades specks and leaves large bodies. */
  readonly caps: Float32Array;
  /** Tiles in a row of `caps`. */
  readonly pitch: number;
  /** The column and row of the corner of each tile that is not empty. */
  readonly tiles: number[] = [];
  /** The magnitude under which a value is clear. */
  readonly clear: number;
  /** The sample coordinates at which pixel (0, 0) sees the top face, and their change per column and per row. */
  readonly origin: Point;
  readonly across: Point;
  readonly down: Point;
  /** The height of the layer's walls, in pixels. */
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
  /** The diffuse and specular light of the surface that was last lit, out of 256. */
  private brightness = 0;
  private specular = 0;

  /**
   * A column is traced every `stride` pixels. `scratch` holds `caps`. The layer is valid until the raster is next used.
   */
  constructor(
    context: DrawContext,
    { interfaces, fields, scale }: StackMark,
    layer: number,
    view: Viewport & { stride: number },
    scratch: Float32Array,
  ) {
    const { projection, palette } = context;
    const { left, bottom, pixel, width, height } = view;
    const values = context.raster.load(fields[layer])(view);
    values.fill(0, 0, BORDER * width).fill(0, (height - BORDER) * width);
    for (let j = BORDER; j <= height - BORDER; j++) values.fill(0, j * width - BORDER, j * width + BORDER);
    this.values = values;
    this.width = width;
    this.height = height;
    this.palette = palette;
    this.clear = CLEAR * Math.max(-palette.low, palette.high);
    this.pitch = width / TILE + 2;
    this.caps = scratch.fill(0, 0, this.pitch * (height / TILE + 2));
    this.sumTiles();

    // Faces are moved to whole rows of pixels, so that layers meet without a seam.
    const [top, base] = [interfaces[layer], interfaces[layer + 1]];
    const [upper, lower] = [top, base].map((z) => projection.toScreen(0, 0, z).y);
    const toSampleOffset = (column: number, row: number, from: Point): Point => {
      const { x, y } = projection.toModel({ x: column + 0.5, y: row + 0.5 + upper - Math.round(upper) }, top);
      return { x: (x / scale - left) / pixel - from.x, y: (y / scale - bottom) / pixel - from.y };
    };
    this.origin = toSampleOffset(0, 0, { x: 0.5, y: 0.5 });
    const corner = toSampleOffset(0, 0, { x: 0, y: 0 });
    this.across = toSampleOffset(view.stride, 0, corner);
    this.down = toSampleOffset(0, 1, corner);
    this.rows = Math.max(Math.round(lower) - Math.round(upper), 1);

    const { turn = 0, tilt = 90 } = projection.view;
    const path = (top - base) / projection.window.dx / Math.sin(clamp(tilt, 30, 90) * DEGREE);
    this.density = Math.max((DENSITY * path) / context.scale, LEAST_DEPTH) / this.rows;
    this.light = 1 - (DIMMING * (interfaces[0] - top)) / (interfaces[0] - interfaces[fields.length]);
    this.cos = Math.cos(turn * DEGREE);
    this.sin = Math.sin(turn * DEGREE);
  }

  /** Fills `caps` and `tiles` from half of the samples, in a chessboard pattern. */
  private sumTiles(): void {
    const { values, caps, pitch, width, height, clear, tiles } = this;
    for (let j = 0; j < height; j += TILE) {
      for (let at = j * width, tile = (j / TILE) * pitch; at < (j + 1) * width; at += TILE, tile++) {
        let sum = 0;
        for (let k = at; k < at + TILE * width; k += 2 * width)
          sum +=
            Math.abs(values[k] + values[k + width + 1]) + Math.abs(values[k + 2] + values[k + width + 3]);
        if (!(sum > clear)) continue;
        tiles.push(at - j * width, j);
        sum *= CAP_FACTOR / ((9 * (TILE * TILE)) / 2);
        for (let k = tile; k < tile + 3 * pitch; k += pitch) {
          caps[k] += sum;
          caps[k + 1] += sum;
          caps[k + 2] += sum;
        }
      }
    }
  }

  /** Adds to the volume the visible samples of the top face, in one column of pixels between two rows. */
  trace(volume: VolumeAccumulator, column: number, nearest: number, farthest: number): void {
    const { values, caps, pitch, width, height, clear, rows, origin, across, down, density } = this;
    const { colours, low, high } = this.palette;
    const last = colours.length - 1;
    const gain = last / (high - low);
    const solidityGain = CLEAR / (SOLID - CLEAR) / clear;
    const x0 = origin.x + column * across.x;
    const y0 = origin.y + column * across.y;
    const { x: dx, y: dy } = down;
    volume.beginColumn(column, rows);
    // The highest pixel so far that can still show something, and the optical depth that its ray has met since.
    let open = nearest + rows;
    let met = 0;
    let litRow = farthest - 1;
    let inner = 0;
    for (let row = nearest + rows - 1; row >= farthest; row--) {
      if (volume.isOpen(row)) {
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
      const value = bilinear(values, at, width, s, t);
      if (!(value > clear || value < -clear)) continue;

      const tileX = (x + 0.5) / TILE + 0.5;
      const tileY = (y + 0.5) / TILE + 0.5;
      const around = bilinear(
        caps,
        (tileY | 0) * pitch + (tileX | 0),
        pitch,
        tileX - (tileX | 0),
        tileY - (tileY | 0),
      );
      if (around <= clear) continue;

      // Just behind a wall, and out of sight from above, a sample takes the light of that wall.
      if (open !== row && litRow === row + 1) {
        if (value * inner > inner * inner) inner = value;
      } else {
        inner = this.lightSurface(at, s, t, value);
        if (value * inner <= WALL_START * inner * inner) continue;
      }
      const rise = value / inner - WALL_START;
      if (rise > WALL_RAMP) litRow = row;
      const solidity = ((around < Math.abs(inner) ? around : Math.abs(inner)) - clear) * solidityGain;
      const depth =
        density *
        (solidity < 1 ? solidity * solidity : 1) *
        (rise < WALL_RAMP ? (rise * rise) / (WALL_RAMP * WALL_RAMP) : 1);
      const entry = (inner - low) * gain;
      met += depth;
      volume.add(
        row,
        (DEPTH_UNITS * depth) | 0,
        colours[entry < 0 ? 0 : entry > last ? last : entry | 0],
        this.brightness,
        this.specular,
      );
    }
    volume.flush();
  }

  /**
   * Lights the surface at a point among the samples. Returns the value just inside the surface, which sets its colour.
   */
  private lightSurface(at: number, s: number, t: number, value: number): number {
    const { values, width, light, cos, sin } = this;
    const change =
      Math.abs(values[at + 3] - values[at - 2]) + Math.abs(values[at + 3 * width] - values[at - 2 * width]);
    if (change < FLAT * this.clear) {
      this.brightness = (256 * light * (AMBIENT + DIFFUSE * LIGHT.up)) | 0;
      this.specular = 0;
      return value;
    }
    let inner = value;
    let east = 0;
    let north = 0;
    for (let k = 0; k < STENCIL.length; k += 2) {
      const other = bilinear(values, at + STENCIL[k] + STENCIL[k + 1] * width, width, s, t);
      east -= STENCIL[k] * other;
      north -= STENCIL[k + 1] * other;
      if (k < DIAGONALS && other * inner > inner * inner) inner = other;
    }
    const up = inner / STEEPNESS;
    const scale = (inner < 0 ? -1 : 1) / Math.sqrt(east * east + north * north + up * up);
    const right = east * cos + north * sin;
    const near = east * sin - north * cos;
    const facing = scale * (right * LIGHT.right + near * LIGHT.near + up * LIGHT.up);
    const aim = scale * (right * HALFWAY.right + near * HALFWAY.near + up * HALFWAY.up);
    const cubed = aim > 0 ? aim * aim * aim : 0;
    this.brightness = (256 * light * (AMBIENT + (facing > 0 ? DIFFUSE * facing : 0))) | 0;
    this.specular = (light * SPECULAR * cubed * cubed * cubed) | 0;
    return inner;
  }
}
