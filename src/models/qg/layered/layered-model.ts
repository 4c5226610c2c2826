import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START } from '../../../kernels/stage-buffers.js';
import { clamp, curvesThrough } from '../../../numerics/geometry.js';
import type { DisplayList, Mark } from '../../../display/display-list.js';
import type { Layout } from '../../../display/layout.js';
import type { DrawRequest, Settings } from '../../shared/model.js';
import type { VerticalModes } from '../../shared/vertical-modes.js';
import { description } from '../description.js';
import type { LayerContent } from '../draw.js';
import { QgModel } from '../qg-model.js';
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

/** Several layers, which can be seen together. */
export class LayeredModel extends QgModel {
  override readonly layout: Layout;
  /** The heights in the picture of the top and the base of each layer. */
  private readonly faces: readonly (readonly [top: number, base: number])[];

  constructor(settings: Settings, space: PeriodicSpace, modes: VerticalModes) {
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

  override async draw(request: DrawRequest): Promise<DisplayList> {
    const { field, layer, fraction } = request;
    if (layer !== 'all') return super.draw(request);
    for (const moment of fraction > 0 ? [START, END] : [START]) {
      for (const { drawing } of this.layers) await drawing.prepare(field, moment);
    }
    const shown: LayerContent[] = [];
    for (const { drawing } of this.layers) shown.push(await drawing.collect(field, fraction));
    return {
      marks: [...this.box(), this.stack(shown), ...this.tracers(shown)],
      range: Math.max(...shown.map(({ range }) => range)),
    };
  }

  private box(): Mark[] {
    const [[top]] = this.faces;
    const floor = squareAt(0);
    const edges = [
      floor,
      squareAt(top),
      ...CORNERS.map(([x, y]) => [
        [x, y, 0],
        [x, y, top],
      ]),
    ];
    return [
      { kind: 'fill', curves: curvesThrough(floor), colour: 'ground', opacity: 0.3 },
      { kind: 'line', curves: curvesThrough(...edges), closed: true, colour: 'faint', opacity: 0.35 },
    ];
  }

  /** An empty field lies between each layer and the next, to fill any gap. */
  private stack(shown: readonly LayerContent[]): Mark {
    const fields = shown.flatMap(({ field }) => [{}, field]).slice(1);
    return { kind: 'stack', fields, interfaces: this.faces.flat(), scale: 1 };
  }

  private tracers(shown: readonly LayerContent[]): Mark[] {
    return shown.flatMap(({ tracers }, l) => {
      if (!tracers) return [];
      const z = new Float64Array(tracers.x.length).fill(this.faces[l][0]);
      return { kind: 'dots', ...tracers, z, radius: 1.2, colour: 'ink', opacity: 0.7 };
    });
  }
}
