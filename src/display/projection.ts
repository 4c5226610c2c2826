import { clamp, type Extent, type Point } from '../numerics/geometry.js';
import { DEGREE, Orthographic } from '../numerics/orthographic.js';
import type { PixelWindow } from '../numerics/fields/window.js';
import { LOWEST_TILT, type Layer, type Layout, type Solid, type View } from './layout.js';

/** Margins round a domain that fits inside the picture, as shares of the picture's longer side. */
export interface Inset {
  /** The height of a line of text. */
  readonly line: number;
  /** The margins that controls cover. */
  readonly sides: number;
  readonly bottom: number;
}

/** Margins in lines of text: round any domain that is not stretched, and round one with axes. */
const MARGIN = 0.8;
const AXES = { left: 3.6, bottom: 2.6, top: 1.6, right: 1.2 };

/** However small the picture, the domain gets this share of each side. */
const LEAST_ROOM = 0.5;

/** The width kept for a solid, over its side, which leaves room to turn it. */
const TURNING_ROOM = 1.32;

/** The layout in which a layer, or the stack of them, is shown. */
export function layoutFor(layout: Layout, layer: Layer | undefined): Layout {
  return layer === 'all' && layout.layers ? { ...layout.layers.stack, touch: layout.touch } : layout;
}

/**
 * Maps model coordinates to pixels from the top left corner, and back. Both ways pass through the picture plane, which
 * for a flat layout has the model's own coordinates.
 */
export class Projection {
  readonly view: View;
  readonly window: PixelWindow;
  /** The pixel at which the centre of the view is drawn. */
  readonly middle: Point;
  /** The pixels that the whole domain may take. */
  readonly room: { readonly width: number; readonly height: number };
  /** The height of a line of text, in pixels. */
  readonly line: number;
  private readonly globe?: Orthographic;

  constructor(
    readonly layout: Layout,
    given: Partial<View> | undefined,
    { width, height }: Projection['room'],
    inset: Inset,
  ) {
    this.line = inset.line * Math.max(width, height);
    const view = (this.view = { ...homeView(layout), ...given });
    const { left, right, top, bottom } = margins(layout, inset, Math.max(width, height));
    const squeeze = (side: number, margin: number): number =>
      Math.min(((1 - LEAST_ROOM) * side) / margin || 1, 1);
    const [across, up] = [squeeze(width, left + right), squeeze(height, top + bottom)];
    this.room = { width: width - across * (left + right) || 1, height: height - up * (top + bottom) || 1 };
    this.middle = { x: across * left + this.room.width / 2, y: up * top + this.room.height / 2 };

    const sides = sidesInPicture(layout, view);
    let dx = sides.x / this.room.width / view.zoom;
    let dy = sides.y / this.room.height / view.zoom;
    if (layout.kind === 'periodic') dx = dy = Math.min(dx, dy);
    else if (layout.kind !== 'plane' || !layout.stretch) dx = dy = Math.max(dx, dy);
    const centre = this.isTurnable ? { x: 0, y: 0 } : view;
    this.window = {
      left: centre.x - this.middle.x * dx,
      bottom: centre.y - (height - this.middle.y) * dy,
      dx,
      dy,
      width,
      height,
      globe: layout.kind === 'globe' ? view : undefined,
    };
    this.globe = this.window.globe && new Orthographic(view);
  }

  get isTurnable(): boolean {
    return this.layout.kind === 'globe' || this.layout.kind === 'solid';
  }

  /**
   * The pixel of a point, and its depth towards the viewer in model units, which is negative on the far side of a
   * globe.
   */
  toScreen(x: number, y: number, z?: number): Point & { depth: number } {
    const { layout, globe, window } = this;
    const seen = globe
      ? globe.project(x, y)
      : layout.kind === 'solid'
        ? this.fromSolid(layout, x, y, z)
        : { x, y, depth: 0 };
    seen.x = (seen.x - window.left) / window.dx;
    seen.y = window.height - (seen.y - window.bottom) / window.dy;
    return seen;
  }

  /** The point under a pixel: NaN beside a globe, and on the level `z` in a solid. */
  toModel({ x, y }: Point, z?: number): Point {
    const { layout, globe, window, view } = this;
    const across = window.left + x * window.dx;
    const up = window.bottom + (window.height - y) * window.dy;
    if (globe) return globe.locate(across, up);
    if (layout.kind !== 'solid') return { x: across, y: up };
    const { turn, tilt } = anglesOf(view);
    const away = (up - heightIn(layout, z) * Math.cos(tilt)) / Math.sin(tilt);
    return {
      x: view.x + across * Math.cos(turn) - away * Math.sin(turn),
      y: view.y + across * Math.sin(turn) + away * Math.cos(turn),
    };
  }

  private fromSolid(solid: Solid, x: number, y: number, z?: number): Point & { depth: number } {
    const { view } = this;
    const { turn, tilt } = anglesOf(view);
    const height = heightIn(solid, z);
    const away = (y - view.y) * Math.cos(turn) - (x - view.x) * Math.sin(turn);
    return {
      x: (x - view.x) * Math.cos(turn) + (y - view.y) * Math.sin(turn),
      y: away * Math.sin(tilt) + height * Math.cos(tilt),
      depth: height * Math.sin(tilt) - away * Math.cos(tilt),
    };
  }
}

const anglesOf = ({ turn = 0, tilt = 90 }: View) => ({
  turn: turn * DEGREE,
  tilt: clamp(tilt, LOWEST_TILT, 90) * DEGREE,
});

const heightIn = ({ zMin, zMax, touchZ }: Solid, z = touchZ): number => z - (zMin + zMax) / 2;

const sidesOf = ({ xMin, xMax, yMin, yMax }: Extent): Point => ({ x: xMax - xMin, y: yMax - yMin });

function homeView(layout: Layout): View {
  if (layout.kind === 'globe') return { ...layout.centre, zoom: 1 };
  const { xMin, xMax, yMin, yMax } = layout.extent;
  const view = { x: (xMin + xMax) / 2, y: (yMin + yMax) / 2, zoom: 1 };
  return layout.kind === 'solid' ? { ...view, turn: layout.turn, tilt: layout.tilt } : view;
}

function sidesInPicture(layout: Layout, view: View): Point {
  if (layout.kind === 'globe') return { x: 2, y: 2 };
  const sides = sidesOf(layout.extent);
  if (layout.kind !== 'solid') return sides;
  const { tilt } = anglesOf(view);
  const width = Math.min(TURNING_ROOM * Math.max(sides.x, sides.y), Math.hypot(sides.x, sides.y));
  return { x: width, y: width * Math.sin(tilt) + (layout.zMax - layout.zMin) * Math.cos(tilt) };
}

function margins(layout: Layout, { line, sides, bottom }: Inset, side: number): typeof AXES {
  const plane = layout.kind === 'plane' ? layout : undefined;
  if (layout.kind === 'periodic' || (plane?.stretch && !plane.axes))
    return { left: 0, right: 0, top: 0, bottom: 0 };
  const lines = plane?.axes ? AXES : { left: MARGIN, right: MARGIN, top: MARGIN, bottom: MARGIN };
  // Controls sit in the corners, where only a plane reaches.
  const covered = plane ? sides : 0;
  return {
    left: side * (line * lines.left + covered),
    right: side * (line * lines.right + covered),
    top: side * line * lines.top,
    bottom: side * (line * lines.bottom + bottom),
  };
}
