import type { DrawnField, FieldMark, IsolineMark } from '../../../display/display-list.js';
import type { Palette } from '../../../kernels/raster.js';
import { Heap } from '../../../kernels/wasm/heap.js';
import { WasmRaster } from '../../../kernels/wasm/wasm-raster.js';
import { sameWindow, type PixelWindow } from '../../../numerics/fields/window.js';
import type { Curves } from '../../../numerics/geometry.js';
import { SEGMENT } from '../../picture.js';
import { BLACK, mix, type Levels, type PixelBuffer, type Region, type Sphere } from '../pixel-buffer.js';
import { SPHERE_DEPTHS, SPHERE_RIMS, SPHERE_SURFACES, TUBE_SHADE } from './assembly/look.js';
import { instantiate, type Assembly } from './module.js';
import { WasmSampler } from './sampler.js';
import { ViewCache } from './view-cache.js';

/** An instance of the painter's module, with the pixels of a picture in its memory. */
export class WasmSurface implements PixelBuffer {
  readonly heap: Heap;
  /** The address of the pixels: packed rows, top row first. */
  address = 0;
  width = 0;
  height = 0;
  private readonly raster: WasmRaster;
  private readonly cache: ViewCache;
  private readonly sampler: WasmSampler;
  /** The latest bounded field of this frame, since its isolines often follow it. */
  private sampled?: { field: DrawnField; region: Region; values: number };

  static async create(): Promise<WasmSurface> {
    return new WasmSurface(await instantiate());
  }

  private constructor(readonly assembly: Assembly) {
    this.heap = new Heap(assembly.memory);
    this.raster = new WasmRaster(assembly, this.heap);
    this.cache = new ViewCache(this.heap);
    this.sampler = new WasmSampler(assembly, this.heap, this.cache);
  }

  get pixels(): Int32Array {
    return this.heap.words(this.address, this.width * this.height);
  }

  paint(out: Int32Array, { width, height }: PixelWindow, background: number, paintMarks: () => void): void {
    this.width = width;
    this.height = height;
    this.sampled = undefined;
    this.address = this.heap.area('pixels', width * height);
    this.assembly.setTarget(this.address, this.heap.area('cover', (width * height) / 4 + 1), width, height);
    this.pixels.fill(background);
    paintMarks();
    out.set(this.pixels);
    this.cache.endFrame();
  }

  colourField(mark: FieldMark, region: Region, { colours, low, high }: Palette, steepness: number): void {
    const planes = this.sample(mark, region);
    const last = colours.length - 1;
    const [line, table] = [
      this.heap.area('work', region.width + 4),
      this.heap.upload('table', colours, 'words'),
    ];
    this.assembly.colourField(...planes, line, table, last, low, last / (high - low), steepness);
  }

  coverIsolines(
    mark: Pick<IsolineMark, 'field' | 'clip'>,
    region: Region,
    { offset, spacing, reach }: Levels,
  ): void {
    this.assembly.coverIsolines(...this.sample(mark, region), offset, spacing, reach);
  }

  coverInside(curves: Curves, box: PixelWindow): void {
    this.assembly.coverInside(this.sampler.scan(curves, 1, box), box.left, box.bottom, box.width, box.height);
  }

  coverSegments(segments: Float32Array, radius: number): void {
    this.assembly.coverSegments(this.heap.upload('work', segments), segments.length / SEGMENT, radius);
  }

  paintTubes(tubes: readonly Sphere[][]): void {
    const { heap, width, height } = this;
    const depths = heap.area('steps', width * height);
    heap.view(depths, width * height).fill(-Infinity);
    for (const pass of [SPHERE_DEPTHS, SPHERE_SURFACES, SPHERE_RIMS]) {
      for (const tube of tubes) {
        for (const { x, y, depth, radius, tx, ty, tz, colour } of tube)
          this.assembly.paintSphere(pass, depths, x, y, depth, radius, tx, ty, tz, colour);
        if (pass === SPHERE_RIMS) this.composite(mix(tube[0].colour, BLACK, TUBE_SHADE));
      }
    }
  }

  composite(colour: number, opacity = 1): void {
    this.assembly.composite(colour, opacity);
  }

  /** The first pixel, width and height of a region, and the addresses of its values and its mask. */
  private sample(mark: Omit<FieldMark, 'kind'>, region: Region): number[] {
    const values = this.sampleField(mark.field, region);
    return [region.first, region.width, region.height, values, this.sampler.mask(mark, region)];
  }

  private sampleField(field: DrawnField, region: Region): number {
    if (field.kind === 'periodic') return this.raster.load(field)({ ...region, pixel: region.dx }).byteOffset;
    if (this.sampled?.field !== field || !sameWindow(this.sampled.region, region))
      this.sampled = { field, region, values: this.sampler.sample(field, region) };
    return this.sampled.values;
  }
}
