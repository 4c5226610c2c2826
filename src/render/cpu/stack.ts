import { extent, ensureLength } from '../../numerics/arrays.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import type { Viewport } from '../../numerics/spline.js';
import type { StackMark } from '../../display/display-list.js';
import type { DrawContext } from './draw-context.js';
import { VolumeAccumulator } from './volume-accumulator.js';
import { VolumeLayer, TILE } from './volume-layer.js';

/**
 * Samples in all layers together for a picture 720 across; the fewest along the longer side; the fewest tiles along a
 * side.
 */
const SAMPLES = 1e6;
const FEWEST_ACROSS = 96;
const FEWEST_TILES = 4;

/** Sampling reaches this many pixels past the picture, so that its edge is not seen as a wall. */
const MARGIN = 16;

/** Pixels are searched in blocks of this side. */
const BLOCK = 4;

/**
 * Paints a stack. The view is orthographic and from above, so a ray meets the layers in order and keeps to one column.
 */
export class StackPainter {
  private readonly volume = new VolumeAccumulator();
  /**
   * Flags the blocks of pixels that may see part of a layer's top face. Column-major, from a wall's height above the
   * picture.
   */
  private blocks = new Uint8Array(0);
  private caps = new Float32Array(0);

  paint(context: DrawContext, mark: StackMark): void {
    const { target, projection } = context;
    const view = findViewport(context, mark);
    if (!view) return;
    // Where samples are further apart than pixels, every other column shows all that they hold.
    const stride = view.pixel * mark.scale > 1.5 * projection.window.dx ? 2 : 1;
    const [width, height] = [Math.floor(target.width / stride) + 1, target.height];
    this.volume.begin(width, height);
    this.caps = ensureLength(this.caps, (view.width / TILE + 2) * (view.height / TILE + 2));
    mark.fields.forEach((field, index) => {
      if (!isFilled(field)) return;
      const layer = new VolumeLayer(context, mark, index, { ...view, stride }, this.caps);
      const [wide, tall] = [Math.ceil(width / BLOCK), Math.ceil((height + layer.rows) / BLOCK)];
      this.findBlocks(layer, wide, tall);
      this.traceBlocks(layer, width, tall);
    });
    this.volume.composite(target, stride);
  }

  private findBlocks(layer: VolumeLayer, wide: number, tall: number): void {
    const { tiles, caps, pitch, clear, origin, across, down, rows } = layer;
    const blocks = (this.blocks = ensureLength(this.blocks, wide * tall)).fill(0, 0, wide * tall);
    const area = BLOCK * (across.x * down.y - across.y * down.x);
    const reachX = ((TILE + 1) / 2 / Math.abs(area)) * (Math.abs(down.x) + Math.abs(down.y));
    const reachY = ((TILE + 1) / 2 / Math.abs(area)) * (Math.abs(across.x) + Math.abs(across.y));
    for (let k = 0; k < tiles.length; k += 2) {
      if (caps[(tiles[k + 1] / TILE + 1) * pitch + tiles[k] / TILE + 1] < clear) continue;
      const x = tiles[k] + (TILE - 1) / 2 - origin.x;
      const y = tiles[k + 1] + (TILE - 1) / 2 - origin.y;
      const column = (x * down.y - y * down.x) / area;
      const row = (y * across.x - x * across.y) / area + rows / BLOCK;
      for (let a = Math.max((column - reachX) | 0, 0); a < wide && a <= column + reachX; a++) {
        for (let b = Math.max((row - reachY) | 0, 0); b < tall && b <= row + reachY; b++)
          blocks[a * tall + b] = 1;
      }
    }
  }

  /** Traces the flagged blocks from near to far, in unbroken runs. */
  private traceBlocks(layer: VolumeLayer, width: number, tall: number): void {
    const { blocks, volume } = this;
    for (let left = 0, first = 0; left < width; left += BLOCK, first += tall) {
      for (let block = tall - 1; block >= 0; block--) {
        if (blocks[first + block] === 0) continue;
        const nearest = (block + 1) * BLOCK - layer.rows - 1;
        while (block > 0 && blocks[first + block - 1] !== 0) block--;
        for (let column = left; column < left + BLOCK && column < width; column++)
          layer.trace(volume, column, nearest, block * BLOCK - layer.rows);
      }
    }
  }
}

const isFilled = ({ sharp, smooth }: PeriodicField): boolean => Boolean(sharp ?? smooth);

/** The part of the periodic square that is in the box and in sight, if any is. */
function findViewport(
  { projection, target, scale: size }: DrawContext,
  mark: StackMark,
): Viewport | undefined {
  const { layout, window } = projection;
  const { fields, interfaces, scale } = mark;
  if (layout.kind !== 'solid') return undefined;
  const margin = MARGIN * size;
  const corners = [interfaces[0], interfaces[fields.length]].flatMap((z) =>
    [-margin, target.width + margin].flatMap((x) =>
      [-margin, target.height + margin].map((y) => projection.toModel({ x, y }, z)),
    ),
  );
  const span = (axis: 'x' | 'y'): number[] => {
    const { min, max } = extent(corners.map((corner) => corner[axis]));
    const from = Math.max(Math.max(min, layout.extent[`${axis}Min`]) / scale, -Math.PI);
    return [from, Math.min(Math.min(max, layout.extent[`${axis}Max`]) / scale, Math.PI) - from];
  };
  const [[left, wide], [bottom, tall]] = [span('x'), span('y')];
  const side = Math.max(wide, tall);
  const wanted = Math.min(
    (side * scale) / window.dx,
    Math.max(size, 1) * Math.sqrt(SAMPLES / fields.filter(isFilled).length),
  );
  const pixel = side / (TILE * Math.ceil(Math.max(wanted, FEWEST_ACROSS) / TILE));
  const [width, height] = [wide, tall].map(
    (length) => TILE * Math.max(Math.round(length / pixel / TILE), FEWEST_TILES),
  );
  return wide > 0 && tall > 0 ? { left, bottom, pixel, width, height } : undefined;
}
