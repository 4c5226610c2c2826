import { toOutput } from '../shared/legacy.js';
import { clamp } from '../../numerics/geometry.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { GRAVITY } from '../shared/air.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { sameData } from '../../plain-data.js';
import type { MountainMethod, MountainParams } from './description.js';
import { draw, layoutOf, touchRadius } from './draw.js';
import { FastWaves, longestSmallStep } from './fast-waves.js';
import { Fields } from './fields.js';
import { Ghosts } from './ghosts.js';
import { Grid, VARIABLES, type Flow, type State } from './grid.js';
import { addWarmth, bubble, disturb } from './initial.js';
import { Mesh } from './mesh.js';
import { read } from './reading.js';
import { diffusionRate, SlowTerms, UNSTABLE_COURANT } from './slow-terms.js';
import { absorb, spongeRates } from './sponge.js';
import { drawGround, groundOf, highestGround, TERRAIN_PARAMS } from './terrain.js';

/** Each Runge-Kutta stage runs from the start for this share of the step. */
const STAGES = [1 / 3, 1 / 2, 1];

/** The cells that air may cross in a step, with room for it to speed up. */
const COURANT = 1.1;
const MOST_SMALL_STEPS = 12;
const MOST_PARTS = 32;

/** In m/s. The splitting needs air that is slower than sound. */
const FASTEST = 300;

/** What follows from a ground and the parameters. */
interface Laid {
  readonly mesh: Mesh;
  readonly ghosts: Ghosts;
  readonly sponge: Float64Array;
  readonly fields: Fields;
}

/** The dry compressible equations in a vertical slice, split into slow terms and fast waves. */
export class MountainEquations implements Equations<State> {
  readonly layout: Layout;
  private readonly grid: Grid;
  private readonly settings: Settings;
  private params: MountainParams;
  private readonly slow: SlowTerms;
  private readonly fast: FastWaves;
  /** The start of a step, or what is being read, with everything outside the air filled in. */
  private readonly whole: Flow;
  private laid?: Laid;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as MountainParams;
    this.grid = new Grid(settings.resolution, this.params);
    this.layout = layoutOf(this.params);
    this.slow = new SlowTerms(this.grid);
    this.fast = new FastWaves(this.grid);
    this.whole = this.grid.flow();
  }

  allocate(): State {
    return { ...this.grid.flow(), ground: new Float64Array(this.grid.columns + 1) };
  }

  initialise(state: State): void {
    state.ground.set(groundOf(this.grid, this.params));
    disturb(state, this.over(state).mesh, this.settings.initial, this.settings.seed);
  }

  chooseStep({ state }: Moment<State>): number {
    const { timeStep, stability, viscosity } = this.params;
    if (timeStep > 0) return timeStep;
    const { mesh } = this.over(state);
    const flow = this.completed(state);
    const { first, last, dx } = this.grid;
    let spinning = 0;
    for (let c = first; c < last; c++) {
      if (mesh.baseOpening[c] === 0) continue;
      const contrast = Math.abs(flow.warmth[c + 1] - flow.warmth[c - 1]);
      spinning = Math.max(spinning, (GRAVITY * contrast) / (mesh.theta[c] * dx));
    }
    const carrying = this.slow.crossingRate(flow, mesh) / COURANT + diffusionRate(this.grid, viscosity);
    // Buoyancy swings stable air back and forth, and spins up the edges of bubbles.
    const swinging = Math.max(2 * stability, Math.sqrt(spinning));
    return Math.min(MOST_SMALL_STEPS * longestSmallStep(mesh), 1 / Math.max(carrying, swinging));
  }

  advance(end: State, { state }: Moment<State>, step: number): void {
    const laid = this.over(state);
    end.ground.set(state.ground);
    // Air that meets new ground speeds up more than the start of a step can tell. The step is then taken again in parts.
    for (let parts = 1; ; parts *= 2) {
      const part = step / parts;
      let safe = true;
      for (let n = 0; n < parts && (safe || parts === MOST_PARTS); n++) {
        this.rungeKutta(end, this.completed(n > 0 ? end : state), laid, part);
        safe = this.slow.crossingRate(end, laid.mesh) * part < UNSTABLE_COURANT;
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

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read({ state, steps }: Moment<State>): Reading {
    return read(this.over(state).fields, () => this.completed(state), steps);
  }

  draw({ state }: Moment<State>, request: DrawRequest): DisplayList {
    return draw(this.over(state).fields, this.completed(state), request);
  }

  setParams(given: Params, { state }: Moment<State>): void {
    const params = given as MountainParams;
    if (TERRAIN_PARAMS.some((name) => !sameData(params[name], this.params[name])))
      state.ground.set(groundOf(this.grid, params));
    this.params = params;
  }

  applyStroke(
    { x, y, radius = touchRadius(this.params), ground = 0, warming }: Stroke,
    { state }: Moment<State>,
  ): void {
    if (warming) {
      const { mesh } = this.over(state);
      addWarmth(state, mesh, bubble(mesh, { x, y, radius: 2 * radius, value: warming }));
    }
    if (ground > 0) {
      const height = clamp(y, 0, highestGround(this.params));
      drawGround(state.ground, this.grid, { x, y: height, radius, share: Math.min(ground, 1) });
    }
  }

  private rungeKutta(end: Flow, start: Flow, { mesh, ghosts, sponge }: Laid, step: number): void {
    for (const name of VARIABLES) end[name].set(start[name]);
    for (const share of STAGES) {
      this.slow.evaluate(end, mesh, ghosts.cliffs);
      this.fast.advance(end, start, this.slow.tendency, share * step);
      if (share === 1) absorb(end, sponge, step);
      ghosts.fill(end);
    }
  }

  private completed(state: State): Flow {
    for (const name of VARIABLES) this.whole[name].set(state[name]);
    this.over(state).ghosts.fill(this.whole);
    return this.whole;
  }

  /** Laid afresh only when the ground or the parameters have changed. */
  private over({ ground }: State): Laid {
    const { laid } = this;
    if (laid?.mesh.params === this.params && sameData(laid.mesh.ground, ground)) return laid;
    const mesh = new Mesh(this.grid, this.settings.method as MountainMethod, this.params, ground);
    this.fast.use(mesh);
    return (this.laid = {
      mesh,
      ghosts: new Ghosts(mesh),
      sponge: spongeRates(mesh),
      fields: new Fields(mesh),
    });
  }
}
