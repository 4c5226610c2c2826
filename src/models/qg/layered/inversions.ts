/* Two ways to solve (laplacian - 1/Ld^2 + coupling) psi = q, wavenumber by wavenumber. */
import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { tabulate, type ModeFunction } from '../../../numerics/spectrum.js';
import type { VerticalModes } from '../../shared/vertical-modes.js';

export interface Inversion {
  /** `squared` is k^2 + 1/Ld^2. Wavenumbers for which `band` is 0 get no flow. */
  configure(squared: ModeFunction, band: ModeFunction): void;
  /** Fills in the streamfunctions, and may overwrite the anomalies. */
  solve(psis: readonly Spectrum[], anomalies: readonly Spectrum[]): void;
}

/** The most terms in one sum, which is as many as a GPU is sure to have textures for. */
const MOST_TERMS = 6;

/** Inversion in the vertical modes (Dritschel and Ambaum 1997, eqs. 3 and 4). The work goes as layers times modes. */
export class ModalInversion implements Inversion {
  private readonly symbols: Spectrum[];
  private readonly amplitudes: Spectrum[];

  constructor(
    private readonly space: PeriodicSpace,
    private readonly modes: VerticalModes,
  ) {
    this.symbols = modes.eigenvalues.map(() => space.spectrum());
    this.amplitudes = modes.eigenvalues.map(() => space.spectrum());
  }

  configure(squared: ModeFunction, band: ModeFunction): void {
    this.modes.eigenvalues.forEach((eigenvalue, m) => {
      const re: ModeFunction = (kx, ky) => band(kx, ky) && -1 / (squared(kx, ky) + eigenvalue);
      this.space.symbol({ re }, this.symbols[m]);
    });
  }

  solve(psis: readonly Spectrum[], anomalies: readonly Spectrum[]): void {
    const { amplitudes, modes, symbols } = this;
    amplitudes.forEach((amplitude, m) => {
      this.sum(amplitude, modes.toModes[m], anomalies);
      this.space.kernels.filter(amplitude, [symbols[m], amplitude]);
    });
    psis.forEach((psi, l) => this.sum(psi, modes.toLayers[l], amplitudes));
  }

  private sum(out: Spectrum, factors: readonly number[], spectra: readonly Spectrum[]): void {
    const terms = spectra.map((spectrum, k): [number, Spectrum] => [factors[k], spectrum]);
    const { kernels } = this.space;
    kernels.combine(out, ...terms.splice(0, MOST_TERMS));
    while (terms.length > 0) kernels.combine(out, [1, out], ...terms.splice(0, MOST_TERMS - 1));
  }
}

/** Tridiagonal (Thomas) inversion across the layers, which keeps every mode. The work goes as the layers. */
export class DirectInversion implements Inversion {
  /** Minus the inverse of each layer's pivot. */
  private readonly symbols: Spectrum[];

  constructor(
    private readonly space: PeriodicSpace,
    private readonly modes: VerticalModes,
  ) {
    this.symbols = modes.coupling.map(() => space.spectrum());
  }

  configure(squared: ModeFunction, band: ModeFunction): void {
    const { size, kernels } = this.space;
    const diagonal = tabulate(size, { re: squared });
    const inBand = tabulate(size, { re: band });
    // A pivot is kept as its excess over the coupling to the layer below, so that nothing cancels.
    let excess = diagonal;
    this.modes.coupling.forEach((row, l) => {
      const below = row[l + 1] ?? 0;
      const nextAbove = this.modes.coupling[l + 1]?.[l] ?? 0;
      const symbol = excess.map((value, k) => inBand[k] && -1 / (value + below));
      kernels.write(this.symbols[l], symbol);
      excess = excess.map((value, k) => diagonal[k] + (nextAbove * value) / (value + below));
    });
  }

  solve(psis: readonly Spectrum[], anomalies: readonly Spectrum[]): void {
    const { coupling } = this.modes;
    const { kernels } = this.space;
    anomalies.forEach((anomaly, l) => {
      if (l > 0) kernels.combine(anomaly, [1, anomaly], [-coupling[l][l - 1], psis[l - 1]]);
      kernels.filter(psis[l], [this.symbols[l], anomaly]);
    });
    for (let l = psis.length - 2; l >= 0; l--) {
      kernels.combine(anomalies[l], [1, anomalies[l]], [-coupling[l][l + 1], psis[l + 1]]);
      kernels.filter(psis[l], [this.symbols[l], anomalies[l]]);
    }
  }
}
