/* Vortex filaments in three dimensions: scheme C of Leonard (1980), section 3. */
import { curvesThrough } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import type { ScalarField } from '../../numerics/fields/scalar-field.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import { mapToPatch } from '../shared/pattern.js';
import { damaged, savedArray, savedNumber, type SavedState } from '../shared/saved-state.js';
import type { Domain } from '../shared/sample-field.js';
import { description, type VortexParams } from './description.js';
import { sumOnGrid } from './gaussians.js';
import { gaussiansOf, patchesOf } from './initial.js';
import { coordinatesOf, loadLoops, pack, unpack, type Loops } from './loops.js';
import { tintOf, type Drop, type Invariants, type Method, type Motion } from './method.js';
import { gapsOf, lengthOf, respaced, rounded, total } from './space-curves.js';

/** `volume` is the squared core radius times the length (eq. 57). `drift` is how far the current has run. */
type Tangle = Loops & { volume: Float64Array; drift: number };

/** With this the kernel of eq. 59 gives a ring with a Gaussian core its right speed. */
const ALPHA = 0.413;

export const MOST_RINGS = 12;
const FEWEST_NODES = 32;

/** In core radii: the gap between fresh nodes, and the widest that the quadrature can bear. */
const NODE_GAP = 0.5;
const WIDEST_GAP = 0.8;

/** A filament drawn out to under half its first core, and to under this many gaps, is lost to turbulence. */
const THINNEST = 0.5;

/** A step is this over the frequency of the shortest waves. */
const TURN = 1.5;

/** Smoke starts this many core radii from a node. */
const SMOKE = 1.8;

const FLOOR = -2.6;
const TILE = Math.PI / 4;

/** Words in an element: its place, its vector times its circulation, and its half of the kernel's squared radius. */
const ELEMENT = 7;

