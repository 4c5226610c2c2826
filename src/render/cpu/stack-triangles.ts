/* Paints shaded triangles with a depth buffer and four samples to a pixel, in bands of rows to bound the memory. */
import { VERTEX, type TriangleMark } from '../picture.js';
import type { DrawContext } from './draw-context.js';
import type { PixelBuffer } from './pixel-buffer.js';
import type { WasmSurface } from './wasm/surface.js';

/** The most pixels in a band. */
const BAND_PIXELS = 1 << 15;

/** The samples of a pixel, in the rotated grid that GPUs use. `wasm/assembly/stack-triangles.ts` has the same. */
const SAMPLE_X = [0.375, 0.875, 0.125, 0.625];
const SAMPLE_Y = [0.875, 0.625, 0.375, 0.125];

/** The words that WebAssembly keeps for a pixel: a depth and a colour for each sample. */
const PIXEL_WORDS = 8;

type Band = TriangleMark['bounds'];

export function paintTriangles({ target, wasm }: DrawContext, mark: TriangleMark): void {
  const { bounds } = mark;
  if (mark.triangles.length === 0) return;
  const rows = Math.ceil(BAND_PIXELS / Math.max(bounds.width, 1));
  const paintBand = wasm
    ? loadTriangles(wasm, mark, rows)
    : (band: Band) => paintBandInJs(target, mark, band);
  for (let row = 0; row < bounds.height; row += rows)
    paintBand({ ...bounds, top: bounds.top + row, height: Math.min(rows, bounds.height - row) });
}

function loadTriangles(wasm: WasmSurface, { vertices, triangles, bounds }: TriangleMark, rows: number) {
  const { heap, assembly } = wasm;
  const pixels = rows * bounds.width;
  const samples = heap.area('work', PIXEL_WORDS * pixels + vertices.length + triangles.length);
  const vertexAddress = samples + 4 * PIXEL_WORDS * pixels;
  const triangleAddress = vertexAddress + 4 * vertices.length;
  heap.view(vertexAddress, vertices.length).set(vertices);
  heap.words(triangleAddress, triangles.length).set(triangles);
  return ({ left, top, width, height }: Band): void => {
    const mesh = [vertexAddress, triangleAddress, triangles.length];
    assembly.paintTriangles(wasm.address, wasm.width, left, top, width, height, ...mesh, samples);
  };
}

function paintBandInJs(target: PixelBuffer, { vertices, triangles }: TriangleMark, band: Band): void {
  const { left, top, width, height } = band;
  const depths = new Float32Array(4 * width * height).fill(-Infinity);
  const colours = new Uint8ClampedArray(3 * depths.length);
  for (let k = 0; k < triangles.length; k += 3) {
    const [a, b, c] = [VERTEX * triangles[k], VERTEX * triangles[k + 1], VERTEX * triangles[k + 2]];
    const [y0, y1, y2] = [vertices[a + 1] - top, vertices[b + 1] - top, vertices[c + 1] - top];
    const [x0, x1, x2] = [vertices[a] - left, vertices[b] - left, vertices[c] - left];
    const [east, south] = [Math.min(Math.max(x0, x1, x2), width), Math.min(Math.max(y0, y1, y2), height)];
    const west = Math.max(Math.floor(Math.min(x0, x1, x2)), 0);
    for (let j = Math.max(Math.floor(Math.min(y0, y1, y2)), 0); j < south; j++) {
      for (let sample = 4 * west; sample >> 2 < east; sample++) {
        const x = (sample >> 2) + SAMPLE_X[sample & 3];
        const y = j + SAMPLE_Y[sample & 3];
        // Barycentric weights, times twice the area.
        const u = (x2 - x) * (y1 - y) - (x1 - x) * (y2 - y);
        const v = (x0 - x) * (y2 - y) - (x2 - x) * (y0 - y);
        const w = (x1 - x) * (y0 - y) - (x0 - x) * (y1 - y);
        if (u < 0 || v < 0 || w < 0) continue;
        const at = 4 * j * width + sample;
        const depth = (u * vertices[a + 2] + v * vertices[b + 2] + w * vertices[c + 2]) / (u + v + w);
        if (!(depth > depths[at])) continue;
        depths[at] = depth;
        for (let m = 3; m < VERTEX; m++)
          colours[3 * at + m - 3] =
            (u * vertices[a + m] + v * vertices[b + m] + w * vertices[c + m]) / (u + v + w);
      }
    }
  }
  const { pixels } = target;
  const bytes = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  for (let k = 0; k < width * height; k++) {
    const to = 4 * ((top + Math.floor(k / width)) * target.width + left + (k % width));
    for (let channel = 0; channel < 3; channel++) {
      let sum = 0;
      for (let at = 4 * k; at < 4 * k + 4; at++)
        sum += depths[at] > -Infinity ? colours[3 * at + channel] : bytes[to + channel];
      bytes[to + channel] = sum / 4;
    }
  }
}
