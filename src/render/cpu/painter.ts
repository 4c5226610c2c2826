import type { Caption } from '../../display/captions.js';
import { colourTable, pixelOf, rolesOn, type ColourMapName } from '../../display/colour-maps.js';
import type { Colour, DisplayList, Mark } from '../../display/display-list.js';
import type { Projection } from '../../display/projection.js';
import type { Raster } from '../../kernels/raster.js';
import { addOverlays, measureSpan, type OverlayMark } from '../overlays.js';
import { SteadyRange } from '../steady-range.js';
import { paintEdges, paintField, paintFill, paintIsolines } from './areas.js';
import type { DrawContext } from './draw-context.js';
import { paintDots, paintHalo, paintLine } from './lines.js';
import { PixelBuffer } from './pixel-buffer.js';
import { PixelSampler } from './pixel-sampler.js';
import { StackPainter } from './stack.js';
import { paintAxis, placeText } from './text-and-axes.js';
import { Trails } from './trails.js';
import { TubePainter } from './tubes.js';

/** The side of the picture that marks give their widths for, and the least factor by which a smaller one scales them. */
const USUAL_SIDE = 720;
const LEAST_SCALE = 0.7;

type Range = readonly [low: number, high: number];

export interface PaintOptions {
  readonly projection: Projection;
  readonly colormap: ColourMapName;
  /** Fixed ends for the colour map, in place of the list's range. */
  readonly range?: Range;
  /** Whether a range that the list gives as a magnitude is centred on zero. */
  readonly signed: boolean;
  /** Ranges ease from frame to frame, and start afresh when any part of this key changes. */
  readonly rangeKey: readonly unknown[];
  /** The overlay `contours`. The other overlays are drawn when the list has their data. */
  readonly contourLines: boolean;
  /** The model time of the list, by which trails advance. */
  readonly time: number;
}

/** Paints successive display lists on the CPU, and keeps the ranges and trails that carry over between them. */
export class CpuPainter {
  private readonly target = new PixelBuffer();
  private readonly sampler = new PixelSampler();
  private readonly stack = new StackPainter();
  private readonly tubes = new TubePainter();
  private readonly trails = new Trails();
  private readonly range = new SteadyRange();
  private readonly streamSpan = new SteadyRange();

  /** Fills RGBA `pixels`, top row first. Returns the captions for the page to render, and the legend's range if any. */
  paint(
    list: DisplayList,
    options: PaintOptions,
    pixels: ArrayBuffer,
    raster: Raster,
  ): { captions: Caption[]; range?: Range } {
    const { projection, colormap, rangeKey } = options;
    const { width, height } = projection.window;
    const range = options.range ?? this.followRange(list, options);
    const [low, high] = range;
    const roles: Partial<Record<Colour, string>> = rolesOn(colormap);
    const css = (colour: Colour): string => roles[colour] ?? colour;
    const context: DrawContext = {
      target: this.target,
      sampler: this.sampler,
      captions: [],
      projection,
      raster,
      palette: { colours: colourTable(colormap), low, high },
      scale: Math.max(Math.max(width, height) / USUAL_SIDE, LEAST_SCALE),
      css,
      pixel: (colour) => pixelOf(css(colour)),
    };
    this.trails.advance(context, list, options.time);
    const marks = addOverlays(list, {
      field: options.contourLines ? high - low : undefined,
      streamfunction:
        list.streamfunction && this.streamSpan.follow(measureSpan(list.streamfunction), ...rangeKey),
    });

    this.target.begin(new Int32Array(pixels), width, height);
    const isCovered = marks[0].kind === 'field' && marks[0].field.kind === 'periodic';
    if (!isCovered) this.target.pixels.fill(context.pixel('background'));
    for (const mark of marks) this.paintMark(context, mark);
    return { captions: context.captions, range: list.range === undefined ? undefined : range };
  }

  private followRange({ range = 1 }: DisplayList, { signed, rangeKey }: PaintOptions): Range {
    if (typeof range !== 'number') return range;
    const magnitude = this.range.follow(range, ...rangeKey);
    return [signed ? -magnitude : 0, magnitude];
  }

  private paintMark(context: DrawContext, mark: Mark | OverlayMark): void {
    switch (mark.kind) {
      case 'field':
        return paintField(context, mark);
      case 'isolines':
        return paintIsolines(context, mark);
      case 'edges':
        return paintEdges(context, mark);
      case 'fill':
        return paintFill(context, mark);
      case 'line':
        return paintLine(context, mark);
      case 'dots':
        return paintDots(context, mark);
      case 'halo':
        return paintHalo(context);
      case 'trails':
        return this.trails.paint(context);
      case 'tubes':
        return this.tubes.paint(context, mark);
      case 'stack':
        return this.stack.paint(context, mark);
      case 'text':
        return placeText(context, mark);
      case 'axis':
        return paintAxis(context, mark);
    }
  }
}
