import { toOutput } from '../shared/legacy.js';
import { maxAbs, sumOfSquares } from '../../numerics/arrays.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { Equations, Moment } from '../shared/array-model.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { resampleField, noContours, samplePoint } from '../shared/sample-field.js';
import { description, SOLVERS, type SchemesParams } from './description.js';
import { fieldFrom } from './exact.js';
import { sourceOf } from './initial.js';
import { Poisson } from './poisson.js';
import { blend } from './steppers.js';
import { layoutOf, locate, marksOf, toGridField, SOURCE_RADIUS } from './tiles.js';

interface State {
  source: Float64Array;
  exact: Float64Array;
  /** Since the guesses were zero. */
  sweeps: Float64Array;
  /** Solver after solver: its guess, and its residual after each sweep that the chart has room for. */
  guesses: Float64Array;
  residuals: Float64Array;
}

const NAMES = Object.keys(SOLVERS);

/** The time that the chart spans. A sweep takes 1 / resolution. */
const CHARTED = 5;

/** The part of an array that belongs to a solver. */
function partOf(all: Float64Array, name: string): Float64Array {
  const length = all.length / NAMES.length;
  return all.subarray(NAMES.indexOf(name) * length).subarray(0, length);
}

/** Four solvers of Poisson's equation, from a guess of zero. A step is one sweep. */
export class PoissonRace implements Equations<State> {
  private params: SchemesParams;
  private readonly settings: Settings;
  private readonly size: number;
  private readonly poisson: Poisson;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as SchemesParams;
    this.size = settings.resolution;
    this.poisson = new Poisson(this.size);
  }

  get layout(): Layout {
    return layoutOf(this.shown.length);
  }

  allocate(): State {
    const points = (this.size + 1) ** 2;
    const lengths = [points, points, 1, NAMES.length * points, NAMES.length * (CHARTED * this.size + 1)];
    const [source, exact, sweeps, guesses, residuals] = lengths.map((length) => new Float64Array(length));
    return { source, exact, sweeps, guesses, residuals };
  }

  initialise(state: State): void {
    const source = sourceOf(this.settings);
    state.source.set(state.source.map((_, k) => source(...this.placeOf(k))));
    this.restart(state);
  }

  chooseStep(): number {
    return 1 / this.size;
  }

  advance(end: State, { state: start }: Moment<State>, step: number): void {
    const { poisson } = this;
    const share = step / this.chooseStep();
    for (const part of ['source', 'exact', 'residuals'] as const) end[part].set(start[part]);
    end.sweeps[0] = start.sweeps[0] + share;
    for (const name of NAMES) {
      const guess = partOf(start.guesses, name);
      const next = (name === 'fourier' ? start.exact : guess).slice();
      const factor = name === 'over-relaxation' ? this.params.relaxation || poisson.bestFactor : 1;
      if (name !== 'fourier') poisson.sweep(next, name === 'jacobi' ? guess : next, start.source, factor);
      partOf(end.guesses, name).set(share === 1 ? next : blend(guess, share, next));
      partOf(end.residuals, name).fill(poisson.residual(next, start.source), Math.floor(start.sweeps[0]) + 1);
    }
  }

  output(...[moment]: Parameters<Equations<State>['output']>) {
    return toOutput(this.read(moment));
  }

  read({ state, steps }: Moment<State>): Reading {
    const { size, shown } = this;
    const valuesOf = (name: string, solver = this.params.solver) =>
      fieldFrom(name, partOf(state.guesses, solver), state.exact);
    const domain = { extent: description.extent, width: size, height: size };
    return {
      field: (name, width) => resampleField(toGridField(valuesOf(name)), domain, width),
      sample: (name, across, up) => {
        const { tile, x, y } = locate(across, up, shown.length);
        return samplePoint(toGridField(valuesOf(name, shown[tile])), domain, x, y);
      },
      diagnostics: () => ({
        energy: sumOfSquares(valuesOf('solution')) / (2 * size * size),
        error: Math.sqrt(sumOfSquares(valuesOf('error'))) / size,
        residual: this.poisson.residual(valuesOf('solution'), state.source),
        steps,
      }),
      profile: (name) => {
        const y = valuesOf(name)
          .subarray((size / 2) * (size + 1))
          .slice(0, size + 1);
        return { x: y.map((_, i) => i / size), y };
      },
      contours: noContours,
    };
  }

  draw({ state }: Moment<State>, { field }: DrawRequest): DisplayList {
    const tiles = this.shown.map((name) => ({
      name,
      values: fieldFrom(field, partOf(state.guesses, name), state.exact),
      residuals: partOf(state.residuals, name).subarray(0, Math.floor(state.sweeps[0]) + 1),
    }));
    const range = maxAbs(state.exact);
    return { marks: marksOf(tiles, range, CHARTED * this.size), range };
  }

  setParams(params: Params, { state }: Moment<State>): void {
    const { relaxation } = this.params;
    this.params = params as SchemesParams;
    if (this.params.relaxation !== relaxation) this.restart(state);
  }

  applyStroke(
    { x: across, y: up, radius = SOURCE_RADIUS, source = 0 }: Stroke,
    { state }: Moment<State>,
  ): void {
    const middle = locate(across, up, this.shown.length);
    const width = Math.max(radius, 1 / this.size);
    for (let k = 0; k < state.source.length; k++) {
      const [x, y] = this.placeOf(k);
      state.source[k] += source * Math.exp(-((x - middle.x) ** 2 + (y - middle.y) ** 2) / width ** 2);
    }
    this.restart(state);
  }

  private get shown(): string[] {
    return this.params.race ? NAMES : [this.params.solver];
  }

  private placeOf(k: number): [x: number, y: number] {
    const { size } = this;
    return [(k % (size + 1)) / size, Math.floor(k / (size + 1)) / size];
  }

  private restart({ source, exact, sweeps, guesses, residuals }: State): void {
    exact.set(this.poisson.solve(source));
    sweeps.fill(0);
    guesses.fill(0);
    residuals.fill(1);
  }
}
