import { taper } from '../../contours/contour-spectrum.js';
import type { Spectrum } from '../../kernels/kernels.js';
import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import { maxAbs } from '../../numerics/arrays.js';
import { uniform } from '../../numerics/random.js';
import { resamplePeriodic } from '../../numerics/resample.js';
import { separable, type ModeFunction } from '../../numerics/spectrum.js';
import type { Initial } from '../shared/description.js';
import { DEFAULT_PEAK_VORTICITY, DEFAULT_PEAK_WAVENUMBER } from '../shared/pattern.js';
import type { AdvectionScheme, StartingField } from './methods/advection-scheme.js';
import { createPatchSampler, fillPatchSpectrum } from './solver/patches.js';

/** Starts an advection scheme from the description of a field, and returns it. */
export async function startScheme(
  scheme: AdvectionScheme,
  field: Initial,
  seed: number,
  shift = 0,
): Promise<AdvectionScheme> {
  await scheme.space.withSpectrum(async (spectrum) =>
    scheme.start(await fillField(spectrum, scheme.space, field, seed, shift)),
  );
  return scheme;
}

/** A field from its description, moved `shift` eastwards. Every kind has the cut-off of contour-to-grid conversion. */
export async function fillField(
  spectrum: Spectrum,
  space: PeriodicSpace,
  initial: Initial,
  seed: number,
  shift = 0,
): Promise<StartingField> {
  const { kernels, size } = space;
  if (initial.kind === 'patches') {
    const patches = initial.patches.map((patch) => ({ ...patch, x: patch.x + shift }));
    fillPatchSpectrum(spectrum, space, patches);
    const values = patches.map(({ value }) => value);
    return { spectrum, patches: { sample: createPatchSampler(patches), values } };
  }

  const cutOff = separable(size, taper);
  if (initial.kind === 'grid') {
    const symbol = space.symbol({ re: cutOff });
    kernels.filter(spectrum, [symbol, space.analyse(spectrum, resamplePeriodic(initial, size))]);
    kernels.release(symbol);
    return shiftEast(spectrum, space, shift);
  }

  // Fontane and Dritschel (2009), eq. 3 with p = 3: the energy spectrum is k^3 exp(-2 (k/k0)^2).
  const random = initial as Extract<Initial, { kind: 'random' }>;
  const { peakWavenumber = DEFAULT_PEAK_WAVENUMBER, amplitude = DEFAULT_PEAK_VORTICITY } = random;
  const magnitude: ModeFunction = (kx, ky) => {
    const squared = (kx * kx + ky * ky) / peakWavenumber ** 2;
    return squared * Math.exp(-squared) * cutOff(kx, ky);
  };
  fillRandomPhases(spectrum, space, magnitude, seed);
  kernels.combine(spectrum, [amplitude / maxAbs(await space.values(spectrum)), spectrum]);
  return shiftEast(spectrum, space, shift);
}

function shiftEast(spectrum: Spectrum, space: PeriodicSpace, shift: number): StartingField {
  if (shift === 0) return { spectrum };
  const symbol = space.symbol({ re: (kx) => Math.cos(kx * shift), im: (kx) => -Math.sin(kx * shift) });
  space.kernels.filter(spectrum, [symbol, spectrum]);
  space.kernels.release(symbol);
  return { spectrum };
}

/** The spectrum of a real field whose modes have the given magnitudes, and phases that depend on the keys. */
export function fillRandomPhases(
  out: Spectrum,
  space: PeriodicSpace,
  magnitude: ModeFunction,
  ...keys: number[]
): void {
  const phase: ModeFunction = (kx, ky) =>
    ky === 0 && kx < 0 ? -phase(-kx, 0) : 2 * Math.PI * uniform(...keys, kx, ky);
  const part = (wave: (angle: number) => number) => (kx: number, ky: number) => {
    const size = magnitude(kx, ky);
    return size === 0 ? 0 : size * wave(phase(kx, ky));
  };
  space.symbol({ re: part(Math.cos), im: part(Math.sin) }, out);
}
