import type { ToolDescription } from '../src/models/shared/description.js';
import type { Stroke } from '../src/models/shared/results.js';
import type { Point } from '../src/numerics/geometry.js';
import { DEGREE } from '../src/numerics/orthographic.js';
import { cameraOf } from './camera.js';
import type { EddyScope } from './eddy-scope.js';
import { latestOnly } from './latest-only.js';
import { Tracing } from './tracing.js';

/** Strokes that may wait for a busy model. Older ones are dropped, so that the flow never lags behind the hand. */
const MOST_WAITING = 12;

/** Does what the chosen tool does, for the pointer and the keyboard alike. Points are in pixels. */
export class Hand {
  readonly tracing: Tracing;
  private readonly scope: EddyScope;
  private readonly send: (strokes: Stroke[]) => void;

  constructor(scope: EddyScope) {
    this.scope = scope;
    this.tracing = new Tracing(scope);
    this.send = latestOnly<Stroke[]>(
      async (strokes) => scope.run.loaded.value?.connection.call('stirAll', strokes),
      (error) => scope.report(error),
      (earlier, later) => [...earlier, ...later].slice(-MOST_WAITING),
    );
  }

  /** Those that suit the run as it is. */
  get tools(): ToolDescription[] {
    return this.scope.description.tools.filter((tool) => this.scope.isRelevant(tool));
  }

  /** The name of the chosen tool, which may also be `pan` or `none`. */
  get chosen(): string | undefined {
    const { tool, sceneInView } = this.scope;
    const isOffered = ['pan', 'none', ...this.tools.map(({ name }) => name)].includes(tool ?? '');
    return (isOffered ? tool : undefined) ?? sceneInView?.tool ?? this.tools.at(0)?.name;
  }

  private get tool(): ToolDescription | undefined {
    return this.scope.description.tools.find(({ name }) => name === this.chosen);
  }

  /** Whether a drag from a point moves the view. What can be turned is, unless the tool has a use for the drag. */
  movesView(from: Point): boolean {
    const camera = cameraOf(this.scope);
    const isIdle =
      this.tool?.action === 'drop' || camera.layout.kind === 'solid' || isNaN(camera.toModel(from).x);
    return this.chosen === 'pan' || (camera.isTurnable && isIdle);
  }

  press(at: Point): void {
    const { tool } = this;
    if (tool?.action === 'drop' || tool?.action === 'paint') this.apply(tool, [this.stroke(tool, at)]);
  }

  click(at: Point): void {
    this.press(at);
    this.tap(at);
    this.lift();
  }

  /** A press without a drag. A push would do nothing, so it drops what the model's first dropping tool does. */
  tap(at: Point): void {
    const dropper = this.tools.find(({ action }) => action === 'drop');
    if (this.tool?.action === 'push' && dropper) this.apply(dropper, [this.stroke(dropper, at)]);
  }

  /** Returns false if the move is too short to act on yet. */
  drag(from: Point, to: Point): boolean {
    const { tool } = this;
    const camera = cameraOf(this.scope);
    if (!tool || tool.action === 'drop') return true;
    if (tool.action === 'trace') return this.tracing.extend(from, to);
    const { x, y, radius = 1 } = this.stroke(tool, to);
    const isGlobe = camera.layout.kind === 'globe';
    const travel =
      (Math.hypot(to.x - from.x, to.y - from.y) * camera.window.dx) / (isGlobe ? DEGREE : 1) / radius;
    if (travel < (tool.action === 'paint' ? 0.9 : 0.1)) return false;
    const count = Math.min(Math.round(Math.max(travel, 1)), MOST_WAITING);
    const start = camera.toModel(from);
    const east = isGlobe ? Math.sin((x - start.x) * DEGREE) * Math.cos(y * DEGREE) : x - start.x;
    const north = isGlobe ? (y - start.y) * DEGREE : y - start.y;
    const gain = ((camera.layout.touch?.speed ?? 1) * travel) / count / Math.hypot(east, north) || 0;
    const push = tool.action === 'push' && { u: gain * east || 0, v: gain * north || 0 };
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

  /** Ends a drag. */
  lift(): void {
    this.tracing.finish(this.tool?.param);
  }

  pan(from: Point, to: Point, factor = 1): void {
    if (this.scope.state.layout)
      this.scope.visit.change({ view: cameraOf(this.scope).moved(from, to, factor) });
  }

  /** The footprint keeps its size on the screen. It acts in the layer that is shown. */
  private stroke({ stroke }: ToolDescription, at: Point): Stroke {
    const { layerInView: layer, state } = this.scope;
    const camera = cameraOf(this.scope);
    const radius = stroke.radius ?? camera.layout.touch?.radius;
    return {
      ...stroke,
      ...camera.toModel(at),
      radius: radius && radius / camera.view.zoom,
      layer: state.layout?.layers && layer !== 'all' ? layer : undefined,
    };
  }

  private apply({ field }: ToolDescription, strokes: Stroke[]): void {
    if (!this.scope.run.loaded.value) return;
    if (field && field !== this.scope.shownField) this.scope.visit.change({ shownField: field });
    this.send(strokes.filter(({ x }) => !isNaN(x)));
  }
}
