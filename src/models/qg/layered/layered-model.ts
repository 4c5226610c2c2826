import type { DisplayList, Mark } from '../../../display/display-list.js';
import type { Layout } from '../../../display/layout.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START } from '../../../kernels/stage-buffers.js';
import { clamp, curvesThrough } from '../../../numerics/geometry.js';
import type { DrawRequest, Settings } from '../../shared/model.js';
import { verticalModes } from '../../shared/vertical-modes.js';
import { description, type QgParams } from '../description.js';
import type { LayerContent } from '../draw.js';
import { QgModel } from '../equations.js';
import { StratifiedColumn } from './stratified-column.js';

/** The stack is drawn with its true depth, unless that is too flat or too tall to see. */
const LOWEST_BOX = 2;
const TALLEST_BOX = 6;

/** Up to this many layers are drawn as plates of this thickness, far enough apart to see between. */
const MOST_THIN_LAYERS = 3;
const THICKNESS = 0.06;
const LAYER_GAP = 3;

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
].map(([x, y]) => [Math.PI * x, Math.PI * y]);

const squareAt = (z: number): number[][] => CORNERS.map(([x, y]) => [x, y, z]);

/** The model with several layers, which adds the picture of them all as a stack. */
export class LayeredModel extends QgModel {
  override readonly layout: Layout;
  /** The heights in the picture of the top and the base of each layer. */
  private readonly faces: readonly (readonly [top: number, base: number])[];

  constructor(settings: Settings, space: PeriodicSpace) {
    const modes = verticalModes(settings.params as QgParams);
    super(settings, space, new StratifiedColumn(space, modes));
    const { extent } = description;
    const count = this.layers.length;
    const [depth] = modes.interfaces;
    const stretch = clamp(depth, LOWEST_BOX, TALLEST_BOX) / depth;
    this.faces = this.layers.map((_, l) => {
      const base = LAYER_GAP * (count - 1 - l);
      return count > MOST_THIN_LAYERS
        ? [stretch * modes.interfaces[l], stretch * modes.interfaces[l + 1]]
        : [base + THICKNESS, base];
    });
    const [[zMax]] = this.faces;
    const stack = { kind: 'solid', extent, zMin: 0, zMax, touchZ: zMax, turn: 20, tilt: 20 } as const;
    this.layout = { kind: 'periodic', extent, layers: { count, stack } };
  }

  protected override async drawAt(request: DrawRequest): Promise<DisplayList> {
    const { field, layer, fraction } = request;
    if (layer !== 'all') return super.drawAt(request);
    for (const moment of fraction > 0 ? [START, END] : [START]) {
      for (const { drawer } of this.layers) await drawer.prepare(field, moment);
    }
    const shown: LayerContent[] = [];
    for (const { drawer } of this.layers) shown.push(await drawer.collect(field, fraction));
    return {
      marks: [...this.drawBox(), this.drawStack(shown), ...this.drawTracers(shown)],
      range: Math.max(...shown.map(({ range }) => range)),
    };
  }

  private drawBox(): Mark[] {
    const [[top]] = this.faces;
    const floor = squareAt(0);
    const uprights = CORNERS.map(([x, y]) => [0, top].map((z) => [x, y, z]));
    const edges = [floor, squareAt(top), ...uprights];
    return [
      { kind: 'fill', curves: curvesThrough(floor), colour: 'ground', opacity: 0.3 },
      { kind: 'line', curves: curvesThrough(...edges), closed: true, colour: 'faint', opacity: 0.35 },
    ];
  }

  /** An empty field lies between each layer and the next, to fill any gap. */
  private drawStack(shown: readonly LayerContent[]): Mark {
    const fields = shown.flatMap(({ field }) => [{}, field]).slice(1);
    return { kind: 'stack', fields, interfaces: this.faces.flat(), scale: 1 };
  }

  private drawTracers(shown: readonly LayerContent[]): Mark[] {
    return shown.flatMap(({ tracers }, l) => {
      if (!tracers) return [];
      const z = new Float64Array(tracers.x.length).fill(this.faces[l][0]);
      return { kind: 'dots', ...tracers, z, radius: 1.2, colour: 'ink', opacity: 0.7 };
    });
  }
}
