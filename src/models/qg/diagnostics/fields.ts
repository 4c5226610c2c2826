import type { Spectrum } from '../../../kernels/kernels.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import { PERIOD } from '../../../numerics/periodic.js';
import { resamplePeriodic } from '../../../numerics/resample.js';
import { gridViewport, type Spline } from '../../../numerics/spline.js';
import { asContourScheme, type ContourScheme } from '../methods/contour-scheme.js';
import type { LayerState } from '../state.js';

/** The periodic part of a field on the inversion grid. The internal field `anomaly` is the PV minus the topography. */
async function fillSpectrum(out: Spectrum, state: LayerState, name: string, moment: StageIndex) {
  const { space, flow, pv, dye } = state;
  const { kernels } = space;
  const q = pv.spectra.at(moment);
  if (name === 'pv' || name === 'totalPv') kernels.combine(out, [1, q]);
  else if (name === 'anomaly') kernels.combine(out, [1, q], [-1, flow.topography]);
  else if (name === 'dye') kernels.combine(out, dye ? [1, dye.spectra.at(moment)] : [0, q]);
  else if (name === 'streamfunction') kernels.combine(out, [1, state.flowAt(moment).psi]);
  else if (name === 'u') state.flowAt(moment).computeU(out);
  else if (name === 'speed') space.analyse(out, await evaluateField(state, name, moment, space.size));
  else kernels.filter(out, [name === 'v' ? flow.curl.y : flow.laplacian, state.flowAt(moment).psi]);
  return out;
}

export function withFieldSpectrum<T>(
  state: LayerState,
  name: string,
  moment: StageIndex,
  job: (spectrum: Spectrum) => Promise<T>,
): Promise<T> {
  return state.space.withSpectrum(async (spectrum) => job(await fillSpectrum(spectrum, state, name, moment)));
}

/** The scheme whose contours hold a field's detail below the grid, if any do. */
export function findContours({ pv, dye }: LayerState, name: string): ContourScheme | undefined {
  if (name === 'dye') return asContourScheme(dye);
  return ['pv', 'totalPv', 'vorticity', 'anomaly'].includes(name) ? asContourScheme(pv) : undefined;
}

/** The northward gradient that a field has besides its periodic part. */
export function findSlope({ params }: LayerState, name: string): number {
  return name === 'totalPv' ? params.beta : 0;
}

/** A field minus the part that contours hold, as a spline in the host array named `cacheKey`. */
export function fitSmoothPart(
  state: LayerState,
  name: string,
  moment: StageIndex,
  cacheKey?: string,
): Promise<Spline> {
  const { space } = state;
  const detail = findContours(state, name);
  return withFieldSpectrum(state, name, moment, (spectrum) => {
    if (detail) {
      const [total, residual] = [detail.spectra.at(moment), detail.residual.spectra.at(moment)];
      space.kernels.combine(spectrum, [1, spectrum], [-1, total], [1, residual]);
    }
    return space.spline(spectrum, cacheKey);
  });
}

/** A field as its contours, if it has any, and its smooth part. */
export async function splitField(state: LayerState, name: string, moment: StageIndex) {
  const smooth = await fitSmoothPart(state, name, moment);
  const contours = findContours(state, name)?.contours;
  return { smooth, sharp: contours && { contours: await contours.at(moment), jump: contours.jump } };
}

/** A field at the points of a grid of any width. */
export async function evaluateField(
  state: LayerState,
  name: string,
  moment: StageIndex,
  width: number,
): Promise<Float64Array | Float32Array> {
  const { space } = state;
  const { size } = space;
  if (name === 'speed') {
    const v = await evaluateField(state, 'v', moment, width);
    return (await evaluateField(state, 'u', moment, width)).map((u, k) => Math.sqrt(u * u + v[k] * v[k]));
  }
  if (name === 'totalPv') {
    const ramp = (k: number): number =>
      findSlope(state, name) * PERIOD * (Math.floor(k / width) / width - 0.5);
    return (await evaluateField(state, 'pv', moment, width)).map((q, k) => q + ramp(k));
  }
  if (width > size && findContours(state, name)) {
    const sample = space.kernels.raster.load(await splitField(state, name, moment));
    return sample(gridViewport(width)).slice();
  }
  const data = await withFieldSpectrum(state, name, moment, (spectrum) => space.values(spectrum));
  return width === size ? data : resamplePeriodic({ width: size, height: size, data }, width);
}
