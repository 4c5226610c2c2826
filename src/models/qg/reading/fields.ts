import type { Spectrum } from '../../../kernels/kernels.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import type { PeriodicField } from '../../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../../numerics/periodic.js';
import { resamplePeriodic } from '../../../numerics/resample.js';
import { gridViewport, type Spline } from '../../../numerics/spline.js';
import { contoursIn, type ContourCarrier } from '../carriers/contour-carrier.js';
import type { QgState } from './state.js';

/** The periodic part of a field on the inversion grid. Besides the public fields there is `anomaly`: the PV that the inversion sees. */
async function fillSpectrum(
  out: Spectrum,
  state: QgState,
  name: string,
  moment: StageIndex,
): Promise<Spectrum> {
  const { space, flow, pv, dye } = state;
  const { kernels } = space;
  const q = pv.spectra.at(moment);
  if (name === 'pv' || name === 'totalPv') kernels.combine(out, [1, q]);
  else if (name === 'anomaly') kernels.combine(out, [1, q], [-1, flow.topography]);
  else if (name === 'dye') kernels.combine(out, dye ? [1, dye.spectra.at(moment)] : [0, q]);
  else if (name === 'streamfunction') kernels.combine(out, [1, state.flowAt(moment).psi]);
  else if (name === 'u') state.flowAt(moment).eastward(out);
  else if (name === 'speed') space.analyse(out, await fieldValues(state, name, moment, space.size));
  else kernels.filter(out, [name === 'v' ? flow.curl.y : flow.laplacian, state.flowAt(moment).psi]);
  return out;
}

export function withFieldSpectrum<T>(
  state: QgState,
  name: string,
  moment: StageIndex,
  job: (spectrum: Spectrum) => Promise<T>,
): Promise<T> {
  return state.space.withSpectrum(async (spectrum) => job(await fillSpectrum(spectrum, state, name, moment)));
}

/** The contours that hold a field's detail below the grid, if any do. */
export function detailOf({ pv, dye }: QgState, name: string): ContourCarrier | undefined {
  if (name === 'dye') return contoursIn(dye);
  return ['pv', 'totalPv', 'vorticity', 'anomaly'].includes(name) ? contoursIn(pv) : undefined;
}

/** The northward gradient that a field has besides its periodic part. */
export function slopeOf({ params }: QgState, name: string): number {
  return name === 'totalPv' ? params.beta : 0;
}

/** What the contours leave of a field. */
export function smoothPart(
  state: QgState,
  name: string,
  moment: StageIndex,
  keptAs?: string,
): Promise<Spline> {
  const { space } = state;
  const detail = detailOf(state, name);
  return withFieldSpectrum(state, name, moment, (spectrum) => {
    if (detail) {
      space.kernels.combine(
        spectrum,
        [1, spectrum],
        [-1, detail.spectra.at(moment)],
        [1, detail.residual.spectra.at(moment)],
      );
    }
    return space.spline(spectrum, keptAs);
  });
}

export async function fieldLayers(state: QgState, name: string, moment: StageIndex): Promise<PeriodicField> {
  const smooth = await smoothPart(state, name, moment);
  const contours = detailOf(state, name)?.contours;
  return { smooth, sharp: contours && { contours: await contours.at(moment), jump: contours.jump } };
}

/** A field at the points of a grid of any width. */
export async function fieldValues(
  state: QgState,
  name: string,
  moment: StageIndex,
  width: number,
): Promise<Float64Array | Float32Array> {
  const { space } = state;
  const { size } = space;
  if (name === 'speed') {
    const v = await fieldValues(state, 'v', moment, width);
    return (await fieldValues(state, 'u', moment, width)).map((u, k) => Math.sqrt(u * u + v[k] * v[k]));
  }
  if (name === 'totalPv') {
    const ramp = (k: number): number => slopeOf(state, name) * PERIOD * (Math.floor(k / width) / width - 0.5);
    return (await fieldValues(state, 'pv', moment, width)).map((q, k) => q + ramp(k));
  }
  if (width > size && detailOf(state, name)) {
    return space.kernels.raster
      .load(await fieldLayers(state, name, moment))(gridViewport(width))
      .slice();
  }
  const data = await withFieldSpectrum(state, name, moment, (spectrum) => space.values(spectrum));
  return width === size ? data : resamplePeriodic({ width: size, height: size, data }, width);
}
