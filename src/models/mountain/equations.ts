/*
 * Dry compressible air in a vertical slice, without rotation:
 *
 *     Du/Dt = -cp θ ∂π′/∂x                  Dθ/Dt = 0
 *     Dw/Dt = -cp θ ∂π′/∂z + g θ′/θ₀        Dπ/Dt = -(R/cv) π (∂u/∂x + ∂w/∂z)
 *
 * (u, w) is the wind along x and the height z, θ the potential temperature, and π = (p / 1000 hPa)^(R/cp) the Exner
 * function. g is gravity, R the gas constant, and cp and cv the heat capacities. A prime marks the departure from the
 * undisturbed, hydrostatic air, whose θ is θ₀(z). Viscosity diffuses u′, w and θ′, and sponges damp all departures.
 *
 * A step is split-explicit (Baldauf 2013): each Runge-Kutta stage holds the slow terms fixed while sound and buoyancy
 * take small steps.
 */
import { sameData } from '../../plain-data.js';
import { GRAVITY } from '../shared/air.js';
import { ArrayModel, type Equations, type Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { damaged, savedArray, type SavedState } from '../shared/saved-state.js';
import { findGroundFault } from './check.js';
import type { MountainMethod, MountainParams } from './description.js';
import { Mesh } from './domain/mesh.js';
import { buildGround, TERRAIN_PARAMS } from './domain/terrain.js';
import { draw, createLayout } from './draw.js';
import { Grid } from './grid.js';
import { applyInitial } from './initial.js';
import { createOutput, Fields } from './output.js';
import { FastWaves, longestSmallStep } from './solver/fast-waves.js';
import { Ghosts } from './solver/ghosts.js';
import { diffusionRate, SlowTerms, UNSTABLE_COURANT } from './solver/slow-terms.js';
import { applySponge, buildSponge } from './solver/sponge.js';
import { allocateFlow, VARIABLES, type Flow, type State } from './state.js';
import { applyStroke } from './stroke.js';
import type { Assembly } from './wasm/module.js';
import { WasmFastWaves } from './wasm/wasm-fast-waves.js';
import { WasmSlowTerms } from './wasm/wasm-slow-terms.js';

/** Each Runge-Kutta stage runs from the start for this share of the step. */
const STAGES = [1 / 3, 1 / 2, 1];

/** The cells that air may cross in a step, with room for it to speed up. */
const COURANT = 1.1;
const MOST_SMALL_STEPS = 12;
const MOST_PARTS = 32;

/** The limit on wind speed, in m/s. The splitting needs air that is slower than sound. */
const FASTEST = 300;

/** The mesh over one ground, and what is computed from it. */
type Geometry = Readonly<{ mesh: Mesh; ghosts: Ghosts; sponge: Float64Array; fields: Fields }>;

class MountainEquations implements Equations<State> {
  readonly layout;
  private readonly grid: Grid;
  private params: MountainParams;
  private readonly slow: SlowTerms;
  private readonly fast: FastWaves;
  /** A scratch copy of a state, with its ghost points filled. */
  private readonly scratch: Flow;
  private geometry?: Geometry;

  constructor(
    private readonly settings: Settings,
    assembly?: Assembly,
  ) {
    this.params = settings.params as MountainParams;
    this.grid = new Grid(settings.resolution, this.params, assembly?.memory);
    this.layout = createLayout(this.params);
    this.slow = assembly ? new WasmSlowTerms(this.grid, assembly) : new SlowTerms(this.grid);
    this.fast = assembly ? new WasmFastWaves(this.grid, assembly) : new FastWaves(this.grid);
    this.scratch = allocateFlow(this.grid);
  }

  allocate(): State {
    return { ...allocateFlow(this.grid), ground: new Float64Array(this.grid.columns + 1) };
  }

  initialise(state: State): void {
    state.ground.set(buildGround(this.grid, this.params));
    applyInitial(state, this.getGeometry(state).mesh, this.settings.initial, this.settings.seed);
  }

  chooseStep({ state }: Moment<State>): number {
    const { timeStep, stability, viscosity } = this.params;
    if (timeStep > 0) return timeStep;
    const { mesh } = this.getGeometry(state);
    const flow = this.withGhosts(state);
    const { first, last, dx } = this.grid;
    let buoyancyGradient = 0;
    for (let c = first; c < last; c++) {
      if (mesh.baseOpening[c] === 0) continue;
      const contrast = Math.abs(flow.warmth[c + 1] - flow.warmth[c - 1]);
      buoyancyGradient = Math.max(buoyancyGradient, (GRAVITY * contrast) / (mesh.theta[c] * dx));
    }
    const transportRate =
      this.slow.maxCrossingRate(flow, mesh) / COURANT + diffusionRate(this.grid, viscosity);
    // The step must resolve buoyancy oscillations, and the growth of vorticity at the edges of bubbles.
    const buoyancyRate = Math.max(2 * stability, Math.sqrt(buoyancyGradient));
    return Math.min(MOST_SMALL_STEPS * longestSmallStep(mesh), 1 / Math.max(transportRate, buoyancyRate));
  }

  advance(end: State, { state }: Moment<State>, step: number): void {
    const geometry = this.getGeometry(state);
    end.ground.set(state.ground);
    // Air that meets new ground speeds up more than `chooseStep` can foresee. The step is then taken again in parts.
    for (let parts = 1; ; parts *= 2) {
      const part = step / parts;
      let safe = true;
      for (let n = 0; n < parts && (safe || parts === MOST_PARTS); n++) {
        this.stepRungeKutta(end, this.withGhosts(n > 0 ? end : state), geometry, part);
        safe = this.slow.maxCrossingRate(end, geometry.mesh) * part < UNSTABLE_COURANT;
      }
      if (safe || parts === MOST_PARTS || this.params.timeStep > 0) return;
    }
  }

  findFault({ u, w }: Flow): string | undefined {
    for (let c = 0; c < u.length; c++) {
      if (u[c] * u[c] + w[c] * w[c] < FASTEST * FASTEST) continue;
      return 'the air reached the speed of sound. Try gentler ground, less wind or a shorter timeStep';
    }
    return undefined;
  }

  output({ state }: Moment<State>) {
    return createOutput(this.getGeometry(state).fields, () => this.withGhosts(state));
  }

  draw({ state }: Moment<State>, request: DrawRequest) {
    return draw(this.getGeometry(state).fields, this.withGhosts(state), request);
  }

  setParams(given: Params, { state }: Moment<State>): void {
    const params = given as MountainParams;
    if (TERRAIN_PARAMS.some((name) => !sameData(params[name], this.params[name])))
      state.ground.set(buildGround(this.grid, params));
    this.params = params;
  }

  applyStroke(stroke: Stroke, { state }: Moment<State>): void {
    applyStroke(state, this.getGeometry(state).mesh, stroke);
  }

  private stepRungeKutta(end: Flow, start: Flow, { mesh, ghosts, sponge }: Geometry, step: number): void {
    for (const name of VARIABLES) end[name].set(start[name]);
    for (const share of STAGES) {
      this.slow.evaluate(end, mesh, ghosts.steepPoints);
      this.fast.advance(end, start, this.slow.tendency, share * step);
      if (share === 1) applySponge(end, sponge, step);
      ghosts.fill(end);
    }
  }

  private withGhosts(state: State): Flow {
    for (const name of VARIABLES) this.scratch[name].set(state[name]);
    this.getGeometry(state).ghosts.fill(this.scratch);
    return this.scratch;
  }

  /** The geometry is rebuilt only when the ground or the parameters have changed. */
  private getGeometry({ ground }: State): Geometry {
    const { geometry } = this;
    if (geometry?.mesh.params === this.params && sameData(geometry.mesh.ground, ground)) return geometry;
    const mesh = new Mesh(this.grid, this.settings.method as MountainMethod, this.params, ground);
    this.fast.setMesh(mesh);
    this.geometry = { mesh, ghosts: new Ghosts(mesh), sponge: buildSponge(mesh), fields: new Fields(mesh) };
    return this.geometry;
  }
}

/** Refuses a snapshot whose ground the method cannot run over. */
export class MountainModel extends ArrayModel<State> {
  constructor(
    private readonly settings: Settings,
    assembly?: Assembly,
  ) {
    super(new MountainEquations(settings, assembly));
  }

  protected override loadState(saved: SavedState): void {
    const ground = savedArray(saved, 'ground', this.settings.resolution + 1);
    if (findGroundFault(ground, this.settings)) throw damaged('ground');
    super.loadState(saved);
  }
}
