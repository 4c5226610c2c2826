import type { Raster } from '../../kernels/raster.js';
import type { Sheet } from '../../numerics/sheets/sheet.js';
import { Areas } from './areas.js';
import { Canvas } from './canvas.js';
import type { Caption } from '../../display/captions.js';
import { colourTable, pixelOf, rolesOn, type ColourMapName } from '../../display/colour-maps.js';
import type { Colour, Mark } from '../../display/display-list.js';
import type { Easel } from './easel.js';
import { paintDots, paintHalo, paintLine } from './lines.js';
import type { Projection } from '../../display/projection.js';
import { Stack } from './stack.js';
import type { Trails } from './trails.js';
import { Tubes } from './tubes.js';
import { paintAxis, placeText } from './words.js';

/** The side of the picture that marks give their widths for, and the least that they shrink to in a smaller one. */
const USUAL_SIDE = 720;
const LEAST_SCALE = 0.7;

/** Isolines across the range of a field. */
export const ISOLINES = 20;

/** Everything in one frame. */
export interface Illustration {
  readonly projection: Projection;
  readonly marks: readonly Mark[];
  readonly colormap: ColourMapName;
  readonly range: readonly [low: number, high: number];
  readonly contourLines: boolean;
  /** The streamfunction and the range of its values, if streamlines are wanted. */
  readonly stream?: { readonly sheet: Sheet; readonly range: number };
  readonly trails?: Trails;
}

/** Turns a drawing into pixels, and captions for the page to set. */
export class Illustrator {
  private readonly canvas = new Canvas();
  private readonly areas = new Areas();
  private readonly stack = new Stack();
  private readonly tubes = new Tubes();

  /** Fills RGBA `pixels`, top row first. */
  paint(pixels: ArrayBuffer, illustration: Illustration, raster: Raster): Caption[] {
    const { projection, colormap, range, marks } = illustration;
    const { width, height } = projection.window;
    const roles: Partial<Record<Colour, string>> = rolesOn(colormap);
    const css = (colour: Colour): string => roles[colour] ?? colour;
    const easel: Easel = {
      canvas: this.canvas,
      projection,
      raster,
      palette: { colours: colourTable(colormap), low: range[0], high: range[1] },
      scale: Math.max(Math.max(width, height) / USUAL_SIDE, LEAST_SCALE),
      css,
      pixel: (colour) => pixelOf(css(colour)),
    };
    this.canvas.begin(new Int32Array(pixels), width, height, easel.pixel('background'));
    // Overlays go just above the field, and so under any ground that is drawn over it.
    const top = marks.findLastIndex((mark) => mark.kind === 'field' && !mark.palette) + 1;
    const captions = marks.slice(0, top).flatMap((mark) => this.paintMark(easel, mark));
    this.paintOverlays(easel, illustration);
    if (projection.layout.kind === 'globe') paintHalo(easel);
    return [...captions, ...marks.slice(top).flatMap((mark) => this.paintMark(easel, mark))];
  }

  private paintMark(easel: Easel, mark: Mark): Caption[] {
    if (mark.kind === 'text') return placeText(easel, mark);
    if (mark.kind === 'axis') return paintAxis(easel, mark);
    if (mark.kind === 'field') this.areas.field(easel, mark);
    else if (mark.kind === 'isolines') this.areas.isolines(easel, mark);
    else if (mark.kind === 'fill') this.areas.fill(easel, mark);
    else if (mark.kind === 'line') paintLine(easel, mark);
    else if (mark.kind === 'dots') paintDots(easel, mark);
    else if (mark.kind === 'tubes') this.tubes.paint(easel, mark);
    else this.stack.paint(easel, mark);
    return [];
  }

  private paintOverlays(easel: Easel, { marks, range, contourLines, stream, trails }: Illustration): void {
    const fields = marks.flatMap((mark) => (mark.kind === 'field' && !mark.palette ? mark : []));
    const trace = (sheet: Sheet, span: number, opacity: number, clip = fields[0]?.clip): void => {
      const interval = span / ISOLINES;
      this.areas.isolines(easel, {
        kind: 'isolines',
        sheet,
        clip,
        interval,
        offset: interval / 2,
        colour: 'ink',
        opacity,
      });
    };
    for (const { sheet, clip } of contourLines ? fields : []) {
      const stairs = (sheet.kind === 'sum' ? sheet.parts : [sheet]).find((part) => part.kind === 'stairs');
      if (stairs)
        paintLine(easel, { kind: 'line', curves: stairs.curves, closed: true, colour: 'ink', opacity: 0.35 });
      else trace(sheet, range[1] - range[0], 0.35, clip);
    }
    if (stream) trace(stream.sheet, stream.range, 0.55);
    trails?.paint(easel);
  }
}
