import { ContourSet } from '../../contours/contour-set.js';
import { smoothInView } from '../../contours/smooth.js';
import type { LayeredField, Raster } from '../../kernels/raster.js';
import { PERIOD } from '../../numerics/periodic.js';
import type { Viewport } from '../../numerics/spline.js';
import { colourTable, inkOn, type ColourMapName } from '../../display/colour-maps.js';
import { ISOLINES } from './illustrator.js';
import { Ink, type Dots } from './ink.js';
import type { Trails } from './trails.js';

/** With more pixels than this to a period, the straight segments of contours begin to show. */
const SMOOTH_FROM_PIXELS = 2400;

/** Everything in one frame. */
export interface Scene {
  readonly view: Viewport;
  readonly field: LayeredField;
  readonly colormap: ColourMapName;
  readonly range: readonly [low: number, high: number];
  readonly contourLines: boolean;
  /** The streamfunction and its largest magnitude, if streamlines are wanted. */
  readonly stream?: { readonly field: LayeredField; readonly range: number };
  readonly tracers?: Dots;
  readonly trails?: Trails;
}

/** Turns a field into pixels, straight from its contours. */
export class Painter {
  private readonly smoothed = new ContourSet();
  private readonly ink = new Ink();

  /** Fills RGBA `pixels`, top row first. */
  paint(pixels: ArrayBuffer, scene: Scene, raster: Raster): void {
    const { view, colormap, contourLines, stream, tracers, trails } = scene;
    const { ink } = this;
    const [low, high] = scene.range;
    const field = this.forView(scene.field, view);
    const { sharp } = field;

    ink.begin(view);
    if (stream) ink.isolines(raster.load(stream.field)(view), (2 * stream.range) / ISOLINES, 0.6);
    if (contourLines && sharp) {
      const slope = (sharp.contours.rise * sharp.jump) / PERIOD;
      ink.steps(raster.load({ sharp, slope })(view), sharp.jump, 0.35);
    }
    const values = raster.load(field)(view);
    if (contourLines && !sharp) ink.isolines(values, (high - low) / ISOLINES, 0.35);
    raster.colour(new Int32Array(pixels), view, { colours: colourTable(colormap), low, high });
    trails?.draw(ink);
    if (tracers) ink.dots(tracers);
    ink.layOn(new Uint8Array(pixels), inkOn(colormap));
  }

  private forView(field: LayeredField, view: Viewport): LayeredField {
    if (!field.sharp || PERIOD / view.pixel < SMOOTH_FROM_PIXELS) return field;
    smoothInView(this.smoothed, field.sharp.contours, view);
    return { ...field, sharp: { ...field.sharp, contours: this.smoothed } };
  }
}
