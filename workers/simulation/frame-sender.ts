import { transfer } from 'comlink';
import type { Display, PageCallbacks, Size } from '../protocol.js';
import type { Run } from '../../src/engine/run.js';
import { planFrame } from './render-request.js';
import { layoutFor, Projection } from '../../src/display/projection.js';
import { Composer } from '../../src/render/composer.js';
import { CpuPainter } from '../../src/render/cpu/painter.js';

/** Limits on the frames that the page may hold before it shows them. */
const MOST_FRAMES = 46;
const MOST_BYTES = 96e6;
const FEWEST_FRAMES = 3;

/** A moving picture shrinks when drawing exceeds SLOW_DRAWING_MS, and grows again under QUICK_DRAWING_MS. */
const SLOW_DRAWING_MS = 18;
const QUICK_DRAWING_MS = 7;
const SHRINK = Math.SQRT1_2;
const FRAMES_BETWEEN_RESIZES = 20;
/** A picture shrinks to no fewer pixels than this, where contours dominate the cost. */
const FEWEST_PIXELS = 720 * 720;

/** Draws frames and transfers them to the page, which returns their pixel buffers for reuse. */
export class FrameSender {
  display?: Display;
  private readonly painter = CpuPainter.create();
  private readonly composer = new Composer();
  private readonly spares: ArrayBuffer[] = [];
  private framesAtPage = 0;
  /** The factor on the sides of a moving picture. A still one is always drawn at full size. */
  private scale = 1;
  private recent = { frames: 0, milliseconds: 0 };

  constructor(private readonly page: PageCallbacks) {}

  /** How many frames may be waiting at the page. */
  get capacity(): number {
    const bytes = this.display ? 4 * this.display.width * this.display.height * this.scale ** 2 : 0;
    return Math.max(FEWEST_FRAMES, Math.min(Math.floor(MOST_BYTES / bytes), MOST_FRAMES));
  }

  /**
   * Sends a frame to be shown at time `due`, unless the page is not keeping up. Without `due` it is a still, and is
   * shown at once.
   */
  async show(run: Run, due?: number): Promise<void> {
    const { display } = this;
    if (!display || (due !== undefined && this.framesAtPage >= this.capacity)) return;
    const scale = due === undefined ? 1 : this.scale;
    const [width, height] = [display.width, display.height].map((side) => Math.round(side * scale) || 1);
    const { request, look } = planFrame(run, display);
    const layout = layoutFor(run.layout, request.layer);
    const projection = new Projection(layout, display.view, { width, height }, display.inset);
    const list = await run.model.draw(request);

    const began = performance.now();
    const spare = this.spares.pop();
    const pixels = spare?.byteLength === 4 * width * height ? spare : new ArrayBuffer(4 * width * height);
    const { picture, captions, range } = this.composer.compose(list, run.model.time, projection, look);
    (await this.painter).paint(picture, pixels);
    const finished = performance.now();

    const legend = range && { field: request.field, colormap: look.colormap, range };
    const frame = {
      pixels,
      width,
      height,
      legend,
      captions,
      delay: Math.max((due ?? 0) - finished, 0),
      time: run.model.time,
    };
    this.framesAtPage++;
    void this.page.frame(transfer(frame, [pixels])).then((returned) => {
      this.framesAtPage--;
      if (this.framesAtPage + this.spares.length < this.capacity) this.spares.push(returned);
    });
    if (due !== undefined) this.adapt(display, finished - began);
  }

  private adapt({ width, height }: Size, milliseconds: number): void {
    this.recent.milliseconds += milliseconds;
    if (
      ++this.recent.frames < FRAMES_BETWEEN_RESIZES &&
      this.recent.milliseconds < 2 * FRAMES_BETWEEN_RESIZES * SLOW_DRAWING_MS
    )
      return;
    const mean = this.recent.milliseconds / this.recent.frames;
    const smallest = Math.min(Math.sqrt(FEWEST_PIXELS / (width * height)), 1);
    if (mean > SLOW_DRAWING_MS) this.scale *= SHRINK;
    else if (mean < QUICK_DRAWING_MS) this.scale /= SHRINK;
    this.scale = Math.max(smallest, Math.min(this.scale, 1));
    this.recent = { frames: 0, milliseconds: 0 };
  }
}
