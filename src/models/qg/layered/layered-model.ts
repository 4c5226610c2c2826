import type { DisplayList, Mark, Points } from '../../../display/display-list.js';
import type { Layout } from '../../../display/layout.js';
import type { PeriodicSpace } from '../../../kernels/periodic-space.js';
import { END, START } from '../../../kernels/stage-buffers.js';
import { clamp, curvesThrough } from '../../../numerics/geometry.js';
import type { DrawRequest, Settings } from '../../shared/model.js';
import { findStackHeight, groupLayers, type LayerGroup } from '../../shared/stack.js';
import { verticalModes } from '../../shared/vertical-modes.js';
import { description, type QgParams } from '../description.js';
import type { LayerContent } from '../draw.js';
import { QgModel } from '../equations.js';
import { StratifiedColumn } from './stratified-column.js';

/** The stack is drawn with its true depth, unless that is too flat or too tall to see. */
const LOWEST_BOX = 2;
const TALLEST_BOX = 6;

/** Plates are far enough apart to see between. */
const PLATE_GAP = 3;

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
  private readonly groups: readonly LayerGroup[];
  /** The marks of the box, and the heights of each layer's tracers, which stay the same arrays from frame to frame. */
  private readonly box: readonly Mark[];
  private readonly tracerHeights: Float64Array[] = [];

  constructor(settings: Settings, space: PeriodicSpace) {
    const modes = verticalModes(settings.params as QgParams);
    super(settings, space, new StratifiedColumn(space, modes));
    const { extent } = description;
    const count = this.layers.length;
    const zMax = findStackHeight(count, clamp(modes.interfaces[0], LOWEST_BOX, TALLEST_BOX), PLATE_GAP);
    this.groups = groupLayers(modes.interfaces, zMax);
    this.box = drawBox(zMax, this.groups.length === 1);
    const stack = { kind: 'solid', extent, zMin: 0, zMax, touchZ: zMax, turn: 20, tilt: 20 } as const;
    this.layout = { kind: 'periodic', extent, layers: { count, stack } };
  }

  protected override async drawAt(request: DrawRequest): Promise<DisplayList> {
    const { field, layer, fraction, overlays } = request;
    if (layer !== 'all') return super.drawAt(request);
    const needsFlow = overlays.includes('streamlines') || overlays.includes('trails');
    for (const moment of fraction > 0 ? [START, END] : [START]) {
      for (const { drawer } of this.layers) await drawer.prepare(field, moment);
      for (const { first } of needsFlow ? this.groups : [])
        await this.layers[first].drawer.prepare('streamfunction', moment);
    }
    const shown: LayerContent[] = [];
    for (const { drawer } of this.layers) shown.push(await drawer.collect(field, fraction));
    const marks = [...this.box];
    for (const { first, heights } of this.groups) {
      const contents = shown.slice(first, first + heights.length);
      const { drawer, params } = this.layers[first];
      const tracers = overlays.includes('trails') ? contents[0].tracers : undefined;
      const psi = needsFlow
        ? { smooth: await drawer.blendSplines('streamfunction', fraction), slope: -params.current }
        : undefined;
      marks.push(
        {
          kind: 'stack',
          fields: contents.map(({ field }) => field),
          heights,
          scale: 1,
          streamfunction: overlays.includes('streamlines') ? psi : undefined,
          tracers,
          flow: overlays.includes('trails') && !tracers ? psi : undefined,
        },
        ...contents.flatMap(({ tracers }, l) =>
          tracers ? this.drawTracers(tracers, first + l, heights[l]) : [],
        ),
      );
    }
    return { marks, range: Math.max(...shown.map(({ range }) => range)) };
  }

  private drawTracers(tracers: Points, layer: number, height: number): Mark {
    const { length } = tracers.x;
    if (this.tracerHeights[layer]?.length !== length)
      this.tracerHeights[layer] = new Float64Array(length).fill(height);
    return {
      kind: 'dots',
      ...tracers,
      z: this.tracerHeights[layer],
      radius: 1.2,
      colour: 'ink',
      opacity: 0.7,
    };
  }
}

/** The lowest of separate plates takes the place of a floor. */
function drawBox(top: number, hasFloor: boolean): Mark[] {
  const floor = squareAt(0);
  const uprights = CORNERS.map(([x, y]) => [0, top].map((z) => [x, y, z]));
  const edges = [floor, squareAt(top), ...uprights];
  return [
    ...(hasFloor
      ? [{ kind: 'fill', curves: curvesThrough(floor), colour: 'ground', opacity: 0.3 } as const]
      : []),
    { kind: 'line', curves: curvesThrough(...edges), closed: true, colour: 'faint', opacity: 0.35 },
  ];
}
