import { FINE_FACTOR } from '../../../contours/regulariser.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import { forEachMode, type ModeFunction } from '../../../numerics/spectrum.js';
import { gridViewport } from '../../../numerics/spline.js';
import type { Curve } from '../../shared/model.js';
import { createKSquared } from '../solver/flow.js';
import type { LayerState } from '../state.js';
import { findContours, splitField, withFieldSpectrum } from './fields.js';

const LARGEST_FINE_GRID = 4096;

/** The transform of a field on the fine grid where contours hold it, and otherwise on the inversion grid. */
async function transform(state: LayerState, name: string, moment: StageIndex) {
  const { space } = state;
  if (!findContours(state, name)) {
    const modes = await withFieldSpectrum(state, name, moment, (spectrum) => space.read(spectrum));
    return { size: space.size, modes };
  }
  const { host } = space.kernels;
  const size = Math.min(FINE_FACTOR * space.size, LARGEST_FINE_GRID);
  const field = await splitField(state, name, moment);
  const [grid, spectrum] = [host.allocate('grid', size), host.allocate('spectrum', size)];
  const modes = new Float64Array(spectrum.length);
  host.write(grid, host.raster.load(field)(gridViewport(size)));
  host.forward(spectrum, grid);
  await host.read(spectrum, modes);
  host.release(grid);
  host.release(spectrum);
  return { size, modes };
}

/** Half the mean square of a field, weighted, in shells of unit width round each whole wavenumber. */
export async function computeShellSpectrum(
  state: LayerState,
  name: string,
  moment: StageIndex,
  weight: ModeFunction,
): Promise<Curve> {
  const { size, modes } = await transform(state, name, moment);
  return sumShells(size, modes, modes, weight);
}

/** The energy of a single layer in shells, |q|² / 2K², with the detail that contours hold. */
export function computeEnergySpectrum(state: LayerState, moment: StageIndex): Promise<Curve> {
  const squared = createKSquared(state.params);
  return computeShellSpectrum(state, 'anomaly', moment, (kx, ky) => 1 / squared(kx, ky));
}

/** The energy in shells, from the product of the streamfunction and the PV on the inversion grid. */
export async function computeGridEnergySpectrum(state: LayerState, moment: StageIndex): Promise<Curve> {
  const { space, pv } = state;
  const flow = state.flowAt(moment);
  const psi = await space.read(flow.psi);
  return sumShells(space.size, psi, await space.read(flow.anomaly(pv.spectra.at(moment))), () => -1);
}

function sumShells(size: number, a: Float64Array, b: Float64Array, weight: ModeFunction): Curve {
  const y = new Float64Array(size / 2);
  forEachMode(size, (kx, ky, re, im, copies) => {
    const shell = Math.round(Math.sqrt(kx * kx + ky * ky));
    if (shell > 0 && shell <= size / 2)
      y[shell - 1] += (copies * weight(kx, ky) * (a[re] * b[re] + a[im] * b[im])) / 2;
  });
  return { x: y.map((_, k) => k + 1), y };
}
