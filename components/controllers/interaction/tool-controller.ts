import type { ToolDescription } from '../../../src/models/shared/description.js';
import type { Stroke } from '../../../src/models/shared/results.js';
import type { Point } from '../../../src/numerics/geometry.js';
import { DEGREE } from '../../../src/numerics/orthographic.js';
import { cameraOf } from './camera.js';
import type { Properties } from '../../inputs/input-element.js';
import type { RunController } from '../run-controller.js';
import type { Selection } from '../selection.js';
import { latestOnly } from '../../latest-only.js';
import { OutlineTool, type OutlineHost } from './outline-tool.js';

/** The most strokes queued for a busy model. Older ones are dropped, so that the flow never lags behind the pointer. */
const MOST_WAITING = 12;

export interface ToolHost extends OutlineHost, Properties<'shownField'> {
  readonly selection: Selection;
  readonly run: Pick<RunController, 'loaded'>;
  report(error: unknown): void;
}

/** Applies the chosen tool, for the pointer and the keyboard alike. Points are in pixels. */
export class ToolController {
  readonly outline: OutlineTool;
  private readonly send: (strokes: Stroke[]) => void;

  constructor(private readonly host: ToolHost) {
    this.outline = new OutlineTool(host);
    this.send = latestOnly<Stroke[]>(
      async (strokes) => host.run.loaded.value?.connection.call('stirAll', strokes),
      (error) => host.report(error),
      (earlier, later) => [...earlier, ...later].slice(-MOST_WAITING),
    );
  }

  private get tool(): ToolDescription | undefined {
    return this.host.selection.model.tools.find(({ name }) => name === this.host.selection.tool);
  }

  /** Whether a drag from a point moves the view. A globe or a solid turns, unless the tool has a use for the drag. */
  movesView(from: Point): boolean {
    const camera = cameraOf(this.host);
    const isIdle =
      this.tool?.action === 'drop' || camera.layout.kind === 'solid' || isNaN(camera.toModel(from).x);
    return this.host.selection.tool === 'pan' || (camera.isTurnable && isIdle);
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

  /** A press without a drag. A `push` tool would do nothing, so the model's first `drop` tool acts instead. */
  tap(at: Point): void {
    const dropper = this.host.selection.tools.find(({ action }) => action === 'drop');
    if (this.tool?.action === 'push' && dropper) this.apply(dropper, [this.stroke(dropper, at)]);
  }

  /** Returns false if the move is too short to act on yet. */
  drag(from: Point, to: Point): boolean {
    const { tool } = this;
    const camera = cameraOf(this.host);
    if (!tool || tool.action === 'drop') return true;
    if (tool.action === 'trace') return this.outline.extend(from, to);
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
    this.outline.finish(this.tool?.param);
  }

  pan(from: Point, to: Point, factor = 1): void {
    if (this.host.state.layout)
      this.host.overrides.change({ view: cameraOf(this.host).moved(from, to, factor) });
  }

  /** The tool's stroke at a pixel, in the layer that is shown. Its size on screen does not depend on the zoom. */
  private stroke({ stroke }: ToolDescription, at: Point): Stroke {
    const camera = cameraOf(this.host);
    const radius = stroke.radius ?? camera.layout.touch?.radius;
    return {
      ...stroke,
      ...camera.toModel(at),
      radius: radius && radius / camera.view.zoom,
      layer: this.host.selection.singleLayer,
    };
  }

  private apply({ field }: ToolDescription, strokes: Stroke[]): void {
    if (!this.host.run.loaded.value) return;
    if (field && field !== this.host.shownField) this.host.overrides.change({ shownField: field });
    this.send(strokes.filter(({ x }) => !isNaN(x)));
  }
}
