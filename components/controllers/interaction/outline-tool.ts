import type { Point } from '../../../src/numerics/geometry.js';
import { cameraOf, distance, type CameraHost } from './camera.js';
import type { Properties } from '../../inputs/input-element.js';
import type { UserOverrides } from '../user-overrides.js';

/** The points of a path are this share of the picture apart. */
const SPACING = 0.035;

/** A path of FEWEST_POINTS or more closes once it comes within CLOSING spacings of its start. */
const FEWEST_POINTS = 6;
const CLOSING = 1.2;

export interface OutlineHost extends CameraHost, Properties<'params'> {
  readonly overrides: UserOverrides;
  requestUpdate(): void;
}

/** An outline that a visitor is drawing, to become the value of a parameter. */
export class OutlineTool {
  /** In pixels. */
  path: Point[] = [];

  constructor(private readonly host: OutlineHost) {}

  /** Returns false if the move is too short to add yet. */
  extend(from: Point, to: Point): boolean {
    const { path, host } = this;
    const spacing = SPACING * Math.max(host.screen.box.width, host.screen.box.height);
    const isClosed =
      path.length >= FEWEST_POINTS && distance(path[0], path[path.length - 1]) < CLOSING * spacing;
    const isOtherFinger = path.length > 0 && distance(from, path[path.length - 1]) > spacing;
    if (isClosed || isOtherFinger || distance(from, to) < spacing) return false;
    path.push(...(path.length === 0 ? [from, to] : [to]));
    if (path.length > FEWEST_POINTS && distance(path[0], to) < spacing / 2) path.pop();
    host.requestUpdate();
    return true;
  }

  /** Sets `param` to the path. Without `param`, discards the path. */
  finish(param?: string): void {
    const { host } = this;
    const points = this.path.splice(0).map((at) => {
      const { x, y } = cameraOf(host).toModel(at);
      return [x, y].map((value) => Number(value.toPrecision(4)));
    });
    if (points.length > 0) host.requestUpdate();
    if (!param || points.length < 3) return;
    host.overrides.propose({ params: { ...host.params, [param]: points } }, { view: undefined });
  }
}
