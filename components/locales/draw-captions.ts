import type { Caption } from '../../src/display/captions.js';
import type { Translator } from './translator.js';

/** The size of the font and the width of its outline, as shares of the height of a line. */
const FONT_SIZE = 0.75;
const RIM = 0.16;

export interface CaptionStyle {
  readonly translator: Translator;
  /** The English for each of the model's captions. */
  readonly english?: Readonly<Record<string, string>>;
  readonly fontFamily: string;
  /** The height of a line, as a share of the picture's longer side. */
  readonly line: number;
}

/** Draws a frame's captions on the canvas, so that pictures and videos have them too. */
export function drawCaptions(
  context: CanvasRenderingContext2D,
  captions: readonly Caption[],
  style: CaptionStyle,
): void {
  const { translator, english } = style;
  const line = style.line * Math.max(context.canvas.width, context.canvas.height);
  Object.assign(context, {
    font: `${FONT_SIZE * line}px ${style.fontFamily}`,
    lineWidth: RIM * line,
    lineJoin: 'round',
    textBaseline: 'middle',
  });
  for (const { text, places = {}, x, y, align, upright, colour, rim } of captions) {
    const numbers = Object.entries(places).map(([place, value]): [string, string] => [
      place,
      translator.format(value),
    ]);
    const words =
      typeof text === 'number'
        ? translator.format(text, 'tick')
        : translator.translate(`caption.${text}`, english?.[text] ?? text, Object.fromEntries(numbers));
    context.setTransform(1, 0, 0, 1, x, y);
    if (upright) context.rotate(-Math.PI / 2);
    Object.assign(context, { textAlign: align, fillStyle: colour, strokeStyle: rim });
    context.strokeText(words, 0, 0);
    context.fillText(words, 0, 0);
  }
  context.resetTransform();
}
