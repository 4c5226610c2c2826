import { EddyscopeError } from '../../errors.js';
import { checkInitial, checkParam, checkValue, roundDigits } from '../shared/check.js';
import type { Settings } from '../shared/model.js';
import type { WaterParams } from './description.js';
import { LINEAR_GRIDS } from './methods/linear-grids.js';
import type { DiscreteSystem } from './solver/discrete-system.js';
import { findFault, MAX_GROWTH, type StabilityLimits } from './solver/stability.js';
import { isLeapfrog } from './solver/stepper.js';

/** The shortest step, in seconds and as a share of the default step. A run with shorter ones would make no progress. */
const SHORTEST_STEP = 1e-5;
const LEAST_SHARE = 1e-3;

/** The comparison holds a grid that is four times finer. */
const FINEST_COMPARISON = 128;

/** Throws if settings that are each in range do not go together. */
export function check({ method, resolution, initial, params: given }: Settings): void {
  const params = given as WaterParams;
  const { stepper, topography } = params;
  const isSphere = params.geometry === 'sphere';
  const withMethod = `with the method "${method}"`;

  if (method in LINEAR_GRIDS || method === 'all-grids') {
    checkParam(!isSphere, params, 'geometry', `"plane" ${withMethod}`);
    checkParam(topography === null, params, 'topography', `null ${withMethod}, whose bottom is flat`);
    const still = `0 ${withMethod}, whose waves are about a state of rest`;
    checkParam(params.current === 0, params, 'current', still);
    const canStep = stepper !== 'semi-implicit' || method === 'grid-c';
    checkParam(canStep, params, 'stepper', `explicit ${withMethod}`);
  }
  if (method === 'thin-layer' || method === 'all-grids')
    checkParam(!isLeapfrog(stepper), params, 'stepper', `"rk4" or "forward-backward" ${withMethod}`);
  const isFiltered = isSphere && params.polarFilter;
  if (method === 'thin-layer')
    checkParam(!isFiltered, params, 'polarFilter', `false ${withMethod}, since it would wet dry ground`);
  const finest = method === 'all-grids' ? FINEST_COMPARISON : Infinity;
  checkValue(resolution <= finest, 'resolution', resolution, `at most ${finest} ${withMethod}`);
  const allowsBeta = isSphere || params.yEdges !== 'periodic';
  checkParam(allowsBeta || params.beta === 0, params, 'yEdges', '"wall" or "open" unless beta is 0');

  const preset = initial.kind === 'preset' ? initial.name : undefined;
  if (preset === 'wave') checkParam(!isSphere, params, 'geometry', '"plane" for the preset "wave"');
  if (preset === 'rossby-haurwitz') {
    checkParam(isSphere, params, 'geometry', '"sphere" for the preset "rossby-haurwitz"');
    checkParam(params.tilt === 0, params, 'tilt', '0 for the preset "rossby-haurwitz"');
  }
  checkInitial('initial', initial, resolution);
  checkInitial('params.topography', topography, resolution);
}

/** Throws if a run cannot go on from a state with these limits. Conditions are negated, since a limit may be NaN. */
export function checkStart(system: DiscreteSystem, limits: StabilityLimits): void {
  const { params, canDry } = system;
  const { leastDepth, maxDepth, longestStep, safeStep, defaultStep } = limits;
  const { depth, drag, timeStep, stepper, allowUnstable } = params;
  const invalid = (message: string) => new EddyscopeError('invalid-config', message);
  const deeper = `more than ${roundDigits(depth - leastDepth)}, or the water over params.topography has a negative depth (${roundDigits(leastDepth)}). Only the method "thin-layer" lets ground be dry`;
  checkParam(canDry || !(leastDepth <= 0), params, 'depth', deeper);
  if (maxDepth === 0) throw invalid('params.topography leaves no water, but must leave some.');
  const bounded = `depths and speeds under ${MAX_GROWTH} times params.depth and its wave speed`;
  if (findFault(system, limits))
    throw invalid(`initial, params.topography and params.current must keep ${bounded}.`);
  const longer = `longer: the stable step is ${roundDigits(safeStep)} s, and the shortest allowed is ${SHORTEST_STEP} s`;
  checkParam(!(safeStep < SHORTEST_STEP), params, 'length', longer);
  if (timeStep === 0) return;
  // A fixed step may be short enough to follow the drag.
  const shortest = LEAST_SHARE / (1 / defaultStep + 2 * drag);
  checkParam(!(timeStep < shortest), params, 'timeStep', `0 or at least ${roundDigits(shortest)}`);
  const stable = `under ${roundDigits(longestStep)}, beyond which "${stepper}" is unstable here. params.allowUnstable lifts this limit`;
  checkParam(allowUnstable || !(timeStep > longestStep), params, 'timeStep', stable);
}
