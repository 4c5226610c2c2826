import type { PeriodicSpace } from '../../kernels/periodic-space.js';
import type { ModeFunction } from '../../numerics/spectrum.js';
import { ArakawaAdvection } from './carriers/arakawa-advection.js';
import type { Carrier } from './carriers/carrier.js';
import { ContourCarrier, type ContourSettings } from './carriers/contour-carrier.js';
import { GridCarrier } from './carriers/grid-carrier.js';
import { ParticleCarrier } from './carriers/particle-carrier.js';
import { dealiasedBand, SpectralAdvection } from './carriers/spectral-advection.js';

const spectral = (space: PeriodicSpace) => new GridCarrier(space, new SpectralAdvection(space));

/** How each method carries a field. Inversion, sources, time stepping and diagnostics are common to all. */
export const METHODS: Record<string, (space: PeriodicSpace, settings: ContourSettings) => Carrier> = {
  hypercasl: (space, settings) => new ContourCarrier(space, new ParticleCarrier(space, 'linear'), settings),
  casl: (space, settings) => new ContourCarrier(space, spectral(space), settings),
  spectral,
  vic: (space) => new ParticleCarrier(space, 'm4'),
  arakawa: (space) => new GridCarrier(space, new ArakawaAdvection(space)),
};

/** The modes that make up a method's flow. */
export function flowBand(method: string, size: number): ModeFunction {
  return method === 'spectral' ? dealiasedBand(size) : () => 1;
}
