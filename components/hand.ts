import type { ToolDescription } from '../src/models/description.js';
import type { Stroke } from '../src/models/results.js';
import type { Point } from './camera.js';
import type { EddyScope } from './eddy-scope.js';
import { latestOnly } from './latest-only.js';

/** The velocity that a push gives when it has moved by its own radius. */
const PUSH = 1;

/** Strokes that may wait for a busy model. Older ones are dropped, so that the flow never lags behind the hand. */
const MOST_WAITING = 12;

/** Does what the chosen tool does, for the pointer and the keyboard alike. Points are in pixels. */
export class Hand {
  private readonly scope: EddyScope;
  private readonly send: (strokes: Stroke[]) => void;

  constructor(scope: EddyScope) {
    this.scope = scope;
    this.send = latestOnly<Stroke[]>(
      (strokes) => scope.call('stirAll', strokes),
      (error) => scope.report(error),
      (earlier, later) => [...earlier, ...later].slice(-MOST_WAITING),
    );
  }

  private get tool(): ToolDescription | undefined {
    const { tool, description } = this.scope;
    return tool ? description.tools.find(({ name }) => name === tool) : description.tools[0];
  }

  press(at: Point): void {
    const { tool } = this;
    if (tool && tool.action !== 'push') this.apply(tool, [this.stroke(tool, at)]);
  }

  click(at: Point): void {
    this.press(at);
    this.tap(at);
  }

  /** A press without a drag. A push would do nothing, so it drops what the model's first dropping tool does. */
  tap(at: Point): void {
    const dropper = this.scope.description.tools.find(({ action }) => action === 'drop');
    if (this.tool?.action === 'push' && dropper) this.apply(dropper, [this.stroke(dropper, at)]);
  }

  /** Returns false if the move is too short to act on yet. */
  drag(from: Point, to: Point): boolean {
    const { tool, scope } = this;
    if (!tool || tool.action === 'drop') return true;
    const { radius = 1 } = this.stroke(tool, to);
    const [dx, dy] = [
      ((to.x - from.x) * scope.camera.unit) / radius,
      ((from.y - to.y) * scope.camera.unit) / radius,
    ];
    if (Math.hypot(dx, dy) < (tool.action === 'paint' ? 0.9 : 0.1)) return false;
    const count = Math.min(Math.round(Math.max(Math.hypot(dx, dy), 1)), MOST_WAITING);
    const push = tool.action === 'push' && { u: (PUSH * dx) / count, v: (PUSH * dy) / count };
    const along = (share: number): Point => ({
      x: from.x + share * (to.x - from.x),
      y: from.y + share * (to.y - from.y),
    });
    this.apply(
      tool,
      Array.from({ length: count }, (_, k) => ({ ...this.stroke(tool, along((k + 1) / count)), ...push })),
    );
    return true;
  }

  pan(from: Point, to: Point, factor = 1): void {
    this.scope.visit.change({ view: this.scope.camera.moved(from, to, factor) });
  }

  /** The footprint keeps its size on the screen. */
  private stroke({ stroke }: ToolDescription, at: Point): Stroke {
    const { camera } = this.scope;
    return { ...stroke, ...camera.toModel(at), radius: stroke.radius && stroke.radius / camera.view.zoom };
  }

  private apply({ field }: ToolDescription, strokes: Stroke[]): void {
    if (!this.scope.run.loaded.value) return;
    if (field && field !== this.scope.shownField) this.scope.visit.change({ shownField: field });
    this.send(strokes);
  }
}
