/* An image as a field. */
import { badFile, checkBytes, LARGEST_IMAGE, type Table } from './limits.js';
import { fillTable } from './missing.js';
import { decodePng, isPng, parsePng } from './png.js';

/** No model grid is finer than this, so an image is scaled down to it. */
const IMAGE_SIDE = 512;
/** The value of white, and minus that of black: the PV that turns a patch once in unit time. */
const IMAGE_AMPLITUDE = 4 * Math.PI;

/** PNG, JPEG, GIF, WebP, AVIF and BMP. `opening` is the first bytes, one to a character. */
export function isImage(opening: string): boolean {
  return /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF[^]{4}WEBP|[^]{4}ftypavi[fs]|BM[^]{4}\0{4})/.test(opening);
}

/** The field's value for a pixel whose channels run from 0 to 1. Luma has the weights of Rec. 709. */
function pixelValue(red: number, green: number, blue: number, alpha: number): number {
  const luma = green + 0.2126 * (red - green) + 0.0722 * (blue - green);
  return IMAGE_AMPLITUDE * (2 * luma - 1) * alpha;
}

/** For each of `pixels` along a side, the first of the `cells` that it overlaps, and the share of it that lies there. */
function overlaps(pixels: number, cells: number): { first: Int32Array; share: Float64Array } {
  const first = new Int32Array(pixels).map((_, k) => (k * cells) / pixels);
  const share = Float64Array.from(first, (cell, k) => Math.min(1, ((cell + 1) * pixels) / cells - k));
  return { first, share };
}

/** Each cell is the mean, by area, of the pixels in it that are not missing. */
async function readPng(bytes: Uint8Array<ArrayBuffer>, missing?: number): Promise<Table> {
  const png = parsePng(bytes);
  const [width, height] = [png.width, png.height].map((side) => Math.min(side, IMAGE_SIDE));
  const [across, down] = [overlaps(png.width, width), overlaps(png.height, height)];
  const [data, areas] = [new Float64Array(width * height), new Float64Array(width * height)];
  const add = (cell: number, area: number, value: number): void => {
    if (area === 0) return;
    data[cell] += area * value;
    areas[cell] += area;
  };
  await decodePng(png, missing, (x, y, red, green, blue, alpha) => {
    const value = pixelValue(red, green, blue, alpha);
    const cell = (height - 1 - down.first[y]) * width + across.first[x];
    const west = across.share[x];
    const north = down.share[y];
    add(cell, west * north, value);
    add(cell + 1, (1 - west) * north, value);
    add(cell - width, west * (1 - north), value);
    add(cell - width + 1, (1 - west) * (1 - north), value);
  });
  return fillTable({ width, height, data: data.map((sum, cell) => sum / areas[cell]) });
}

async function readWithBrowser(bytes: Uint8Array<ArrayBuffer>): Promise<Table> {
  let image: ImageBitmap;
  try {
    image = await createImageBitmap(new Blob([bytes]), {
      colorSpaceConversion: 'none',
      premultiplyAlpha: 'none',
    });
  } catch {
    throw badFile('is an image that this browser cannot decode. Convert it to PNG');
  }
  const [width, height] = [image.width, image.height].map((side) => Math.min(side, IMAGE_SIDE));
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingQuality = 'high';
  context.setTransform(1, 0, 0, -1, 0, height);
  context.drawImage(image, 0, 0, width, height);
  image.close();
  const { data: pixels } = context.getImageData(0, 0, width, height);
  const data = new Float64Array(width * height).map((_, k) =>
    pixelValue(
      pixels[4 * k] / 255,
      pixels[4 * k + 1] / 255,
      pixels[4 * k + 2] / 255,
      pixels[4 * k + 3] / 255,
    ),
  );
  return { width, height, data };
}

/** The stored values of an image, without colour management. `missing` is a stored grey level of a PNG. */
export async function readImage(bytes: Uint8Array<ArrayBuffer>, missing?: number): Promise<Table> {
  checkBytes(bytes.length, LARGEST_IMAGE);
  return isPng(bytes) ? readPng(bytes, missing) : readWithBrowser(bytes);
}
