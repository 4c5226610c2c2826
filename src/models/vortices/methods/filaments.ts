/* Vortex filaments in three dimensions: scheme C of Leonard (1980), section 3. */
import { sumOf } from '../../../numerics/arrays.js';
import { clamp, curvesThrough } from '../../../numerics/geometry.js';
import { uniform } from '../../../numerics/random.js';
import type { ScalarField } from '../../../numerics/fields/scalar-field.js';
import type { DisplayList } from '../../../display/display-list.js';
import type { Patch } from '../../shared/description.js';
import { outlinePatch } from '../../shared/pattern.js';
import { damaged, savedArray, savedNumber, type SavedState } from '../../shared/saved-state.js';
import type { Domain } from '../../shared/sample-field.js';
import { description } from '../description.js';
import { packBlobs, sumOnGrid } from '../solver/gaussians.js';
import { listPatches } from '../initial.js';
import { splitAxes, loadLoops, pack, unpack, type Loops } from '../solver/loops.js';
import { Method, NO_INVARIANTS, TINTS, type Invariants, type Motion, type NewVortex } from './method.js';
import { measureGaps, measureLength, respaceNodes, smoothKinks } from '../solver/space-curves.js';
import { ELEMENT } from '../solver/sums.js';

/** `volume` is the squared core radius times the length (eq. 57). `drift` is how far the current has run. */
type FilamentState = Loops & { volume: Float64Array; drift: number };

/** The α with which the kernel of eq. 59 gives a ring with a Gaussian core its right speed. */
const ALPHA = 0.413;

export const MOST_RINGS = 12;
const FEWEST_NODES = 32;

/** The gap between fresh nodes, and the widest at which the quadrature is accurate, in core radii. */
const NODE_GAP = 0.5;
const WIDEST_GAP = 0.8;

/** A filament is removed when its core is under half `params.core`, and under this many of the budget's node gaps. */
const THINNEST = 0.5;

/** dt × the frequency of the shortest waves on the filaments. */
const RADIANS_PER_STEP = 1.5;

/** Tracers start this many core radii from a node. */
const TRACER_DISTANCE = 1.8;

/** The height of the floor that is drawn under the rings, and the side of its tiles. */
const FLOOR = -2.6;
const TILE = Math.PI / 4;

export class Filaments extends Method<FilamentState> {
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

  initialise(): FilamentState {
    const empty: FilamentState = { ...pack([]), volume: new Float64Array(0), drift: 0 };
    return listPatches(this.settings).reduce((state, patch) => this.addRing(state, patch), empty);
  }

  load(saved: SavedState): FilamentState {
    const loops = loadLoops(saved, 3, this.params.nodeBudget + MOST_RINGS * FEWEST_NODES);
    const volume = savedArray(saved, 'volume', loops.strength.length);
    if (volume.some((value) => value <= 0)) throw damaged('volume');
    return { ...loops, volume, drift: savedNumber(saved, 'drift') };
  }

  computeMotion(state: FilamentState): Motion {
    const rate = this.computeVelocity(state, state.position, true);
    // Cores may overlap, so their frequencies are added.
    const frequency = computeSpreads(state).reduce(
      (sum, spread, c) => sum + Math.abs(state.strength[c]) / (2 * Math.PI * ALPHA * spread),
      0,
    );
    return { rate, step: RADIANS_PER_STEP / frequency };
  }

  move(state: FilamentState, position: Float64Array, elapsed: number): FilamentState {
    const { viscosity, current } = this.params;
    // Core growth, dσ²/dt = 4ν (eq. 18).
    const volume = state.volume.map((value, c) => value + 4 * viscosity * elapsed * measureLength(state, c));
    return { ...state, position, volume, drift: state.drift + current * elapsed };
  }

  /** Rounds off kinks, and spaces the nodes afresh if they are too far apart or too many. */
  remesh(kinked: FilamentState): FilamentState {
    const smooth = { ...kinked, position: smoothKinks(kinked) };
    // What is rounded off takes its volume with it.
    const volume = kinked.volume.map(
      (value, c) => value * (measureLength(smooth, c) / measureLength(kinked, c)),
    );
    const state = { ...smooth, volume };
    const { core, nodeBudget } = this.params;
    const gaps = Array.from(state.strength, (_, c) => measureGaps(state, c));
    const lengths = gaps.map(sumOf);
    const cores = lengths.map((length, c) => Math.sqrt(volume[c] / length));
    const isFine = gaps.every((each, c) => each.every((gap) => gap < WIDEST_GAP * cores[c]));
    if (isFine && state.position.length / 3 <= nodeBudget) return state;
    const tightest = sumOf(lengths) / nodeBudget;
    const loops = unpack(state, 3).map((loop, c) => {
      const count = Math.floor(lengths[c] / Math.max(NODE_GAP * cores[c], tightest));
      return respaceNodes(loop, gaps[c], Math.max(count, FEWEST_NODES));
    });
    const survives = (_: unknown, c: number): boolean => cores[c] > Math.min(core / 2, THINNEST * tightest);
    return { ...state, ...pack(loops.filter(survives)), volume: volume.filter(survives) };
  }

