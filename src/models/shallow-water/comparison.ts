import type { LegacyModel } from '../shared/legacy.js';
import type { WaveKernels } from '../../kernels/waves/wave-kernels.js';
import type { GridField } from '../../numerics/fields/scalar-field.js';
import { clamp, type Point } from '../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { DrawRequest, Params, Reading, Settings } from '../shared/model.js';
import type { Stroke } from '../shared/results.js';
import { savedPart, type SavedState } from '../shared/saved-state.js';
import { Fields } from './fields.js';
import { LINEAR_GRIDS } from './grids.js';
import { buildVelocity, drawField } from './draw.js';
import { touchRadius } from './stroke.js';
import { WaterModel } from './water-model.js';

/** Three to a row, from the top left. The last is grid C, this many times finer. */
const PANELS = [...Object.keys(LINEAR_GRIDS), 'fine'];
const REFINEMENT = 4;

/** The panel of grid C, which lies where the domain does and speaks for them all. */
const HOME = 2;

/** The gaps between panels, as shares of their width. The taller one holds a caption. */
const GAP = { x: 0.04, y: 0.13 };

/** The linear equations on every grid, side by side and in step. A stroke on one panel falls on all. */
export class Comparison implements LegacyModel {
  readonly timeToPause = Infinity;
  readonly layout: Layout;
  private readonly models: WaterModel[];
  /** From one panel to the next. */
  private readonly period: Point;

  constructor(settings: Settings, kernels: WaveKernels, saved?: SavedState) {
    this.models = PANELS.map((name) => {
      const own =
        name === 'fine'
          ? { method: 'grid-c', resolution: REFINEMENT * settings.resolution }
          : { method: name };
      return new WaterModel({ ...settings, ...own }, kernels, saved && savedPart(saved, name));
    });
    const { water, layout } = this.models[HOME];
    const { xMin, xMax, yMin, yMax } = water.mesh.extent;
    const width = xMax - xMin;
    this.period = { x: width * (1 + GAP.x), y: yMax - yMin + width * GAP.y };
    const extent = {
      xMin: xMin - 2 * this.period.x,
      xMax,
      yMin: yMin - this.period.y,
      yMax: yMin + this.period.y,
    };
    this.layout = { kind: 'plane', extent, touch: layout.touch };
  }

  get time(): number {
    return this.models[HOME].time;
  }

  get stepSize(): number {
    return Math.min(...this.models.map((model) => model.stepSize));
  }

  attempt(step: number): Promise<void> {
    return this.each((model) => model.attempt(step));
  }

  accept(time: number): Promise<void> {
    return this.each((model) => model.accept(time));
  }

  read(state: 'start' | 'attempt'): Reading {
    return {
      ...this.models[HOME].read(state),
      sample: (name, x, y) => {
        const at = this.locate({ x, y });
        return this.models[at.panel].read(state).sample(name, at.x, at.y);
      },
    };
  }

  draw({ field: name, overlays, fraction }: DrawRequest): Promise<DisplayList> {
    const panels = this.models.map((model) => new Fields(model.water, model.flowAt(fraction)));
    const drawn = panels.map((fields) => drawField(fields, name));
    const { range, mark: home } = drawn[HOME];
    const marks = drawn.flatMap(({ mark }, panel): Mark[] => {
      const field = this.moveToPanel(mark.field, panel);
      return [
        { ...home, field },
        { kind: 'text', caption: PANELS[panel], x: this.middleOf(panel).x, y: field.extent.yMax, row: -0.7 },
      ];
    });
    const velocity = overlays.includes('trails')
      ? panels.map(buildVelocity).map(({ u, v, scale }, panel) => ({
          u: this.moveToPanel(u, panel),
          v: this.moveToPanel(v, panel),
          scale,
        }))
      : undefined;
    return Promise.resolve({ marks, range, velocity });
  }

  /** The finest grid bears the least, so if any refuses a change it does, before another has taken it. */
  set(params: Params): Promise<void> {
    return this.each((model) => model.set(params));
  }

  stir(stroke: Stroke): Promise<void> {
    const { mesh } = this.models[HOME].water;
    const { x, y } = this.locate(stroke);
    const radius = Math.max(stroke.radius ?? touchRadius(mesh), mesh.step);
    return this.each((model) => model.stir({ ...stroke, x, y, radius }));
  }

  async save(): Promise<SavedState> {
    const states = await Promise.all(this.models.map((model) => model.save()));
    return Object.fromEntries(PANELS.map((name, panel) => [name, states[panel]]));
  }

  private async each(work: (model: WaterModel) => Promise<void>): Promise<void> {
    for (const model of this.models.toReversed()) await work(model);
  }

  private moveToPanel(field: GridField, panel: number): GridField {
    const { xMin, xMax, yMin, yMax } = this.models[HOME].water.mesh.extent;
    const { x, y } = this.middleOf(panel);
    const extent = { xMin: xMin + x, xMax: xMax + x, yMin: yMin + y, yMax: yMax + y };
    const lattice = field.lattice && { ...field.lattice, x: field.lattice.x + x, y: field.lattice.y + y };
    return { ...field, extent, lattice };
  }

  private middleOf(panel: number): Point {
    return { x: ((panel % 3) - HOME) * this.period.x, y: -Math.floor(panel / 3) * this.period.y };
  }

  /** The nearest panel, and the point in its own coordinates. */
  private locate({ x, y }: Point): Point & { panel: number } {
    const column = clamp(Math.round(x / this.period.x) + HOME, 0, 2);
    const panel = column + 3 * clamp(Math.round(-y / this.period.y), 0, 1);
    const middle = this.middleOf(panel);
    return { panel, x: x - middle.x, y: y - middle.y };
  }
}
