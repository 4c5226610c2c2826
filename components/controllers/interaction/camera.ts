import { clamp, type Point } from '../../../src/numerics/geometry.js';
import { LOWEST_TILT, type Layout, type View } from '../../../src/display/layout.js';
import { layoutFor, Projection } from '../../../src/display/projection.js';
import type { State } from '../../../src/client/simulation.js';
import type { Properties } from '../../inputs/input-element.js';
import type { DisplayController } from '../display-controller.js';
import type { ScreenController } from '../screen-controller.js';
import type { Selection } from '../selection.js';
import { MOST_ZOOM } from '../../inputs/table.js';

/** A drag across the whole picture turns a solid by this many degrees. */
const FULL_DRAG = 200;

/** The layout to assume until a run has loaded. */
const SQUARE: Layout = {
  kind: 'periodic',
  extent: { xMin: -Math.PI, xMax: Math.PI, yMin: -Math.PI, yMax: Math.PI },
};

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** The projection in CSS pixels, with panning, turning and zooming. */
export class Camera extends Projection {
  /** The view after a drag from pixel `from` to `to` and a zoom by `factor`, clamped to the domain. */
  moved(from: Point, to: Point, factor = 1): View {
    const { layout, view, window, room, middle } = this;
    const zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
    const [right, down] = [to.x - from.x, to.y - from.y];
    if (layout.kind === 'globe') {
      const degrees = (180 / Math.PI) * window.dx;
      return { x: wrapped(view.x - degrees * right), y: clamp(view.y + degrees * down, -90, 90), zoom };
    }
    if (layout.kind === 'solid') {
      const { turn = 0, tilt = 0 } = view;
      const degrees = FULL_DRAG / Math.max(room.width, room.height);
      return {
        ...view,
        zoom,
        turn: wrapped(turn - degrees * right),
        tilt: clamp(tilt + degrees * down, LOWEST_TILT, 90),
      };
    }
    const { xMin, xMax, yMin, yMax } = layout.extent;
    const [dx, dy] = [window.dx, window.dy].map((side) => (side * view.zoom) / zoom);
    const held = this.toModel(from);
    const inside = (value: number, min: number, max: number, side: number): number => {
      const half = Math.min(side, max - min) / 2;
      return clamp(value, min + half, max - half);
    };
    return {
      x: inside(held.x + (middle.x - to.x) * dx, xMin, xMax, room.width * dx),
      y: inside(held.y - (middle.y - to.y) * dy, yMin, yMax, room.height * dy),
      zoom,
    };
  }
}

export interface CameraHost extends Properties<'view'> {
  readonly state: State;
  readonly selection: Pick<Selection, 'layer'>;
  readonly screen: Pick<ScreenController, 'box'>;
  readonly display: Pick<DisplayController, 'inset'>;
}

export function cameraOf({ state, selection, view, screen, display }: CameraHost): Camera {
  return new Camera(layoutFor(state.layout ?? SQUARE, selection.layer), view, screen.box, display.inset);
}
