import { maxAbs } from '../../../numerics/arrays.js';
import { checkParam } from '../../shared/check.js';
import type { Settings } from '../../shared/model.js';
import { verticalModes } from '../../shared/vertical-modes.js';
import { check as checkAnyLayers } from '../check.js';
import type { QgParams } from '../description.js';
import { deriveLayerParams } from './stratified-column.js';

/** The most grid points in all the layers, which take about a gigabyte. Particles take three times the room. */
const MOST_POINTS = 20 * 512 ** 2;
const MOST_POINTS_WITH_PARTICLES = 8 * 512 ** 2;

/** The limit on the drag and the gradient of PV that a thin or light layer has. */
const STRONGEST_RATE = 1e4;

/** Past this ratio between the largest eigenvalue and the least k^2, the gravest modes are lost in rounding. */
const STIFFEST_COUPLING = 1e10;

export function check(settings: Settings): void {
  checkAnyLayers(settings);
  const { method, resolution } = settings;
  const params = settings.params as QgParams;
  checkParam(!params.surface, params, 'surface', 'false where there are several layers');
  const most =
    (['hypercasl', 'vic'].includes(method) ? MOST_POINTS_WITH_PARTICLES : MOST_POINTS) / resolution ** 2;
  const fewer = `at most ${most} for method "${method}" at resolution ${resolution}`;
  checkParam(params.layers <= most, params, 'layers', fewer);

  const modes = verticalModes(params);
  const deeper = 'greater, for layers so thin or so weakly stratified';
  checkParam(maxAbs(modes.coupling.flat()) <= STIFFEST_COUPLING, params, 'depth', deeper);
  const layers = deriveLayerParams(params, modes);
  const isMild = (rate: 'beta' | 'drag'): boolean =>
    layers.every((layer) => Math.abs(layer[rate]) <= STRONGEST_RATE);
  const weaker = `weak enough to keep each layer's gradient of PV under ${STRONGEST_RATE}`;
  checkParam(isMild('beta'), params, 'shear', weaker);
  const smaller = `at most ${STRONGEST_RATE} times the bottom layer's share of the mass`;
  checkParam(isMild('drag'), params, 'drag', smaller);
}
