/* Places captions, and axes with their ticks. */
import { ticks } from 'd3-array';
import { clamp, type Point } from '../numerics/geometry.js';
import type { AxisMark, Colour, TextMark } from '../display/display-list.js';
import type { Caption } from '../display/captions.js';
import { projectPoint, type SegmentMark, type Style } from './picture.js';

/** In lines of text: the length of a tick, and the room for each number along x and along y. */
const TICK = 0.3;
const NUMBER_ROOM = { x: 5.5, y: 3.2 };

const styleText = (style: Style, colour: Colour) => ({
  colour: style.css(colour),
  rim: style.css('background'),
});

export function placeText(
  style: Style,
  { caption, places, x, y, z, align, row = 0, colour = 'ink' }: TextMark,
  captions: Caption[],
): void {
  const at = projectPoint(style, x, y, z);
  if (!at) return;
  const place = { x: at.x, y: at.y + row * style.projection.line };
  captions.push({
    text: caption,
    places,
    ...place,
    align: align ?? 'center',
    ...styleText(style, colour),
  });
}

/** The line and the ticks of an axis. Its numbers and its title are added to `captions`. */
export function placeAxis(
  style: Style,
  { along, at, ends, values = ends, caption }: AxisMark,
  captions: Caption[],
): SegmentMark {
  const { projection, scale } = style;
  const { line, middle, room } = projection;
  const across = along === 'x' ? 'y' : 'x';
  const screen = (place: number) =>
    along === 'x' ? projection.toScreen(place, at) : projection.toScreen(at, place);
  const keepInSight = (pixel: number, axis: 'x' | 'y'): number => {
    const half = (axis === 'x' ? room.width : room.height) / 2;
    return clamp(pixel, middle[axis] - half, middle[axis] + half);
  };
  const [first, last] = ends.map((end) => screen(end)[along]);
  const [from, to] = [first, last].map((pixel) => keepInSight(pixel, along));
  const base = keepInSight(screen(ends[0])[across], across);
  const perPixel = (values[1] - values[0]) / (last - first);
  /** The point at a pixel along the axis, and some lines of text outside it. */
  const beside = (pixel: number, lines: number) =>
    along === 'x' ? { x: pixel, y: base + lines * line } : { x: base - lines * line, y: pixel };
  const segments: number[] = [];
  const drawLine = (a: Point, b: Point) => segments.push(a.x, a.y, b.x, b.y, 1);

  const [low, high] = [from, to].map((pixel) => values[0] + (pixel - first) * perPixel);
  const slack = 1e-6 * (high - low);
  const numbers = ticks(
    low - slack,
    high + slack,
    Math.max(Math.abs(to - from) / (NUMBER_ROOM[along] * line), 2),
  );
  for (const value of numbers) {
    const pixel = first + (value - values[0]) / perPixel;
    drawLine(beside(pixel, 0), beside(pixel, TICK));
    const place = beside(pixel, along === 'x' ? 0.9 : 0.5);
    captions.push({
      text: value,
      ...place,
      align: along === 'x' ? 'center' : 'right',
      ...styleText(style, 'faint'),
    });
  }
  drawLine(beside(from, 0), beside(to, 0));
  if (caption) {
    const place = beside((from + to) / 2, along === 'x' ? 1.9 : 2.9);
    const upright = along === 'y';
    captions.push({ text: caption, ...place, align: 'center', upright, ...styleText(style, 'faint') });
  }
  return { kind: 'segments', segments: Float32Array.from(segments), radius: scale / 2, colour: 'faint' };
}
