import type { Mask } from '../../../display/display-list.js';
import type { Heap } from '../../../kernels/wasm/heap.js';
import {
  latticeOf,
  placeGrid,
  refineGrid,
  UNIT_LATTICE,
  type Axes,
} from '../../../numerics/fields/grid-axes.js';
import type {
  ContourField,
  Geometry,
  GridField,
  Lattice,
  MappedField,
  Samples,
  ScalarField,
} from '../../../numerics/fields/scalar-field.js';
import { triangulateGrid } from '../../../numerics/fields/triangles.js';
import type { PixelWindow } from '../../../numerics/fields/window.js';
import type { Curves, Point } from '../../../numerics/geometry.js';
import { DEGREE } from '../../../numerics/orthographic.js';
import type { Assembly } from './module.js';
import { NodeProjector } from './node-projector.js';
import type { ViewCache } from './view-cache.js';

/** The words of a plane of values or, with a `size` of 1, of bytes, and of the vector that may overrun it. */
const wordsOf = ({ width, height }: PixelWindow, size = 4): number =>
  Math.ceil((size * width * height) / 4) + 4;

/** The width and height of a window, the middle of its first pixel, and the side of each. */
const gridOf = ({ width, height, left, bottom, dx }: PixelWindow): number[] => [
  width,
  height,
  left + dx / 2,
  bottom + dx / 2,
  dx,
];

/** Samples fields and masks into the heap, as `FieldSampler` and `JsSampler` do. Results are addresses. */
export class WasmSampler {
  private readonly projector = new NodeProjector();

  constructor(
    private readonly assembly: Assembly,
    private readonly heap: Heap,
    private readonly cache: ViewCache,
  ) {}

  /** Samples into the plane of a `depth`, and may overwrite deeper ones. */
  sample(field: ScalarField, window: PixelWindow, depth = 0): number {
    const { width, height, globe } = window;
    const out = this.heap.area(`plane ${depth}`, width * height);
    if (field.kind === 'contours') this.sampleContours(field, window, out);
    else if (field.kind === 'mesh')
      this.sampleMesh(field.geometry, field.geometry.triangles, field.values, window, out);
    else if (field.kind === 'mapped') this.sampleMapped(field, window, out);
    else if (field.kind === 'grid' && globe) this.sampleGlobe(field, window, globe, out);
    else if (field.kind === 'grid') this.sampleGrid(field, window, out);
    else {
      this.sample(field.parts[0], window, depth);
      for (const part of field.parts.slice(1))
        this.assembly.addPlane(out, this.sample(part, window, depth + 1), width * height);
    }
    return out;
  }

  /** A byte for each pixel, or 0 for all of every pixel. The plane of depth 0 is left alone. */
  mask({ clip, where }: Mask, window: PixelWindow): number {
    const { assembly, heap } = this;
    const { width, height } = window;
    const words = wordsOf(window, 1);
    let outer = 0;
    if (window.globe) {
      const unturned = { ...window, globe: undefined };
      outer = this.cache.find('disc', unturned, words, (out) => assembly.maskGlobe(out, ...gridOf(window)));
    } else if (clip) {
      outer = heap.area('clip', words);
      assembly.maskInside(outer, width, this.scan(clip, 1, window), width, height);
    }
    if (!where) return outer;
    const out = heap.area('mask', words);
    assembly.maskPositive(out, outer, this.sample(where, window, 1), width, height);
    return out;
  }

  /** Records the steps that curves make, with a spare row below and two above, and then a zero for each row. */
  scan({ x, y, start, count }: Curves, jump: ContourField['jump'], window: PixelWindow): number {
    const { heap } = this;
    const { left, bottom, dx, dy, width, height } = window;
    const words = 4 + (height + 3) * (width + 4) + height;
    const block = heap.area('steps', words);
    const steps = block + 4 * (width + 8);
    const jumps = heap.upload('work', typeof jump === 'number' ? new Float32Array(count).fill(jump) : jump);
    const lists = [heap.upload('x', x), heap.upload('y', y), heap.upload('bounds', start, 'words'), jumps];
    heap.view(block, words).fill(0);
    this.assembly.scanCurves(steps, ...lists, count, left, bottom, dx, dy, width, height);
    return steps;
  }

  private sampleContours({ curves, jump, base }: ContourField, window: PixelWindow, out: number): void {
    const { width, height } = window;
    const steps = this.scan(curves, jump, window);
    this.assembly.sumRows(out, steps, steps + 4 * (height + 2) * (width + 4), width, height, base, 0, 1);
  }

