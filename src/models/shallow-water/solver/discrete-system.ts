import { ARAKAWA_LAMB, SADOURNY, THIN_LAYER } from '../../../kernels/waves/wave-kernels.js';
import { HALO, type Transport } from '../../../kernels/waves/wave-kernels.js';
import type { CGrid, Flow, Plane, Scheme, WaveKernels } from '../../../kernels/waves/wave-kernels.js';
import type { EtdWeights } from '../../../numerics/exponential-step.js';
import type { WaterParams } from '../description.js';
import { C, createLinearTendency, LINEAR_GRIDS, type Staggering } from '../methods/linear-grids.js';
import { CORNER, countColumns, Mesh, MIDDLE } from '../grid.js';
import { Relaxation } from './open-edges.js';
import { findBalancingForce, coriolisAt, createCurrent, findWaveSpeed } from './planet.js';
import { PolarFilter } from './polar-filter.js';
import { WasmPolarFilter } from '../wasm/wasm-polar-filter.js';

export const VARIABLES: readonly (keyof Flow)[] = ['height', 'u', 'v'];

const AXES = { height: undefined, u: 'x', v: 'y' } as const;

/** As shares of the depth: the water that ground keeps when it is dry, and the least that PV is divided by. */
const FILM = 1e-3;
const THINNEST = { drying: 0.02, other: 1e-6 };

/** This viscosity spreads a bore over about three cells, which leaves no train of waves to outrun it. */
const BORE_VISCOSITY = 4;

/** The equations discretised in space by one method on one mesh, over a bottom that may change. It keeps no flow of its own. */
export class DiscreteSystem {
  readonly mesh: Mesh;
  readonly grid: CGrid;
  readonly places: Staggering;
  readonly isLinear: boolean;
  readonly canDry: boolean;
  readonly film: number;

  params!: WaterParams;
  scheme!: Scheme;
  filter?: PolarFilter;
  private linearTendency?: (out: Flow, flow: Flow) => void;
  private zones!: Relaxation[];
  private readonly transport: Transport;
  private readonly anticipated: Plane;

  constructor(
    readonly kernels: WaveKernels,
    readonly method: string,
    resolution: number,
    params: WaterParams,
  ) {
    const mesh = (this.mesh = new Mesh(countColumns(method, resolution), params));
    const plane = (): Plane => kernels.allocate(mesh.size);
    const rows = mesh.rows + 2 * HALO;
    const widths = kernels.allocate(2 * rows);
    widths.values.set(widths.values.map((_, half) => mesh.width(half / 2 - HALO)));
    const { pitch, spacing } = mesh;
    this.grid = { pitch, rows, spacing, widths, bottom: plane(), coriolis: plane() };
    this.places = LINEAR_GRIDS[method] ?? C;
    this.isLinear = method in LINEAR_GRIDS;
    this.canDry = method === 'thin-layer';
    this.film = FILM * params.depth;
    this.transport = { east: plane(), north: plane(), mass: plane(), pv: plane() };
    this.anticipated = plane();
    this.configure(params);
  }

  configure(params: WaterParams): void {
    const { mesh, method, canDry } = this;
    const speed = findWaveSpeed(params);
    const anticipates = canDry || method === 'arakawa-hsu';
    this.params = params;
    this.scheme = {
      form: canDry ? THIN_LAYER : method === 'sadourny' ? SADOURNY : ARAKAWA_LAMB,
      gravity: params.gravity,
      viscosity: this.isLinear ? 0 : params.viscosity * speed * mesh.spacing,
      boreViscosity: BORE_VISCOSITY,
      dissipationTime: anticipates ? (params.dissipationTime * mesh.spacing) / speed : 0,
      thinnest: params.depth * THINNEST[canDry ? 'drying' : 'other'],
      film: this.film,
    };
    const coriolis = mesh.sample(CORNER, (x, y) => coriolisAt(params, x, y));
    this.grid.coriolis.values.set(mesh.fillHalo(coriolis, CORNER));
    this.filter = mesh.isSphere && params.polarFilter ? (this.filter ?? this.createFilter()) : undefined;
    if (this.isLinear)
      this.linearTendency = createLinearTendency(this.kernels, mesh, this.places, params, this.transport);
    const outside = createCurrent(params);
    this.zones = VARIABLES.map((name) => new Relaxation(mesh, this.places[name], params, outside[name]));
  }

  allocate(): Flow {
    const [height, u, v] = VARIABLES.map(() => this.kernels.allocate(this.mesh.size));
    return { height, u, v };
  }

  /** out = a first + b second, for all the variables or some. */
  combine(out: Flow, a: number, first: Flow, b: number, second: Flow, names = VARIABLES): void {
    for (const name of names) this.kernels.combine(out[name], a, first[name], b, second[name]);
  }

