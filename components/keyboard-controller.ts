import { clamp, type Point } from '../src/numerics/geometry.js';
import { cameraOf } from './camera.js';
import type { EddyScope } from './eddy-scope.js';
import type { Hand } from './hand.js';
import type { Probe } from './probe.js';
import { markUsed } from './used-input.js';

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ZOOMS: Record<string, number | undefined> = { '+': 2, '=': 2, '-': 0.5, '0': 0 };

/** Of the picture's longer side, for each press of an arrow. */
const STRIDE = 1 / 24;

/** A cursor on the picture that does all that a pointer does. */
export class KeyboardController {
  /** In pixels. It appears at the first key. */
  cursor?: Point;
  private readonly scope: EddyScope;
  private readonly hand: Hand;
  private readonly probe: Probe;

  constructor(scope: EddyScope, hand: Hand, probe: Probe) {
    this.scope = scope;
    this.hand = hand;
    this.probe = probe;
  }

  readonly keydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { hand, probe } = this;
    const [{ visit }, camera] = [this.scope, cameraOf(this.scope)];
    const at = this.cursor ?? camera.middle;
    const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (arrow) this.cursor = this.follow(at, arrow, event.shiftKey);
    else if (zoom !== undefined) hand.pan(at, at, zoom);
    else if (event.key === ' ') visit.change({ paused: !this.scope.paused });
    else if (event.key === 'Enter') hand.click((this.cursor = at));
    else return;
    event.preventDefault();
    markUsed(event);
    probe.moveTo(this.cursor);
    this.scope.requestUpdate();
  };

  readonly blur = (): void => {
    this.cursor = undefined;
    this.hand.tracing.finish();
    this.probe.moveTo(undefined);
    this.scope.requestUpdate();
  };

  /** Moves the cursor, dragging the tool unless it is `lifted`. At the edge of the picture, or to pan, the view moves. */
  private follow(from: Point, arrow: Point, lifted: boolean): Point {
    const { hand } = this;
    const camera = cameraOf(this.scope);
    const { width, height } = camera.window;
    const pans = hand.chosen === 'pan' || (!lifted && hand.movesView(from));
    const stride = STRIDE * Math.max(width, height);
    const to = { x: from.x + arrow.x * stride, y: from.y + arrow.y * stride };
    if (pans || to.x !== clamp(to.x, 0, width) || to.y !== clamp(to.y, 0, height)) {
      hand.pan(to, from);
      return from;
    }
    if (!lifted) hand.drag(from, to);
    return to;
  }
}
