import { UNLINKED, FIXED_POINT, type Rings } from '../rings.js';

const TURN = 2 * Math.PI;

/** The most that the rim turns through between two nodes. */
const RIM_STEP = TURN / 32;

export interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** Angles round the rim count from this one. */
  readonly angle: number;
}

interface Crossing {
  readonly node: number;
  readonly angle: number;
}

/**
 * Adds a disc to the region on the left of the rings, which are all of one level, or takes it away. What lay inside
 * the disc is dropped, and stretches of the rim join the loose ends. `isHigh` says whether the region held the point of
 * the rim at the disc's `angle`.
 */
export function paintDisc(
  rings: Rings,
  level: number,
  disc: Disc,
  { adds, isHigh, nodeGap }: { adds: boolean; isHigh: boolean; nodeGap: number },
): void {
  const [centreX, centreY, radius] = [disc.x, disc.y, disc.radius].map((length) => length * FIXED_POINT);
  const sense = adds ? 1 : -1;
  const onRim = (angle: number): number => {
    const bearing = disc.angle + sense * angle;
    return rings.add(centreX + radius * Math.cos(bearing), centreY + radius * Math.sin(bearing), level);
  };
  const crossingAt = (x: number, y: number): Crossing => {
    const angle = (sense * (Math.atan2(y, x) - disc.angle) + 2 * TURN) % TURN;
    return { node: onRim(angle), angle };
  };

  const entries: Crossing[] = [];
  const exits: Crossing[] = [];
  for (let k = 0, count = rings.count; k < count; k++) {
    const next = rings.next[k];
    const x = rings.x[k] - centreX;
    const y = rings.y[k] - centreY;
    const dx = rings.x[next] - rings.x[k];
    const dy = rings.y[next] - rings.y[k];
    const excess = x * x + y * y - radius * radius;
    const startsInside = excess < 0;
    const endsInside = (x + dx) * (x + dx) + (y + dy) * (y + dy) - radius * radius < 0;
    if (startsInside) rings.next[k] = UNLINKED;
    if (startsInside && endsInside) continue;
    // The line of the segment meets the rim at the shares `middle` ± `half` of the way along it.
    const middle = -(x * dx + y * dy) / (dx * dx + dy * dy);
    const half = Math.sqrt(Math.max(middle * middle - excess / (dx * dx + dy * dy), 0));
    if (!startsInside && !endsInside && !(half > 0 && middle > 0 && middle < 1)) continue;
    if (!startsInside) {
      entries.push(crossingAt(x + (middle - half) * dx, y + (middle - half) * dy));
      rings.link(k, entries[entries.length - 1].node);
    }
    if (!endsInside) {
      exits.push(crossingAt(x + (middle + half) * dx, y + (middle + half) * dy));
      rings.link(exits[exits.length - 1].node, next);
    }
  }

  for (const crossings of [entries, exits]) crossings.sort((a, b) => a.angle - b.angle);
  if (adds !== isHigh) {
    // A stretch of the new contour runs through the angle 0.
    if (entries.length === 0) entries.push({ node: onRim(0), angle: 0 });
    const { node, angle } = exits.shift() ?? entries[0];
    exits.push({ node, angle: angle + TURN });
  }
  entries.forEach((entry, k) => {
    const sweep = exits[k].angle - entry.angle;
    const pieces = Math.ceil(Math.abs(sweep) / Math.min(nodeGap / disc.radius, RIM_STEP));
    let last = entry.node;
    for (let piece = 1; piece < pieces; piece++) {
      const node = onRim(entry.angle + (sweep * piece) / pieces);
      rings.link(last, node);
      last = node;
    }
    rings.link(last, exits[k].node);
  });
}
