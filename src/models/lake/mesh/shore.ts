/* From an outline to the nodes along its shore. */
import { sideVector, signedArea, type Polygon, type Vertex } from '../../../numerics/polygon.js';

/** A vertex at which the outline turns by more than this, in radians, is a corner and gets a node. */
const CORNER = 0.3;

/** The number of straight pieces that stand for the curve between two points of the outline. */
const PIECES = 48;

/** The direction of the side that leaves vertex k, which may be counted past either end. */
function heading(outline: Polygon, k: number): number {
  const [dx, dy] = sideVector(outline, k);
  return Math.atan2(dy, dx);
}

function turnAt(outline: Polygon, k: number): number {
  const turn = heading(outline, k) - heading(outline, k - 1);
  return Math.atan2(Math.sin(turn), Math.cos(turn));
}

/** A closed curve of cubics through the points. At each, it runs midway between the directions of the two sides. */
export function smoothOutline(outline: Polygon): Polygon {
  return outline.flatMap((from, k) => {
    const to = outline[(k + 1) % outline.length];
    const length = Math.hypot(...sideVector(outline, k));
    const [leaving, arriving] = [k, k + 1].map((m) => heading(outline, m) - turnAt(outline, m) / 2);
    return Array.from({ length: PIECES }, (_, piece): Vertex => {
      const t = piece / PIECES;
      const along = (axis: number, part: (angle: number) => number): number =>
        from[axis] +
        t * t * (3 - 2 * t) * (to[axis] - from[axis]) +
        length * t * (1 - t) * ((1 - t) * part(leaving) - t * part(arriving));
      return [along(0, Math.cos), along(1, Math.sin)];
    });
  });
}

/** How far along the outline each vertex is, and then its whole length. */
export function measureAlong(outline: Polygon): number[] {
  const along = [0];
  outline.forEach((_, k) => along.push(along[k] + Math.hypot(...sideVector(outline, k))));
  return along;
}

/** Nodes anticlockwise along the outline, evenly spaced between corners. Corners closer than half a spacing are cut. */
export function placeShoreNodes(outline: Polygon, spacing: number): Polygon {
  const along = measureAlong(outline);
  const length = along[outline.length];
  const corners = [0];
  for (let k = 1; k < outline.length; k++) {
    const room = Math.min(along[k] - corners[corners.length - 1], length - along[k]);
    if (room > spacing / 2 && Math.abs(turnAt(outline, k)) > CORNER) corners.push(along[k]);
  }

  const nodes: Vertex[] = [];
  let side = 0;
  corners.forEach((start, corner) => {
    const span = (corners[corner + 1] ?? length) - start;
    const count = Math.max(Math.round(span / spacing), 1);
    for (let node = 0; node < count; node++) {
      const place = start + (span * node) / count;
      while (along[side + 1] <= place) side++;
      const [from, to] = [outline[side], outline[(side + 1) % outline.length]];
      const share = (place - along[side]) / (along[side + 1] - along[side]);
      nodes.push([from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
    }
  });
  return signedArea(nodes) < 0 ? nodes.reverse() : nodes;
}
