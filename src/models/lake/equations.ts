/*
 * The barotropic vorticity equation on a triangular mesh, in a lake or on the unit sphere:
 *
 *   ∂ζ/∂t = J(ζ + f, ψ) - ∂τ/∂y - drag ζ - ν ∇⁴ζ
 *   ∇²ψ = ζ,  u = -∂ψ/∂y,  v = ∂ψ/∂x,  ψ = 0 on the shore
 *
 * ζ is the vorticity, ψ the streamfunction, and J(a, b) = ∂a/∂x ∂b/∂y - ∂a/∂y ∂b/∂x. The Coriolis frequency f is beta y in
 * a lake, and beta sin(latitude) on the sphere. The eastward wind stress is τ = -wind cos(π gyres s), where s runs from 0 in
 * the south to 1 in the north. ν damps the shortest wave at the rate hyperviscosity × max|ζ|.
 * Steps are ETDRK4, which integrates the drag exactly.
 */
import { extent, maxAbs } from '../../numerics/arrays.js';
import { findEtdRk4Weights } from '../../numerics/exponential-step.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Output, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { RADIANS_PER_RK4_STEP, shortestStep } from '../shared/time-step.js';
import { createBasin, type Basin } from './grid.js';
import type { LakeParams } from './description.js';
import { draw } from './draw.js';
import { fillInitial } from './initial.js';
import type { Mesh } from './mesh/mesh.js';
import { createOutput, MeshFields } from './output.js';
import { createOperators, type Operators } from './solver/operators.js';
import { addStroke } from './stroke.js';
import { createWasmOperators, type Assembly } from './wasm/wasm-operators.js';

type State = Record<'vorticity' | 'streamfunction', Float64Array>;
type EtdWeights = ReturnType<typeof findEtdRk4Weights>;

/** The largest eigenvalue of -∇² × spacing²: on equilateral triangles, and the most allowed on any others. */
const EQUILATERAL_EIGENVALUE = 6;
const LARGEST_EIGENVALUE = 10;

/** The default `courant`. A smaller one shortens every limit on the step alike. */
const DEFAULT_COURANT = 2.5;

/** Link weights of ∇² for hyperviscosity, 1 at the shortest wave. Thin triangles are weakened, lest they set the step. */
function findHyperviscousWeights({ links, areas }: Mesh, spacing: number): Float64Array {
  const { start, neighbour, weight } = links;
  const weights = weight.map((value) => Math.max(value, 0) * spacing ** 2);
  const shares = areas.map((area, i) => {
    let sum = 0;
    for (let k = start[i]; k < start[i + 1]; k++) sum += weights[k];
    return Math.min((LARGEST_EIGENVALUE * area) / (2 * sum), 1);
  });
  shares.forEach((share, i) => {
    for (let k = start[i]; k < start[i + 1]; k++)
      weights[k] *= Math.min(share, shares[neighbour[k]]) / EQUILATERAL_EIGENVALUE;
  });
  return weights;
}

export class LakeEquations implements Equations<State> {
  readonly layout: Layout;
  private params: LakeParams;
  private readonly basin: Basin;
  private readonly mesh: Mesh;
  private readonly operators: Operators;
  private readonly fields: MeshFields;
  private readonly northing: Float64Array;
  private readonly windCurl: Float64Array;
  private readonly stage: State;
  /** The part of the last stage that is known after the first. */
  private readonly lastStage: Float64Array;
  private readonly tendency: Float64Array;
  private readonly scratch: Float64Array;
  private readonly biharmonic: Float64Array;

  constructor(
    private readonly settings: Settings,
    assembly?: Assembly,
  ) {
    this.params = settings.params as LakeParams;
    const basin = (this.basin = createBasin(this.params, settings.resolution));
    const mesh = (this.mesh = basin.triangulate());
    this.layout = basin.layout;
    const weights = findHyperviscousWeights(mesh, basin.spacing);
    this.operators = assembly ? createWasmOperators(assembly, mesh, weights) : createOperators(mesh, weights);
    this.northing = Float64Array.from(mesh.nodes, (node) => basin.northing(node));
    this.fields = new MeshFields(basin, mesh);
    this.stage = this.allocate();
    [this.windCurl, this.lastStage, this.tendency, this.scratch, this.biharmonic] = [0, 1, 2, 3, 4].map(() =>
      mesh.allocate(),
    );
    this.setParams(settings.params);
  }

