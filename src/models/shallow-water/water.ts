import {
  ARAKAWA_LAMB,
  HALO,
  SADOURNY,
  THIN_LAYER,
  type CGrid,
  type Flow,
  type Plane,
  type Scheme,
  type Transport,
  type WaveKernels,
} from '../../kernels/waves/wave-kernels.js';
import type { EtdWeights } from '../../numerics/exponential-step.js';
import type { WaterParams } from './description.js';
import { C, columnsOf, LINEAR_GRIDS, linearTendency, type Staggering } from './grids.js';
import { CORNER, Mesh, MIDDLE, type Place } from './mesh.js';
import { Relaxation } from './open-edges.js';
import { balancingForce, coriolisAt, steadyCurrent, waveSpeedOf } from './planet.js';
import { PolarFilter } from './polar-filter.js';

export const VARIABLES = ['height', 'u', 'v'] as const;
export type Variable = (typeof VARIABLES)[number];

const AXES = { height: undefined, u: 'x', v: 'y' } as const;

/** As shares of the depth: the water that ground keeps when it is dry, and the least that PV is divided by. */
const FILM = 1e-3;
const THINNEST = { drying: 0.02, other: 1e-6 };

/** It spreads a bore over about three cells, which leaves no train of waves to outrun it. */
const BORE_VISCOSITY = 4;

/** The equations of one method on one mesh, over a bottom that may change. It keeps no flow of its own. */
export class Water {
  readonly kernels: WaveKernels;
  readonly method: string;
  readonly mesh: Mesh;
  readonly grid: CGrid;
  readonly staggering: Staggering;
  readonly places: Readonly<Record<Variable, Place>>;
  readonly isLinear: boolean;
  readonly dries: boolean;
  readonly film: number;

  params!: WaterParams;
  scheme!: Scheme;
  filter?: PolarFilter;
  private linear?: (out: Flow, flow: Flow) => void;
  private zones!: Relaxation[];
  private readonly transport: Transport;
  private readonly anticipated: Plane;

  constructor(kernels: WaveKernels, method: string, resolution: number, params: WaterParams) {
    const mesh = new Mesh(columnsOf(method, resolution), params);
    const plane = (): Plane => kernels.allocate(mesh.size);
    const rows = mesh.rows + 2 * HALO;
    const widths = kernels.allocate(2 * rows);
    widths.values.set(widths.values.map((_, half) => mesh.width(half / 2 - HALO)));
    this.kernels = kernels;
    this.method = method;
    this.mesh = mesh;
    this.grid = {
      pitch: mesh.pitch,
      rows,
      spacing: mesh.spacing,
      widths,
      bottom: plane(),
      coriolis: plane(),
    };
    this.staggering = LINEAR_GRIDS[method] ?? C;
    this.places = { height: MIDDLE, u: this.staggering.u, v: this.staggering.v };
    this.isLinear = method in LINEAR_GRIDS;
    this.dries = method === 'thin-layer';
    this.film = FILM * params.depth;
    this.transport = { east: plane(), north: plane(), mass: plane(), pv: plane() };
    this.anticipated = plane();
    this.configure(params);
  }

  configure(params: WaterParams): void {
    const { mesh, method, dries } = this;
    const speed = waveSpeedOf(params);
    const anticipates = dries || method === 'arakawa-hsu';
    this.params = params;
    this.scheme = {
      form: dries ? THIN_LAYER : method === 'sadourny' ? SADOURNY : ARAKAWA_LAMB,
      gravity: params.gravity,
      viscosity: this.isLinear ? 0 : params.viscosity * speed * mesh.spacing,
      boreViscosity: BORE_VISCOSITY,
      dissipationTime: anticipates ? (params.dissipationTime * mesh.spacing) / speed : 0,
      thinnest: params.depth * THINNEST[dries ? 'drying' : 'other'],
      film: this.film,
    };
    const coriolis = mesh.sample(CORNER, (x, y) => coriolisAt(params, x, y));
    this.grid.coriolis.values.set(mesh.close(coriolis, CORNER));
    this.filter = mesh.isSphere && params.polarFilter ? (this.filter ?? new PolarFilter(mesh)) : undefined;
    const scratch = { u: this.transport.east, v: this.transport.north };
    if (this.isLinear) this.linear = linearTendency(this.kernels, mesh, this.staggering, params, scratch);
    const outside = steadyCurrent(params);
    this.zones = VARIABLES.map((name) => new Relaxation(mesh, this.places[name], params, outside[name]));
  }

  allocate(): Flow {
    const [height, u, v] = VARIABLES.map(() => this.kernels.allocate(this.mesh.size));
    return { height, u, v };
  }