export class Filaments implements Method<Tangle> {
  readonly layout = {
    kind: 'solid',
    extent: description.extent,
    zMin: FLOOR,
    zMax: -FLOOR,
    touchZ: 0,
    turn: 38,
    tilt: 20,
    touch: { radius: 1, speed: 1 },
  } as const;
  readonly dimensions = 3;
  readonly mostTracers = 5000;
  private readonly settings: Settings;
  private readonly params: VortexParams;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as VortexParams;
  }

  begin(): Tangle {
    const empty: Tangle = { ...pack([]), volume: new Float64Array(0), drift: 0 };
    return patchesOf(this.settings).reduce((tangle, patch) => this.withRing(tangle, patch), empty);
  }

  load(saved: SavedState): Tangle {
    const loops = loadLoops(saved, 3, this.params.nodeBudget + MOST_RINGS * FEWEST_NODES);
    const volume = savedArray(saved, 'volume', loops.strength.length);
    if (volume.some((value) => value <= 0)) throw damaged('volume');
    return { ...loops, volume, drift: savedNumber(saved, 'drift') };
  }

  motion(tangle: Tangle): Motion {
    const elements = elementsOf(tangle);
    const rate = new Float64Array(tangle.position.length);
    for (let k = 0; k < rate.length / 3; k++)
      this.induce(rate, 3 * k, tangle.position, elements, elements[ELEMENT * k + 6]);
    // Cores may overlap, so their frequencies are added.
    const frequency = spreadsOf(tangle).reduce(
      (sum, spread, c) => sum + Math.abs(tangle.strength[c]) / (2 * Math.PI * ALPHA * spread),
      0,
    );
    return { rate, step: TURN / frequency };
  }

  moved(tangle: Tangle, position: Float64Array, elapsed: number): Tangle {
    const { viscosity, current } = this.params;
    // Eq. 18.
    const volume = tangle.volume.map((value, c) => value + 4 * viscosity * elapsed * lengthOf(tangle, c));
    return { ...tangle, position, volume, drift: tangle.drift + current * elapsed };
  }

  /** Rounds off kinks, and spaces the nodes afresh if they are too far apart or too many. */
  settled(kinked: Tangle): Tangle {
    const smooth = { ...kinked, position: rounded(kinked) };
    // What is rounded off takes its volume with it.
    const volume = kinked.volume.map((value, c) => value * (lengthOf(smooth, c) / lengthOf(kinked, c)));
    const tangle = { ...smooth, volume };
    const { core, nodeBudget } = this.params;
    const gaps = Array.from(tangle.strength, (_, c) => gapsOf(tangle, c));
    const lengths = gaps.map(total);
    const cores = lengths.map((length, c) => Math.sqrt(volume[c] / length));
    const isFine = gaps.every((each, c) => each.every((gap) => gap < WIDEST_GAP * cores[c]));
    if (isFine && tangle.position.length / 3 <= nodeBudget) return tangle;
    const tightest = total(lengths) / nodeBudget;
    const loops = unpack(tangle, 3).map((loop, c) => {
      const count = Math.floor(lengths[c] / Math.max(NODE_GAP * cores[c], tightest));
      return respaced(loop, gaps[c], Math.max(count, FEWEST_NODES));
    });
    const lasts = (_: unknown, c: number): boolean => cores[c] > Math.min(core / 2, THINNEST * tightest);
    return { ...tangle, ...pack(loops.filter(lasts)), volume: volume.filter(lasts) };
  }

  dropped(tangle: Tangle, { x, y, radius, circulation }: Drop): Tangle {
    return this.withRing(tangle, {
      x,
      y,
      radius: Math.max(radius, 2 * this.params.core),
      value: circulation,
    });
  }

  velocity(tangle: Tangle, points: Float64Array): Float64Array {
    const elements = elementsOf(tangle);
    const velocity = new Float64Array(points.length);
    for (let k = 0; k < points.length; k += 3) this.induce(velocity, k, points, elements, -1);
    return velocity;
  }

  tracer(tangle: Tangle, index: number, isNewest: boolean): number[] {
    const { position, start, strength } = tangle;
    const c = isNewest ? strength.length - 1 : index % strength.length;
    if (!(c >= 0)) return [0, 0, 0, 0];
    const node = start[c] + Math.floor(uniform(index, 3) * (start[c + 1] - start[c]));
    const way = [0, 1, 2].map((axis) => uniform(index, axis) - 0.5);
    const reach = (SMOKE * this.params.core) / Math.hypot(...way);
    return [...way.map((part, axis) => position[3 * node + axis] + reach * part), c];
  }

  /** Each element is a Gaussian ball (eq. 65), and its slice a blob. */
  vorticity(tangle: Tangle, grid: Domain): ScalarField {
    const elements = elementsOf(tangle);
    const blobs = Array.from({ length: elements.length / ELEMENT }, (_, k) => {
      const [x, y, z, , , upward, half] = elements.subarray(ELEMENT * k, ELEMENT * (k + 1));
      const spread = (2 * half) / ALPHA;
      return [x, y, (upward * Math.exp((-z * z) / spread)) / Math.sqrt(Math.PI * spread), spread];
    });
    return sumOnGrid(gaussiansOf(blobs), grid);
  }

  draw(tangle: Tangle): DisplayList {
    const { position, start, strength, drift } = tangle;
    const [x, y, z] = coordinatesOf(position, 3);
    // However wide a core has grown, the ring is drawn with a hole.
    const radii = tangle.volume.map((volume, c) => {
      const length = lengthOf(tangle, c);
      return Math.min(0.7 * Math.sqrt(volume / length), length / 16);
    });
    // A floor that goes with the current shows the rings to be travelling.
    const shift = drift - TILE * Math.floor(drift / TILE);
    const lines = [];
    for (let k = -4; k <= 4; k++) {
      lines.push([-Math.PI, Math.PI].map((end) => [end, (k * TILE) / 2, FLOOR]));
      if (k < 4) lines.push([-Math.PI / 2, Math.PI / 2].map((end) => [k * TILE + shift, end, FLOOR]));
    }
    return {
      marks: [
        { kind: 'line', curves: curvesThrough(...lines), colour: 'faint', opacity: 0.3 },
        {
          kind: 'tubes',
          curves: { x, y, z, start, count: strength.length },
          radii,
          colours: Array.from(strength, (_, c) => tintOf(c)),
        },
      ],
    };
  }

  invariants(tangle: Tangle): Invariants {
    const elements = elementsOf(tangle);
    const sums = { energy: 0, circulation: 0, impulseX: 0, impulseY: 0, angularImpulse: 0 };
    for (let k = 0; k < elements.length; k += ELEMENT) {
      const [x, y, z, dx, dy, dz, half] = elements.subarray(k, k + ELEMENT);
      sums.impulseX += (y * dz - z * dy) / 2;
      sums.impulseY += (z * dx - x * dz) / 2;
      sums.angularImpulse -= ((x * x + y * y + z * z) * dz) / 2;
      let pairs = 0;
      for (let m = 0; m < elements.length; m += ELEMENT) {
        const squared = (x - elements[m]) ** 2 + (y - elements[m + 1]) ** 2 + (z - elements[m + 2]) ** 2;
        const aligned = dx * elements[m + 3] + dy * elements[m + 4] + dz * elements[m + 5];
        pairs += aligned / Math.sqrt(squared + half + elements[m + 6]);
      }
      sums.energy += pairs / (8 * Math.PI);
    }
    tangle.strength.forEach((circulation, c) => {
      sums.circulation += circulation;
      // The kernel that gives the right speed overstates the energy in the core by this.
      sums.energy -= (circulation ** 2 * lengthOf(tangle, c)) / (8 * Math.PI);
    });
    return sums;
  }

  /** The ring stands upright, and a positive one travels in the direction of its angle. */
  private withRing(tangle: Tangle, { x, y, radius, value, aspect, angle = 0 }: Patch): Tangle {
    const { core } = this.params;
    const count = Math.min(
      Math.max(Math.ceil((2 * Math.PI * radius) / (NODE_GAP * core)), FEWEST_NODES),
      500,
    );
    const nodes = Array.from({ length: count }, (_, k) => {
      const [across, z] = mapToPatch({ x: 0, y: 0, radius, value, aspect }, 1, (2 * Math.PI * k) / count);
      return [x - across * Math.sin(angle), y + across * Math.cos(angle), z];
    });
    const ring = { nodes, strength: value };
    const volume = [...tangle.volume, core * core * lengthOf(pack([ring]), 0)];
    return this.settled({
      ...tangle,
      ...pack([...unpack(tangle, 3), ring].slice(-MOST_RINGS)),
      volume: Float64Array.from(volume.slice(-MOST_RINGS)),
    });
  }

  /** Eqs. 55 and 59 by the trapezium rule. A point with no core of its own, marked by a negative, takes the element's. */
  private induce(
    out: Float64Array,
    at: number,
    points: Float64Array,
    elements: Float64Array,
    half: number,
  ): void {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    let u = 0;
    let v = 0;
    let w = 0;
    for (let k = 0; k < elements.length; k += ELEMENT) {
      const rx = x - elements[k];
      const ry = y - elements[k + 1];
      const rz = z - elements[k + 2];
      const squared = rx * rx + ry * ry + rz * rz + elements[k + 6] + (half < 0 ? elements[k + 6] : half);
      const weight = 1 / (squared * Math.sqrt(squared));
      u += weight * (elements[k + 4] * rz - elements[k + 5] * ry);
      v += weight * (elements[k + 5] * rx - elements[k + 3] * rz);
      w += weight * (elements[k + 3] * ry - elements[k + 4] * rx);
    }
    out[at] = u / (4 * Math.PI) + this.params.current;
    out[at + 1] = v / (4 * Math.PI);
    out[at + 2] = w / (4 * Math.PI);
  }
}

