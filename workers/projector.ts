import { transfer } from 'comlink';
import type { Display, Listener } from '../src/engine/protocol.js';
import type { Run } from '../src/engine/run.js';
import { Painter } from '../src/render/painter.js';
import { SteadyRange } from '../src/render/steady-range.js';

/** Limits on the frames that the page may hold before it shows them. */
const MOST_FRAMES = 36;
const MOST_BYTES = 96e6;
const FEWEST_FRAMES = 2;

/** Draws frames and lends them to the page, whose pixels come back to be used again. */
export class Projector {
  display?: Display;
  private readonly listener: Listener;
  private readonly painter = new Painter();
  private readonly spares: ArrayBuffer[] = [];
  private readonly range = new SteadyRange();
  private lent = 0;

  constructor(listener: Listener) {
    this.listener = listener;
  }

  /** How many frames may be waiting at the page. */
  get capacity(): number {
    const bytes = this.display ? 4 * this.display.width * this.display.height : 0;
    return Math.max(FEWEST_FRAMES, Math.min(Math.floor(MOST_BYTES / bytes), MOST_FRAMES));
  }

  /**
   * Sends a frame to be shown at time `due`, unless the page is not keeping up. Without `due` it is shown at once.
   * Returns the milliseconds that drawing took.
   */
  async show(run: Run, due?: number): Promise<number> {
    if (!this.display || (due !== undefined && this.lent >= this.capacity)) return 0;
    const { width, height } = this.display;
    const { clock, kernels } = run;
    const field = this.display.field ?? run.scene?.field ?? run.description.fields[0].name;
    const picture = await clock.picture(field);
    const range = this.range.follow(picture.range, run, field);
    const began = performance.now();
    const spare = this.spares.pop();
    const pixels = spare?.byteLength === 4 * width * height ? spare : new ArrayBuffer(4 * width * height);
    this.painter.paint(pixels, { width, height }, { ...picture, range }, kernels.raster);

    const delay = Math.max((due ?? 0) - performance.now(), 0);
    this.lent++;
    void this.listener
      .frame(transfer({ pixels, width, height, delay, time: clock.time }, [pixels]))
      .then((returned) => {
        this.lent--;
        if (this.lent + this.spares.length < this.capacity) this.spares.push(returned);
      });
    return performance.now() - began;
  }
}