  private sampleGrid(field: GridField, window: PixelWindow, out: number): void {
    const { width, height } = window;
    const block = placeGrid(field, window);
    const { columns, rows } = block;
    if (columns.count * rows.count !== width * height) this.heap.view(out, width * height).fill(NaN);
    if (columns.count > 0 && rows.count > 0)
      this.interpolate(field, block, out + 4 * block.offset, width, field.blocky);
  }

  private interpolate(
    samples: Samples,
    { columns, rows }: Axes,
    out: number,
    pitch: number,
    blocky = false,
  ): void {
    const words = (samples.width + 3) * (samples.height + 3) + 9 * (columns.count + 4) + 5 * rows.count;
    const axes = [columns, rows].flatMap(({ size, first, step, count, wraps }) => [
      size,
      first,
      step,
      count,
      wraps ? 1 : 0,
    ]);
    this.assembly.interpolate(
      out,
      pitch,
      this.heap.upload('x', samples.data),
      this.heap.area('work', words),
      +blocky,
      ...axes,
    );
  }

  private sampleMesh(
    geometry: Geometry,
    triangles: ArrayLike<number>,
    values: ArrayLike<number>,
    window: PixelWindow,
    out: number,
  ): void {
    const { assembly, heap } = this;
    const { width, height, globe } = window;
    const [nodeWords, count] = [2 * geometry.x.length, triangles.length / 3];
    // The nodes and the triangles follow the map.
    const mesh = (map: number): number[] => {
      const nodes = map + 4 * wordsOf(window);
      return [map, width, height, nodes, nodes + 4 * nodeWords, count];
    };
    const words = wordsOf(window) + nodeWords + triangles.length;
    const map = this.cache.find(`mesh ${geometry.id} ${count}`, window, words, (map) => {
      const [, , , nodes, corners] = mesh(map);
      this.projector.project(geometry, window, heap.view(nodes, nodeWords));
      heap.words(corners, triangles.length).set(triangles);
      assembly.mapTriangles(...mesh(map), globe ? 1 : 0);
    });
    assembly.sampleTriangles(out, heap.upload('x', values), heap.area('work', 4 * (count + 1)), ...mesh(map));
  }

  private sampleMapped(field: MappedField, window: PixelWindow, out: number): void {
    const { geometry, width, height } = field;
    const map = this.findMap(`grid ${geometry.id}`, window, (columns, rows) => {
      const triangles = triangulateGrid(width, height);
      const nodes = new Float32Array(width * height);
      this.sampleMesh(
        geometry,
        triangles,
        nodes.map((_, k) => k % width),
        window,
        columns,
      );
      this.sampleMesh(
        geometry,
        triangles,
        nodes.map((_, k) => Math.floor(k / width)),
        window,
        rows,
      );
    });
    this.gather(field, map, UNIT_LATTICE, false, out);
  }

  /** The map holds longitudes from the centre of the view, so turning the globe about its axis keeps it. */
  private sampleGlobe(field: GridField, window: PixelWindow, centre: Point, out: number): void {
    const tilt = centre.y * DEGREE;
    const map = this.findMap('globe', { ...window, globe: { x: 0, y: centre.y } }, (x, y) =>
      this.assembly.mapGlobe(x, y, ...gridOf(window), Math.cos(tilt), Math.sin(tilt)),
    );
    const lattice = latticeOf(field);
    this.gather(field, map, { ...lattice, x: (lattice.x - centre.x) % 360 }, true, out);
  }

  /** The two planes of grid coordinates of a window's pixels, and the number of pixels. */
  private findMap(name: string, window: PixelWindow, fill: (x: number, y: number) => void): number[] {
    const words = wordsOf(window);
    const x = this.cache.find(name, window, 2 * words, (x) => fill(x, x + 4 * words));
    return [x, x + 4 * words, window.width * window.height];
  }

  private gather(
    samples: Samples,
    map: number[],
    { x, y, dx, dy }: Lattice,
    wraps: boolean,
    out: number,
  ): void {
    const axes = refineGrid(samples, wraps);
    const { columns, rows, factor } = axes;
    const fine = this.heap.area('y', columns.count * rows.count);
    this.interpolate(samples, axes, fine, columns.count);
    const scales = [factor / dx, (-factor * x) / dx, factor / dy, (-factor * y) / dy];
    this.assembly.gather(out, ...map, fine, columns.count - 2, rows.count - 2, +wraps, ...scales);
  }
}
