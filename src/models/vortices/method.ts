import type { Extent } from '../../numerics/geometry.js';
import type { ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Colour, DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Contours } from '../shared/results.js';
import type { SavedState } from '../shared/saved-state.js';
import type { Domain } from '../shared/sample-field.js';

/** Moving points, each with its coordinates together, and whatever they carry. It is saved as it is, and never altered. */
export type State = SavedState & { position: Float64Array };

export interface Motion {
  /** Of `position`. */
  readonly rate: Float64Array;
  /** Infinite if nothing turns. */
  readonly step: number;
  /** A shorter step for the vortices alone, which is cheap while they are few. */
  readonly substep?: number;
}

/** What a stroke adds. */
export interface Drop {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly circulation: number;
}

export type Invariants = Record<
  'energy' | 'circulation' | 'impulseX' | 'impulseY' | 'angularImpulse',
  number
>;

/** One way to represent vorticity. Velocities include the current. */
export interface Method<S extends State = State> {
  readonly layout: Layout & { extent: Extent; touch: { radius: number } };
  readonly dimensions: number;
  readonly mostTracers: number;
  begin(): S;
  load(saved: SavedState): S;
  motion(state: S): Motion;
  /** The state a while later, given where its points have got to. */
  moved(state: S, position: Float64Array, elapsed: number): S;
  /** Adds the random part of a step, which depends on the steps taken before it. */
  jostled?(state: S, step: number, steps: number): S;
  /** Adds and removes points, between steps. */
  settled(state: S): S;
  dropped(state: S, drop: Drop): S;
  velocity(state: S, points: Float64Array): Float64Array;
  /** The coordinates and then the tint of a fresh tracer, beside any vortex or the newest. */
  tracer?(state: S, index: number, isNewest: boolean): number[];
  /** In the plane z = 0, fit to be sampled on the grid. */
  vorticity(state: S, grid: Domain): ScalarField;
  draw(state: S): DisplayList;
  invariants(state: S): Invariants;
  contours?(state: S): Omit<Contours, 'time'>;
}

/** Warm and cool by turns. */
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

export const tintOf = (index: number): Colour => TINTS[index % TINTS.length];
