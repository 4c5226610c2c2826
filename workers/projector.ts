import { transfer } from 'comlink';
import type { Display, Listener, Size } from '../src/engine/protocol.js';
import type { Run } from '../src/engine/run.js';
import { Painter, type Scene } from '../src/render/painter.js';
import { SteadyRange } from '../src/render/steady-range.js';
import { Trails } from '../src/render/trails.js';

/** Limits on the frames that the page may hold before it shows them. */
const MOST_FRAMES = 46;
const MOST_BYTES = 96e6;
const FEWEST_FRAMES = 3;

/** A moving picture is drawn smaller when it takes longer than the first of these, and larger again under the second. */
const SLOW_DRAWING_MS = 18;
const QUICK_DRAWING_MS = 7;
const SHRINK = Math.SQRT1_2;
const FRAMES_BETWEEN_RESIZES = 20;
/** Under this the cost is in the contours, and fewer pixels would save little. */
const FEWEST_PIXELS = 720 * 720;

/** Draws frames and lends them to the page, whose pixels come back to be used again. */
export class Projector {
  display?: Display;
  private readonly listener: Listener;
  private readonly painter = new Painter();
  private readonly range = new SteadyRange();
  private readonly streamRange = new SteadyRange();
  private readonly trails = new Trails();
  private readonly spares: ArrayBuffer[] = [];
  private lent = 0;
  /** Of the sides of a moving picture. A still one is always drawn in full. */
  private scale = 1;
  private recent = { frames: 0, milliseconds: 0 };

  constructor(listener: Listener) {
    this.listener = listener;
  }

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
    if (!display || (due !== undefined && this.lent >= this.capacity)) return;
    const scale = due === undefined ? 1 : this.scale;
    const [width, height] = [display.width, display.height].map((side) => Math.round(side * scale) || 1);
    const { name, ...scene } = await this.compose(run, display, { width, height });

    const began = performance.now();
    const spare = this.spares.pop();
    const pixels = spare?.byteLength === 4 * width * height ? spare : new ArrayBuffer(4 * width * height);
    this.painter.paint(pixels, scene, run.kernels.raster);
    const finished = performance.now();

    const legend = { field: name, colormap: scene.colormap, range: scene.range };
    const frame = {
      pixels,
      width,
      height,
      legend,
      delay: Math.max((due ?? 0) - finished, 0),
      time: run.clock.time,
    };
    this.lent++;
    void this.listener.frame(transfer(frame, [pixels])).then((returned) => {
      this.lent--;
      if (this.lent + this.spares.length < this.capacity) this.spares.push(returned);
    });
    if (due !== undefined) this.adapt(display, finished - began);
  }

  private async compose(
    run: Run,
    display: Display,
    { width, height }: Size,
  ): Promise<Scene & { name: string }> {
    const { clock, description } = run;
    const { centre, span, overlays } = display;
    const name = display.field ?? run.usualField;
    const signed = description.fields.some((field) => field.name === name && field.signed);
    const pixel = span / Math.max(width, height);
    const view = {
      left: centre.x - (width * pixel) / 2,
      bottom: centre.y - (height * pixel) / 2,
      pixel,
      width,
      height,
    };

    const { field, range: peak, tracers } = await clock.picture(name);
    const reach = this.range.follow(peak, run, name);
    const stream = overlays.includes('streamlines')
      ? await clock.picture(description.flow.streamfunction)
      : undefined;
    if (!overlays.includes('trails')) this.trails.forget();
    else if (tracers) this.trails.follow(tracers, clock.time);
    else {
      const [u, v] = [await clock.picture(description.flow.u), await clock.picture(description.flow.v)];
      if (u.field.smooth && v.field.smooth) this.trails.drift(u.field.smooth, v.field.smooth, clock.time);
    }
    return {
      name,
      view,
      field,
      tracers,
      trails: this.trails,
      colormap: display.colormap ?? (signed ? 'ember' : 'glow'),
      range: display.range ?? [signed ? -reach : 0, reach],
      contourLines: overlays.includes('contours'),
      stream: stream && { field: stream.field, range: this.streamRange.follow(stream.range, run) },
    };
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
