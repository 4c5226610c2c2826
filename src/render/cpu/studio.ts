import type { LayeredField, Raster } from '../../kernels/raster.js';
import { extent } from '../../numerics/arrays.js';
import type { Sheet } from '../../numerics/sheets/sheet.js';
import type { Caption } from '../../display/captions.js';
import type { ColourMapName } from '../../display/colour-maps.js';
import type { DisplayList } from '../../display/display-list.js';
import { Illustrator } from './illustrator.js';
import type { Dots } from './ink.js';
import { Painter } from './painter.js';
import type { Projection } from '../../display/projection.js';
import { SteadyRange } from './steady-range.js';
import { Trails } from './trails.js';

/** What to draw on the periodic square. */
export interface Picture {
  readonly field: LayeredField;
  /** The magnitude that the ends of the colour map would best have at present. */
  readonly range: number;
  readonly tracers?: Dots;
}

/** One moment of a run, and how it is to look. */
export interface Sitting {
  /** The picture of the field that is shown, or of one that an overlay needs. It lasts until the next of that name. */
  picture(of: 'shown' | 'streamfunction' | 'u' | 'v'): Promise<Picture | DisplayList>;
  readonly time: number;
  /** When any of these changes, ranges start afresh. */
  readonly subject: readonly unknown[];
  readonly signed: boolean;
  readonly projection: Projection;
  readonly colormap: ColourMapName;
  readonly range?: Range;
  readonly overlays: readonly string[];
}

type Range = readonly [low: number, high: number];

/** Fills RGBA pixels, top row first, and returns the captions that go on them. */
type Paint = (pixels: ArrayBuffer, raster: Raster) => Caption[];

/** Makes successive frames, and keeps what carries over from one to the next. */
export class Studio {
  private readonly painter = new Painter();
  private readonly illustrator = new Illustrator();
  private readonly range = new SteadyRange();
  private readonly streamRange = new SteadyRange();
  private readonly trails = new Trails();

  /** There is no range if no colours stand for values. */
  async compose(sitting: Sitting): Promise<{ paint: Paint; range?: Range }> {
    const picture = await sitting.picture('shown');
    const range = sitting.range ?? this.rangeOf(picture, sitting);
    if (!sitting.overlays.includes('trails')) this.trails.forget();
    const paint =
      'marks' in picture
        ? this.illustrate(picture, sitting, range)
        : await this.portray(picture, sitting, range);
    return { paint, range: picture.range === undefined ? undefined : range };
  }

  private rangeOf({ range = 1 }: Picture | DisplayList, { signed, subject }: Sitting): Range {
    if (typeof range !== 'number') return range;
    const reach = this.range.follow(range, ...subject);
    return [signed ? -reach : 0, reach];
  }

  private async portray({ field, tracers }: Picture, sitting: Sitting, range: Range): Promise<Paint> {
    const { overlays, time, colormap, subject } = sitting;
    const { left, bottom, dx: pixel, width, height } = sitting.projection.window;
    const other = (name: 'streamfunction' | 'u' | 'v') => sitting.picture(name) as Promise<Picture>;
    const stream = overlays.includes('streamlines') ? await other('streamfunction') : undefined;
    if (overlays.includes('trails') && tracers) this.trails.follow(tracers, time);
    else if (overlays.includes('trails')) {
      const [u, v] = [await other('u'), await other('v')];
      if (u.field.smooth && v.field.smooth) this.trails.drift(u.field.smooth, v.field.smooth, time);
    }
    const scene = {
      view: { left, bottom, pixel, width, height },
      field,
      tracers,
      colormap,
      range,
      trails: this.trails,
      contourLines: overlays.includes('contours'),
      stream: stream && { field: stream.field, range: this.streamRange.follow(stream.range, ...subject) },
    };
    return (pixels, raster) => {
      this.painter.paint(pixels, scene, raster);
      return [];
    };
  }

  private illustrate(drawing: DisplayList, sitting: Sitting, range: Range): Paint {
    const { overlays, time, projection, colormap, subject } = sitting;
    const sheet = overlays.includes('streamlines') ? drawing.stream?.() : undefined;
    const flow = overlays.includes('trails') ? drawing.flow?.() : undefined;
    if (flow) this.trails.wander(flow, projection, time);
    const illustration = {
      projection,
      colormap,
      range,
      marks: drawing.marks,
      trails: flow && this.trails,
      contourLines: overlays.includes('contours'),
      stream: sheet && { sheet, range: this.streamRange.follow(spanOf(sheet), ...subject) },
    };
    return (pixels, raster) => this.illustrator.paint(pixels, illustration, raster);
  }
}

/** About how far a smooth sheet's values are apart. */
function spanOf(sheet: Sheet): number {
  if (sheet.kind === 'sum') return Math.max(...sheet.parts.map(spanOf));
  if (sheet.kind === 'stairs') return 0;
  const { min, max } = extent(sheet.kind === 'mesh' ? sheet.values : sheet.data);
  return max - min;
}
