import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Frame, Legend, Size } from '../../workers/protocol.js';
import { EddyscopeError } from '../../src/errors.js';
import { windowOf, withFrames } from '../owner-window.js';

/** A larger picture is drawn at this many pixels, and scaled up. */
const MOST_PIXELS = 3840 * 2160;

/** A frame that falls due this soon after a screen refresh is shown in it. */
const EARLY_MS = 4;

/** Sizes are rounded to whole pixels, so a smaller change of scale than this is noise. */
const LEAST_SCALE_CHANGE = 0.02;

/** Device pixels to each of an element's own CSS pixels, however its ancestors or a pinch enlarge it. */
function densityOf(element: HTMLElement): number {
  const chain = withFrames(element) as HTMLElement[];
  const enlargement = chain.reduce(
    (product, each) => {
      const { width, height } = each.getBoundingClientRect();
      return product * Math.sqrt((width * height) / (each.offsetWidth * each.offsetHeight));
    },
    windowOf(chain[chain.length - 1]).visualViewport?.scale ?? 1,
  );
  const isEnlarged = enlargement > 1 + LEAST_SCALE_CHANGE && enlargement < Infinity;
  return windowOf(element).devicePixelRatio * (isEnlarged ? enlargement : 1);
}

interface Waiting {
  readonly frame: Frame;
  readonly due: number;
  readonly done: () => void;
}

export interface ScreenOwner {
  resized(): void;
  /** The frame's pixels are on the canvas. */
  drew(frame: Frame, context: CanvasRenderingContext2D): void;
  /** Resolves when the worker has dealt with all that it has been asked so far. */
  caughtUp(): Promise<unknown>;
}

/** The canvas: measures it, and shows the worker's frames on it as they fall due. */
export class ScreenController implements ReactiveController {
  /** The element's size in CSS pixels. */
  box: Size = { width: 0, height: 0 };
  /** The picture's size in device pixels. Undefined while the element has no size. */
  pixels?: Size;
  /** The font of the controls, with its size in CSS pixels. */
  font = { size: 13, family: 'sans-serif' };
  /** The time and the legend of the frame on the canvas, if there is one. */
  shown?: { time: number; legend?: Legend };
  private observer?: ResizeObserver;
  private readonly waiting: Waiting[] = [];
  private request = 0;
  private density = 1;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly owner: ScreenOwner,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    // An animation frame requested from the previous window may never fire.
    this.request = windowOf(this.host).requestAnimationFrame(this.refresh);
    this.observer = new (windowOf(this.host).ResizeObserver)(() => this.measure());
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

  private get canvas(): HTMLCanvasElement | undefined {
    return this.host.shadowRoot?.querySelector('canvas') ?? undefined;
  }

  /** Measures again if a transform or a zoom has changed how large the picture is shown. */
  checkScale(): void {
    if (Math.abs(densityOf(this.host) / this.density - 1) > LEAST_SCALE_CHANGE) this.measure();
  }

  private measure(): void {
    this.density = densityOf(this.host);
    const box = (this.box = { width: this.host.clientWidth, height: this.host.clientHeight });
    const scale = Math.min(this.density, Math.sqrt(MOST_PIXELS / (box.width * box.height)));
    const [width, height] = [box.width, box.height].map((side) => Math.round(side * scale));
    this.pixels = width > 0 && height > 0 ? { width, height } : undefined;
    const layer = this.host.shadowRoot?.querySelector('.layer');
    const style = layer && getComputedStyle(layer);
    if (style?.fontSize) this.font = { size: parseFloat(style.fontSize), family: style.fontFamily };
    this.owner.resized();
  }

  show(frame: Frame): Promise<void> {
    return new Promise((done) => {
      const due = performance.now() + frame.delay;
      // A hidden page gets no refresh, and must not pile up frames.
      while (
        this.waiting.length > 0 &&
        (this.host.ownerDocument.hidden || this.waiting[this.waiting.length - 1].due > due)
      )
        this.waiting.pop()?.done();
      this.waiting.push({ frame, due, done });
      this.request ||= windowOf(this.host).requestAnimationFrame(this.refresh);
    });
  }

  /** Forgets the frames that have not been shown. */
  clear(): void {
    for (const { done } of this.waiting.splice(0)) done();
  }

  /** The canvas, once it shows the latest change. */
  async settled(): Promise<HTMLCanvasElement> {
    this.measure();
    await this.owner.caughtUp();
    // Frames come by a channel of their own, and may be a moment behind.
    for (let tries = 0; tries < 3 || (!this.shown && this.pixels && tries < 100); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      this.showWhatIsDue();
    }
    if (!this.canvas || !this.shown)
      throw new EddyscopeError('invalid-argument', 'There is no picture: the element has no size.');
    return this.canvas;
  }

  private readonly refresh = (): void => {
    this.showWhatIsDue();
    this.request = this.waiting.length > 0 ? windowOf(this.host).requestAnimationFrame(this.refresh) : 0;
  };

  showWhatIsDue(): void {
    const now = performance.now() + EARLY_MS;
    const ready = this.waiting.splice(0, this.waiting.findLastIndex(({ due }) => due <= now) + 1);
    const latest = ready.at(-1);
    if (latest) this.draw(latest.frame);
    for (const { done } of ready) done();
  }

  private draw(frame: Frame): void {
    const { pixels, width, height, time, legend } = frame;
    const { canvas } = this;
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
    this.shown = { time, legend };
    this.owner.drew(frame, context);
  }
}
