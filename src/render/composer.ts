import type { Caption } from '../display/captions.js';
import { colourTable, pixelOf, rolesOn, type ColourMapName } from '../display/colour-maps.js';
import type { Colour, DisplayList } from '../display/display-list.js';
import type { Projection } from '../display/projection.js';
import { traceHalo } from './halo.js';
import { addOverlays, measureSpan } from './overlays.js';
import type { PaintedMark, Picture, Style } from './picture.js';
import { StackComposer } from './stack/stack-composer.js';
import { SteadyRange } from './steady-range.js';
import { placeAxis, placeText } from './text-and-axes.js';
import { Trails } from './trails.js';

/** The side of the picture that marks give their widths for, and the least factor by which a smaller one scales them. */
const USUAL_SIDE = 720;
const LEAST_SCALE = 0.7;

type Range = readonly [low: number, high: number];

/** How a list is coloured and animated. */
export interface Look {
  readonly colormap: ColourMapName;
  /** Fixed ends for the colour map, in place of the list's range. */
  readonly range?: Range;
  /** Whether a range that the list gives as a magnitude is centred on zero. */
  readonly signed: boolean;
  /** Ranges ease from frame to frame, and start afresh when this key changes. */
  readonly rangeKey: string;
  /** The overlay `contours`. The other overlays are drawn when the list has their data. */
  readonly contourLines: boolean;
  /** Model time per second of play. Trails and ranges change by seconds, whatever the rate of frames. */
  readonly pace: number;
}

export interface Composition {
  readonly picture: Picture;
  /** Text for the page to draw. */
  readonly captions: Caption[];
  /** The ends of the legend, if there is one. */
  readonly range?: Range;
}

/** Turns successive display lists into pictures, and keeps the ranges and trails that carry over between them. */
export class Composer {
  private readonly trails = new Trails();
  private readonly range = new SteadyRange();
  private readonly streamSpan = new SteadyRange();
  private readonly stacks: StackComposer[] = [];
  private time = NaN;

  compose(list: DisplayList, time: number, projection: Projection, look: Look): Composition {
    const step = time - this.time;
    const seconds = step / look.pace;
    this.time = time;
    const range = look.range ?? this.followRange(list, look, seconds);
    const style = createStyle(projection, look.colormap, range);
    this.trails.advance(style, list, step, seconds);
    const spans = {
      field: look.contourLines ? range[1] - range[0] : undefined,
      streamfunction:
        list.streamfunction &&
        this.streamSpan.follow(measureSpan(list.streamfunction), look.rangeKey, seconds),
    };
    const captions: Caption[] = [];
    let stacks = 0;
    const marks = addOverlays(list, spans, [...this.trails.trace(style), ...traceHalo(style)]).flatMap(
      (mark): PaintedMark | PaintedMark[] => {
        if (mark.kind === 'stack')
          return (this.stacks[stacks++] ??= new StackComposer()).compose(style, mark, {
            ...look,
            step,
            seconds,
          });
        if (mark.kind === 'axis') return placeAxis(style, mark, captions);
        if (mark.kind !== 'text') return mark;
        placeText(style, mark, captions);
        return [];
      },
    );
    this.stacks.length = stacks;
    return { picture: { ...style, marks }, captions, range: list.range === undefined ? undefined : range };
  }

  private followRange({ range = 1 }: DisplayList, { signed, rangeKey }: Look, seconds: number): Range {
    if (typeof range !== 'number') return range;
    const magnitude = this.range.follow(range, rangeKey, seconds);
    return [signed ? -magnitude : 0, magnitude];
  }
}

function createStyle(projection: Projection, colormap: ColourMapName, [low, high]: Range): Style {
  const { width, height } = projection.window;
  const roles: Partial<Record<Colour, string>> = rolesOn(colormap);
  const css = (colour: Colour): string => roles[colour] ?? colour;
  return {
    projection,
    palette: { colours: colourTable(colormap), low, high },
    scale: Math.max(Math.max(width, height) / USUAL_SIDE, LEAST_SCALE),
    css,
    pixel: (colour) => pixelOf(css(colour)),
  };
}
