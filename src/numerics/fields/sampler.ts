import { ensureLength } from '../arrays.js';
import type { Curves } from '../geometry.js';
import { Orthographic } from '../orthographic.js';
import { interpolate, buildStencils } from './cubic.js';
import { latticeOf, placeGrid, UNIT_LATTICE } from './grid-axes.js';
import { GridLookup } from './lookup.js';
import type {
  Geometry,
  GridField,
  Lattice,
  MappedField,
  MeshField,
  Samples,
  ScalarField,
} from './scalar-field.js';
import { ContourScan } from './contour-scan.js';
import { fillTriangles, triangulateGrid } from './triangles.js';
import { sameWindow, type PixelWindow } from './window.js';

/** The most grids whose pixel maps are cached. */
const MOST_MAPS = 4;

/** The grid coordinates of each pixel: a column and a row of a curved grid, or a longitude and a latitude. */
interface PixelMap {
  /** The id of the curved grid, or `globe`. */
  readonly id: string;
  readonly window: PixelWindow;
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** A lookup for each shape of grid that has been sampled through this map. */
  readonly lookups: Map<string, GridLookup>;
}

/** Samples fields at every pixel of a window. */
export class FieldSampler {
  private readonly scan = new ContourScan();
  private maps: PixelMap[] = [];
  private mesh?: { id: string; window: PixelWindow; nodes: [Float64Array, Float64Array] };
  private readonly terms: Float32Array[] = [];

  /** A curved grid or a globe's is refined to about `refinedSamples`, which a small window may want fewer of. */
  constructor(private readonly refinedSamples?: number) {}

  sample(field: ScalarField, window: PixelWindow, out: Float32Array, depth = 0): Float32Array {
    const count = window.width * window.height;
    if (field.kind === 'contours') this.scan.fill(field, window, out);
    else if (field.kind === 'mesh') this.sampleMesh(field, window, out.fill(NaN, 0, count));
    else if (field.kind === 'mapped') this.sampleMapped(field, window, out);
    else if (field.kind === 'grid' && window.globe) this.sampleGlobe(field, window, out);
    else if (field.kind === 'grid') this.sampleGrid(field, window, out.fill(NaN, 0, count));
    else {
      const [first, ...rest] = field.parts;
      const term = (this.terms[depth] = ensureLength(this.terms[depth] ?? new Float32Array(0), count));
      this.sample(first, window, out, depth + 1);
      for (const part of rest) {
        this.sample(part, window, term, depth + 1);
        for (let k = 0; k < count; k++) out[k] += term[k];
      }
    }
    return out;
  }

  cover(curves: Curves, window: PixelWindow, out: Float32Array): Float32Array {
    this.scan.cover(curves, window, out);
    return out;
  }

  private sampleGrid(field: GridField, window: PixelWindow, out: Float32Array): void {
    const { columns, rows, offset } = placeGrid(field, window);
    const { blocky } = field;
    interpolate(
      field,
      buildStencils(columns, blocky),
      buildStencils(rows, blocky),
      out,
      offset,
      window.width,
    );
  }

  private sampleMesh({ geometry, values }: MeshField, window: PixelWindow, out: Float32Array): void {
    if (this.mesh?.id !== geometry.id || !sameWindow(this.mesh.window, window))
      this.mesh = { id: geometry.id, window, nodes: projectNodes(geometry, window) };
    fillTriangles(out, window, ...this.mesh.nodes, geometry.triangles, values, window.globe !== undefined);
  }

  private sampleMapped(field: MappedField, window: PixelWindow, out: Float32Array): void {
    const { geometry, width, height } = field;
    const map = this.findMap(geometry.id, window, (columns, rows) => {
      const [x, y] = projectNodes(geometry, window);
      const triangles = triangulateGrid(width, height);
      const [column, row] = [x.map((_, k) => k % width), x.map((_, k) => Math.floor(k / width))];
      fillTriangles(columns, window, x, y, triangles, column);
      fillTriangles(rows, window, x, y, triangles, row);
    });
    this.gather(field, map, UNIT_LATTICE, false, out);
  }

  /** Samples a grid in longitude and latitude on a globe. */
  private sampleGlobe(field: GridField, window: PixelWindow, out: Float32Array): void {
    const { left, bottom, dx, dy, width, height, globe = { x: 0, y: 0 } } = window;
    const map = this.findMap('globe', window, (longitudes, latitudes) => {
      const view = new Orthographic(globe);
      for (let k = 0; k < width * height; k++) {
        const x = left + ((k % width) + 0.5) * dx;
        const y = bottom + (Math.floor(k / width) + 0.5) * dy;
        if (x * x + y * y > 1) continue;
        ({ x: longitudes[k], y: latitudes[k] } = view.locate(x, y));
      }
    });
    this.gather(field, map, latticeOf(field), true, out);
  }

  private findMap(
    id: string,
    window: PixelWindow,
    fill: (x: Float32Array, y: Float32Array) => void,
  ): PixelMap {
    const known = this.maps.find((each) => each.id === id && sameWindow(each.window, window));
    if (known) return known;
    const [x, y] = [0, 1].map(() => new Float32Array(window.width * window.height).fill(NaN));
    fill(x, y);
    const others = this.maps.filter((each) => each.id !== id);
    this.maps = [{ id, window, x, y, lookups: new Map() }, ...others.slice(0, MOST_MAPS - 1)];
    return this.maps[0];
  }

  private gather(samples: Samples, map: PixelMap, lattice: Lattice, wraps: boolean, out: Float32Array): void {
    const key = JSON.stringify([samples.width, samples.height, lattice]);
    const lookup = map.lookups.get(key) ?? new GridLookup(samples, map, lattice, wraps, this.refinedSamples);
    map.lookups.set(key, lookup);
    lookup.read(samples, out);
  }
}

/** The positions of nodes, in pixels from the centre of pixel (0, 0). */
function projectNodes(
  { x, y }: Geometry,
  { left, bottom, dx, dy, globe }: PixelWindow,
): [Float64Array, Float64Array] {
  const view = globe && new Orthographic(globe);
  const [across, up] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let k = 0; k < x.length; k++) {
    const seen = view?.project(x[k], y[k]);
    across[k] = ((seen ? seen.x : x[k]) - left) / dx - 0.5;
    up[k] = ((seen ? seen.y : y[k]) - bottom) / dy - 0.5;
  }
  return [across, up];
}
