import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Display, Frame } from '../src/engine/protocol.js';

/** A larger picture is drawn at this many pixels, and scaled up. */
const MOST_PIXELS = 3840 * 2160;

/** A frame that falls due this soon after a screen refresh is shown in it. */
const EARLY_MS = 4;

interface Waiting {
  readonly frame: Frame;
  readonly due: number;
  readonly done: () => void;
}

/** The canvas: measures it in device pixels, and shows the worker's frames on it as they fall due. */
export class ScreenController implements ReactiveController {
  display?: Display;
  private canvas?: HTMLCanvasElement;
  private readonly host: ReactiveControllerHost & HTMLElement;
  private readonly onResize: () => void;
  private observer?: ResizeObserver;
  private readonly waiting: Waiting[] = [];
  private request = 0;

  constructor(host: ReactiveControllerHost & HTMLElement, onResize: () => void) {
    this.host = host;
    this.onResize = onResize;
    host.addController(this);
  }

  hostConnected(): void {
    this.observer = new ResizeObserver(([entry]) => this.measure(entry.contentRect));
    try {
      // This box also changes with the page's zoom, and when the window moves to another screen. Safari lacks it.
      this.observer.observe(this.host, { box: 'device-pixel-content-box' });
    } catch {
      this.observer.observe(this.host);
    }
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
  }

  hostUpdated(): void {
    this.canvas ??= this.host.shadowRoot?.querySelector('canvas') ?? undefined;
  }

  private measure(box: DOMRectReadOnly): void {
    const scale = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (box.width * box.height)));
    const [width, height] = [box.width, box.height].map((side) => Math.round(side * scale));
    if (width === this.display?.width && height === this.display.height) return;
    this.display = width > 0 && height > 0 ? { width, height } : undefined;
    this.onResize();
  }

  readonly show = (frame: Frame): Promise<void> =>
    new Promise((done) => {
      const due = performance.now() + frame.delay;
      while ((this.waiting.at(-1)?.due ?? -Infinity) > due) this.waiting.pop()?.done();
      // A hidden page gets no refresh, and must not pile up frames.
      while (this.waiting.length > 0 && document.hidden) this.waiting.shift()?.done();
      this.waiting.push({ frame, due, done });
      this.request ||= requestAnimationFrame(this.refresh);
    });

  /** Forgets the frames that have not been shown. */
  clear(): void {
    for (const { done } of this.waiting.splice(0)) done();
  }

  private readonly refresh = (): void => {
    const now = performance.now() + EARLY_MS;
    const ripe = this.waiting.splice(0, this.waiting.findLastIndex(({ due }) => due <= now) + 1);
    const latest = ripe.at(-1);
    if (latest) this.draw(latest.frame);
    for (const { done } of ripe) done();
    this.request = this.waiting.length > 0 ? requestAnimationFrame(this.refresh) : 0;
  };

  private draw({ pixels, width, height }: Frame): void {
    const { canvas } = this;
    if (!canvas) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
  }
}
