/* Every model's description, and every solver but that of single-layer `qg`. They are fetched together, when needed. */
import type { ModelDefinition } from '../models/shared/model.js';
import { definition as column } from '../models/column/index.js';
import { definition as lake } from '../models/lake/index.js';
import { definition as mountain } from '../models/mountain/index.js';
import { definition as qg } from '../models/qg/layered/index.js';
import { definition as schemes } from '../models/schemes/index.js';
import { definition as shallowWater } from '../models/shallow-water/index.js';
import { definition as sigma } from '../models/sigma/index.js';
import { definition as stratified } from '../models/stratified/index.js';
import { definition as tank } from '../models/tank/index.js';
import { definition as vortices } from '../models/vortices/index.js';

export { models } from '../models/catalogue.js';

export const definitions: Readonly<Record<string, ModelDefinition>> = {
  qg,
  tank,
  stratified,
  'shallow-water': shallowWater,
  vortices,
  lake,
  schemes,
  mountain,
  sigma,
  column,
};
