import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Legend } from '../../workers/protocol.js';
import type { Frame, Size } from '../../workers/render-protocol.js';
import { windowOf, withFrames } from '../owner-window.js';
import { FrameQueue } from './frame-queue.js';

/** A larger picture is drawn at this many pixels, and scaled up. */
const MOST_PIXELS = 7680 * 4320;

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

export interface ScreenOwner {
  resized(): void;
  /** The frame's pixels are on the canvas. */
  drew(frame: Frame, context: CanvasRenderingContext2D): void;
  /** The canvas has lost its pixels. */
  cleared(): void;
}

/** The canvas: measures it, and shows the render worker's frames on it. */
export class ScreenController implements ReactiveController {
  /** The element's size in CSS pixels. */
  box: Size = { width: 0, height: 0 };
  /** The picture's size in device pixels. Undefined while the element has no size. */
  pixels?: Size;
  /** The font of the controls, with its size in CSS pixels. */
  font = { size: 13, family: 'sans-serif' };
  /** The frame on the canvas, if there is one. */
  shown?: Pick<Frame, 'time' | 'revision'> & { legend?: Legend };
  readonly frames = new FrameQueue(
    () => windowOf(this.host),
    (frame) => this.draw(frame),
  );
  private observer?: ResizeObserver;
  private density = 1;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly owner: ScreenOwner,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.frames.requestRefresh();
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

  get canvas(): HTMLCanvasElement | undefined {
    return this.host.shadowRoot?.querySelector('canvas') ?? undefined;
  }

  /** Measures again if a transform or a zoom has changed how large the picture is shown. */
  checkScale(): void {
    if (Math.abs(densityOf(this.host) / this.density - 1) > LEAST_SCALE_CHANGE) this.measure();
  }

  measure(): void {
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

  private draw(frame: Frame): void {
    const { image, width, height, time, legend, revision } = frame;
    const { canvas } = this;
    const context = canvas?.getContext('2d');
    if (!canvas || !context) return;
    canvas.oncontextrestored ??= () => this.owner.cleared();
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (image instanceof ArrayBuffer)
      context.putImageData(new ImageData(new Uint8ClampedArray(image), width, height), 0, 0);
    else context.drawImage(image, 0, 0);
    this.shown = { time, legend, revision };
    this.owner.drew(frame, context);
  }
}
