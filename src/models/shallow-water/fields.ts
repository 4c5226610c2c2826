import type { Floats, Flow } from '../../kernels/waves/wave-kernels.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { CORNER, MIDDLE, SOUTH, WEST, type Place } from './mesh.js';
import type { Water } from './water.js';

/** What can be derived from one flow. It lasts until the flow changes or the back end allocates. */
export class Fields {
  readonly water: Water;
  readonly height: Floats;
  readonly u: Floats;
  readonly v: Floats;
  readonly bottom: Floats;
  private level?: Float64Array;

  constructor(water: Water, { height, u, v }: Flow) {
    this.water = water;
    this.bottom = water.grid.bottom.values;
    this.height = height.values;
    this.u = u.values;
    this.v = v.values;
  }

  buildField(name: string): GridField {
    const { values, place } = this.placed(name);
    const { mesh, method } = this.water;
    return mesh.toField(method === 'grid-e' && place === MIDDLE ? this.onGridE(values, name) : values, place);
  }

  /** Values with their halo, and where in its cell each is. */
  private placed(name: string): { values: Floats; place: Place } {
    const { height, bottom } = this;
    const { mesh, places, params, dries } = this.water;
    if (name === 'u' || name === 'v') return { values: this[name], place: places[name] };
    if (name === 'height') return { values: dries ? this.surface() : height, place: MIDDLE };
    const place = name === 'pv' || name === 'vorticity' ? CORNER : MIDDLE;
    const derive = {
      pv: () => this.pv(this.cornerDepth()),
      vorticity: () => this.vorticity(),
      divergence: () => this.divergence(),
      speed: () => this.kinetic().map((energy) => Math.sqrt(2 * energy)),
      depth: () => mesh.tabulate((k) => height[k] - bottom[k]),
      topography: () => mesh.tabulate((k) => bottom[k] + params.depth),
    }[name] as () => Float64Array;
    return { values: mesh.close(derive(), place), place };
  }

  /** Positive under water and negative on dry ground, and smooth across the shore. */
  wetness(): Float64Array {
    const { height, bottom } = this;
    const { mesh, film } = this.water;
    const surface = this.surface();
    const wetness = mesh.tabulate((k) => {
      const depth = height[k] - bottom[k];
      return (depth > 2 * film ? depth : Math.min(surface[k] - bottom[k], depth)) - 2 * film;
    });
    return mesh.close(wetness, MIDDLE);
  }

  /** Per unit mass, at the middles of cells (Burridge, eq. 1.12). */
  kinetic(): Float64Array {
    const { mesh, places } = this.water;
    const { u, v } = this;
    const widths = this.widths();
    const [uRight, vRight] = [places.u, places.v].map(([x]) => 1 - 2 * x);
    const [uUp, vUp] = [places.u, places.v].map(([, y]) => (1 - 2 * y) * mesh.pitch);
    const pair = (values: Floats, k: number, right: number): number =>
      values[k] * values[k] + values[k + right] * values[k + right];
    return mesh.tabulate((k, _, j) => {
      const alongY = widths[2 * j + 1] * pair(v, k, vRight) + widths[2 * j + 3] * pair(v, k + vUp, vRight);
      return (pair(u, k, uRight) + pair(u, k + uUp, uRight) + alongY / widths[2 * j + 2]) / 8;
    });
  }

  /** The mean depth of the four cells at each corner, by their areas. */
  cornerDepth(): Float64Array {
    const { height, bottom } = this;
    const { mesh, scheme } = this.water;
    const widths = this.widths();
    const pair = (k: number): number => height[k] - bottom[k] + (height[k - 1] - bottom[k - 1]);
    const depth = mesh.tabulate((k, _, j) => {
      const below = widths[2 * j];
      const above = widths[2 * j + 2];
      return Math.max(
        (above * pair(k) + below * pair(k - mesh.pitch)) / (2 * (above + below)),
        scheme.thinnest,
      );
    });
    for (const pole of mesh.isSphere ? [0, mesh.rows] : [])
      mesh.fillRow(depth, pole, mesh.rowMean(depth, pole));
    return depth;
  }

  pv(cornerDepth: Float64Array): Float64Array {
    const vorticity = this.vorticity();
    const coriolis = this.water.grid.coriolis.values;
    return this.water.mesh.tabulate((k) => (coriolis[k] + vorticity[k]) / cornerDepth[k]);
  }

  private vorticity(): Float64Array {
    const { mesh } = this.water;
    const { rows, pitch, spacing } = mesh;
    const [u, v] = this.onFaces();
    const widths = this.widths();
    const vorticity = mesh.tabulate((k, _, j) => {
      const below = widths[2 * j];
      const above = widths[2 * j + 2];
      return (2 * (v[k] - v[k - 1] - above * u[k] + below * u[k - pitch])) / ((above + below) * spacing);
    });
    if (mesh.isSphere) {
      // The circulation round a cap whose radius is half the spacing.
      mesh.fillRow(vorticity, 0, (-4 * mesh.rowMean(u, 0)) / spacing);
      mesh.fillRow(vorticity, rows, (4 * mesh.rowMean(u, rows - 1)) / spacing);
    }
    mesh.carryToEdges(vorticity);
    return vorticity;
  }

  private divergence(): Float64Array {
    const { mesh } = this.water;
    const [u, v] = this.onFaces();
    const widths = this.widths();
    return mesh.tabulate((k, _, j) => {
      const outflow = u[k + 1] - u[k] + widths[2 * j + 3] * v[k + mesh.pitch] - widths[2 * j + 1] * v[k];
      return outflow / (widths[2 * j + 2] * mesh.spacing);
    });
  }

  /** The height of the water, carried on level for a cell under dry ground. Further inland it is zero. */
  surface(): Float64Array {
    if (this.level) return this.level;
    const { height, bottom } = this;
    const { mesh, film } = this.water;
    const { pitch } = mesh;
    const neighbours = [-1, 1, -pitch, pitch, -pitch - 1, -pitch + 1, pitch - 1, pitch + 1];
    const surface = mesh.tabulate((k) => {
      if (height[k] - bottom[k] > 2 * film) return height[k];
      let total = 0;
      let count = 0;
      for (const offset of neighbours) {
        if (height[k + offset] - bottom[k + offset] <= 2 * film) continue;
        total += height[k + offset];
        count++;
      }
      return total / (count || 1);
    });
    return (this.level = mesh.close(surface, MIDDLE));
  }

  /** The velocity where the C grid keeps it. */
  private onFaces(): Floats[] {
    const { mesh, places } = this.water;
    if (places.u === WEST) return [this.u, this.v];
    return [
      mesh.close(mesh.moved(this.u, places.u, WEST), WEST, 'x'),
      mesh.close(mesh.moved(this.v, places.v, SOUTH), SOUTH, 'y'),
    ];
  }

  /** For every half row, from the middle of the row below the first. */
  private widths(): Float64Array {
    const { mesh } = this.water;
    return Float64Array.from({ length: 2 * mesh.rows + 4 }, (_, half) => mesh.width((half - 1) / 2));
  }

  /** Grid E has a variable on one colour of the chessboard. The other is filled in from its neighbours. */
  private onGridE(values: Floats, name: string): Floats {
    const { mesh } = this.water;
    const colour = ['u', 'v', 'speed'].includes(name) ? 1 : 0;
    const filled = mesh.tabulate((k, i, j) =>
      (i + j) % 2 === colour
        ? values[k]
        : (values[k - 1] + values[k + 1] + values[k - mesh.pitch] + values[k + mesh.pitch]) / 4,
    );
    return mesh.close(filled, MIDDLE);
  }
}
