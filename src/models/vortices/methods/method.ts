import type { Extent } from '../../../numerics/geometry.js';
import type { ScalarField } from '../../../numerics/fields/scalar-field.js';
import type { DisplayList } from '../../../display/display-list.js';
import type { Layout } from '../../../display/layout.js';
import type { Settings } from '../../shared/model.js';
import type { Contours } from '../../shared/results.js';
import type { SavedState } from '../../shared/saved-state.js';
import type { Domain } from '../../shared/sample-field.js';
import type { VortexParams } from '../description.js';
import { jsSums, type Sums } from '../solver/sums.js';

/** The vortices or nodes, with interleaved coordinates, and whatever they carry. It is saved as it is, and never altered. */
export type State = SavedState & { position: Float64Array };

export interface Motion {
  /** The rate of change of `position`. */
  readonly rate: Float64Array;
  /** The longest accurate step, which is infinite if nothing turns. */
  readonly step: number;
  /** A shorter step for the vortices alone, which is cheap while they are few. */
  readonly substep?: number;
}

/** The vortex, patch or ring that a stroke adds. */
export type NewVortex = Readonly<Record<'x' | 'y' | 'radius' | 'circulation', number>>;

export const NO_INVARIANTS = { energy: 0, circulation: 0, impulseX: 0, impulseY: 0, angularImpulse: 0 };
export type Invariants = typeof NO_INVARIANTS;

/** One way to represent vorticity. Velocities include the current. */
export abstract class Method<S extends State = State> {
  abstract readonly layout: Layout & { extent: Extent; touch: { radius: number } };
  abstract readonly dimensions: number;
  abstract readonly mostTracers: number;
  readonly params: VortexParams;

  constructor(
    readonly settings: Settings,
    readonly sums: Sums = jsSums,
  ) {
    this.params = settings.params as VortexParams;
  }

  abstract initialise(): S;
  abstract load(saved: SavedState): S;
  abstract computeMotion(state: S): Motion;
  /** The state a time `elapsed` later, given the new positions of its points. */
  abstract move(state: S, position: Float64Array, elapsed: number): S;
  /** The random numbers depend on `steps`, the count of steps before this one. */
  addRandomWalk?(state: S, step: number, steps: number): S;
  /** Adds and removes points, between steps. */
  abstract remesh(state: S): S;
  abstract addVortex(state: S, vortex: NewVortex): S;
  abstract computeVelocity(state: S, points: Float64Array): Float64Array;
  /** The coordinates and then the tint of a fresh tracer, beside any vortex or the newest. */
  seedTracer?(state: S, index: number, isNewest: boolean): number[];
  /** The vorticity in the plane z = 0, fit to be sampled on the grid. */
  abstract buildVorticity(state: S, grid: Domain): ScalarField;
  abstract draw(state: S): DisplayList;
  abstract computeInvariants(state: S): Invariants;
  exportContours?(state: S): Omit<Contours, 'time'>;
}

/** The colours of tracers and rings, warm and cool by turns. */
export const TINTS = [
  '#ffb45a',
  '#62c6f5',
  '#ff7a6b',
  '#6fe3c4',
  '#ffe9a8',
  '#a9a0ff',
  '#f58ad0',
  '#d4f1ff',
] as const;
