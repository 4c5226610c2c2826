import { GAMMA, GRAVITY, HEAT_CAPACITY } from '../../shared/air.js';
import type { Mesh } from '../domain/mesh.js';
import type { Grid } from '../grid.js';
import { FastWaves, IMPLICIT } from '../solver/fast-waves.js';
import { tabulateConventional, type PressureGradient } from '../solver/pressure-gradient.js';
import type { Flow } from '../state.js';
import { addressesOf, rangeOf, type Assembly } from './module.js';

/** The arrays of a mesh that the routines read. */
const COPIED = [
  'theta',
  'exner',
  'densityTheta',
  'perGap',
  'perThickness',
  'baseOpening',
  'sideOpening',
] as const;

/** The small steps in WebAssembly, in double precision. The grid must have the instance's memory, and even columns. */
export class WasmFastWaves extends FastWaves {
  private readonly copies = Object.fromEntries(
    COPIED.map((name) => [name, this.grid.solverArray()]),
  ) as Record<(typeof COPIED)[number], Float64Array>;
  /** The opening of each base times its slope. */
  private readonly openSlope = this.grid.solverArray();
  /** The LU factors of the systems for w, as in `Tridiagonal`. */
  private readonly lower = this.grid.solverArray();
  private readonly upper = this.grid.solverArray();
  private readonly inverse = this.grid.solverArray().fill(1);
  /** Three rows for the conventional gradient: `halfClimb`, `unsqueeze` and scratch. */
  private readonly gradientRows = this.grid.solverArray();

  constructor(
    grid: Grid,
    private readonly assembly: Assembly,
  ) {
    super(grid);
  }

  override setMesh(mesh: Mesh): void {
    super.setMesh(mesh);
    for (const name of COPIED) this.copies[name].set(mesh[name]);
    this.openSlope.set(mesh.baseSlope.map((slope, c) => slope * mesh.baseOpening[c]));
  }

  /** Mahrer's gradient reads scattered cells, and stays in JavaScript. */
  protected override createGradient(mesh: Mesh): PressureGradient {
    const { assembly, grid, gradientRows } = this;
    const [first, last, pitch] = rangeOf(grid);
    if (!mesh.bent) return (...arrays) => assembly.addFlatGradient(...addressesOf(...arrays), first, last);
    if (mesh.method === 'mahrer') return super.createGradient(mesh);
    const { rows, halfClimb, unsqueeze } = tabulateConventional(mesh);
    gradientRows.set(halfClimb);
    gradientRows.set(unsqueeze, grid.pitch);
    const at = gradientRows.byteOffset;
    return (...arrays) => {
      const [u, increment, pressure, gain] = addressesOf(...arrays);
      rows.forEach(({ shift, below, above }, k) => {
        const start = 8 * grid.index(0, k);
        const end = start + 8 * (grid.columns + 1);
        assembly.addSlopingGradient(
          u,
          increment,
          pressure,
          gain,
          at,
          at + pitch,
          at + 2 * pitch,
          start,
          end,
          pitch,
          8 * shift,
          below,
          above,
        );
      });
    };
  }

  protected override factorColumns({ warmth, exner: excess }: Flow, step: number): void {
    const { assembly, grid, gainX, gainZ, stiffness, buoyancy, cooling, lower, upper, inverse } = this;
    const { theta, exner, densityTheta, perGap, perThickness, baseOpening } = this.copies;
    const scaleX = (step * HEAT_CAPACITY) / (4 * grid.dx);
    const parameters = [
      ...addressesOf(gainZ, stiffness, buoyancy, cooling, lower, upper, inverse),
      ...addressesOf(theta, exner, densityTheta, perGap, perThickness, baseOpening, warmth, excess),
      ...[GAMMA - 1, HEAT_CAPACITY, GRAVITY, this.mesh.air.growth].map((scale) => step * scale),
      IMPLICIT,
      8 * grid.pitch,
    ];
    assembly.findGainX(...addressesOf(gainX, theta, warmth), ...rangeOf(grid), scaleX);
    assembly.factorColumns(...parameters, 8 * grid.index(0, 0), 8 * grid.last, 8 * grid.columns);
  }

  protected override scaleToIncrements({ u, w, warmth, exner }: Flow, step: number): void {
    const arrays = addressesOf(u, w, warmth, exner, this.buoyancy);
    this.assembly.scaleToIncrements(...arrays, ...rangeOf(this.grid), IMPLICIT, step);
  }

  protected override findSlopeFlux(wind: Float64Array): void {
    const { assembly, grid } = this;
    const [mean, latest, u, slope] = addressesOf(this.slopeFlux, this.lastSlopeFlux, wind, this.openSlope);
    for (let k = 1; k < grid.levels; k++) {
      const start = 8 * grid.index(0, k);
      const above = grid.upperWeight(k) / 2;
      assembly.findSlopeFlux(
        mean,
        latest,
        u,
        slope,
        start,
        start + 8 * grid.columns,
        8 * grid.pitch,
        IMPLICIT,
        above,
      );
    }
  }

  protected override stepVertically({ u, w, warmth, exner }: Flow, slow: Flow): void {
    const { meanW, change, stiffness, slopeFlux, gainZ, buoyancy, cooling, pressure, damping, copies } = this;
    const rest = [...rangeOf(this.grid), IMPLICIT];
    this.assembly.sweepUp(
      ...addressesOf(meanW, change, stiffness, slopeFlux, gainZ, buoyancy, this.lower, this.inverse),
      ...addressesOf(copies.sideOpening, u, w, warmth, exner, slow.w, slow.exner),
      ...rest,
    );
    this.assembly.sweepDown(
      ...addressesOf(meanW, change, stiffness, cooling, pressure, damping, this.upper),
      ...addressesOf(copies.baseOpening, w, warmth, exner, slow.warmth),
      ...rest,
    );
  }
}
