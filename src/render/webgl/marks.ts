import type { PaintedMark } from '../picture.js';
import { AreaPainter } from './areas.js';
import { boxOf, premultiply, type Frame } from './frame.js';
import { paintEdges } from './periodic.js';
import { Scans } from './scans.js';
import { paintTriangles } from './stack-triangles.js';
import { StrokePainter } from './strokes.js';
import { paintTubes } from './tubes.js';

/** Paints marks from back to front, over the background. */
export function paintMarks(frame: Frame, marks: readonly PaintedMark[]): void {
  const scans = new Scans(
    frame,
    marks.filter((mark) => mark.kind === 'fill'),
  );
  const areas = new AreaPainter(frame, scans);
  const strokes = new StrokePainter(frame);
  frame.device.clear(undefined, boxOf(frame.projection.window), premultiply(frame, 'background'));
  for (const mark of marks) {
    if (mark.kind === 'line' || mark.kind === 'dots' || mark.kind === 'segments') {
      strokes.add(mark);
      continue;
    }
    strokes.flush();
    if (mark.kind === 'field') areas.paintField(mark);
    else if (mark.kind === 'isolines') areas.paintIsolines(mark);
    else if (mark.kind === 'fill') areas.paintFill(mark);
    else if (mark.kind === 'edges') paintEdges(frame, scans.ofPeriodic(mark.sharp.contours));
    else if (mark.kind === 'tubes') paintTubes(frame, mark);
    else paintTriangles(frame, mark);
  }
  strokes.flush();
}
