import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';
import type { AdvectionScheme } from './advection-scheme.js';
import { ArakawaScheme } from './arakawa-scheme.js';
import { ContourScheme } from './contour-scheme.js';
import { ParticleScheme } from './particle-scheme.js';
import { dealiasedBand, SpectralScheme } from './spectral-scheme.js';

/** The advection scheme of each method. Inversion, sources, time stepping and diagnostics are common to all. */
export const METHODS: Record<string, (space: PeriodicSpace, params: QgParams) => AdvectionScheme> = {
  hypercasl: (space, params) => new ContourScheme(space, new ParticleScheme(space, 'linear'), params),
  casl: (space, params) => new ContourScheme(space, new SpectralScheme(space), params),
  spectral: (space) => new SpectralScheme(space),
  vic: (space) => new ParticleScheme(space, 'm4'),
  arakawa: (space) => new ArakawaScheme(space),
};

/** 1 for the modes that make up a method's flow, and 0 for the rest. */
export function selectFlowBand(method: string, size: number): ModeFunction {
  return method === 'spectral' ? dealiasedBand(size) : () => 1;
}
