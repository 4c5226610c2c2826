import type { Caption } from '../src/display/captions.js';
import type { EddyScope } from './eddy-scope.js';

/** Of the height of a line. */
const FONT_SIZE = 0.75;
const RIM = 0.16;

/** Sets a frame's captions on the canvas, so that pictures and videos have them too. */
export function letter(
  scope: EddyScope,
  context: CanvasRenderingContext2D,
  captions: readonly Caption[],
): void {
  const { wording, description, screen } = scope;
  const line = scope.inset.line * Math.max(context.canvas.width, context.canvas.height);
  Object.assign(context, {
    font: `${FONT_SIZE * line}px ${screen.font.family}`,
    lineWidth: RIM * line,
    lineJoin: 'round',
    textBaseline: 'middle',
  });
  for (const { text, places = {}, x, y, align, upright, colour, rim } of captions) {
    const numbers = Object.entries(places).map(([place, value]): [string, string] => [
      place,
      wording.number(value),
    ]);
    const words =
      typeof text === 'number'
        ? wording.number(text, 'tick')
        : wording.name(`caption.${text}`, description.captions?.[text] ?? text, Object.fromEntries(numbers));
    context.setTransform(1, 0, 0, 1, x, y);
    if (upright) context.rotate(-Math.PI / 2);
    Object.assign(context, { textAlign: align, fillStyle: colour, strokeStyle: rim });
    context.strokeText(words, 0, 0);
    context.fillText(words, 0, 0);
  }
  context.resetTransform();
}
