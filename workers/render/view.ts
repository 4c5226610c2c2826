import { releaseProxy, transfer, wrap, type Remote } from 'comlink';
import { toEddyscopeError } from '../../src/errors.js';
import type { Keyframe, Receipt, Screen, ViewCallbacks } from '../render-protocol.js';
import { KeyframeQueue } from './keyframe-queue.js';
import { ListUnpacker } from './list-unpacker.js';
import { EARLY_MS, type Paintable } from './paint-loop.js';
import type { ViewPainter } from './view-painter.js';

/** The frames that may be at the page, waiting for a refresh of its screen. */
const MOST_AT_PAGE = 3;

const USUAL_REFRESH_MS = 1000 / 60;

export interface ViewOwner {
  /** The view may have something to paint. */
  wake(): void;
  /** The milliseconds between frames that this view should ask of its simulation. */
  findInterval(view: View): number;
}

/** The picture of one simulation in one element: takes its keyframes, and sends its frames to the page. */
export class View implements Paintable {
  refresh = USUAL_REFRESH_MS;
  private screen?: Screen;
  /** Whether the frame that is shown was painted for another screen. */
  private isStale = false;
  private atPage = 0;
  /** Messages that come while a frame is being painted wait, since they may take its keyframe away. */
  private painting?: Promise<void>;
  private lastFailure?: string;
  private readonly page: Remote<ViewCallbacks>;
  private readonly queue: KeyframeQueue;

  constructor(
    private readonly keyframePort: MessagePort,
    pagePort: MessagePort,
    private readonly painter: ViewPainter,
    private readonly owner: ViewOwner,
  ) {
    this.page = wrap<ViewCallbacks>(pagePort);
    this.queue = new KeyframeQueue(({ buffer }) =>
      keyframePort.postMessage({ buffer, interval: owner.findInterval(this) } satisfies Receipt, [buffer]),
    );
    const unpacker = new ListUnpacker();
    keyframePort.onmessage = async ({ data }: MessageEvent<Keyframe>) => {
      await this.painting;
      this.queue.add({ ...data, lists: unpacker.unpack(data.lists) }, performance.now());
      owner.wake();
    };
  }

  setScreen(screen: Screen | undefined): void {
    this.screen = screen;
    this.isStale = true;
    this.owner.wake();
  }

  findNextDue(now: number): number {
    if (!this.screen || this.atPage >= MOST_AT_PAGE) return Infinity;
    const { nextDue, current } = this.queue;
    // A new screen waits for a frame that is about to be painted anyway, and for the page to show the last.
    const isImminent = current && nextDue - now < 2 * current.keyframe.interval;
    return this.isStale && current && !isImminent && this.atPage === 0 ? now : nextDue;
  }

  paint(now: number): Promise<void> {
    return (this.painting = this.sendFrame(now).catch((error: unknown) => {
      const { code, message } = toEddyscopeError(error);
      if (message !== this.lastFailure) void this.page.failed({ code, message });
      this.lastFailure = message;
    }));
  }

  close(): void {
    this.screen = undefined;
    this.keyframePort.close();
    void Promise.resolve(this.painting).then(() => this.page[releaseProxy]());
  }

  private async sendFrame(now: number): Promise<void> {
    const { queue, screen } = this;
    const position = queue.nextDue <= now + EARLY_MS ? queue.take(now) : queue.current;
    if (!position || !screen) return;
    this.isStale = false;
    const frame = await this.painter.paint(position, screen);
    this.atPage++;
    void this.page.frame(transfer(frame, [frame.image])).then(({ pixels, refresh }) => {
      this.atPage--;
      this.refresh = refresh;
      if (pixels) this.painter.recycle(pixels);
      this.owner.wake();
    });
  }
}
