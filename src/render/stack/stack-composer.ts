import type { StackMark } from '../../display/display-list.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { PERIOD } from '../../numerics/periodic.js';
import { CONTOUR_OPACITY, ISOLINES, measureSpan, STREAMLINE_OPACITY } from '../overlays.js';
import type { PaintedMark, SegmentMark, Style } from '../picture.js';
import { SteadyRange } from '../steady-range.js';
import { BodyDrawer, chooseSide, findLids, findThreshold, type Body } from './body.js';
import { LevelLines } from './level-lines.js';
import { LevelTrails } from './level-trails.js';
import { Level } from './level.js';
import { outlineLevel, Plate } from './plate.js';

/** A level is foreshortened, and so has room for only this share of the isolines of a flat picture. */
const ISOLINE_SHARE = 0.6;

/** What a frame tells a stack, besides its style. */
export interface StackFrame {
  readonly contourLines: boolean;
  readonly rangeKey: string;
  /** The model time since the last frame, and the seconds of play that it took. */
  readonly step: number;
  readonly seconds: number;
}

/** Keeps a result for as long as every input is the same number or object. */
class LastResult<T> {
  private last?: { inputs: readonly unknown[]; result: T };

  get(inputs: readonly unknown[], compute: () => T): T {
    if (
      inputs.length !== this.last?.inputs.length ||
      inputs.some((input, k) => input !== this.last?.inputs[k])
    )
      this.last = { inputs, result: compute() };
    return this.last.result;
  }
}

const listInputs = ({ sharp, smooth, slope }: PeriodicField): unknown[] => [
  sharp?.contours.x,
  sharp?.contours.y,
  sharp?.jump,
  smooth?.coefficients,
  slope,
];

/**
 * Turns one stack, frame after frame, into marks that any painter takes. Its work does not depend on the size of the
 * picture, and what has not changed keeps its arrays.
 */
export class StackComposer {
  private readonly bodies = new BodyDrawer();
  private readonly plate = new Plate();
  private readonly contourLines = new LevelLines();
  private readonly streamlines = new LevelLines();
  private readonly trails = new LevelTrails();
  private readonly streamSpan = new SteadyRange();
  private readonly built = new LastResult<Body>();
  private readonly drawn = new LastResult<PaintedMark[]>();

  compose(style: Style, mark: StackMark, frame: StackFrame): PaintedMark[] {
    const { projection, palette } = style;
    const { fields, heights, scale, radius, streamfunction } = mark;
    const level = new Level(projection, mark);
    const streamSpan =
      streamfunction &&
      this.streamSpan.follow(
        measureSpan({ kind: 'periodic', ...streamfunction }) + PERIOD * Math.abs(streamfunction.slope ?? 0),
        frame.rangeKey,
        frame.seconds,
      );
    const side = chooseSide(projection.view.zoom);
    const threshold = findThreshold(palette);
    const shape = [...fields.flatMap(listInputs), ...Array.from(heights), scale, radius, side, threshold];
    const body =
      fields.length > 1 ? this.built.get(shape, () => this.bodies.build(mark, side, threshold)) : undefined;
    const look = [projection.view, projection.window, palette].flatMap((part): unknown[] =>
      Object.values(part),
    );
    const overlays = [frame.contourLines, streamSpan, ...listInputs(streamfunction ?? {})];
    const marks = this.drawn.get([...shape, ...look, ...overlays], () => [
      ...(body ? this.bodies.draw(style, body) : []),
      ...this.plate.draw(level, body ? findLids(body, palette) : [{ outline: outlineLevel(level) }]),
      ...this.drawLines(style, level, frame.contourLines, streamSpan),
    ]);
    return [...marks, ...this.trails.follow(style, level, frame.step, frame.seconds)];
  }

  /** To be called after the plate is drawn, whose cut contours it uses. */
  private drawLines(
    { palette, scale }: Style,
    level: Level,
    hasContours: boolean,
    streamSpan?: number,
  ): SegmentMark[] {
    const { fields, streamfunction } = level.mark;
    const count = ISOLINE_SHARE * ISOLINES;
    const marks: SegmentMark[] = [];
    const stroke = (segments: Float32Array, opacity: number): number =>
      marks.push({ kind: 'segments', segments, radius: scale / 2, colour: 'ink', opacity });
    if (hasContours) {
      const segments = fields[0].sharp
        ? this.contourLines.traceContours(level, this.plate.cutter, scale)
        : this.contourLines.traceIsolines(level, fields[0], (palette.high - palette.low) / count);
      stroke(segments, CONTOUR_OPACITY);
    }
    if (streamfunction && streamSpan)
      stroke(this.streamlines.traceIsolines(level, streamfunction, streamSpan / count), STREAMLINE_OPACITY);
    return marks;
  }
}
