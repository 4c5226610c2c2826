import type { Floats, Flow } from '../../../kernels/waves/wave-kernels.js';
import type { GridField } from '../../../numerics/fields/scalar-field.js';
import { CORNER, MIDDLE, SOUTH, WEST, type Place } from '../grid.js';
import type { DiscreteSystem } from '../solver/discrete-system.js';

const sumSquares = (values: Floats, k: number, offset: number): number =>
  values[k] * values[k] + values[k + offset] * values[k + offset];

/** The fields derived from one flow. They are valid until the flow changes or the back end allocates. */
export class DerivedFields {
  readonly height: Floats;
  readonly u: Floats;
  readonly v: Floats;
  readonly bottom: Floats;
  /** The width of cells at every half row, from the middle of the row below the first. */
  private readonly widths: Float64Array;
  private level?: Float64Array;

  constructor(
    readonly system: DiscreteSystem,
    { height, u, v }: Flow,
  ) {
    this.bottom = system.grid.bottom.values;
    this.height = height.values;
    this.u = u.values;
    this.v = v.values;
    this.widths = new Float64Array(2 * system.mesh.rows + 4).map((_, half) =>
      system.mesh.width((half - 1) / 2),
    );
  }

  buildField(name: string): GridField {
    const { values, place } = this.findValues(name);
    const { mesh, method } = this.system;
    const hasGaps = method === 'grid-e' && place === MIDDLE;
    return mesh.toField(hasGaps ? this.fillGridE(values, name) : values, place);
  }

  /** A field's values with their halo, and where they lie in their cells. */
  private findValues(name: string): { values: Floats; place: Place } {
    const { height, bottom } = this;
    const { mesh, places, params, canDry } = this.system;
    if (name === 'u' || name === 'v') return { values: this[name], place: places[name] };
    if (name === 'height') return { values: canDry ? this.findSurface() : height, place: MIDDLE };
    const place = name === 'pv' || name === 'vorticity' ? CORNER : MIDDLE;
    const derive = {
      pv: () => this.findPv(),
      vorticity: () => this.findVorticity(),
      divergence: () => this.findDivergence(),
      speed: () => this.findKinetic().map((energy) => Math.sqrt(2 * energy)),
      depth: () => mesh.tabulate((k) => height[k] - bottom[k]),
      topography: () => mesh.tabulate((k) => bottom[k] + params.depth),
    }[name] as () => Float64Array;
    return { values: mesh.fillHalo(derive(), place), place };
  }

  /** A mask that is positive under water and negative on dry ground, and smooth across the shore. */
  findWetness(): Float64Array {
    const { height, bottom } = this;
    const { mesh, film } = this.system;
    const surface = this.findSurface();
    const wetness = mesh.tabulateRows((out, first, last) => {
      for (let k = first; k <= last; k++) {
        const depth = height[k] - bottom[k];
        out[k] = (depth > 2 * film ? depth : Math.min(surface[k] - bottom[k], depth)) - 2 * film;
      }
    });
    return mesh.fillHalo(wetness, MIDDLE);
  }

  /** Kinetic energy per unit mass, at the middles of cells (Burridge, eq. 1.12). */
  findKinetic(): Float64Array {
    const { mesh, places } = this.system;
    const { u, v, widths } = this;
    const [uRight, vRight] = [places.u, places.v].map(([x]) => 1 - 2 * x);
    const [uUp, vUp] = [places.u, places.v].map(([, y]) => (1 - 2 * y) * mesh.pitch);
    return mesh.tabulateRows((out, first, last, j) => {
      const [below, middle, above] = [widths[2 * j + 1], widths[2 * j + 2], widths[2 * j + 3]];
      for (let k = first; k <= last; k++) {
        const alongY = below * sumSquares(v, k, vRight) + above * sumSquares(v, k + vUp, vRight);
        out[k] = (sumSquares(u, k, uRight) + sumSquares(u, k + uUp, uRight) + alongY / middle) / 8;
      }
    });
  }