  /** out = from + span rates, except that the velocity takes the weights of `drag` in place of 1 and the span. */
  stepWithDrag(out: Flow, from: Flow, span: number, drag: EtdWeights, rates: Flow, names = VARIABLES): void {
    for (const name of names) {
      const { decay, gain } = name === 'height' ? { decay: 1, gain: span } : drag;
      this.kernels.combine(out[name], decay, from[name], gain, rates[name]);
      // Drag does not slow the current that comes in through an open edge.
      if (name === 'u' && decay < 1 && this.mesh.xEdges === 'open')
        this.mesh.fillHalo(out.u.values, this.places.u, 'x', this.params.current);
    }
  }

  /** The rates of change, with their halos, but for the linear drag, which the stepper integrates. Viscosity acts on `lagged`. */
  tendency(out: Flow, flow: Flow, lagged = flow): void {
    const force = findBalancingForce(this.params);
    if (this.linearTendency) this.linearTendency(out, flow);
    else this.nonlinearTendency(out, flow, lagged);
    if (force !== 0) {
      const { values } = out.v;
      for (let k = 0; k < values.length; k++) values[k] += force;
    }
    if (this.canDry) {
      this.kernels.addUpwindAndDrag(out, flow, this.grid, this.scheme, this.params.roughness);
      this.kernels.addViscosity(out, flow, this.anticipated, this.grid, this.scheme);
      this.kernels.closeDryFaces(out, flow.height, this.grid, this.film);
    }
    this.finishRates(out);
  }

  private createFilter(): PolarFilter {
    const { mesh, kernels } = this;
    const isPowerOfTwo = (mesh.columns & (mesh.columns - 1)) === 0;
    return kernels.name === 'wasm' && isPowerOfTwo ? new WasmPolarFilter(mesh) : new PolarFilter(mesh);
  }

  /** Passes rates of change through the polar filter, and fills their halos. */
  finishRates(rates: Flow, names = VARIABLES): void {
    for (const name of names) {
      const { values } = rates[name];
      this.filter?.apply(values, this.places[name]);
      this.mesh.fillHalo(values, this.places[name], AXES[name]);
    }
  }

  /** Relaxes the flow near open edges for a time `span`. */
  relax(flow: Flow, span: number, names = VARIABLES): void {
    for (const name of names) {
      const ground = name === 'height' && this.canDry ? this.grid.bottom.values : undefined;
      this.zones[VARIABLES.indexOf(name)].apply(flow[name].values, span, ground);
    }
  }

  /** Stops the flow over dry ground, and fills the halos. */
  applyBoundaries(flow: Flow): void {
    const { mesh, places } = this;
    mesh.fillHalo(flow.height.values, MIDDLE);
    if (this.canDry) this.kernels.closeDryFaces(flow, flow.height, this.grid, this.film);
    mesh.fillHalo(flow.u.values, places.u, 'x', mesh.xEdges === 'open' ? this.params.current : 0);
    mesh.fillHalo(flow.v.values, places.v, 'y');
  }

  private nonlinearTendency(out: Flow, flow: Flow, lagged: Flow): void {
    const { kernels, mesh, grid, scheme, transport } = this;
    kernels.transport(transport, flow, grid, scheme);
    for (const pole of mesh.poles) this.joinAtPole(flow, pole);
    mesh.copyToEdges(transport.pv.values);
    let { pv } = transport;
    if (scheme.dissipationTime > 0 && !this.canDry) {
      pv = this.anticipated;
      kernels.anticipate(pv, transport, grid, scheme);
      for (const pole of mesh.poles) mesh.fillRow(pv.values, pole, mesh.rowMean(pv.values, pole));
    }
    // The thin-layer form gets its viscosity from `addViscosity`.
    const viscosity = this.canDry ? 0 : scheme.viscosity;
    kernels.tendency(out, flow, lagged, { ...transport, pv }, grid, { ...scheme, viscosity });
  }

  /** The corners at a pole are one point, whose PV is the circulation round the nearest row over half that row's mass. */
  private joinAtPole({ height, u }: Flow, pole: number): void {
    const { mesh, grid, transport } = this;
    const outward = pole === 0 ? -1 : 1;
    const row = pole === 0 ? 0 : pole - 1;
    const depth = mesh.rowMean(height.values, row) - mesh.rowMean(grid.bottom.values, row);
    const limited = Math.max(depth, this.scheme.thinnest);
    const vorticity = (2 * outward * mesh.rowMean(u.values, row)) / mesh.spacing;
    const pv = (mesh.rowMean(grid.coriolis.values, pole) + vorticity) / limited;
    mesh.fillRow(transport.mass.values, pole, (limited * mesh.width(0.5)) / 2);
    mesh.fillRow(transport.pv.values, pole, pv);
    mesh.fillRow(transport.pv.values, pole + outward, pv);
  }
}
