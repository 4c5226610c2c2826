/* PNG (ISO/IEC 15948) by its stored samples. A browser's decoder gives only 8 bits of each. */
import CRC32 from 'crc-32';
import { badFile, checkSides, LARGEST_PNG_SIDE } from './limits.js';

export interface Png {
  readonly width: number;
  readonly height: number;
  /** Bits in a sample. */
  readonly depth: number;
  readonly colourType: number;
  readonly interlaced: boolean;
  readonly palette?: Uint8Array;
  /** The tRNS chunk: an alpha for each entry of the palette, or else one colour that stands for no data. */
  readonly transparency?: Uint8Array;
  readonly compressed: Uint8Array<ArrayBuffer>[];
}

/** Takes a pixel, with y down from the top and channels from 0 to 1. */
type PixelVisitor = (x: number, y: number, red: number, green: number, blue: number, alpha: number) => void;

const PALETTE = 3;
const COLOUR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [PALETTE]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
/** The passes of Adam7 interlacing: the first x and y, then the steps in x and y. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const damaged = (): Error => badFile('is a PNG image that is damaged or cut short');

export function isPng(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === '\x89PNG';
}

/** The chunks that hold samples. Those that say how to show them (gAMA, cHRM, iCCP, sRGB) are passed over. */
export function parsePng(bytes: Uint8Array<ArrayBuffer>): Png {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const chunks: Record<string, Uint8Array<ArrayBuffer>[]> = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  for (let at = 8; at + 12 <= bytes.length;) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const end = at + 8 + view.getUint32(at);
    if (type === 'IEND') break;
    if (Object.hasOwn(chunks, type)) {
      if (end + 4 > bytes.length || CRC32.buf(bytes.subarray(at + 4, end)) !== view.getInt32(end))
        throw damaged();
      chunks[type].push(bytes.subarray(at + 8, end));
    }
    at = end + 4;
  }
  const [header] = chunks.IHDR;
  if (header?.length !== 13 || !COLOUR_TYPES[header[9]]?.depths.includes(header[8])) throw damaged();
  const [width, height] = [0, 4].map((at) => view.getUint32(header.byteOffset - bytes.byteOffset + at));
  checkSides(width, height, LARGEST_PNG_SIDE);
  return {
    width,
    height,
    depth: header[8],
    colourType: header[9],
    interlaced: header[12] === 1,
    palette: chunks.PLTE[0],
    transparency: chunks.tRNS[0],
    compressed: chunks.IDAT,
  };
}

/** Inflates a row at a time, so that a large image is never whole in memory. */
function inflateRows(compressed: Uint8Array<ArrayBuffer>[]) {
  const reader = new Blob(compressed).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  let pending: Uint8Array = new Uint8Array();
  return {
    async read(row: Uint8Array): Promise<void> {
      for (let at = 0; at < row.length;) {
        if (pending.length === 0) {
          const next = await reader.read().catch(() => undefined);
          if (!next?.value) throw damaged();
          pending = next.value;
        }
        const part = pending.subarray(0, row.length - at);
        row.set(part, at);
        at += part.length;
        pending = pending.subarray(part.length);
      }
    },
    close: (): Promise<void> => reader.cancel().catch(() => undefined),
  };
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** Undoes the filter that a row names in its first byte. `stride` is the bytes in a pixel, rounded up. */
function unfilter(row: Uint8Array, above: Uint8Array, stride: number): void {
  const filter = row[0];
  if (filter > 4) throw damaged();
  for (let k = 1; filter > 0 && k < row.length; k++) {
    const left = k > stride ? row[k - stride] : 0;
    if (filter === 1) row[k] += left;
    else if (filter === 2) row[k] += above[k];
    else if (filter === 3) row[k] += (left + above[k]) >> 1;
    else row[k] += paeth(left, above[k], k > stride ? above[k - stride] : 0);
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return (row[2 * index + 1] << 8) | row[2 * index + 2];
  const bit = index * depth;
  return (row[(bit >> 3) + 1] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** Visits every pixel but those that stand for no data: the image's transparent colour, and the grey level `missing`. */
export async function decodePng(png: Png, missing: number | undefined, visit: PixelVisitor): Promise<void> {
  const { width, height, depth, colourType, palette, transparency } = png;
  const channels = COLOUR_TYPES[colourType]?.channels ?? 1;
  const [white, colourStep] = [2 ** depth - 1, channels > 2 ? 1 : 0];
  const noData = [0, 2 * colourStep, 4 * colourStep].map((at) =>
    transparency ? (transparency[at] << 8) | transparency[at + 1] : -1,
  );
  const visitRow = (row: Uint8Array, y: number, firstX: number, stepX: number): void => {
    for (let x = firstX, at = 0; x < width; x += stepX, at += channels) {
      const first = sampleAt(row, at, depth);
      if (colourType === PALETTE) {
        const entry = 3 * first;
        if (!palette || entry + 3 > palette.length) throw damaged();
        if (palette[entry] === missing && palette[entry + 1] === missing && palette[entry + 2] === missing)
          continue;
        const alpha = (transparency?.[first] ?? 255) / 255;
        visit(x, y, palette[entry] / 255, palette[entry + 1] / 255, palette[entry + 2] / 255, alpha);
        continue;
      }
      const green = sampleAt(row, at + colourStep, depth);
      const blue = sampleAt(row, at + 2 * colourStep, depth);
      if (first === noData[0] && green === noData[1] && blue === noData[2]) continue;
      if (first === missing && green === missing && blue === missing) continue;
      const alpha = channels % 2 ? 1 : sampleAt(row, at + channels - 1, depth) / white;
      visit(x, y, first / white, green / white, blue / white, alpha);
    }
  };

  const rows = inflateRows(png.compressed);
  try {
    for (const [firstX, firstY, stepX, stepY] of png.interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
      if (firstX >= width) continue;
      const length = 1 + Math.ceil((Math.ceil((width - firstX) / stepX) * channels * depth) / 8);
      let [row, above] = [new Uint8Array(length), new Uint8Array(length)];
      for (let y = firstY; y < height; y += stepY) {
        await rows.read(row);
        unfilter(row, above, Math.ceil((channels * depth) / 8));
        visitRow(row, y, firstX, stepX);
        [row, above] = [above, row];
      }
    }
  } finally {
    await rows.close();
  }
}
