import { clamp, type Point } from '../../../src/numerics/geometry.js';
import { cameraOf, type CameraHost } from './camera.js';
import type { Properties } from '../../inputs/input-element.js';
import type { Selection } from '../selection.js';
import type { UserOverrides } from '../user-overrides.js';
import type { ToolController } from './tool-controller.js';
import type { ProbeController } from './probe-controller.js';
import { markUsed } from '../../used-input.js';

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number | undefined> = { '+': 2, '=': 2, '-': 0.5, '0': 0 };

/** The share of the picture's longer side that one press of an arrow moves. */
const STRIDE = 1 / 24;

export interface KeyboardHost extends CameraHost, Properties<'paused'> {
  readonly selection: Pick<Selection, 'layer' | 'tool'>;
  readonly overrides: Pick<UserOverrides, 'change'>;
  requestUpdate(): void;
}

/** A cursor on the picture that does all that a pointer does. */
export class KeyboardController {
  /** The cursor's position in pixels, from the first key press on. */
  cursor?: Point;

  constructor(
    private readonly host: KeyboardHost,
    private readonly tools: ToolController,
    private readonly probe: ProbeController,
  ) {}

  readonly keydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { tools, probe } = this;
    const [{ overrides }, camera] = [this.host, cameraOf(this.host)];
    const at = this.cursor ?? camera.middle;
    const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (arrow) this.cursor = this.follow(at, arrow, event.shiftKey);
    else if (zoom !== undefined) tools.pan(at, at, zoom);
    else if (event.key === ' ') overrides.change({ paused: !this.host.paused });
    else if (event.key === 'Enter') tools.click((this.cursor = at));
    else return;
    event.preventDefault();
    markUsed(event);
    probe.moveTo(this.cursor);
    this.host.requestUpdate();
  };

  readonly blur = (): void => {
    this.cursor = undefined;
    this.tools.outline.finish();
    this.probe.moveTo(undefined);
    this.host.requestUpdate();
  };

  /** Moves the cursor, dragging the tool unless it is `lifted`. At the edge of the picture, or to pan, the view moves. */
  private follow(from: Point, arrow: Point, lifted: boolean): Point {
    const { tools } = this;
    const camera = cameraOf(this.host);
    const { width, height } = camera.window;
    const pans = this.host.selection.tool === 'pan' || (!lifted && tools.movesView(from));
    const stride = STRIDE * Math.max(width, height);
    const to = { x: from.x + arrow.x * stride, y: from.y + arrow.y * stride };
    if (pans || to.x !== clamp(to.x, 0, width) || to.y !== clamp(to.y, 0, height)) {
      tools.pan(to, from);
      return from;
    }
    if (!lifted) tools.drag(from, to);
    return to;
  }
}
