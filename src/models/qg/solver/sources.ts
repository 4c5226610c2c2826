import type { Spectrum } from '../../../kernels/kernels.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import type { ModeFunction } from '../../../numerics/spectrum.js';
import type { QgParams } from '../description.js';
import type { Flow } from './flow.js';
import type { Forcing } from './forcing.js';

/** Contours count as carrying all of beta if they miss it by less than this share, which is rounding error. */
const NEGLIGIBLE = 1e-12;

type Term = [factor: number, spectrum: Spectrum];

/** The right-hand side of the PV equation (Fontane and Dritschel 2009, eq. 2a), with random forcing added. */
export class Sources {
  /** The streamfunction that thermal relaxation restores. */
  readonly equilibrium: Spectrum;
  /** The terms of the stretching of this layer by itself and its neighbours, which relaxation acts on. */
  stretching: readonly (readonly [factor: number, layer: { flow: Flow; sources: Sources }])[] = [];
  private readonly out: Spectrum;
  private readonly scratch: Spectrum;
  /** The symbol that gives drag and relaxation from psi. */
  private readonly dampingSymbol: Spectrum;
  private params!: QgParams;

  constructor(
    private readonly space: PeriodicSpace,
    private readonly random: Forcing,
  ) {
    [this.equilibrium, this.out, this.scratch, this.dampingSymbol] = [0, 1, 2, 3].map(() => space.spectrum());
  }

  configure(params: QgParams): void {
    this.params = params;
    this.space.symbol({ re: this.dampingFactor }, this.dampingSymbol);
  }

  /** The rate of change of PV for a unit of the layer's own streamfunction. */
  readonly dampingFactor: ModeFunction = (kx, ky) =>
    this.thermalRate + this.params.drag * (kx * kx + ky * ky);

  /** Whether PV changes on fluid particles. */
  get diabatic(): boolean {
    return this.params.forcing > 0 || this.damped;
  }

  private get damped(): boolean {
    return this.params.drag > 0 || this.params.relaxation > 0;
  }

  private get thermalRate(): number {
    return this.params.relaxation / this.params.deformationRadius ** 2;
  }

  /**
   * The rate of change of q - beta y on a particle, or nothing if there is none. `carried` is the part of beta that
   * the method holds itself; the rest appears here as -beta v. Results last until the next call.
   */
  computeTotal(flow: Flow, time: number, carried: number): Spectrum | undefined {
    return this.sum([...this.diabaticTerms(flow, time), ...this.planetaryTerms(flow, carried)]);
  }

  /** The term -beta v alone. */
  computePlanetary(flow: Flow, carried: number): Spectrum | undefined {
    return this.sum(this.planetaryTerms(flow, carried));
  }

  /** The sources without -beta v, in a layer that is damped. */
  computeDiabatic(flow: Flow, time: number): Spectrum {
    this.sum(this.diabaticTerms(flow, time));
    return this.out;
  }

  private diabaticTerms(flow: Flow, time: number): Term[] {
    const terms: Term[] = this.damped ? [[1, this.computeDamping(flow)]] : [];
    return this.params.forcing > 0 ? [...terms, ...this.random.at(time)] : terms;
  }

  private planetaryTerms(flow: Flow, carried: number): Term[] {
    const { beta } = this.params;
    if (Math.abs(beta - carried) <= NEGLIGIBLE * Math.abs(beta)) return [];
    this.space.kernels.filter(this.scratch, [flow.curl.y, flow.psi]);
    return [[carried - beta, this.scratch]];
  }

  private sum(terms: Term[]): Spectrum | undefined {
    if (terms.length === 0) return undefined;
    this.space.kernels.combine(this.out, ...terms);
    return this.out;
  }

  /** Ekman drag and thermal relaxation alone. */
  computeDamping(flow: Flow): Spectrum {
    const { kernels } = this.space;
    const { relaxation } = this.params;
    kernels.filter(this.out, [this.dampingSymbol, flow.psi]);
    if (this.thermalRate > 0) kernels.combine(this.out, [1, this.out], [-this.thermalRate, this.equilibrium]);
    for (const [factor, layer] of relaxation > 0 ? this.stretching : []) {
      const rate = relaxation * factor;
      kernels.combine(this.out, [1, this.out], [-rate, layer.flow.psi], [rate, layer.sources.equilibrium]);
    }
    return this.out;
  }

  /** The random forcing alone. */
  computeForcing(time: number): Spectrum | undefined {
    return this.params.forcing === 0 ? undefined : this.sum(this.random.at(time));
  }
}