  /** out = a first + b second, for all the variables or some. */
  combine(
    out: Flow,
    a: number,
    first: Flow,
    b: number,
    second: Flow,
    names: readonly Variable[] = VARIABLES,
  ): void {
    for (const name of names) this.kernels.combine(out[name], a, first[name], b, second[name]);
  }

  /** out = from + span rates, except that the velocity takes the weights of `drag` in place of 1 and the span. */
  combineWithDrag(
    out: Flow,
    from: Flow,
    span: number,
    drag: EtdWeights,
    rates: Flow,
    names: readonly Variable[] = VARIABLES,
  ): void {
    for (const name of names) {
      const { decay, gain } = name === 'height' ? { decay: 1, gain: span } : drag;
      this.kernels.combine(out[name], decay, from[name], gain, rates[name]);
      // Drag does not slow the current that comes in through an open edge.
      if (name === 'u' && decay < 1 && this.mesh.xEdges === 'open')
        this.mesh.close(out.u.values, this.places.u, 'x', this.params.current);
    }
  }

  /** The rates of change, with their halos, but for the linear drag, which the stepper integrates. Viscosity acts on `lagged`. */
  tendency(out: Flow, flow: Flow, lagged = flow): void {
    const force = balancingForce(this.params);
    if (this.linear) this.linear(out, flow);
    else this.nonlinear(out, flow, lagged);
    if (force !== 0) {
      const { values } = out.v;
      for (let k = 0; k < values.length; k++) values[k] += force;
    }
    if (this.dries) {
      this.kernels.addUpwindAndDrag(out, flow, this.grid, this.scheme, this.params.roughness);
      this.kernels.addViscosity(out, flow, this.anticipated, this.grid, this.scheme);
      this.kernels.closeDryFaces(out, flow.height, this.grid, this.film);
    }
    this.finishRates(out);
  }

  /** Passes rates of change through the polar filter, and fills their halos. */
  finishRates(rates: Flow, names: readonly Variable[] = VARIABLES): void {
    for (const name of names) {
      const { values } = rates[name];
      this.filter?.apply(values, this.places[name]);
      this.mesh.close(values, this.places[name], AXES[name]);
    }
  }

  /** Lets the open edges act for a time. */
  relax(flow: Flow, span: number, names: readonly Variable[] = VARIABLES): void {
    for (const name of names) {
      const ground = name === 'height' && this.dries ? this.grid.bottom.values : undefined;
      this.zones[VARIABLES.indexOf(name)].apply(flow[name].values, span, ground);
    }
  }

  /** Stops the flow over dry ground, and fills the halos. */
  close(flow: Flow): void {
    const { mesh, places } = this;
    mesh.close(flow.height.values, MIDDLE);
    if (this.dries) this.kernels.closeDryFaces(flow, flow.height, this.grid, this.film);
    mesh.close(flow.u.values, places.u, 'x', mesh.xEdges === 'open' ? this.params.current : 0);
    mesh.close(flow.v.values, places.v, 'y');
  }

  private nonlinear(out: Flow, flow: Flow, lagged: Flow): void {
    const { kernels, mesh, grid, scheme, transport } = this;
    const poles = mesh.isSphere ? [0, mesh.rows] : [];
    kernels.transport(transport, flow, grid, scheme);
    for (const pole of poles) this.joinAtPole(flow, pole);
    mesh.carryToEdges(transport.pv.values);
    let { pv } = transport;
    if (scheme.dissipationTime > 0 && !this.dries) {
      pv = this.anticipated;
      kernels.anticipate(pv, transport, grid, scheme);
      for (const pole of poles) mesh.fillRow(pv.values, pole, mesh.rowMean(pv.values, pole));
    }
    // The thin-layer form gets its viscosity from `addViscosity`.
    const viscosity = this.dries ? 0 : scheme.viscosity;
    kernels.tendency(out, flow, lagged, { ...transport, pv }, grid, { ...scheme, viscosity });
  }

  /** The corners at a pole are one point, whose PV is the circulation round the nearest row over half that row's mass. */
  private joinAtPole({ height, u }: Flow, pole: number): void {
    const { mesh, grid, transport } = this;
    const outward = pole === 0 ? -1 : 1;
    const row = pole === 0 ? 0 : pole - 1;
    const depth = mesh.rowMean(height.values, row) - mesh.rowMean(grid.bottom.values, row);
    const held = Math.max(depth, this.scheme.thinnest);
    const vorticity = (2 * outward * mesh.rowMean(u.values, row)) / mesh.spacing;
    const pv = (mesh.rowMean(grid.coriolis.values, pole) + vorticity) / held;
    mesh.fillRow(transport.mass.values, pole, (held * mesh.width(0.5)) / 2);
    mesh.fillRow(transport.pv.values, pole, pv);
    mesh.fillRow(transport.pv.values, pole + outward, pv);
  }
}
