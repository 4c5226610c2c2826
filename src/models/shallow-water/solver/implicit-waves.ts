import type { Floats, Flow } from '../../../kernels/waves/wave-kernels.js';
import { planHartleyTransform, type RowTransform } from '../../../numerics/row-transforms.js';
import { Tridiagonal } from '../../../numerics/tridiagonal.js';
import { MIDDLE } from '../grid.js';
import type { DiscreteSystem } from './discrete-system.js';

/**
 * Inverts 1 - t L, where L is the linear gravity waves of a C grid of even depth. That leaves a Helmholtz equation for
 * the height, which a transform along x makes tridiagonal along y (Burridge, section 3.1).
 */
export class ImplicitWaves {
  /** The length of the transform. A row between edges is transformed together with its mirror image. */
  private readonly modes: number;
  private readonly hartley: RowTransform;
  private readonly systems: Tridiagonal;
  private readonly planes: Float64Array[];

  constructor(private readonly system: DiscreteSystem) {
    const { columns, rows, xEdges } = system.mesh;
    this.modes = xEdges === 'periodic' ? columns : 2 * columns;
    this.hartley = planHartleyTransform(this.modes);
    this.systems = new Tridiagonal(rows, this.modes);
    this.planes = [0, 1, 2, 3].map(() => new Float64Array(rows * this.modes));
  }

  /** Replaces `flow` by the x for which x - time L x is that flow. Drag shortens the time for the velocity to `velocityTime`. `rates` is scratch. */
  solve(flow: Flow, time: number, velocityTime: number, depth: number, rates: Flow): void {
    const { system } = this;
    const { mesh, params } = system;
    const { columns, rows, pitch, spacing } = mesh;
    const [height, u, v] = [flow.height.values, flow.u.values, flow.v.values];
    const [rise, du, dv] = [rates.height.values, rates.u.values, rates.v.values];

    for (let j = 0; j < rows; j++) {
      const [south, width, north] = [mesh.width(j), mesh.width(j + 0.5), mesh.width(j + 1)];
      for (let k = mesh.index(0, j), end = k + columns; k < end; k++)
        rise[k] = (u[k] - u[k + 1] + south * v[k] - north * v[k + pitch]) / width;
    }
    system.finishRates(rates, ['height']);
    system.combine(flow, 1, flow, (time * depth) / spacing, rates, ['height']);

    this.solveHelmholtz(height, params.gravity * depth * (time / spacing) * (velocityTime / spacing));
    mesh.fillHalo(height, MIDDLE);

    for (let j = 0; j < rows; j++) {
      const width = mesh.width(j + 0.5);
      for (let k = mesh.index(0, j), end = k + columns; k < end; k++) {
        du[k] = (height[k - 1] - height[k]) / width;
        dv[k] = height[k - pitch] - height[k];
      }
    }
    system.finishRates(rates, ['u', 'v']);
    system.combine(flow, 1, flow, (velocityTime * params.gravity) / spacing, rates, ['u', 'v']);
  }

  /** Inverts 1 - stiffness times the Laplacian of the grid. */
  private solveHelmholtz(values: Floats, stiffness: number): void {
    const { modes, systems } = this;
    const { mesh } = this.system;
    const { columns, rows } = mesh;
    const [spectrum, response] = this.planes;
    this.factor(stiffness);
    for (let j = 0; j < rows; j++) {
      const first = mesh.index(0, j);
      for (let i = 0; i < modes; i++)
        spectrum[j * modes + i] = values[first + (i < columns ? i : modes - 1 - i)] / modes;
    }
    this.hartley(spectrum);
    systems.solve(spectrum);
    if (mesh.yEdges === 'periodic') {
      // Joined edges are walls and one more link, which the Sherman-Morrison formula adds.
      const last = (rows - 1) * modes;
      systems.solve(response.fill(0).fill(stiffness, 0, modes).fill(-stiffness, last));
      for (let m = 0; m < modes; m++) {
        const share = (spectrum[m] - spectrum[last + m]) / (1 + response[m] - response[last + m]);
        for (let k = m; k < spectrum.length; k += modes) spectrum[k] -= share * response[k];
      }
    }
    this.hartley(spectrum);
    for (let j = 0; j < rows; j++)
      values.set(spectrum.subarray(j * modes, j * modes + columns), mesh.index(0, j));
  }

  private factor(stiffness: number): void {
    const { modes } = this;
    const { mesh, filter } = this.system;
    const [, lower, diagonal, upper] = this.planes;
    const symbol = new Float64Array(modes).map((_, m) => (2 * Math.sin((Math.PI * m) / modes)) ** 2);
    for (let j = 0; j < mesh.rows; j++) {
      const width = mesh.width(j + 0.5);
      const south = j > 0 ? mesh.width(j) : 0;
      const north = j < mesh.rows - 1 ? mesh.width(j + 1) : 0;
      for (let m = 0, k = j * modes; m < modes; m++, k++) {
        const slowing = filter?.factor(j + 0.5, m) ?? 1;
        const scale = (stiffness * slowing) / width;
        lower[k] = -scale * south * (filter?.factor(j, m) ?? 1);
        upper[k] = -scale * north * (filter?.factor(j + 1, m) ?? 1);
        diagonal[k] = 1 + (scale * slowing * symbol[m]) / width - lower[k] - upper[k];
      }
    }
    this.systems.factor(lower, diagonal, upper);
  }
}
