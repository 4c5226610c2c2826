import type { LayeredField } from '../../kernels/raster.js';
import { extent, withRoom } from '../../numerics/arrays.js';
import type { Viewport } from '../../numerics/spline.js';
import type { StackMark } from '../../display/display-list.js';
import type { Easel } from './easel.js';
import { Haze } from './haze.js';
import { Slab, TILE } from './slab.js';

/** Samples in all the layers together, for a picture 720 across, the fewest along the longer side, and tiles along the other. */
const SAMPLES = 1e6;
const FEWEST_ACROSS = 96;
const FEWEST_TILES = 4;

/** Sampling reaches this many pixels past the picture, so that its edge is not seen as a wall. */
const MARGIN = 16;

/** Pixels are searched in blocks of this side. */
const BLOCK = 4;

/** The view is from above and without perspective, so a ray meets the layers in order, and keeps to a column of pixels. */
export class Stack {
  private readonly haze = new Haze();
  /** Which blocks of pixels may see something on a slab's top face: by columns, from its height above the picture. */
  private blocks = new Uint8Array(0);
  private bulk = new Float32Array(0);

  paint(easel: Easel, mark: StackMark): void {
    const { canvas, projection } = easel;
    const view = sampledPart(easel, mark);
    if (!view) return;
    // Where samples are further apart than pixels, every other column shows all that they hold.
    const stride = view.pixel * mark.scale > 1.5 * projection.window.dx ? 2 : 1;
    const [width, height] = [Math.floor(canvas.width / stride) + 1, canvas.height];
    this.haze.begin(width, height);
    this.bulk = withRoom(this.bulk, (view.width / TILE + 2) * (view.height / TILE + 2));
    mark.fields.forEach((field, layer) => {
      if (!isFilled(field)) return;
      const slab = new Slab(easel, mark, layer, { ...view, stride }, this.bulk);
      const [wide, tall] = [Math.ceil(width / BLOCK), Math.ceil((height + slab.rows) / BLOCK)];
      this.findBlocks(slab, wide, tall);
      this.traceBlocks(slab, width, tall);
    });
    this.haze.layOn(canvas, stride);
  }

  private findBlocks(slab: Slab, wide: number, tall: number): void {
    const { tiles, bulk, pitch, clear, origin, across, down, rows } = slab;
    const blocks = (this.blocks = withRoom(this.blocks, wide * tall)).fill(0, 0, wide * tall);
    const area = BLOCK * (across.x * down.y - across.y * down.x);
    const reachX = ((TILE + 1) / 2 / Math.abs(area)) * (Math.abs(down.x) + Math.abs(down.y));
    const reachY = ((TILE + 1) / 2 / Math.abs(area)) * (Math.abs(across.x) + Math.abs(across.y));
    for (let k = 0; k < tiles.length; k += 2) {
      if (bulk[(tiles[k + 1] / TILE + 1) * pitch + tiles[k] / TILE + 1] < clear) continue;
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

  /** From near to far, in unbroken runs of blocks. */
  private traceBlocks(slab: Slab, width: number, tall: number): void {
    const { blocks, haze } = this;
    for (let left = 0, first = 0; left < width; left += BLOCK, first += tall) {
      for (let block = tall - 1; block >= 0; block--) {
        if (blocks[first + block] === 0) continue;
        const nearest = (block + 1) * BLOCK - slab.rows - 1;
        while (block > 0 && blocks[first + block - 1] !== 0) block--;
        for (let column = left; column < left + BLOCK && column < width; column++)
          slab.trace(haze, column, nearest, block * BLOCK - slab.rows);
      }
    }
  }
}

const isFilled = ({ sharp, smooth }: LayeredField): boolean => Boolean(sharp ?? smooth);

/** The part of the periodic square that is in the box and in sight, if any is. */
function sampledPart({ projection, canvas, scale: size }: Easel, mark: StackMark): Viewport | undefined {
  const { layout, window } = projection;
  const { fields, interfaces, scale } = mark;
  if (layout.kind !== 'solid') return undefined;
  const margin = MARGIN * size;
  const corners = [interfaces[0], interfaces[fields.length]].flatMap((z) =>
    [-margin, canvas.width + margin].flatMap((x) =>
      [-margin, canvas.height + margin].map((y) => projection.toModel({ x, y }, z)),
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
