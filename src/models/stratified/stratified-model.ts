import type { LegacyModel } from '../shared/legacy.js';
import { BOX_WIDTH } from '../../contours/walls/box.js';
import { COARSEST, WalledContours } from '../../contours/walls/walled-contours.js';
import { maxAbs, ensureLength } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import { blowUpAfter } from '../shared/blow-up.js';
import type { DrawRequest, Params, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { loadContours, saveContours } from '../shared/saved-contours.js';
import { damaged, savedArray, savedNumber, savedPart, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import type { Basin } from './basin.js';
import type { StratifiedParams } from './description.js';
import { draw } from './draw.js';
import { Dynamics, type State } from './dynamics.js';
import { chooseLevels, levelsFor, startOf, type BuoyancyLevels, type Start } from './initial.js';
import { Outline } from './outline.js';
import { fluxesOf } from './throughflow.js';
import { View } from './view.js';

/** The most cells that the flow crosses in a step. The transport is stable up to 1.73. */
const COURANT = 1.5;

/** The most that the peak vorticity times a step may be. */
const TWIST_PER_STEP = 1;

/** A step is at most this share of the time in which the whole range of buoyancy moves water by a cell from rest. */
const FALL_SHARE = 0.8;

/** Surgery follows when the peak vorticity has integrated to this, or when a segment is this many node gaps long. */
const SURGERY_TWIST = 5;
const LONGEST_SEGMENT = 2.5;

/** Crossing a cell counts as this much twist, so that contours which leave in a smooth current are cut off too. */
const TWIST_PER_CELL = 0.2;

/** Past this a run has blown up. Fields are then still finite in single precision. */
const LARGEST_VORTICITY = 1e20;

/** A touch has this share of the square root of the basin's area as its radius, and is no narrower than so many cells. */
const TOUCH = 0.06;
const NARROWEST = 1.5;

/** The edge of poured water spreads over this share of its radius. */
const POURED_BLUR = 0.3;

/** Boussinesq flow in a polygon, after Dritschel et al. (2023): buoyancy on contours, and vorticity on a conformal grid. */
export class StratifiedModel implements LegacyModel {
  time = 0;
  stepSize = 0;
  readonly timeToPause = Infinity;
  readonly layout: Layout;
  private steps = 0;
  private twist = 0;
  private twistRate = 0;
  private readonly basin: Basin;
  private readonly ladder: BuoyancyLevels;
  private readonly contours: WalledContours;
  private readonly dynamics: Dynamics;
  private readonly outline: Outline;
  private readonly start: State;
  private readonly end: State;
  private readonly between: State;

  constructor({ params: given, initial, seed }: Settings, basin: Basin, saved?: SavedState) {
    const params = given as StratifiedParams;
    const beginning = startOf(initial, seed, basin);
    const radius = TOUCH * Math.sqrt(basin.area);
    this.basin = basin;
    this.ladder = saved
      ? {
          lowest: savedNumber(saved, 'lowest', -1e10, 1e10),
          jump: savedNumber(saved, 'jump', Number.MIN_VALUE, 1e10),
          levels: levelsFor(params.levels),
        }
      : chooseLevels(beginning.buoyancy, params.levels, basin);
    const speed = Math.sqrt(this.ladder.jump * params.levels * radius);
    this.layout = {
      kind: 'plane',
      extent: basin.frame,
      axes: true,
      stretch: params.stretch,
      touch: { radius, speed },
    };
    this.contours = new WalledContours(basin.box, this.ladder.levels, params.nodeBudget);
    this.dynamics = new Dynamics(basin, this.contours, this.ladder.jump, basin.throughflow(fluxesOf(params)));
    this.outline = new Outline(basin, this.contours, this.ladder);
    [this.start, this.end, this.between] = [0, 1, 2].map(() => this.dynamics.allocate());
    if (saved) this.load(saved);
    else this.begin(beginning);
    this.dynamics.invert(this.start);
    void this.settle();
  }

  attempt(step: number): Promise<void> {
    this.dynamics.advance(this.end, this.start, step);
    const { vorticity } = this.dynamics.transport.peaks(this.end.vorticity, this.end.psi);
    return vorticity < LARGEST_VORTICITY ? Promise.resolve() : Promise.reject(blowUpAfter(this.time));
  }

  accept(time: number): Promise<void> {
    const { contours, start, end } = this;
    const { set } = contours;
    set.x.set(end.x.subarray(0, set.length));
    set.y.set(end.y.subarray(0, set.length));
    start.vorticity.set(end.vorticity);
    start.psi.set(end.psi);
    contours.updateAreaFractions();
    this.twist += (time - this.time) * this.twistRate;
    this.time = time;
    this.steps++;
    if (
      this.twist > SURGERY_TWIST ||
      contours.longestSegment() > LONGEST_SEGMENT * contours.resolution.nodeGap
    ) {
      contours.regularise();
      this.twist = 0;
    }
    return this.settle();
  }

  read(state: 'start' | 'attempt'): View {
    return this.view(state === 'start' ? this.start : this.end);
  }

  draw(request: DrawRequest): Promise<DisplayList> {
    const { fraction } = request;
    const { start, end, between } = this;
    for (const name of fraction > 0 ? (['x', 'y', 'vorticity', 'psi'] as const) : []) {
      const [from, to] = [start[name], end[name]];
      const length = name === 'x' || name === 'y' ? this.contours.set.length : from.length;
      const values = (between[name] = ensureLength(between[name], length));
      for (let k = 0; k < length; k++) values[k] = from[k] + fraction * (to[k] - from[k]);
    }
    return Promise.resolve(draw(this.view(fraction > 0 ? between : start), this.ladder, request));
  }

  set(params: Params): Promise<void> {
    this.dynamics.throughflow = this.basin.throughflow(fluxesOf(params as StratifiedParams));
    this.dynamics.invert(this.start);
    return this.settle();
  }

  stir(stroke: Stroke): Promise<void> {
    const { grid, box } = this.basin;
    const { x, y, u = 0, v = 0, vorticity = 0, pour, radius = TOUCH * Math.sqrt(this.basin.area) } = stroke;
    const [column, row] = this.basin.find(x, y);
    const cell = Math.sqrt(grid.interpolate(grid.factor, column, row));
    const reach = Math.max(radius, NARROWEST * cell || 0);
    if (pour && cell > 0) {
      const level = Math.round((this.ladder.levels * (1 + clamp(pour, -1, 1))) / 2);
      this.contours.fillDisc(
        column * box.cell,
        row * box.cell,
        (reach / cell) * box.cell,
        level,
        POURED_BLUR,
      );
    }
    for (let k = 0; k < grid.x.length; k++) {
      const dx = (grid.x[k] - x) / reach;
      const dy = (grid.y[k] - y) / reach;
      // Incompressibility takes half of the push at its centre, so the push is doubled.
      this.start.vorticity[k] += (vorticity + (4 * (u * dy - v * dx)) / reach) * Math.exp(-dx * dx - dy * dy);
    }
    this.dynamics.invert(this.start);
    return this.settle();
  }

  save(): Promise<SavedState> {
    const { time, steps, twist, contours } = this;
    const { lowest, jump } = this.ladder;
    return Promise.resolve({
      time,
      steps,
      twist,
      lowest,
      jump,
      vorticity: this.start.vorticity.slice(),
      contours: saveContours(contours.set),
      open: contours.open,
      shares: contours.shares.slice(),
      coarsening: contours.coarsening,
    });
  }

  private load(saved: SavedState): void {
    const { contours } = this;
    const { set, shares, box } = contours;
    this.time = savedNumber(saved, 'time', 0);
    this.steps = savedNumber(saved, 'steps', 0);
    this.twist = savedNumber(saved, 'twist', 0);
    this.start.vorticity.set(savedArray(saved, 'vorticity', this.start.vorticity.length));
    if (maxAbs(this.start.vorticity) >= LARGEST_VORTICITY) throw damaged('vorticity');
    loadContours(set, savedPart(saved, 'contours'));
    contours.open = savedNumber(saved, 'open', 0, set.count);
    contours.coarsening = savedNumber(saved, 'coarsening', 1, COARSEST);
    shares.set(savedArray(saved, 'shares', shares.length));
    if (maxAbs(shares) > 2) throw damaged('shares');
    if (set.rise !== 0 || set.level.subarray(0, set.count).some((level) => !(level in shares)))
      throw damaged('levels');
    if (set.x.subarray(0, set.length).some((x) => x < 0 || x > BOX_WIDTH)) throw damaged('x');
    if (set.y.subarray(0, set.length).some((y) => y < 0 || y > box.height)) throw damaged('y');
  }

  private begin({ buoyancy, vorticity }: Start): void {
    const { grid } = this.basin;
    const { lowest, jump } = this.ladder;
    this.contours.trace(
      (column, row) =>
        (buoyancy(grid.interpolate(grid.x, column, row), grid.interpolate(grid.y, column, row)) - lowest) /
        jump,
    );
    if (vorticity) this.start.vorticity.set(grid.x.map((x, k) => vorticity(x, grid.y[k])));
  }

  /** Takes up a changed start. */
  private settle(): Promise<void> {
    const { start, contours, ladder } = this;
    ({ x: start.x, y: start.y } = contours.set);
    const { crossings, vorticity } = this.dynamics.transport.peaks(start.vorticity, start.psi);
    this.twistRate = Math.max(vorticity, crossings * TWIST_PER_CELL);
    // Without contours the water is uniform, and nothing falls.
    const range = contours.set.count > 0 ? ladder.jump * ladder.levels : 0;
    this.stepSize = shortestStep(
      COURANT / crossings,
      TWIST_PER_STEP / vorticity,
      FALL_SHARE * Math.sqrt(this.basin.finest / range),
    );
    return Promise.resolve();
  }

  private view(state: State): View {
    const { set, coarsening } = this.contours;
    return new View(this.basin, this.dynamics.throughflow, state, this.outline, {
      nodes: set.nodeCount,
      coarsening,
      steps: this.steps,
    });
  }
}
