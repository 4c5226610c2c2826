import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { forEachMode, type ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';
import { fillRandomPhases } from '../initial.js';
import { createKSquared } from './flow.js';

/** Keeps the phases of the forcing apart from those of an initial state with the same seed. */
const STREAM = 1;

/** The number of patterns cached at once. A step may reach into a second interval. */
const HELD = 3;

/**
 * Narrow-band random forcing. Independent patterns follow each other at intervals of `forcingTime`, and fade into each
 * other by a cosine and a sine, which keeps the variance steady. So it depends on the seed and the time alone, and is
 * the same for every method, resolution and step.
 */
export class Forcing {
  private readonly held: { index: number; spectrum: Spectrum }[];
  private interval = 1;
  private magnitude: ModeFunction = () => 0;

  constructor(
    private readonly space: PeriodicSpace,
    private readonly seed: number,
  ) {
    this.held = Array.from({ length: HELD }, () => ({ index: NaN, spectrum: space.spectrum() }));
  }

  configure(params: QgParams): void {
    const { forcing, forcingWavenumber, forcingBandwidth, forcingTime } = params;
    const squared = createKSquared(params);
    const inBand = (kx: number, ky: number): boolean =>
      (kx !== 0 || ky !== 0) &&
      Math.abs(Math.sqrt(kx * kx + ky * ky) - forcingWavenumber) <= forcingBandwidth;
    let response = 0;
    forEachMode(this.space.size, (kx, ky, _re, _im, copies) => {
      if (inBand(kx, ky)) response += copies / squared(kx, ky);
    });
    // A mode gains energy at |F|^2 / K^2 times the integral of the autocorrelation, which is 8 / pi^2 intervals.
    const magnitude = Math.sqrt(forcing / (response * (8 / Math.PI ** 2) * forcingTime));
    this.magnitude = (kx, ky) => (inBand(kx, ky) ? magnitude : 0);
    this.interval = forcingTime;
    for (const pattern of this.held) pattern.index = NaN;
  }

  /** The terms whose sum is the forcing at a time. */
  at(time: number): [number, Spectrum][] {
    const index = Math.floor(time / this.interval);
    const angle = (Math.PI / 2) * (time / this.interval - index);
    return [
      [Math.cos(angle), this.pattern(index)],
      [Math.sin(angle), this.pattern(index + 1)],
    ];
  }

  private pattern(index: number): Spectrum {
    const pattern = this.held[index % HELD];
    if (pattern.index !== index)
      fillRandomPhases(pattern.spectrum, this.space, this.magnitude, this.seed, STREAM, index);
    pattern.index = index;
    return pattern.spectrum;
  }
}
