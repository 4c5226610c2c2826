/* The resting state of a layered model, and the checks on it. Layers count from 1 at the top. */
import { checkParam } from './check.js';
import type { Initial } from './description.js';

/** Values at evenly spaced heights from the top to the bottom, with exponential change between them. None means 1. */
export type VerticalProfile = readonly number[] | null;

/** The layers of a fluid at rest. */
export interface Stratification {
  readonly layers: number;
  /** The depth of all the layers together. */
  readonly depth: number;
  /** The relative thickness of each layer. By default they are equal. */
  readonly thicknesses?: readonly number[] | null;
  readonly density?: VerticalProfile;
  /** The buoyancy frequency over the Coriolis frequency, N / f. */
  readonly buoyancyFrequency?: VerticalProfile;
  /** How many modes to keep, from the gravest. Zero keeps all. */
  readonly modes?: number;
}

/** Throws unless the lists and the number of modes suit the number of layers. The keys are those of `params`. */
export function checkStratification(params: Stratification): void {
  const { layers, thicknesses, modes = 0 } = params;
  const hasOneEach = !thicknesses || thicknesses.length === layers;
  checkParam(hasOneEach, params, 'thicknesses', `a list of ${layers}, one for each layer`);
  checkParam(modes <= layers, params, 'modes', `at most the number of layers, ${layers}`);
}

/** The part of a field that lies in one layer. */
export function selectLayer(field: Initial, layer: number): Initial {
  if (field.kind !== 'patches') return field;
  const patches = field.patches.filter(({ layers }) => !layers || (layers[0] <= layer && layer <= layers[1]));
  return { ...field, patches };
}
