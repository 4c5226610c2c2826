import { PERIOD } from '../numerics/periodic.js';
import { separable, tabulate, type ModeFunction } from '../numerics/spectrum.js';
import { splinePrefilter, type Spline } from '../numerics/spline.js';
import type { Grid, KernelBuffer, Kernels, Pair, Spectrum } from './kernels.js';

/** A back end together with one size of grid, and the scratch that its users share. */
export class PeriodicSpace {
  readonly spacing: number;
  /** Scratch grids, whose contents are valid only until the next call into other code. */
  readonly scratchGrids: Pair<Grid>;
  /** The spectrum of a field that is 1 everywhere. */
  readonly one: Spectrum;
  private readonly scratchSpectrum: Spectrum;
  private readonly prefilter: Spectrum;
  private readonly hostArrays = new Map<string, Float64Array>();

  constructor(
    readonly kernels: Kernels,
    readonly size: number,
  ) {
    this.spacing = PERIOD / size;
    this.scratchGrids = { x: this.grid(), y: this.grid() };
    this.scratchSpectrum = this.spectrum();
    this.one = this.symbol({ re: (kx, ky) => (kx === 0 && ky === 0 ? 1 : 0) });
    this.prefilter = this.symbol({ re: separable(size, splinePrefilter) });
  }

  grid(): Grid {
    return this.kernels.allocate('grid', this.size);
  }

  spectrum(): Spectrum {
    return this.kernels.allocate('spectrum', this.size);
  }

  /** The k in a first derivative's symbol, i k. It is 0 for the Nyquist mode, which has no slope at grid points. */
  slope(k: number): number {
    return 2 * k === this.size ? 0 : k;
  }

  /** Runs a job with a temporary spectrum, which is then released. */
  async withSpectrum<T>(job: (spectrum: Spectrum) => Promise<T> | T): Promise<T> {
    const spectrum = this.spectrum();
    try {
      return await job(spectrum);
    } finally {
      this.kernels.release(spectrum);
    }
  }

  /** The symbol of an operator, in a new buffer or in `out`. */
  symbol(parts: { re?: ModeFunction; im?: ModeFunction }, out = this.spectrum()): Spectrum {
    this.kernels.write(out, tabulate(this.size, parts, this.hostArray('symbol', out.length)));
    return out;
  }

  /** The transform of values that the host holds. */
  analyse(out: Spectrum, values: ArrayLike<number>): Spectrum {
    this.kernels.write(this.scratchGrids.x, values);
    this.kernels.forward(out, this.scratchGrids.x);
    return out;
  }

  /** Applies an operator to a spectrum, and brings the result to a grid. */
  synthesise(out: Grid, symbol: Spectrum, spectrum: Spectrum): Grid {
    this.kernels.filter(this.scratchSpectrum, [symbol, spectrum]);
    this.kernels.inverse(out, this.scratchSpectrum);
    return out;
  }

  /** A host array cached by name, so that code which runs at every step allocates nothing. */
  private hostArray(name: string, length: number): Float64Array {
    const array = this.hostArrays.get(name) ?? new Float64Array(length);
    this.hostArrays.set(name, array);
    return array;
  }

  /** Like `read`, into a cached array that is valid until the next read under that name. */
  async readAs(name: string, buffer: KernelBuffer): Promise<Float64Array> {
    const values = this.hostArray(name, buffer.length);
    await this.kernels.read(buffer, values);
    return values;
  }

  async read(buffer: KernelBuffer, length = buffer.length): Promise<Float64Array> {
    const values = new Float64Array(length);
    await this.kernels.read(buffer, values);
    return values;
  }

  /** A spectrum's values at the grid points. */
  values(spectrum: Spectrum): Promise<Float64Array> {
    this.kernels.inverse(this.scratchGrids.x, spectrum);
    return this.read(this.scratchGrids.x);
  }

  /** The spline through a spectrum's values at the grid points, valid until the next spline of that name. */
  async spline(spectrum: Spectrum, name = 'spline'): Promise<Spline> {
    const coefficients = await this.readAs(
      name,
      this.synthesise(this.scratchGrids.x, this.prefilter, spectrum),
    );
    return { size: this.size, coefficients };
  }
}
