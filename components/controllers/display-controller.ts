import type { Inset } from '../../src/display/projection.js';
import { sameData } from '../../src/plain-data.js';
import type { Display } from '../../workers/protocol.js';
import type { Properties } from '../inputs/input-element.js';
import type { ControlName } from '../inputs/table.js';
import { latestOnly } from '../latest-only.js';
import type { RunController } from './run-controller.js';
import type { ScreenController } from './screen-controller.js';

/** In ems: a line of a caption, and a row of buttons with its margin, usually and in a kiosk. */
const LINE = 1.25;
const BUTTONS = { usual: 3.2, kiosk: 4.6 };

/** Under this many ems across, the legend takes a row of its own, and captions shrink by up to a third. */
const NARROW = 35;

interface DisplayHost extends Properties<
  'view' | 'layer' | 'shownField' | 'colormap' | 'range' | 'overlays' | 'kiosk'
> {
  readonly run: Pick<RunController, 'loaded'>;
  readonly screen: Pick<ScreenController, 'box' | 'pixels' | 'font'>;
  /** Whether a file or a snapshot is replacing the config. */
  readonly isOpening: boolean;
  hasControl(name: ControlName): boolean;
  report(error: unknown): void;
}

/** Tells the worker what to draw, and how large. */
export class DisplayController {
  private readonly host: DisplayHost;
  /** The display last sent, or null to force the next `sync` to send. */
  private sent?: Display | null;
  private readonly send = latestOnly<Display | undefined>(
    async (display) =>
      this.host.run.loaded.value?.connection.call('setDisplay', display).catch((error: unknown) => {
        // Settings that were meant for another model are no fault. Their successors are checked in turn.
        if (display === this.sent && !this.host.isOpening) throw error;
      }),
    (error) => this.host.report(error),
  );

  constructor(host: DisplayHost) {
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
    this.sent = null;
  }

  sync(): void {
    const { screen, view, layer, shownField: field, colormap, range, overlays } = this.host;
    const display = screen.pixels && {
      ...screen.pixels,
      inset: this.inset,
      view,
      layer,
      field,
      colormap,
      range,
      overlays,
    };
    if (!sameData(display, this.sent)) this.send((this.sent = display));
  }
}