  /** The mean depth of the four cells at each corner, by their areas. */
  findCornerDepth(): Float64Array {
    const { height, bottom, widths } = this;
    const { mesh, scheme } = this.system;
    const { pitch } = mesh;
    const depth = mesh.tabulateRows((out, first, last, j) => {
      const [below, above] = [widths[2 * j], widths[2 * j + 2]];
      for (let k = first, m = first - pitch; k <= last; k++, m++) {
        const north = height[k] - bottom[k] + (height[k - 1] - bottom[k - 1]);
        const south = height[m] - bottom[m] + (height[m - 1] - bottom[m - 1]);
        out[k] = Math.max((above * north + below * south) / (2 * (above + below)), scheme.thinnest);
      }
    });
    for (const pole of mesh.poles) mesh.fillRow(depth, pole, mesh.rowMean(depth, pole));
    return depth;
  }

  findPv(depth = this.findCornerDepth()): Float64Array {
    const vorticity = this.findVorticity();
    const coriolis = this.system.grid.coriolis.values;
    return this.system.mesh.tabulateRows((out, first, last) => {
      for (let k = first; k <= last; k++) out[k] = (coriolis[k] + vorticity[k]) / depth[k];
    });
  }

  private findVorticity(): Float64Array {
    const { mesh } = this.system;
    const { rows, pitch, spacing } = mesh;
    const [u, v] = this.findFaceVelocity();
    const { widths } = this;
    const vorticity = mesh.tabulateRows((out, first, last, j) => {
      const [below, above] = [widths[2 * j], widths[2 * j + 2]];
      for (let k = first; k <= last; k++)
        out[k] = (2 * (v[k] - v[k - 1] - above * u[k] + below * u[k - pitch])) / ((above + below) * spacing);
    });
    if (mesh.isSphere) {
      // The circulation round a cap whose radius is half the spacing.
      mesh.fillRow(vorticity, 0, (-4 * mesh.rowMean(u, 0)) / spacing);
      mesh.fillRow(vorticity, rows, (4 * mesh.rowMean(u, rows - 1)) / spacing);
    }
    mesh.copyToEdges(vorticity);
    return vorticity;
  }

  private findDivergence(): Float64Array {
    const { mesh } = this.system;
    const [u, v] = this.findFaceVelocity();
    const { widths } = this;
    return mesh.tabulate((k, _, j) => {
      const outflow = u[k + 1] - u[k] + widths[2 * j + 3] * v[k + mesh.pitch] - widths[2 * j + 1] * v[k];
      return outflow / (widths[2 * j + 2] * mesh.spacing);
    });
  }

  /** The height of the water, extended level for one cell under dry ground. Further inland it is zero. */
  findSurface(): Float64Array {
    if (this.level) return this.level;
    const { height, bottom } = this;
    const { mesh, film } = this.system;
    const { pitch } = mesh;
    const neighbours = [-1, 1, -pitch, pitch, -pitch - 1, -pitch + 1, pitch - 1, pitch + 1];
    const extendLevel = (k: number): number => {
      let total = 0;
      let count = 0;
      for (const offset of neighbours) {
        if (height[k + offset] - bottom[k + offset] <= 2 * film) continue;
        total += height[k + offset];
        count++;
      }
      return total / (count || 1);
    };
    const surface = mesh.tabulateRows((out, first, last) => {
      for (let k = first; k <= last; k++)
        out[k] = height[k] - bottom[k] > 2 * film ? height[k] : extendLevel(k);
    });
    return (this.level = mesh.fillHalo(surface, MIDDLE));
  }

  /** The velocity where the C grid keeps it. */
  private findFaceVelocity(): Floats[] {
    const { mesh, places } = this.system;
    if (places.u === WEST) return [this.u, this.v];
    return [
      mesh.fillHalo(mesh.average(this.u, places.u, WEST), WEST, 'x'),
      mesh.fillHalo(mesh.average(this.v, places.v, SOUTH), SOUTH, 'y'),
    ];
  }

  /** Grid E has a variable on one colour of the chessboard. The other is filled in from its neighbours. */
  private fillGridE(values: Floats, name: string): Floats {
    const { mesh } = this.system;
    const colour = ['u', 'v', 'speed'].includes(name) ? 1 : 0;
    const filled = mesh.tabulate((k, i, j) =>
      (i + j) % 2 === colour
        ? values[k]
        : (values[k - 1] + values[k + 1] + values[k - mesh.pitch] + values[k + mesh.pitch]) / 4,
    );
    return mesh.fillHalo(filled, MIDDLE);
  }
}
