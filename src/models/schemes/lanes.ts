import { extent } from '../../numerics/arrays.js';
import { clamp, curvesThrough, type Extent } from '../../numerics/geometry.js';
import type { Colour, Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';

/** After Okabe and Ito, whose colours stay apart in every kind of colour blindness. Each curve also has its name. */
export const COLOURS: readonly Colour[] = ['#56b4e9', '#e69f00', '#1fbf92', '#f0e442', '#dd8ab8', '#f5762a'];

/** The room above and below the first shape, over its height. */
const HEADROOM = 0.55;

export const TOUCH_RADIUS = 0.02;

/** With more points than this, the grid is not dotted. */
const MOST_DOTS = 64;

export interface Lane {
  readonly name: string;
  readonly values: Float64Array;
  /** Over that at the start, unless it has blown up. */
  readonly energy?: number;
}

/** What lies between two heights of each straight piece of a graph. */
function piecesBetween(points: number[][], bottom: number, top: number): number[][][] {
  return points.slice(1).flatMap(([x, y], j) => {
    const [fromX, fromY] = points[j];
    if (Math.min(y, fromY) > top || Math.max(y, fromY) < bottom) return [];
    const cut = (end: number[]): number[] => {
      const level = clamp(end[1], bottom, top);
      return level === end[1] ? end : [fromX + ((x - fromX) * (level - fromY)) / (y - fromY), level];
    };
    return [[cut(points[j]), cut(points[j + 1])]];
  });
}

/** Graphs one under another. The top one has the model's own coordinates. */
export class Lanes {
  private readonly low: number;
  private readonly high: number;
  private readonly pitch: number;

  constructor(shape: Float64Array) {
    const { min, max } = extent(shape);
    this.low = Math.min(min, 0);
    this.high = max > 0 || min < 0 ? Math.max(max, 0) : 1;
    this.pitch = (1 + 2 * HEADROOM) * (this.high - this.low);
  }

  layout(count: number): Layout {
    const touch = { radius: TOUCH_RADIUS, speed: 0 };
    return { kind: 'plane', extent: this.extent(count), stretch: true, axes: true, touch };
  }

  /** The lane nearest to a height in the picture, and the value that the height stands for there. */
  locate(y: number, count: number): { lane: number; value: number } {
    const lane = clamp(Math.round((this.middle - y) / this.pitch), 0, count - 1);
    const { yMin, yMax } = this.extent(1);
    return { lane, value: clamp(y + lane * this.pitch, yMin, yMax) };
  }

  /** The exact answer is finer than the lanes' values, but its first point is at theirs. */
  marks(lanes: readonly Lane[], exact: Float64Array, courant: number): Mark[] {
    const { low, high } = this;
    const { yMin, yMax } = this.extent(lanes.length);
    const offset = 0.5 / lanes[0].values.length;
    const marks = lanes.flatMap(({ name, values, energy }, lane): Mark[] => {
      const zero = -lane * this.pitch;
      const graph = (of: Float64Array): number[][] =>
        Array.from(of.subarray(0, Math.round((1 - 2 * offset) * of.length) + 1), (value, j) => [
          offset + j / of.length,
          zero + value,
        ]);
      const [truth, points] = [graph(exact), graph(values)];
      const [bottom, top] = [yMax + zero - this.pitch, yMax + zero];
      const dots = curvesThrough(
        points.length > MOST_DOTS ? [] : points.filter(([, y]) => y > bottom && y < top),
      );
      const colour = COLOURS[lane % COLOURS.length];
      const heading = { kind: 'text', y: top, row: 0.6, colour } as const;
      const note =
        energy === undefined
          ? { caption: 'blown' }
          : { caption: 'energy', places: { share: Math.round(100 * energy) } };
      return [
        {
          kind: 'fill',
          curves: curvesThrough([[offset, zero], ...truth, [1 - offset, zero]]),
          colour: 'faint',
          opacity: 0.22,
        },
        { kind: 'line', curves: curvesThrough(truth), colour: 'faint', opacity: 0.8 },
        {
          kind: 'line',
          curves: curvesThrough(...piecesBetween(points, bottom, top)),
          colour,
          width: 2.4,
          opacity: energy === undefined ? 0.45 : 1,
        },
        { kind: 'dots', x: dots.x, y: dots.y, colour, radius: 2.8 },
        { kind: 'axis', along: 'y', at: 0, ends: [zero + low, zero + high], values: [low, high] },
        { ...heading, caption: name, x: 0.01, align: 'left' },
        { ...heading, ...note, x: 1, align: 'right' },
      ];
    });
    const key = { kind: 'text', y: yMax, row: -0.7, colour: 'faint' } as const;
    return [
      ...marks,
      { kind: 'axis', along: 'x', at: yMin, ends: [0, 1], caption: 'distance' },
      { ...key, caption: 'exact', x: 0.01, align: 'left' },
      { ...key, caption: 'courant', places: { courant }, x: 1, align: 'right' },
    ];
  }

  private extent(count: number): Extent {
    const yMax = this.middle + this.pitch / 2;
    return { xMin: 0, xMax: 1, yMin: yMax - count * this.pitch, yMax };
  }

  private get middle(): number {
    return (this.low + this.high) / 2;
  }
}
