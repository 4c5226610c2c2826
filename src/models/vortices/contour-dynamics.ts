/* Patches of uniform vorticity, moved by integrals round their edges (Leonard 1980, section 2F). */
import { ContourSet } from '../../contours/contour-set.js';
import { Redistribution } from '../../contours/redistribute.js';
import { Rings } from '../../contours/rings.js';
import { Surgery } from '../../contours/surgery.js';
import { maxAbs } from '../../numerics/arrays.js';
import { boundsOf, contains, signedArea, type Polygon } from '../../numerics/polygon.js';
import type { ContourField } from '../../numerics/fields/scalar-field.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import { mapToPatch } from '../shared/pattern.js';
import type { Contours } from '../shared/results.js';
import { savedNumber, type SavedState } from '../shared/saved-state.js';
import { description, type VortexParams } from './description.js';
import { patchesOf } from './initial.js';
import { coordinatesOf, loadLoops, pack, unpack, type Loop, type Loops } from './loops.js';
import type { Drop, Invariants, Method, Motion } from './method.js';

/** `coarsening` is the surgery scale over its usual value, and `peak` the greatest vorticity. */
type Outlines = Loops & { coarsening: number; peak: number };

/** The surgery scale and the largest gap between nodes, in grid intervals. */
const SURGERY_SCALE = 1 / 32;
const NODE_GAP = 0.6;

/** A step is this over the greatest vorticity. */
const TURN = 0.5;

/** Within this many of its lengths a segment is integrated exactly, and beyond that by the midpoint rule. */
const NEAR = 3;

const OUTLINE_NODES = 256;

/** A dropped patch with more vorticity than this is spread out, lest the steps become tiny. */
const STRONGEST_DROP = 1000;

/** The least factor by which the surgery scale changes. */
const COARSER = 1.25;

const outlineOf = (patch: Patch): Loop => ({
  nodes: Array.from({ length: OUTLINE_NODES }, (_, k) =>
    mapToPatch(patch, 1, (2 * Math.PI * k) / OUTLINE_NODES),
  ),
  strength: patch.value,
});