  allocate(): State {
    return { vorticity: this.mesh.allocate(), streamfunction: this.mesh.allocate() };
  }

  initialise(state: State): void {
    fillInitial(state.vorticity, this.basin, this.mesh.nodes, this.settings);
    this.invert(state);
  }

  chooseStep({ state }: Moment<State>): number {
    const { beta, courant } = this.params;
    const advection = this.mesh.boundAdvectionRate(state.streamfunction, this.scratch);
    const rossbyWaves = (Math.abs(beta) * this.basin.size) / Math.PI;
    const spinUp = Math.sqrt(maxAbs(this.windCurl) * this.settings.resolution);
    const damping = (LARGEST_EIGENVALUE / EQUILATERAL_EIGENVALUE) ** 2 * this.findDampingRate(state);
    return shortestStep(
      courant / Math.hypot(advection + rossbyWaves, spinUp, damping),
      ((courant / DEFAULT_COURANT) * RADIANS_PER_RK4_STEP) /
        (Math.abs(beta) * this.basin.rossbyFrequency(this.mesh.area)),
    );
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    const dampingRate = this.findDampingRate(start);
    const etd = findEtdRk4Weights(this.params.drag, step);
    for (let i = 0; i < end.vorticity.length; i++) end.vorticity[i] = etd.decay * start.vorticity[i];
    for (let index = 0; index < 4; index++) {
      this.findTendency(index === 0 ? start : this.stage, dampingRate);
      this.accumulateStage(end, start, index, etd);
      this.invert(index < 3 ? this.stage : end);
    }
  }

  output({ state }: Moment<State>): Output {
    const totalPv = this.findTotalPv(state, this.mesh.allocate());
    return createOutput(this.fields, { ...state, totalPv }, this.settings.resolution);
  }

  draw({ state }: Moment<State>, request: DrawRequest): DisplayList {
    return draw(this.fields, { ...state, totalPv: this.findTotalPv(state, this.scratch) }, request);
  }

  setParams(params: Params): void {
    const { wind, gyres } = (this.params = params as LakeParams);
    const { min, max } = extent(this.northing);
    const wavenumber = (Math.PI * gyres) / (max - min);
    this.windCurl.set(this.northing.map((y) => -wind * wavenumber * Math.sin(wavenumber * (y - min))));
  }

  applyStroke(stroke: Stroke, { state }: Moment<State>): void {
    addStroke(state.vorticity, this.basin, this.mesh.nodes, stroke);
    this.invert(state);
  }

  private findTendency(state: State, dampingRate: number): void {
    const { operators, tendency, scratch, biharmonic, windCurl } = this;
    operators.jacobian(tendency, this.findTotalPv(state, scratch), state.streamfunction);
    for (let i = 0; i < tendency.length; i++) tendency[i] += windCurl[i];
    if (dampingRate === 0) return;
    operators.biharmonic(biharmonic, state.vorticity);
    for (let i = 0; i < tendency.length; i++) tendency[i] -= dampingRate * biharmonic[i];
  }

  /** Adds the tendency's share to the end state, and sets the vorticity of the next stage. */
  private accumulateStage(end: State, start: State, index: number, { half, weights }: EtdWeights): void {
    const { stage, lastStage: last, tendency } = this;
    const weight = weights[index];
    for (let i = 0; i < tendency.length; i++) {
      end.vorticity[i] += weight * tendency[i];
      const change = half.gain * tendency[i];
      stage.vorticity[i] = index < 2 ? half.decay * start.vorticity[i] + change : last[i] + 2 * change;
      if (index === 0) last[i] = half.decay * stage.vorticity[i] - change;
    }
  }

  private invert({ vorticity, streamfunction }: State): void {
    this.operators.invert(streamfunction, vorticity);
  }

  private findDampingRate({ vorticity }: State): number {
    return this.params.hyperviscosity * maxAbs(vorticity);
  }

  private findTotalPv({ vorticity }: State, out: Float64Array): Float64Array {
    const { beta } = this.params;
    for (let i = 0; i < out.length; i++) out[i] = vorticity[i] + beta * this.northing[i];
    return out;
  }
}
