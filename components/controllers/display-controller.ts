import type { RenderClient, FrameTarget } from '../../src/client/render-client.js';
import type { Inset } from '../../src/display/projection.js';
import { EddyscopeError } from '../../src/errors.js';
import { sameData } from '../../src/plain-data.js';
import type { Display } from '../../workers/protocol.js';
import type { Screen } from '../../workers/render-protocol.js';
import type { Properties } from '../inputs/input-element.js';
import type { ControlName } from '../inputs/table.js';
import { latestOnly } from '../latest-only.js';
import { LazyChunk } from '../lazy-chunk.js';
import type { RunController } from './run-controller.js';
import type { ScreenController } from './screen-controller.js';

/** In ems: a line of a caption, and a row of buttons with its margin, usually and in a kiosk. */
const LINE = 1.25;
const BUTTONS = { usual: 3.2, kiosk: 4.6 };

/** Under this many ems across, the legend takes a row of its own, and captions shrink by up to a third. */
const NARROW = 35;

/** A picture that is wanted for a file is looked for at this interval, and for this long. */
const POLL_MS = 20;
const LONGEST_WAIT_MS = 15_000;

interface DisplayHost extends Properties<
  'view' | 'layer' | 'shownField' | 'colormap' | 'range' | 'overlays' | 'kiosk' | 'renderer'
> {
  readonly run: Pick<RunController, 'loaded' | 'active' | 'ready'>;
  readonly screen: Pick<
    ScreenController,
    'box' | 'pixels' | 'font' | 'shown' | 'canvas' | 'frames' | 'measure'
  >;
  /** Whether a file or a snapshot is replacing the config. */
  readonly isOpening: boolean;
  hasControl(name: ControlName): boolean;
  report(error: unknown): void;
}

/** Tells the simulation what to draw, and the render worker how it is seen. */
export class DisplayController {
  private readonly host: DisplayHost;
  /** The display last sent, or null to force the next `sync` to send. */
  private sent?: Display | null;
  private screen?: Screen | null;
  private revision = 0;
  private client?: RenderClient;
  private readonly chunk = new LazyChunk(
    () => import('../../src/client/worker-links.js'),
    'RenderClient',
    (error) => (error ? this.host.report(error) : this.followRun()),
  );
  private readonly send = latestOnly<Display | undefined>(
    async (display) =>
      this.host.run.loaded.value?.connection.call('setDisplay', display).catch((error: unknown) => {
        // Settings that were meant for another model are no fault. Their successors are checked in turn.
        if (display === this.sent && !this.host.isOpening) throw error;
      }),
    (error) => this.host.report(error),
  );

  constructor(
    host: DisplayHost,
    private readonly show: FrameTarget['show'],
  ) {
    this.host = host;
  }

  /** The room that captions and controls take. */
  get inset(): Inset {
    const { host } = this;
    const { box, font } = host.screen;
    const em = font.size / Math.max(box.width, box.height, 1);
    const room = Math.min(box.width / font.size / NARROW, 1);
    const under = (...names: ControlName[]): number =>
      names.some((name) => host.hasControl(name)) ? em * BUTTONS[host.kiosk ? 'kiosk' : 'usual'] : 0;
    return {
      line: LINE * em * Math.max(room ** 2, 2 / 3),
      sides: under('tools', 'zoom'),
      bottom: under('play', 'step', 'reset', 'legend') + (room < 1 ? under('legend') : 0),
    };
  }

  /** Makes the next `sync` ask for a new frame. */
  invalidate(): void {
    this.sent = this.screen = null;
  }

  /** Uses the render worker for as long as there is a run. To be called whenever the run's state changes. */
  followRun(): void {
    const { host, chunk, show } = this;
    const { active, loaded } = host.run;
    if (!active || active.workerUrl !== this.client?.url) {
      this.client?.close();
      this.client = undefined;
    }
    if (!active) return chunk.forgetFailure();
    if (!chunk.module) return void chunk.load();
    if (!this.client) {
      this.client = new chunk.module.RenderClient(active.workerUrl, {
        show,
        report: (error) => host.report(error),
      });
      this.client.setScreen(this.screen ?? undefined);
    }
    this.client.connect(loaded.value?.connection);
  }

  sync(): void {
    const { view, layer, shownField: field, colormap, range, overlays, renderer } = this.host;
    const size = this.host.screen.pixels;
    const pixels = size && Math.max(size.width, size.height) * (view?.zoom ?? 1);
    const display = pixels ? { pixels, layer, field, colormap, range, overlays } : undefined;
    if (!sameData(display, this.sent)) this.send((this.sent = display));
    const screen = size && { ...size, inset: this.inset, view, renderer, revision: this.revision };
    if (sameData(screen, this.screen)) return;
    this.screen = screen && { ...screen, revision: ++this.revision };
    this.client?.setScreen(this.screen);
  }

  /** The canvas, once it shows the latest change. */
  async settled(): Promise<HTMLCanvasElement> {
    const { screen, run } = this.host;
    screen.measure();
    const { connection } = await run.ready();
    // A display may still be waiting for the one before it to be answered.
    await connection.call('setDisplay', this.sent ?? undefined).catch(() => undefined);
    const [keyframe, revision] = [await connection.call('findLatestChange'), this.revision];
    for (let waited = 0; screen.pixels && waited < LONGEST_WAIT_MS; waited += POLL_MS) {
      screen.frames.flush();
      const { shown, canvas } = screen;
      const isCurrent =
        shown && shown.revision >= revision && connection.cues.isDue({ keyframe: keyframe || 1, delay: 0 });
      if (canvas && isCurrent) return canvas;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    if (screen.canvas && screen.shown) return screen.canvas;
    if (screen.pixels)
      throw new EddyscopeError('worker-failed', 'There is no picture: nothing could paint it.');
    throw new EddyscopeError('invalid-argument', 'There is no picture: the element has no size.');
  }
}
