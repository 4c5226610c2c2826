/* What models of several layers are given, and the checks on it. Layers count from 1 at the top. */
import { refuse } from '../../errors.js';
import type { Initial } from './description.js';

/** Values at evenly spaced heights from the top to the bottom, with exponential change between them. None means 1. */
export type VerticalProfile = readonly number[] | null;

/** A resting fluid. */
export interface Stratification {
  readonly layers: number;
  /** Of all the layers together. */
  readonly depth: number;
  /** In proportion, one for each layer. None means that they are equal. */
  readonly thicknesses?: readonly number[] | null;
  readonly density?: VerticalProfile;
  /** N / f. */
  readonly buoyancyFrequency?: VerticalProfile;
  /** How many modes to keep, from the gravest. Zero keeps all. */
  readonly modes?: number;
}

/** Throws unless the lists and the number of modes suit the number of layers. The keys are those of `params`. */
export function checkStratification({ layers, thicknesses, modes = 0 }: Stratification): void {
  if (thicknesses && thicknesses.length !== layers)
    throw refuse(
      'invalid-config',
      'params.thicknesses',
      thicknesses,
      `a list of ${layers}, one for each layer`,
    );
  if (modes > layers)
    throw refuse('invalid-config', 'params.modes', modes, `at most the number of layers, ${layers}`);
}

/** The part of a field that lies in one layer. */
export function inLayer(field: Initial, layer: number): Initial {
  if (field.kind !== 'patches') return field;
  const patches = field.patches.filter(({ layers }) => !layers || (layers[0] <= layer && layer <= layers[1]));
  return { ...field, patches };
}
