/* The hot operations of shallow water on a C grid. Types and constants only. */

export type Floats = Float32Array | Float64Array;

/** Numbers that a back end owns, which start as zeros. */
export interface Plane {
  /** A view that lasts until the back end next allocates. */
  readonly values: Floats;
}

/** The level of the surface at the middle of each cell, and the velocities through its west and south faces. */
export interface Flow {
  readonly height: Plane;
  readonly u: Plane;
  readonly v: Plane;
}

/** Rows and columns on every side that continue the fluid past its edges. Kernels leave them undefined in results. */
export const HALO = 4;

/** Row-major planes of `rows` by `pitch` values, halo included. The pitch is a multiple of 4. */
export interface CGrid {
  readonly pitch: number;
  readonly rows: number;
  /** The distance between rows. */
  readonly spacing: number;
  /** For each row, the width of a cell along its south face and then through its middle, over the spacing. */
  readonly widths: Plane;
  /** The level of the ground. The depth is the height minus this. */
  readonly bottom: Plane;
  /** The Coriolis frequency at the south-west corner of each cell. */
  readonly coriolis: Plane;
}

/** Mass fluxes through the west and south faces, and the mass and potential vorticity at the south-west corner. */
export interface Transport {
  readonly east: Plane;
  readonly north: Plane;
  readonly mass: Plane;
  readonly pv: Plane;
}

/** The forms of the rotation term. `assembly/waves.ts` knows them by these numbers. */
export const ARAKAWA_LAMB = 0;
export const SADOURNY = 1;
export const THIN_LAYER = 2;

/**
 * Centred differences ring in flow that outruns its waves, as it does on a beach. So the thin-layer form turns upstream
 * as the square of the Froude number goes from this to one more than this.
 */
export const UPSTREAM_FROM = 0.25;

/** Water that pours into a thin cell renews it at no more than this many speeds over the spacing, or steps would collapse. */
export const FASTEST_RENEWAL = 3;

/** The thin-layer form anticipates PV by no more cells than this. Fast water that enters a thin cell would be unstable. */
export const FARTHEST_ANTICIPATION = 2;

/** The viscosity in a bore is at most this many cells times the local wave speed, which every stepper bears at its usual step. */
export const MOST_BORE_VISCOSITY = 0.3;

export interface Scheme {
  readonly form: number;
  readonly gravity: number;
  /** Acts on divergence alone. */
  readonly viscosity: number;
  /** Of the thin-layer form: the viscosity in converging flow, over the spacing times the loss of speed across a cell. */
  readonly boreViscosity: number;
  /** The time by which potential vorticity is anticipated. */
  readonly dissipationTime: number;
  /** The least depth that PV, and a Froude number of a mass flux, are divided by. */
  readonly thinnest: number;
  /** The least depth that a force is divided by. */
  readonly film: number;
}

/** Equations are those of Arakawa and Hsu (1990). */
export interface WaveKernels {
  allocate(length: number): Plane;
  /** out = a first + b second */
  combine(out: Plane, a: number, first: Plane, b: number, second: Plane): void;
  /** out[k] += weight source[k + shift], for `count` values from `start`. The count is a multiple of 4. */
  addShifted(out: Plane, weight: number, source: Plane, shift: number, start: number, count: number): void;
  /** Eqs. 3.3, 3.4 and 3.11. In the thin-layer form a face is at most twice as deep as the cell upstream (5.7, 5.8). */
  transport(out: Transport, flow: Flow, grid: CGrid, scheme: Scheme): void;
  /** The potential vorticity plus q' of eq. 3.20. */
  anticipate(out: Plane, transport: Transport, grid: CGrid, scheme: Scheme): void;
  /** Eqs. 3.1, 3.5 and 3.6. Viscosity acts on `lagged`, which may be `flow`. */
  tendency(out: Flow, flow: Flow, lagged: Flow, transport: Transport, grid: CGrid, scheme: Scheme): void;
  /**
   * Adds to the rates of u and v a quadratic bottom `drag`, and in fast water what makes their advection upstream and
   * keeps momentum. Without that, a flood would cross dry ground as a wall, at a third of its speed. Where the flow
   * spreads evenly, advection stays centred, since upstream differences would slow a rarefaction.
   */
  addSwash(out: Flow, flow: Flow, grid: CGrid, scheme: Scheme, drag: number): void;
  /**
   * Adds ∇(h ν ∇·v) / h to the rates of u and v. It keeps momentum, so bores run at their true speed. Where the flow
   * converges, ν is raised to the viscosity of a bore. `stress` is scratch.
   */
  addViscosity(out: Flow, flow: Flow, stress: Plane, grid: CGrid, scheme: Scheme): void;
  /** Zeroes the velocities of `out` wherever the water stands no more than `film` above the higher side of a face. */
  closeDryFaces(out: Flow, height: Plane, grid: CGrid, film: number): void;
  /** Four numbers for each row: its least depth, and the largest magnitudes of depth, u and v, which show any NaN. */
  survey(out: Plane, flow: Flow, grid: CGrid): void;
}
