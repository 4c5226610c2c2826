import type { ModelDescription, SceneDescription } from './shared/description.js';
import { description as column } from './column/description.js';
import { description as lake } from './lake/description.js';
import { description as mountain } from './mountain/description.js';
import { description as qg } from './qg/description.js';
import { description as schemes } from './schemes/description.js';
import { description as shallowWater } from './shallow-water/description.js';
import { description as sigma } from './sigma/description.js';
import { description as stratified } from './stratified/description.js';
import { description as tank } from './tank/description.js';
import { description as vortices } from './vortices/description.js';

/** Every model's description, without its solver. The first is the default. */
export const models: readonly [typeof qg, ...ModelDescription[]] = [
  qg,
  tank,
  stratified,
  shallowWater,
  vortices,
  lake,
  schemes,
  mountain,
  sigma,
  column,
];

export const scenes: readonly SceneDescription[] = models.flatMap((model) => model.scenes);
