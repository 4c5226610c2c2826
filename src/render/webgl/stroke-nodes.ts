/* Lines, dots and segments as tables of points. The fourth number of a point belongs to the stroke that starts there. */
import type { DotMark, LineMark } from '../../display/display-list.js';
import { projectPoint, SEGMENT, type SegmentMark } from '../picture.js';
import type { Frame } from './frame.js';
import { placementKey, PointPacker } from './placement.js';
import { curvesKey, type Contents, type Upload } from './uploads.js';

export type StrokeMark = LineMark | DotMark | SegmentMark;

/** The least x and y of the points, and then the greatest. */
type Bounds = [number, number, number, number];

export function uploadStrokes(frame: Frame, mark: StrokeMark): Upload<Bounds> {
  const { layout, window, view, isTurnable } = frame.projection;
  const upload = (key: unknown[], pack: () => Pick<Contents, 'data'>): Upload<Bounds> =>
    frame.uploads.get([mark.kind, ...key, ...placementKey(layout)], () => {
      const { data } = pack();
      return { data, channels: 4, info: findBounds(data) };
    });
  if (mark.kind === 'segments') return upload([mark.segments], () => packSegments(mark));
  if (mark.kind === 'dots') return upload([mark.x, mark.y, mark.z, mark.colour], () => packDots(frame, mark));
  // Dashes are measured in pixels, so they change with the view. A pan leaves them as they are.
  const dashKey = mark.dash
    ? [window.dx, window.dy, ...(isTurnable ? [view.x, view.y, view.turn, view.tilt] : [])]
    : [];
  return upload([...curvesKey(mark.curves), mark.closed, ...dashKey], () => packLine(frame, mark));
}

/** The fourth number is 0 if no segment starts at a point. Otherwise it is 1, plus for dashes the arc length so far. */
function packLine(frame: Frame, { curves, closed, dash }: LineMark): Pick<Contents, 'data'> {
  const { x, y, z, start, count } = curves;
  const packer = new PointPacker(frame.projection.layout, curves, (start[count] ?? 0) + count);
  for (let c = 0; c < count; c++) {
    const [first, last] = [start[c], start[c + 1] - 1];
    let travelled = 0;
    for (let k = closed && last >= first ? first - 1 : first; k <= last; k++) {
      const node = k < first ? last : k;
      if (!packer.isFinite(node)) continue;
      const isJoined = k < last && packer.isFinite(k + 1);
      packer.add(node, isJoined ? 1 + travelled : 0);
      if (!dash || !isJoined) continue;
      const [from, to] = [node, k + 1].map((end) => projectPoint(frame, x[end], y[end], z?.[end]));
      if (from && to) travelled += Math.hypot(to.x - from.x, to.y - from.y);
    }
  }
  return packer.contents;
}

/** The fourth number is a dot's value, or 1 if all have one colour. */
function packDots(frame: Frame, mark: DotMark): Pick<Contents, 'data'> {
  const { x, colour } = mark;
  const packer = new PointPacker(frame.projection.layout, mark, x.length);
  for (let k = 0; k < x.length; k++)
    if (packer.isFinite(k)) packer.add(k, typeof colour === 'string' ? 1 : colour[k] || 0);
  return packer.contents;
}

/** Two points for each segment, in pixels from the top left corner, each with its strength. */
function packSegments({ segments }: SegmentMark): Pick<Contents, 'data'> {
  const data = new Float32Array((8 * segments.length) / SEGMENT);
  let at = 0;
  for (let k = 0; k < segments.length; k += SEGMENT) {
    if (!Number.isFinite(segments[k] + segments[k + 1] + segments[k + 2] + segments[k + 3])) continue;
    for (let end = k; end < k + 4; end += 2, at += 4) {
      data[at] = segments[end];
      data[at + 1] = segments[end + 1];
      data[at + 3] = segments[k + 4];
    }
  }
  return { data: data.subarray(0, at) };
}

function findBounds(data: ArrayLike<number>): Bounds {
  const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < data.length; at += 4) {
    for (let axis = 0; axis < 2; axis++) {
      bounds[axis] = Math.min(bounds[axis], data[at + axis]);
      bounds[axis + 2] = Math.max(bounds[axis + 2], data[at + axis]);
    }
  }
  return bounds;
}
