import { refuse } from '../src/errors.js';
import type { Field } from '../src/models/results.js';

export interface Point {
  x: number;
  y: number;
}

/** The point of the model at the middle of the picture, and the magnification. */
export interface View extends Point {
  zoom: number;
}

export const MOST_ZOOM = 32;

/** Between model coordinates and CSS pixels from the element's top left corner. The domain covers the picture. */
export class Camera {
  readonly view: View;
  /** The length in the model of the picture's longer side. */
  readonly span: number;
  /** The length in the model of one pixel. */
  readonly unit: number;
  private readonly extent: Field['extent'];
  private readonly size: { width: number; height: number };

  constructor(
    view: Partial<View> | undefined,
    extent: Field['extent'],
    size: { width: number; height: number },
  ) {
    const { xMin, xMax, yMin, yMax } = extent;
    const { x = (xMin + xMax) / 2, y = (yMin + yMax) / 2, zoom = 1 } = view ?? {};
    this.view = { x, y, zoom };
    this.extent = extent;
    this.size = size;
    this.span = Math.max(xMax - xMin, yMax - yMin) / zoom;
    this.unit = this.span / Math.max(size.width, size.height, 1);
  }

  toModel({ x, y }: Point): Point {
    const { view, unit, size } = this;
    return { x: view.x + (x - size.width / 2) * unit, y: view.y - (y - size.height / 2) * unit };
  }

  toScreen({ x, y }: Point): Point {
    const { view, unit, size } = this;
    return { x: size.width / 2 + (x - view.x) / unit, y: size.height / 2 - (y - view.y) / unit };
  }

  get middle(): Point {
    return { x: this.size.width / 2, y: this.size.height / 2 };
  }

  /** The view, magnified by a factor, in which what was at one pixel is at another. It stays inside the domain. */
  moved(from: Point, to: Point, factor = 1): View {
    const { extent, size } = this;
    const zoom = clamp(this.view.zoom * factor, 1, MOST_ZOOM);
    const unit = (this.unit * this.view.zoom) / zoom;
    const held = this.toModel(from);
    const [halfWidth, halfHeight] = [(size.width * unit) / 2, (size.height * unit) / 2];
    return {
      x: clamp(held.x + halfWidth - to.x * unit, extent.xMin + halfWidth, extent.xMax - halfWidth),
      y: clamp(held.y - halfHeight + to.y * unit, extent.yMin + halfHeight, extent.yMax - halfHeight),
      zoom,
    };
  }
}

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(value, max));

export function checkView(view: unknown): void {
  if (view === undefined || view === null) return;
  if (typeof view !== 'object')
    throw refuse('invalid-argument', 'view', view, 'an object with x, y and zoom');
  for (const [key, value] of Object.entries(view)) {
    if (!['x', 'y', 'zoom'].includes(key))
      throw refuse('invalid-argument', 'A key of view', key, 'x, y or zoom');
    const [min, max] = key === 'zoom' ? [1, MOST_ZOOM] : [-1000, 1000];
    if (typeof value !== 'number' || !(value >= min && value <= max)) {
      throw refuse('invalid-argument', `view.${key}`, value, `a number from ${min} to ${max}`);
    }
  }
}