  addVortex(state: FilamentState, { x, y, radius, circulation }: NewVortex): FilamentState {
    const ring = { x, y, radius: Math.max(radius, 2 * this.params.core), value: circulation };
    return this.addRing(state, ring);
  }

  /** Eqs. 55 and 59 by the trapezium rule. Unless the points are the nodes, each takes the core of the element. */
  computeVelocity(state: FilamentState, points: Float64Array, areNodes = false): Float64Array {
    const elements = buildElements(state);
    const velocity = new Float64Array(points.length);
    this.sums.sumElements(velocity, elements, points, areNodes);
    for (let k = 0; k < velocity.length; k++) velocity[k] /= 4 * Math.PI;
    for (let k = 0; k < velocity.length; k += 3) velocity[k] += this.params.current;
    return velocity;
  }

  override seedTracer(state: FilamentState, index: number, isNewest: boolean): number[] {
    const { position, start, strength } = state;
    const c = isNewest ? strength.length - 1 : index % strength.length;
    if (!(c >= 0)) return [0, 0, 0, 0];
    const node = start[c] + Math.floor(uniform(index, 3) * (start[c + 1] - start[c]));
    const direction = [0, 1, 2].map((axis) => uniform(index, axis) - 0.5);
    const reach = (TRACER_DISTANCE * this.params.core) / Math.hypot(...direction);
    return [...direction.map((part, axis) => position[3 * node + axis] + reach * part), c];
  }

  /** Each element is a Gaussian ball (eq. 65), and its slice a blob. */
  buildVorticity(state: FilamentState, grid: Domain): ScalarField {
    const elements = buildElements(state);
    const blobs = Array.from({ length: elements.length / ELEMENT }, (_, k) => {
      const [x, y, z, , , upward, half] = elements.subarray(ELEMENT * k, ELEMENT * (k + 1));
      const spread = (2 * half) / ALPHA;
      return [x, y, (upward * Math.exp((-z * z) / spread)) / Math.sqrt(Math.PI * spread), spread];
    });
    return sumOnGrid(packBlobs(blobs), grid);
  }

  draw(state: FilamentState): DisplayList {
    const { position, start, strength, drift } = state;
    const [x, y, z] = splitAxes(position, 3);
    // However wide a core has grown, the ring is drawn with a hole.
    const radii = state.volume.map((volume, c) => {
      const length = measureLength(state, c);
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
          colours: Array.from(strength, (_, c) => TINTS[c % TINTS.length]),
        },
      ],
    };
  }

  computeInvariants(state: FilamentState): Invariants {
    const elements = buildElements(state);
    const sums = { ...NO_INVARIANTS };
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
    state.strength.forEach((circulation, c) => {
      sums.circulation += circulation;
      // The kernel that gives the right speed overstates the energy in the core by this.
      sums.energy -= (circulation ** 2 * measureLength(state, c)) / (8 * Math.PI);
    });
    return sums;
  }

  /** Adds an upright ring. A positive one travels in the direction of its angle. */
  private addRing(state: FilamentState, { x, y, radius, value, aspect, angle = 0 }: Patch): FilamentState {
    const { core } = this.params;
    const count = clamp(Math.ceil((2 * Math.PI * radius) / (NODE_GAP * core)), FEWEST_NODES, 500);
    const outline = outlinePatch({ x: 0, y: 0, radius, value, aspect }, count);
    const nodes = outline.map(([side, z]) => [x - side * Math.sin(angle), y + side * Math.cos(angle), z]);
    const ring = { nodes, strength: value };
    const volume = [...state.volume, core * core * measureLength(pack([ring]), 0)];
    return this.remesh({
      ...state,
      ...pack([...unpack(state, 3), ring].slice(-MOST_RINGS)),
      volume: Float64Array.from(volume.slice(-MOST_RINGS)),
    });
  }
}

/** The squared core radius of each filament, which is widened where the budget allows too few nodes for it. */
function computeSpreads(state: FilamentState): Float64Array {
  return state.volume.map((volume, c) => {
    const length = measureLength(state, c);
    return Math.max(volume / length, (length / (state.start[c + 1] - state.start[c]) / WIDEST_GAP) ** 2);
  });
}

/** One element for each node. Tangents are centred differences of fourth order. */
function buildElements(state: FilamentState): Float64Array {
  const { position, start, strength } = state;
  const elements = new Float64Array((ELEMENT * position.length) / 3);
  computeSpreads(state).forEach((spread, c) => {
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