/** The squared core radius of each filament, which is widened where the budget allows too few nodes for it. */
function spreadsOf(tangle: Tangle): Float64Array {
  return tangle.volume.map((volume, c) => {
    const length = lengthOf(tangle, c);
    return Math.max(volume / length, (length / (tangle.start[c + 1] - tangle.start[c]) / WIDEST_GAP) ** 2);
  });
}

/** Tangents are centred differences of fourth order. */
function elementsOf(tangle: Tangle): Float64Array {
  const { position, start, strength } = tangle;
  const elements = new Float64Array((ELEMENT * position.length) / 3);
  spreadsOf(tangle).forEach((spread, c) => {
    const count = start[c + 1] - start[c];
    const at = (k: number, axis: number): number => position[3 * (start[c] + ((k + count) % count)) + axis];
    for (let k = 0; k < count; k++) {
      const element = ELEMENT * (start[c] + k);
      for (let axis = 0; axis < 3; axis++) {
        const tangent = (8 * (at(k + 1, axis) - at(k - 1, axis)) - at(k + 2, axis) + at(k - 2, axis)) / 12;
        elements[element + axis] = at(k, axis);
        elements[element + 3 + axis] = strength[c] * tangent;
      }
      elements[element + 6] = (ALPHA * spread) / 2;
    }
  });
  return elements;
}
