import { gradientSymbol, type List, type Points, type Spectrum } from '../kernels/kernels.js';
import type { PeriodicSpace } from '../kernels/periodic-space.js';
import { separable } from '../numerics/spectrum.js';

/**
 * The share of each mode that the grid takes from contours, where `angle` is k dx. Modes near the grid's limit are
 * mostly aliases of finer filaments; a smooth cut-off drops them without far-reaching ripples.
 */
export function taper(angle: number): number {
  return angle >= Math.PI ? 0 : Math.exp(-6 * (angle / Math.PI) ** 10);
}

/**
 * Contour-to-grid conversion. Each node stands for a piece of the field's gradient g, so the field is -i k . g / k^2, with
 * the response of the deposit divided out. Unlike a count of crossings, this varies smoothly as the nodes move.
 */
export class ContourSpectrum {
  private readonly fromX: Spectrum;
  private readonly fromY: Spectrum;
  private readonly scratch: Spectrum;

  constructor(private readonly space: PeriodicSpace) {
    const gain = separable(space.size, (angle) => taper(angle) / gradientSymbol(angle));
    const integrate = (k: number, kx: number, ky: number): number =>
      k === 0 ? 0 : (-k * gain(kx, ky)) / (kx * kx + ky * ky);
    this.fromX = space.symbol({ im: (kx, ky) => integrate(kx, kx, ky) });
    this.fromY = space.symbol({ im: (kx, ky) => integrate(ky, kx, ky) });
    this.scratch = space.spectrum();
  }

  /** Fills `out` with the field's spectrum. `jumps` holds the jump at each node. A gradient lacks the `mean`. */
  convert(out: Spectrum, nodes: Points, jumps: List, mean: number): void {
    const { kernels, scratchGrids: gradient } = this.space;
    kernels.contoursToGradient(gradient, nodes, jumps);
    kernels.forward(out, gradient.x);
    kernels.forward(this.scratch, gradient.y);
    kernels.filter(out, [this.fromX, out], [this.fromY, this.scratch]);
    kernels.combine(out, [1, out], [mean, this.space.one]);
  }
}

const conversions = new WeakMap<PeriodicSpace, ContourSpectrum>();

/** Returns the space's conversion, which is made on first use and then shared. */
export function getConversion(space: PeriodicSpace): ContourSpectrum {
  const conversion = conversions.get(space) ?? new ContourSpectrum(space);
  conversions.set(space, conversion);
  return conversion;
}
