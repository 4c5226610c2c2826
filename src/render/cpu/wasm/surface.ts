import { Heap } from '../../../kernels/wasm/heap.js';
import { WasmRaster } from '../../../kernels/wasm/wasm-raster.js';
import { instantiate, type Assembly } from './module.js';

/** An instance of the painter's module, with the pixels of a picture in its memory. */
export class WasmSurface {
  readonly heap: Heap;
  /** Leaves its samples in the heap's area `values`. */
  readonly raster: WasmRaster;
  /** The address of the pixels: packed rows, top row first. */
  address = 0;
  width = 0;
  height = 0;

  static async create(): Promise<WasmSurface> {
    return new WasmSurface(await instantiate());
  }

  private constructor(readonly assembly: Assembly) {
    this.heap = new Heap(assembly.memory);
    this.raster = new WasmRaster(assembly, this.heap);
  }

  /** Valid until the heap next allocates. */
  get pixels(): Int32Array {
    return this.heap.words(this.address, this.width * this.height);
  }

  begin(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.address = this.heap.area('pixels', width * height);
  }
}
