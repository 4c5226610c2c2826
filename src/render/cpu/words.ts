/* Places captions, and paints the rulers that numbers stand by. */
import { ticks } from 'd3-array';
import { clamp } from '../../numerics/geometry.js';
import type { Caption } from '../../display/captions.js';
import type { AxisMark, Colour, TextMark } from '../../display/display-list.js';
import type { Easel } from './easel.js';
import { seenAt } from './lines.js';

/** In lines of text: the length of a tick, and the room for each number along x and along y. */
const TICK = 0.3;
const NUMBER_ROOM = { x: 5.5, y: 3.2 };

const inked = (easel: Easel, colour: Colour) => ({ colour: easel.css(colour), rim: easel.css('background') });

export function placeText(
  easel: Easel,
  { caption, places, x, y, z, align, row = 0, colour = 'ink' }: TextMark,
): Caption[] {
  const at = seenAt(easel, x, y, z);
  if (!at) return [];
  const place = { x: at.x, y: at.y + row * easel.projection.line };
  return [{ text: caption, places, ...place, align: align ?? 'center', ...inked(easel, colour) }];
}

export function paintAxis(easel: Easel, { along, at, ends, values = ends, caption }: AxisMark): Caption[] {
  const { canvas, projection, scale } = easel;
  const { line, middle, room } = projection;
  const across = along === 'x' ? 'y' : 'x';
  const screen = (place: number) =>
    along === 'x' ? projection.toScreen(place, at) : projection.toScreen(at, place);
  const inSight = (pixel: number, axis: 'x' | 'y'): number => {
    const half = (axis === 'x' ? room.width : room.height) / 2;
    return clamp(pixel, middle[axis] - half, middle[axis] + half);
  };
  const [first, last] = ends.map((end) => screen(end)[along]);
  const [from, to] = [first, last].map((pixel) => inSight(pixel, along));
  const base = inSight(screen(ends[0])[across], across);
  const perPixel = (values[1] - values[0]) / (last - first);
  /** A place along the ruler, some lines of text outside it. */
  const beside = (pixel: number, lines: number) =>
    along === 'x' ? { x: pixel, y: base + lines * line } : { x: base - lines * line, y: pixel };
  const rule = (a: { x: number; y: number }, b: typeof a): void =>
    canvas.stroke(a.x, a.y, b.x, b.y, scale / 2);

  const [low, high] = [from, to].map((pixel) => values[0] + (pixel - first) * perPixel);
  const slack = 1e-6 * (high - low);
  const numbers = ticks(
    low - slack,
    high + slack,
    Math.max(Math.abs(to - from) / (NUMBER_ROOM[along] * line), 2),
  );
  const captions = numbers.map((value): Caption => {
    const pixel = first + (value - values[0]) / perPixel;
    rule(beside(pixel, 0), beside(pixel, TICK));
    const place = beside(pixel, along === 'x' ? 0.9 : 0.5);
    return { text: value, ...place, align: along === 'x' ? 'center' : 'right', ...inked(easel, 'faint') };
  });
  rule(beside(from, 0), beside(to, 0));
  canvas.layOn(easel.pixel('faint'));
  if (!caption) return captions;
  const place = beside((from + to) / 2, along === 'x' ? 1.9 : 2.9);
  return [
    ...captions,
    { text: caption, ...place, align: 'center', upright: along === 'y', ...inked(easel, 'faint') },
  ];
}
