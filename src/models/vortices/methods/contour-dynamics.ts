/* Patches of uniform vorticity, moved by integrals round their edges (Leonard 1980, section 2F). */
import { ContourSet } from '../../../contours/contour-set.js';
import { adaptCoarsening, findResolution, type BudgetRule } from '../../../contours/node-budget.js';
import { Redistribution } from '../../../contours/redistribute.js';
import { Rings } from '../../../contours/rings.js';
import { Surgery } from '../../../contours/surgery.js';
import { maxAbs } from '../../../numerics/arrays.js';
import { boundsOf, contains, signedArea, type Polygon } from '../../../numerics/polygon.js';
import type { ContourField } from '../../../numerics/fields/scalar-field.js';
import type { DisplayList } from '../../../display/display-list.js';
import type { Patch } from '../../shared/description.js';
import { outlinePatch } from '../../shared/pattern.js';
import type { Contours } from '../../shared/results.js';
import { savedNumber, type SavedState } from '../../shared/saved-state.js';
import { VORTICITY_PER_STEP } from '../../shared/time-step.js';
import { description } from '../description.js';
import { listPatches } from '../initial.js';
import { splitAxes, loadLoops, pack, unpack, type Loop, type Loops } from '../solver/loops.js';
import { Method, NO_INVARIANTS, type Invariants, type Motion, type NewVortex } from './method.js';

/** `coarsening` is the surgery scale over its usual value, and `peak` the greatest vorticity. */
type ContourState = Loops & { coarsening: number; peak: number };

const RULE: BudgetRule = {
  fineFactor: 32,
  nodeGap: 0.6,
  widestGap: Infinity,
  factor: 1.25,
  coarsest: Infinity,
  refineBelow: 1 / 2,
};

/** Within this many of its lengths a segment is integrated exactly, and beyond that by the midpoint rule. */
const NEAR = 3;

const OUTLINE_NODES = 256;

/** A patch from a stroke with more vorticity than this is widened, lest the steps become tiny. */
const STRONGEST_PATCH = 1000;

const toLoop = (patch: Patch): Loop => ({ nodes: outlinePatch(patch, OUTLINE_NODES), strength: patch.value });

export class ContourDynamics extends Method<ContourState> {
  readonly layout = { kind: 'plane', extent: description.extent, touch: { radius: 0.2, speed: 1 } } as const;
  readonly dimensions = 2;
  readonly mostTracers = 0;
  private readonly surgery = new Surgery(new Rings());
  private readonly redistribution = new Redistribution();
  private readonly sets = [new ContourSet(), new ContourSet()];

  initialise(): ContourState {
    return this.regularise(listPatches(this.settings).map(toLoop), 1);
  }

  load(saved: SavedState): ContourState {
    return {
      ...loadLoops(saved, 2, this.params.nodeBudget),
      coarsening: savedNumber(saved, 'coarsening', 1),
      peak: savedNumber(saved, 'peak', 0),
    };
  }

  computeMotion(state: ContourState): Motion {
    return { rate: this.computeVelocity(state, state.position), step: VORTICITY_PER_STEP / state.peak };
  }

  move(state: ContourState, position: Float64Array): ContourState {
    return { ...state, position };
  }

  remesh(state: ContourState): ContourState {
    const nodes = state.position.length / 2;
    const coarsening = adaptCoarsening(RULE, state.coarsening, nodes, this.params.nodeBudget);
    return this.regularise(unpack(state, 2), coarsening);
  }

  addVortex(state: ContourState, vortex: NewVortex): ContourState {
    const radius = Math.max(
      vortex.radius,
      Math.sqrt(Math.abs(vortex.circulation) / (Math.PI * STRONGEST_PATCH)),
    );
    const outline = toLoop({ ...vortex, radius, value: vortex.circulation / (Math.PI * radius ** 2) });
    return this.regularise([...unpack(state, 2), outline], state.coarsening);
  }

  /** Eq. 45, integrated by parts so that no logarithm is needed: Δω ∮ r (r · dr) / (2π r²). */
  computeVelocity(state: ContourState, points: Float64Array): Float64Array {
    const segments = buildSegments(state);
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

  buildVorticity(state: ContourState): ContourField {
    const { start, strength } = state;
    const [x, y] = splitAxes(offsetCorners(state), 2);
    return { kind: 'contours', curves: { x, y, start, count: strength.length }, jump: strength, base: 0 };
  }

  draw(state: ContourState): DisplayList {
    // Headroom keeps the patches off the palest colour, which has little hue.
    return { marks: [{ kind: 'field', field: this.buildVorticity(state) }], range: 1.4 * state.peak };
  }

  /** Green's theorem turns each integral over the patches into one round their edges. */
  computeInvariants(state: ContourState): Invariants {
    const segments = buildSegments(state);
    const sums = { ...NO_INVARIANTS };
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

  override exportContours(state: ContourState): Omit<Contours, 'time'> {
    const loops = unpack(state, 2);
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
      values: Float32Array.from(findMidValues(loops)),
      jump: closed.strength.every((each) => each === jump) ? jump : 0,
    };
  }

  /** Surgery and redistribution, at the given coarsening or as much more as the budget demands. */
  private regularise(loops: readonly Loop[], coarsening: number): ContourState {
    const [set, cut] = this.sets;
    // The surgery code is periodic, so the loops are shrunk into the middle of its square, away from their images.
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
    for (;;) {
      const resolution = findResolution(RULE, coarsening, spacing);
      this.surgery.run(cut, set, resolution);
      this.redistribution.run(set, cut, resolution);
      const excess = set.nodeCount / this.params.nodeBudget;
      if (excess <= 1) break;
      coarsening *= Math.max(excess, RULE.factor);
    }

    const kept = Array.from({ length: set.count }, (_, c) => ({
      nodes: Array.from(set.x.subarray(set.start[c], set.end(c)), (across, k) => [
        x + size * across,
        y + size * set.y[set.start[c] + k],
      ]),
      strength: jumps[set.level[c]],
    }));
    const peak = maxAbs(
      findMidValues(kept).map((value, c) => Math.abs(value) + Math.abs(kept[c].strength) / 2),
    );
    return { ...pack(kept), coarsening, peak };
  }
}

/** The numbers stored for a segment: its middle, its vector, its jump and its squared length. */
const SEGMENT = 6;

/** The nodes, moved outwards by a twelfth of their second difference to restore the area that chords cut off. */
function offsetCorners({ position, start, strength }: Loops): Float64Array {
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

function buildSegments(loops: Loops): Float64Array {
  const { start, strength } = loops;
  const position = offsetCorners(loops);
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
function findMidValues(loops: readonly Loop[]): number[] {
  const polygons = loops.map(({ nodes }) => nodes as Polygon);
  const inside = loops.map(({ strength }, c) => strength * Math.sign(signedArea(polygons[c])));
  return polygons.map(([[x, y]], own) =>
    inside.reduce(
      (sum, value, c) => sum + (c === own ? value / 2 : contains(polygons[c], x, y) ? value : 0),
      0,
    ),
  );
}
