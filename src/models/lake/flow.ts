import { toOutput } from '../shared/legacy.js';
import { extent, maxAbs } from '../../numerics/arrays.js';
import { findEtdRk4Weights } from '../../numerics/exponential-step.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { RADIANS_PER_RK4_STEP, shortestStep } from '../shared/time-step.js';
import { basinOf, type Basin } from './basin.js';
import type { LakeParams } from './description.js';
import { draw } from './draw.js';
import { Mesh } from './mesh.js';
import { Poisson } from './poisson.js';
import { addStroke, fillInitial } from './sources.js';
import { Survey } from './survey.js';

export interface State {
  vorticity: Float64Array;
  streamfunction: Float64Array;
}

/** The largest eigenvalue of minus the Laplacian, times the spacing squared: of equilateral triangles, and of any. */
const SHORTEST_WAVE = 6;
const STIFFEST = 10;

/** The default `courant`. A smaller one shortens every limit on the step alike. */
const USUAL_COURANT = 2.5;

/** Links for hyperviscosity. Those of thin triangles are weakened, so that the shape of the shore never sets the step. */
function softWeights({ links: { start, neighbour, weight }, areas }: Mesh, spacing: number): Float64Array {
  const soft = weight.map((value) => Math.max(value, 0) * spacing ** 2);
  const shares = areas.map((area, i) => {
    let sum = 0;
    for (let k = start[i]; k < start[i + 1]; k++) sum += soft[k];
    return Math.min((STIFFEST * area) / (2 * sum), 1);
  });
  shares.forEach((share, i) => {
    for (let k = start[i]; k < start[i + 1]; k++)
      soft[k] *= Math.min(share, shares[neighbour[k]]) / SHORTEST_WAVE;
  });
  return soft;
}

/** The first zero of the Bessel function J0. */
const BESSEL_ZERO = 2.405;

/**
 * The highest frequency of a Rossby wave, over beta. In a lake it is 1 / 2K, where K² is the lowest eigenvalue of minus the
 * Laplacian, and no shore has a lower one than a circle of the same area. On the sphere it is m / n(n + 1) at n = m = 1.
 */
function fastestRossbyWave({ geometry }: LakeParams, { areas }: Mesh): number {
  if (geometry === 'sphere') return 1 / 2;
  const area = areas.reduce((sum, part) => sum + part);
  return Math.sqrt(area / Math.PI) / (2 * BESSEL_ZERO);
}