export class ContourDynamics implements Method<Outlines> {
  readonly layout = { kind: 'plane', extent: description.extent, touch: { radius: 0.2, speed: 1 } } as const;
  readonly dimensions = 2;
  readonly mostTracers = 0;
  private readonly settings: Settings;
  private readonly params: VortexParams;
  private readonly surgery = new Surgery(new Rings());
  private readonly redistribution = new Redistribution();
  private readonly sets = [new ContourSet(), new ContourSet()];

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as VortexParams;
  }

  begin(): Outlines {
    return this.regularised(patchesOf(this.settings).map(outlineOf), 1);
  }

  load(saved: SavedState): Outlines {
    return {
      ...loadLoops(saved, 2, this.params.nodeBudget),
      coarsening: savedNumber(saved, 'coarsening', 1),
      peak: savedNumber(saved, 'peak', 0),
    };
  }

  motion(outlines: Outlines): Motion {
    return {
      rate: this.velocity(outlines, outlines.position),
      step: TURN / outlines.peak,
    };
  }

  moved(outlines: Outlines, position: Float64Array): Outlines {
    return { ...outlines, position };
  }

  settled(outlines: Outlines): Outlines {
    const hasRoom = outlines.position.length / 2 < this.params.nodeBudget / 2;
    return this.regularised(unpack(outlines, 2), Math.max(outlines.coarsening / (hasRoom ? COARSER : 1), 1));
  }

  dropped(outlines: Outlines, drop: Drop): Outlines {
    const radius = Math.max(drop.radius, Math.sqrt(Math.abs(drop.circulation) / (Math.PI * STRONGEST_DROP)));
    const outline = outlineOf({ ...drop, radius, value: drop.circulation / (Math.PI * radius ** 2) });
    return this.regularised([...unpack(outlines, 2), outline], outlines.coarsening);
  }

  /** Eq. 45, integrated by parts so that no logarithm is needed: the integral of r (r . dr) / r^2, over 2 pi. */
  velocity(outlines: Outlines, points: Float64Array): Float64Array {
    const segments = segmentsOf(outlines);
    const velocity = new Float64Array(points.length);
    for (let p = 0; p < points.length; p += 2) {
      const x = points[p];
      const y = points[p + 1];
      let u = 0;
      let v = 0;
      for (let k = 0; k < segments.length; k += SEGMENT) {
        const rx = segments[k] - x;
        const ry = segments[k + 1] - y;
        const dx = segments[k + 2];
        const dy = segments[k + 3];
        const jump = segments[k + 4];
        const length = segments[k + 5];
        const squared = rx * rx + ry * ry;
        const along = rx * dx + ry * dy;
        if (squared > NEAR * NEAR * length) {
          const weight = (jump * along) / squared;
          u += weight * rx;
          v += weight * ry;
        } else if (length > 0) {
          const aside = (ry * dx - rx * dy) / length;
          const ends = squared + length / 4;
          const angle = Math.atan2(aside * length, squared - length / 4);
          const stretch = Math.abs(aside) > 1e-6 ? Math.log((ends + along) / (ends - along)) / 2 : 0;
          u += jump * (dx * (1 - aside * angle) - dy * aside * stretch);
          v += jump * (dy * (1 - aside * angle) + dx * aside * stretch);
        }
      }
      velocity[p] = u / (2 * Math.PI) + this.params.current;
      velocity[p + 1] = v / (2 * Math.PI);
    }
    return velocity;
  }

  vorticity(outlines: Outlines): ContourField {
    const { start, strength } = outlines;
    const [x, y] = coordinatesOf(cornersOf(outlines), 2);
    return { kind: 'contours', curves: { x, y, start, count: strength.length }, jump: strength, base: 0 };
  }

  draw(outlines: Outlines): DisplayList {
    // Headroom keeps the patches off the palest colour, which has little hue.
    return { marks: [{ kind: 'field', field: this.vorticity(outlines) }], range: 1.4 * outlines.peak };
  }

  /** Green's theorem turns each integral over the patches into one round their edges. */
  invariants(outlines: Outlines): Invariants {
    const segments = segmentsOf(outlines);
    const sums = { energy: 0, circulation: 0, impulseX: 0, impulseY: 0, angularImpulse: 0 };
    for (let k = 0; k < segments.length; k += SEGMENT) {
      const [x, y, dx, dy, jump, length] = segments.subarray(k, k + SEGMENT);
      const wedge = (jump * (x * dy - y * dx)) / 2;
      sums.circulation += wedge;
      sums.impulseX += (2 * wedge * y) / 3;
      sums.impulseY -= (2 * wedge * x) / 3;
      sums.angularImpulse -= (wedge * (x * x + y * y + length / 12)) / 4;
      let pairs = 0;
      for (let m = 0; m < k; m += SEGMENT) {
        const squared = (x - segments[m]) ** 2 + (y - segments[m + 1]) ** 2 + 1e-30;
        pairs +=
          segments[m + 4] * (dx * segments[m + 2] + dy * segments[m + 3]) * squared * (Math.log(squared) - 2);
      }
      sums.energy += (jump * pairs) / (16 * Math.PI);
    }
    return sums;
  }

  contours(outlines: Outlines): Omit<Contours, 'time'> {
    const loops = unpack(outlines, 2);
    const closed = pack(
      loops.map(({ nodes, strength }) => {
        const round = [...nodes, nodes[0]];
        return { nodes: strength > 0 ? round : round.reverse(), strength: Math.abs(strength) };
      }),
    );
    const [jump = 0] = closed.strength;
    return {
      points: Float32Array.from(closed.position),
      offsets: Uint32Array.from(closed.start),
      values: Float32Array.from(midValues(loops)),
      jump: closed.strength.every((each) => each === jump) ? jump : 0,
    };
  }

  /** Surgery and redistribution, as coarsely as the budget demands. */
  private regularised(loops: readonly Loop[], least: number): Outlines {
    const [set, cut] = this.sets;
    // The contour core is periodic, so the loops are shrunk into the middle of its square, away from their images.
    const { xMin, xMax, yMin, yMax } = boundsOf(loops.flatMap(({ nodes }) => nodes) as unknown as Polygon);
    const [x, y, size] = [(xMin + xMax) / 2, (yMin + yMax) / 2, Math.max(xMax - xMin, yMax - yMin, 2) / 2];
    // Loops can join if their jumps are equal, so each jump counts as a level.
    const jumps = [...new Set(loops.map(({ strength }) => strength))];
    const spacing = (2 * Math.PI) / this.settings.resolution / size;
    set.clear(set);
    for (const { nodes, strength } of loops) {
      for (const node of nodes) set.add((node[0] - x) / size, (node[1] - y) / size);
      set.close(jumps.indexOf(strength));
    }
    let coarsening = least;
    for (;;) {
      const surgeryScale = SURGERY_SCALE * spacing * coarsening;
      const resolution = { surgeryScale, nodeGap: NODE_GAP * spacing * Math.sqrt(coarsening) };
      this.surgery.run(cut, set, resolution);
      this.redistribution.run(set, cut, resolution);
      const excess = set.nodeCount / this.params.nodeBudget;
      if (excess <= 1) break;
      coarsening *= Math.max(excess, COARSER);
    }

    const kept = Array.from({ length: set.count }, (_, c) => ({
      nodes: Array.from(set.x.subarray(set.start[c], set.end(c)), (across, k) => [
        x + size * across,
        y + size * set.y[set.start[c] + k],
      ]),
      strength: jumps[set.level[c]],
    }));
    const peak = maxAbs(midValues(kept).map((value, c) => Math.abs(value) + Math.abs(kept[c].strength) / 2));
    return { ...pack(kept), coarsening, peak };
  }
}

