import { choosePalette } from '../palette.js';
import type { PaintedMark } from '../picture.js';
import { boxOf, premultiply, type Frame } from './frame.js';
import { drawPeriodic, paintEdges } from './periodic.js';
import { scanPeriodic } from './scan.js';

export function paintMarks(frame: Frame, marks: readonly PaintedMark[]): void {
  const { window } = frame.projection;
  frame.device.clear(undefined, boxOf(window), premultiply(frame, 'background'));
  for (const mark of marks) {
    if (mark.kind === 'edges') paintEdges(frame, scanPeriodic(frame, [mark.sharp.contours], window));
    if (mark.kind === 'field' && mark.field.kind === 'periodic')
      drawPeriodic(
        frame,
        mark.field,
        (contours) => scanPeriodic(frame, [contours], window),
        choosePalette(frame, mark.palette),
      );
  }
}