/** The barotropic vorticity equation on a mesh, stepped by RK4 with the drag integrated exactly. */
export class Flow implements Equations<State> {
  readonly layout: Layout;
  private params: LakeParams;
  private readonly settings: Settings;
  private readonly basin: Basin;
  private readonly mesh: Mesh;
  private readonly poisson: Poisson;
  private readonly survey: Survey;
  /** The frequency of the fastest Rossby wave, over beta. */
  private readonly fastestWave: number;
  private readonly soft: Float64Array;
  private readonly northing: Float64Array;
  private readonly windCurl: Float64Array;
  private readonly stage: State;
  /** The part of the last stage that is known after the first. */
  private readonly lastStage: Float64Array;
  private readonly tendency: Float64Array;
  private readonly scratch: Float64Array;
  private readonly roughness: Float64Array;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as LakeParams;
    const basin = (this.basin = basinOf(this.params, settings.resolution));
    const mesh = (this.mesh = new Mesh(basin.triangulate()));
    this.layout = basin.layout;
    this.poisson = new Poisson(mesh);
    this.fastestWave = fastestRossbyWave(this.params, mesh);
    this.soft = softWeights(mesh, basin.spacing);
    this.northing = Float64Array.from(mesh.nodes, (node) => basin.northing(node));
    this.survey = new Survey(basin, mesh, settings.resolution);
    this.stage = this.allocate();
    this.lastStage = this.zeros();
    [this.windCurl, this.tendency, this.scratch, this.roughness] = [0, 1, 2, 3].map(() => this.zeros());
    this.setParams(settings.params);
  }

  allocate(): State {
    return { vorticity: this.zeros(), streamfunction: this.zeros() };
  }

  initialise(state: State): void {
    fillInitial(state.vorticity, this.basin, this.mesh.nodes, this.settings.initial, this.settings.seed);
    this.invert(state);
  }

  chooseStep({ state }: Moment<State>): number {
    const { beta, courant } = this.params;
    const advection = this.mesh.fastestAdvection(state.streamfunction, this.scratch);
    const rossbyWaves = (Math.abs(beta) * this.basin.size) / Math.PI;
    const spinUp = Math.sqrt(maxAbs(this.windCurl) * this.settings.resolution);
    const damping = (STIFFEST / SHORTEST_WAVE) ** 2 * this.smoothingRate(state);
    return shortestStep(
      courant / Math.hypot(advection + rossbyWaves, spinUp, damping),
      ((courant / USUAL_COURANT) * RADIANS_PER_RK4_STEP) / (Math.abs(beta) * this.fastestWave),
    );
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    const { stage, lastStage, tendency } = this;
    const smoothing = this.smoothingRate(start);
    const { half, decay, weights } = findEtdRk4Weights(this.params.drag, step);
    for (let i = 0; i < tendency.length; i++) end.vorticity[i] = decay * start.vorticity[i];
    for (const [index, weight] of weights.entries()) {
      this.findTendency(index === 0 ? start : stage, smoothing);
      for (let i = 0; i < tendency.length; i++) {
        end.vorticity[i] += weight * tendency[i];
        const push = half.gain * tendency[i];
        stage.vorticity[i] = index < 2 ? half.decay * start.vorticity[i] + push : lastStage[i] + 2 * push;
        if (index === 0) lastStage[i] = half.decay * stage.vorticity[i] - push;
      }
      this.invert(index < 3 ? stage : end);
    }
  }

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read({ state, steps }: Moment<State>): Reading {
    return this.survey.read({ ...state, totalPv: this.totalPv(state, this.zeros()) }, steps);
  }

  draw({ state }: Moment<State>, request: DrawRequest): DisplayList {
    return draw(this.survey, { ...state, totalPv: this.totalPv(state, this.scratch) }, request);
  }

  /** The stress is eastward, and is -wind cos(pi gyres s), where s runs from 0 in the south to 1 in the north. */
  setParams(params: Params): void {
    const { wind, gyres } = (this.params = params as LakeParams);
    const { min, max } = extent(this.northing);
    const wavenumber = (Math.PI * gyres) / (max - min);
    this.northing.forEach(
      (y, i) => (this.windCurl[i] = -wind * wavenumber * Math.sin(wavenumber * (y - min))),
    );
  }

  applyStroke(stroke: Stroke, { state }: Moment<State>): void {
    addStroke(state.vorticity, this.basin, this.mesh.nodes, stroke);
    this.invert(state);
  }

  private findTendency(state: State, smoothing: number): void {
    const { mesh, tendency, scratch, roughness, windCurl } = this;
    const { vorticity, streamfunction } = state;
    mesh.jacobian(tendency, this.totalPv(state, scratch), streamfunction);
    for (let i = 0; i < tendency.length; i++) tendency[i] += windCurl[i];
    if (smoothing === 0) return;
    mesh.sumLinks(scratch, vorticity, this.soft);
    mesh.sumLinks(roughness, scratch, this.soft);
    for (let i = 0; i < tendency.length; i++) tendency[i] -= smoothing * roughness[i];
  }

  private invert({ vorticity, streamfunction }: State): void {
    this.mesh.removeFreeMean(vorticity);
    this.poisson.solve(streamfunction, vorticity);
  }

  private smoothingRate({ vorticity }: State): number {
    return this.params.hyperviscosity * maxAbs(vorticity);
  }

  private totalPv({ vorticity }: State, out: Float64Array): Float64Array {
    const { beta } = this.params;
    for (let i = 0; i < out.length; i++) out[i] = vorticity[i] + beta * this.northing[i];
    return out;
  }

  private zeros(): Float64Array {
    return new Float64Array(this.mesh.nodes.length);
  }
}