/** Words in a segment: its middle, its vector, its jump and its squared length. */
const SEGMENT = 6;

/** Chords between nodes cut off the bulge of a curve. These corners lie outside it by as much as makes up the area. */
function cornersOf({ position, start, strength }: Loops): Float64Array {
  const corners = position.slice();
  strength.forEach((_, c) => {
    const nodes = position.subarray(2 * start[c], 2 * start[c + 1]);
    const { length } = nodes;
    for (let k = 0; k < length; k++)
      corners[2 * start[c] + k] -=
        (nodes[(k + length - 2) % length] - 2 * nodes[k] + nodes[(k + 2) % length]) / 12;
  });
  return corners;
}

function segmentsOf(loops: Loops): Float64Array {
  const { start, strength } = loops;
  const position = cornersOf(loops);
  const segments = new Float64Array((SEGMENT * position.length) / 2);
  strength.forEach((jump, c) => {
    for (let to = start[c], from = start[c + 1] - 1; to < start[c + 1]; from = to++) {
      const dx = position[2 * to] - position[2 * from];
      const dy = position[2 * to + 1] - position[2 * from + 1];
      const middleX = position[2 * to] - dx / 2;
      const middleY = position[2 * to + 1] - dy / 2;
      segments.set([middleX, middleY, dx, dy, jump, dx * dx + dy * dy], SEGMENT * to);
    }
  });
  return segments;
}

/** The vorticity midway between the two sides of each loop, at its first node. */
function midValues(loops: readonly Loop[]): number[] {
  const polygons = loops.map(({ nodes }) => nodes as Polygon);
  const inside = loops.map(({ strength }, c) => strength * Math.sign(signedArea(polygons[c])));
  return polygons.map(([[x, y]], own) =>
    inside.reduce(
      (sum, value, c) => sum + (c === own ? value / 2 : contains(polygons[c], x, y) ? value : 0),
      0,
    ),
  );
}
