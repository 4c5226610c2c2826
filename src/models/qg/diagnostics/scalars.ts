import type { Spectrum } from '../../../kernels/kernels.js';
import type { StageIndex } from '../../../kernels/stage-buffers.js';
import { memoize } from '../../../numerics/memoize.js';
import { PERIOD } from '../../../numerics/periodic.js';
import { forEachMode, type ModeFunction } from '../../../numerics/spectrum.js';
import { asContourScheme } from '../methods/contour-scheme.js';
import type { LayerState } from '../state.js';
import { measureVortices } from './census.js';

/** Each diagnostic is a function, so that only those asked for are computed. */
type Diagnostics = Record<string, () => Promise<number> | number>;

/** The diagnostics of one layer at one moment. Energies, enstrophies and their rates are domain means. */
export function createDiagnostics(state: LayerState, moment: StageIndex, time: number): Diagnostics {
  const { space, flow, sources, pv, previous } = state;
  const contoured = [pv, state.dye].flatMap((scheme) => asContourScheme(scheme) ?? []);
  const read = memoize((name: 'pv' | 'psi') =>
    space.readAs(name, name === 'pv' ? pv.spectra.at(moment) : state.flowAt(moment).psi),
  );
  const [q, psi] = [() => read('pv'), () => read('psi')];

  /** The mean of the product of two fields, by Parseval's theorem. */
  const mean = (a: Float64Array, b: Float64Array, weight?: ModeFunction): number => {
    let sum = 0;
    forEachMode(space.size, (kx, ky, re, im, copies) => {
      sum += copies * (weight?.(kx, ky) ?? 1) * (a[re] * b[re] + a[im] * b[im]);
    });
    return sum;
  };
  const meanWith = async (field: Float64Array, source: Spectrum | undefined): Promise<number> =>
    source ? mean(field, await space.readAs('source', source)) : 0;
  const palinstrophy = async (): Promise<number> =>
    mean(await q(), await q(), (kx, ky) => kx * kx + ky * ky) / 2;

  return {
    energy: async () => {
      const bottom = state.params.topography ? await meanWith(await psi(), flow.topography) : 0;
      return (bottom - mean(await psi(), await q())) / 2;
    },
    enstrophy: async () => mean(await q(), await q()) / 2,
    circulation: async () => (await q())[0] * PERIOD ** 2,
    nodes: () => contoured.reduce((sum, { contours }) => sum + contours.set.nodeCount, 0),
    coarsening: () => Math.max(1, ...contoured.map(({ regulariser }) => regulariser.coarsening)),
    palinstrophy,
    areaError: () => state.areaError.measure(pv, moment),
    forcingPower: async () => 0 - (await meanWith(await psi(), sources.computeForcing(time))),
    dampingPower: async () => meanWith(await psi(), sources.computeDamping(state.flowAt(moment))),
    vortices: async () => (await measureVortices(state, moment)).length,

    // Fontane and Dritschel (2009), eq. 10, over the last step: the loss of enstrophy that no source accounts for.
    diffusivity: async () => {
      const gradients = await palinstrophy();
      if (time === previous.time || gradients === 0) return 0;
      const [now, before] = [await q(), await space.read(previous.spectrum)];
      const change = (mean(now, now) - mean(before, before)) / 2 / (time - previous.time);
      const supplyAt = (pv: Float64Array, at: StageIndex | 'previous', when: number) =>
        meanWith(pv, sources.computeTotal(state.flowAt(at), when, 0));
      const supply =
        (await supplyAt(before, 'previous', previous.time)) + (await supplyAt(now, moment, time));
      return (supply / 2 - change) / (2 * gradients);
    },
  };
}
