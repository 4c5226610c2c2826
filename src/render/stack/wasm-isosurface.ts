import { Heap } from '../../kernels/wasm/heap.js';
import { WasmRaster } from '../../kernels/wasm/wasm-raster.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { instantiate } from '../cpu/wasm/module.js';
import { LEVEL, POINT, type Isosurface, type IsosurfaceFinder, type VolumePlan } from './volume-plan.js';

/** Room for this many points and as many quadrilaterals is tried first. */
const FIRST_ROOM = 1 << 15;

/** Finds isosurfaces in an instance of the painter's module. The constructor throws where WebAssembly is forbidden. */
export class WasmIsosurface implements IsosurfaceFinder {
  private readonly assembly = instantiate.now();
  private readonly heap = new Heap(this.assembly.memory);
  private readonly raster = new WasmRaster(this.assembly, this.heap);
  private room = FIRST_ROOM;

  find(fields: readonly PeriodicField[], plan: VolumePlan, threshold: number): Isosurface {
    const { assembly, heap, raster } = this;
    const { view, kernel, mask, levels } = plan;
    const { width: side } = view;
    const area = side * side;
    const count = levels.length / LEVEL;
    const store = (name: string, values: Float32Array): number => {
      const address = heap.area(name, values.length);
      heap.view(address, values.length).set(values);
      return address;
    };
    const blur = [
      store('kernel', kernel),
      kernel.length,
      store('mask', mask),
      heap.area('row', side + kernel.length),
    ];
    const layers = heap.area('layers', fields.length * area);
    fields.forEach((field, l) => {
      const { byteOffset } = raster.load(field)(view);
      assembly.blurLayer(layers + 4 * l * area, byteOffset, side, ...blur);
    });

    // Differences read a level past each end, and give it no weight.
    const values = heap.area('volume', (count + 4) * area) + 8 * area;
    heap.view(values - 8 * area, 2 * area).fill(0);
    heap.view(values + 4 * count * area, 2 * area).fill(0);
    const slab = (side + 4) * (side + 2);
    const signs = heap.area('signs', ((count + 2) * slab) / 4);
    assembly.blendLayers(values, signs, layers, store('levels', levels), side, count, threshold);

    const volume = [values, signs, side, count, threshold, plan.cell / plan.rise, plan.colourDepth];
    const known = heap.area('known', 4 * slab);
    for (; ; this.room *= 2) {
      const [points, quads] = [heap.area('points', POINT * this.room), heap.area('quads', 4 * this.room)];
      const quadCount = assembly.traceNet(...volume, known, points, quads, this.room);
      if (quadCount < 0) continue;
      const pointCount = assembly.countNetPoints();
      assembly.smoothNet(
        points,
        pointCount,
        quads,
        quadCount,
        heap.area('sums', POINT * pointCount),
        side,
        count,
      );
      return { points: heap.view(points, POINT * pointCount), quads: heap.words(quads, 4 * quadCount) };
    }
  }
}
