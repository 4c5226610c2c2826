import type { WaveKernels } from '../../../kernels/waves/wave-kernels.js';
import type { GridField } from '../../../numerics/fields/scalar-field.js';
import { clamp, type Point } from '../../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../../display/display-list.js';
import type { Layout } from '../../../display/layout.js';
import type { DrawRequest, Output, Settings, StepEnd } from '../../shared/model.js';
import type { Stroke } from '../../shared/results.js';
import { savedPart, type SavedState } from '../../shared/saved-state.js';
import { buildVelocity, drawField, createLayout } from '../draw.js';
import { ShallowWaterModel } from '../equations.js';
import { DerivedFields } from '../fields/derived.js';
import { createOutput } from '../output.js';
import { findStrokeRadius } from '../stroke.js';
import { LINEAR_GRIDS } from './linear-grids.js';

/** The panels, three to a row from the top left. The last is grid C, this many times finer. */
const PANELS = [...Object.keys(LINEAR_GRIDS), 'fine'];
const REFINEMENT = 4;

/** The panel of grid C, which lies where the domain does and gives the fields, profiles and diagnostics. */
const HOME = 2;

/** The gaps between panels, as shares of their width. The taller one holds a caption. */
const GAP = { x: 0.04, y: 0.13 };

/** The linear equations on every grid, side by side and in step. A stroke on one panel falls on all. */
export class GridComparison extends ShallowWaterModel {
  override readonly layout: Layout;
  /** The distance from one panel to the next. */
  private readonly period: Point;

  constructor(settings: Settings, kernels: WaveKernels) {
    const fine = { method: 'grid-c', resolution: REFINEMENT * settings.resolution };
    super(settings, kernels, [...Object.keys(LINEAR_GRIDS).map((method) => ({ method })), fine]);
    const { system } = this.grids[HOME];
    const { xMin, xMax, yMin, yMax } = system.mesh.extent;
    const width = xMax - xMin;
    const { x, y } = (this.period = { x: width * (1 + GAP.x), y: yMax - yMin + width * GAP.y });
    const extent = { xMin: xMin - 2 * x, xMax, yMin: yMin - y, yMax: yMin + y };
    this.layout = { kind: 'plane', extent, touch: createLayout(system).touch };
  }

  protected override output(at: StepEnd): Output {
    const sample: Output['sample'] = (name, x, y) => {
      const point = this.locate({ x, y });
      return createOutput(this.grids[point.panel], at).sample(name, point.x, point.y);
    };
    return { ...createOutput(this.grids[HOME], at), sample };
  }

  protected override drawAt({ field: name, overlays, fraction }: DrawRequest): DisplayList {
    const panels = this.grids.map((grid) => new DerivedFields(grid.system, grid.interpolate(fraction)));
    const drawn = panels.map((fields) => drawField(fields, name));
    const { range, mark: home } = drawn[HOME];
    const marks = drawn.flatMap(({ mark }, panel): Mark[] => {
      const field = this.moveToPanel(mark.field, panel);
      const top = { x: this.findMiddle(panel).x, y: field.extent.yMax };
      return [
        { ...home, field },
        { kind: 'text', caption: PANELS[panel], ...top, row: -0.7 },
      ];
    });
    if (!overlays.includes('trails')) return { marks, range };
    const velocity = panels.map(buildVelocity).map(({ u, v, scale }, panel) => ({
      u: this.moveToPanel(u, panel),
      v: this.moveToPanel(v, panel),
      scale,
    }));
    return { marks, range, velocity };
  }

  protected override applyStroke(stroke: Stroke): void {
    const { x, y } = this.locate(stroke);
    super.applyStroke({ ...stroke, x, y, radius: findStrokeRadius(this.grids[HOME].system.mesh, stroke) });
  }

  /** The snapshot format has a copy of the clock in each panel, and older snapshots have no other. */
  protected override saveState(): SavedState {
    const clock = { time: this.startTime, steps: this.steps };
    return Object.fromEntries(PANELS.map((name, panel) => [name, { ...clock, ...this.grids[panel].save() }]));
  }

  protected override findSavedClock(saved: SavedState): SavedState {
    return savedPart(saved, 'fine');
  }

  protected override loadState(saved: SavedState): void {
    PANELS.forEach((name, panel) => this.grids[panel].load(savedPart(saved, name)));
  }

  private moveToPanel(field: GridField, panel: number): GridField {
    const { xMin, xMax, yMin, yMax } = this.grids[HOME].system.mesh.extent;
    const { x, y } = this.findMiddle(panel);
    const extent = { xMin: xMin + x, xMax: xMax + x, yMin: yMin + y, yMax: yMax + y };
    const lattice = field.lattice && { ...field.lattice, x: field.lattice.x + x, y: field.lattice.y + y };
    return { ...field, extent, lattice };
  }

  private findMiddle(panel: number): Point {
    return { x: ((panel % 3) - HOME) * this.period.x, y: -Math.floor(panel / 3) * this.period.y };
  }

  /** The nearest panel, and the point in its own coordinates. */
  private locate({ x, y }: Point): Point & { panel: number } {
    const column = clamp(Math.round(x / this.period.x) + HOME, 0, 2);
    const panel = column + 3 * clamp(Math.round(-y / this.period.y), 0, 1);
    const middle = this.findMiddle(panel);
    return { panel, x: x - middle.x, y: y - middle.y };
  }
}
