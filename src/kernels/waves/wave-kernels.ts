/* The hot operations of shallow water on a C grid. Types and constants only. */

export type Floats = Float32Array | Float64Array;

/** An array that a back end owns. The values start as zeros. */
export interface Plane {
  /** A view of the values, valid until the back end next allocates. */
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

/** Upstream advection into a thin cell has a rate of at most this × speed / spacing, or steps would collapse. */
export const MOST_UPSTREAM_RATE = 3;

/** The thin-layer form anticipates PV by no more cells than this. Fast water that enters a thin cell would be unstable. */
export const FARTHEST_ANTICIPATION = 2;

/** A bore's viscosity is at most this × spacing × √(g h), for which every stepper is stable at its usual step. */
export const MOST_BORE_VISCOSITY = 0.3;

export interface Scheme {
  readonly form: number;
  readonly gravity: number;
  /** The kinematic viscosity, which acts on the divergence alone. */
  readonly viscosity: number;
  /** In the thin-layer form, converging flow has the viscosity boreViscosity × spacing × (speed lost across a cell). */
  readonly boreViscosity: number;
  /** The time by which potential vorticity is anticipated. */
  readonly dissipationTime: number;
  /** The least depth that PV, and a Froude number of a mass flux, are divided by. */
  readonly thinnest: number;
  /** The least depth that a force is divided by. */
  readonly film: number;
}

/** The shallow-water kernels. Equation numbers are those of Arakawa and Hsu (1990). */
export interface WaveKernels {
  readonly name: 'js' | 'wasm';
  allocate(length: number): Plane;
  /** out = a first + b second */
  combine(out: Plane, a: number, first: Plane, b: number, second: Plane): void;
  /** out[k] += weight source[k + shift], for `count` values from `start`. The count is a multiple of 4. */
  addShifted(out: Plane, weight: number, source: Plane, shift: number, start: number, count: number): void;
  /** Mass fluxes h u and h v, and PV (f + ζ) / h (eqs. 3.3, 3.4 and 3.11; in the thin-layer form, 5.7 and 5.8). */
  transport(out: Transport, flow: Flow, grid: CGrid, scheme: Scheme): void;
  /** The anticipated PV, q - τ v·∇q, where τ is the dissipation time (eq. 3.20). */
  anticipate(out: Plane, transport: Transport, grid: CGrid, scheme: Scheme): void;
  /** ∂h/∂t = -∇·(h v) and ∂v/∂t = -q k × h v - ∇(K + g η) (eqs. 3.1, 3.5, 3.6). Viscosity acts on `lagged`. */
  tendency(out: Flow, flow: Flow, lagged: Flow, transport: Transport, grid: CGrid, scheme: Scheme): void;
  /**
   * Adds to the rates of u and v a quadratic bottom `drag`, and in fast water what makes their advection upstream and
   * keeps momentum. Without that, a flood would cross dry ground as a wall, at a third of its speed. Where the flow
   * spreads evenly, advection stays centred, since upstream differences would slow a rarefaction.
   */
  addUpwindAndDrag(out: Flow, flow: Flow, grid: CGrid, scheme: Scheme, drag: number): void;
  /**
   * Adds ∇(h ν ∇·v) / h to the rates of u and v. It keeps momentum, so bores run at their true speed. Where the flow
   * converges, ν is raised to the viscosity of a bore. `stress` is scratch.
   */
  addViscosity(out: Flow, flow: Flow, stress: Plane, grid: CGrid, scheme: Scheme): void;
  /** Zeroes the velocities of `out` wherever the water stands no more than `film` above the higher side of a face. */
  closeDryFaces(out: Flow, height: Plane, grid: CGrid, film: number): void;
  /** Four numbers for each row: its least depth, and the largest magnitudes of depth, u and v, which show any NaN. */
  findExtrema(out: Plane, flow: Flow, grid: CGrid): void;
}
