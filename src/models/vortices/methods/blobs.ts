/* Point vortices and Gaussian blobs (Leonard 1980, sections 2A to 2E). */
import { extent, maxAbs } from '../../../numerics/arrays.js';
import { clamp } from '../../../numerics/geometry.js';
import { uniform } from '../../../numerics/random.js';
import type { DisplayList } from '../../../display/display-list.js';
import { damaged, savedArray, savedNumber, type SavedState } from '../../shared/saved-state.js';
import { shortestStep } from '../../shared/time-step.js';
import { description, MOST_VORTICES } from '../description.js';
import { packBlobs, sumOnGrid, unpackBlobs, type Gaussians } from '../solver/gaussians.js';
import { addSheets, INLET, OUTLET, shed, findStreak } from '../solver/inflow.js';
import { createBlobs } from '../initial.js';
import { Method, NO_INVARIANTS, type Invariants, type Motion, type NewVortex } from './method.js';
import { MOST_DIRECT, Tree } from '../solver/tree.js';

/** `upstream` is where the straight sheet of the inflow ends. */
type BlobState = Gaussians & { upstream: number };

/** dt × the greatest vorticity that a blob feels. */
const BLOB_VORTICITY_PER_STEP = 0.9;

/** The step follows no more vorticity than all the circulation would have in a core of this radius. */
const NARROWEST_CORE = 0.05;

/** In a substep the closest of a few vortices turn about each other by this angle, unless that is too much work. */
const RADIANS_PER_SUBSTEP = 0.02;
const MOST_VORTEX_SUBSTEPS = 10_000;

/** The most blobs, with room for strokes and the inflow. Past this the oldest are removed. */
const CAPACITY = MOST_VORTICES + 5000;

/** The first vortices of an inflow are scattered over this share of their core radius. */
const ROUGHNESS = 0.2;

/** A vortex is dyed with this many circles, out to this many core radii. */
const DYE_CIRCLES = 7;
const DYE_RADIUS = 4.2;

/** The picture has this many cells to the narrowest core, and between these numbers across the domain. */
const CELLS_TO_CORE = 2;
const PICTURE_CELLS = [48, 320] as const;

export class Blobs extends Method<BlobState> {
  readonly layout = {
    kind: 'plane',
    extent: { ...description.extent, ...(this.params.inflow && { yMin: -Math.PI / 2, yMax: Math.PI / 2 }) },
    touch: { radius: this.params.inflow ? 0.1 : 0.2, speed: 1 },
  } as const;
  readonly dimensions = 2;
  readonly mostTracers = Infinity;
  /** Points have cores too, but only for tracers and fields. */
  private readonly arePoints = this.settings.method === 'points';
  private readonly hasRandomWalk = this.arePoints || this.params.diffusion === 'random-walk';

  initialise(): BlobState {
    const { params, settings } = this;
    const given = createBlobs(settings);
    if (!params.inflow) return { ...packBlobs(given), upstream: INLET };
    const { blobs, upstream } = shed(OUTLET, params);
    blobs.forEach((blob, k) => (blob[1] = ROUGHNESS * params.core * (uniform(settings.seed, k) - 0.5)));
    return { ...packBlobs([...given, ...blobs]), upstream };
  }

  load(saved: SavedState): BlobState {
    const circulation = savedArray(saved, 'circulation');
    const spread = savedArray(saved, 'spread', circulation.length);
    if (spread.length > CAPACITY || spread.some((value) => value <= 0)) throw damaged('spread');
    return {
      position: savedArray(saved, 'position', 2 * spread.length),
      circulation,
      spread,
      upstream: savedNumber(saved, 'upstream', INLET - 1, OUTLET),
    };
  }

  computeMotion(state: BlobState): Motion {
    const { position, circulation } = state;
    const { inflow, current, core, viscosity } = this.params;
    const spread = this.findMutualSpread(state);
    const tree = new Tree(position, circulation, spread);
    const rate = new Float64Array(position.length);
    let peak = this.sums.sumTree(rate, tree, position, spread);
    let total = 0;
    for (const k of tree.order) {
      total += Math.abs(circulation[k]);
      peak = Math.max(peak, Math.abs(circulation[k]) / (Math.PI * state.spread[k]));
    }
    this.addBackground(rate, position, state);
    const step = shortestStep(
      BLOB_VORTICITY_PER_STEP / Math.min(peak, total / (Math.PI * NARROWEST_CORE ** 2)),
      // What flows in during a step stays straight until its end, so it must be short.
      inflow ? (2 * core) / current : Infinity,
      // The area of a growing core at most doubles.
      this.hasRandomWalk || spread.length === 0 ? Infinity : extent(spread).min / (4 * viscosity),
    );
    if (spread.length > MOST_DIRECT || inflow) return { rate, step };
    const orbitRate = boundOrbitRate({ ...state, spread });
    const shortest = (step * spread.length) / MOST_VORTEX_SUBSTEPS;
    return { rate, step, substep: Math.max(RADIANS_PER_SUBSTEP / orbitRate, shortest) };
  }

  move(state: BlobState, position: Float64Array, elapsed: number): BlobState {
    const { viscosity, current, inflow } = this.params;
    // Core growth, dσ²/dt = 4ν (eq. 18).
    const growth = this.hasRandomWalk ? 0 : 4 * viscosity * elapsed;
    const spread = growth > 0 ? state.spread.map((value) => value + growth) : state.spread;
    return { ...state, position, spread, upstream: state.upstream + (inflow ? current * elapsed : 0) };
  }

  override addRandomWalk(state: BlobState, step: number, steps: number): BlobState {
    const { seed } = this.settings;
    const variance = this.hasRandomWalk ? 2 * this.params.viscosity * step : 0;
    if (variance === 0) return state;
    const normal = (k: number): number =>
      Math.sqrt(-2 * Math.log(1 - uniform(seed, steps, k, 0))) *
      Math.cos(2 * Math.PI * uniform(seed, steps, k, 1));
    return { ...state, position: state.position.map((value, k) => value + Math.sqrt(variance) * normal(k)) };
  }

  remesh(state: BlobState): BlobState {
    if (!this.params.inflow) return state;
    const { blobs, upstream } = shed(state.upstream, this.params);
    const inside = unpackBlobs(state).filter(([x]) => x < OUTLET);
    return { ...state, ...packBlobs([...inside, ...blobs].slice(-CAPACITY)), upstream };
  }

  addVortex(state: BlobState, { x, y, radius, circulation }: NewVortex): BlobState {
    const blobs = unpackBlobs(state);
    // Two points in one place would whirl too fast to follow, so they become one.
    const nearby = this.arePoints
      ? blobs.findIndex((blob) => Math.hypot(blob[0] - x, blob[1] - y) < radius / 4)
      : -1;
    const total = circulation + (nearby < 0 ? 0 : blobs.splice(nearby, 1)[0][2]);
    return { ...state, ...packBlobs([...blobs, [x, y, total, radius ** 2]].slice(-CAPACITY)) };
  }

  computeVelocity(state: BlobState, points: Float64Array): Float64Array {
    const tree = new Tree(state.position, state.circulation, state.spread);
    const velocity = new Float64Array(points.length);
    this.sums.sumTree(velocity, tree, points);
    this.addBackground(velocity, points, state);
    return velocity;
  }

  override seedTracer({ position, spread }: BlobState, index: number, isNewest: boolean): number[] {
    const count = spread.length;
    // Multiples of irrational numbers lie more evenly than random ones.
    const turn = 1 + Math.floor(index / (this.params.inflow ? 2 : count || 1));
    const [a, b] = [Math.SQRT2, Math.sqrt(3)].map((ratio) => (turn * ratio) % 1);
    if (this.params.inflow && !isNewest) return [Math.PI * (2 * a - 1), ...findStreak(index)];
    if (count === 0) return [Math.PI * (2 * a - 1), Math.PI * (2 * b - 1), 1];
    const k = isNewest ? count - 1 : index % count;
    // Outer circles are drawn out most, so they get most tracers.
    const circle = Math.ceil(DYE_CIRCLES * Math.cbrt(a)) / DYE_CIRCLES;
    const distance = DYE_RADIUS * circle * Math.sqrt(spread[k]);
    const angle = 2 * Math.PI * b;
    return [
      position[2 * k] + distance * Math.cos(angle),
      position[2 * k + 1] + distance * Math.sin(angle),
      k,
    ];
  }

  readonly buildVorticity = sumOnGrid;

  draw(state: BlobState): DisplayList {
    const { xMax, yMax } = this.layout.extent;
    const wanted = (CELLS_TO_CORE * 2 * xMax) / Math.sqrt(extent(state.spread).min);
    // The plane is open, so the picture goes on past the domain.
    const reach = this.params.inflow ? 1 : 2;
    const width = 2 * reach * Math.round(clamp(wanted, ...PICTURE_CELLS) / 2);
    const field = sumOnGrid(state, {
      extent: { xMin: -reach * xMax, xMax: reach * xMax, yMin: -reach * yMax, yMax: reach * yMax },
      width,
      height: Math.round((width * yMax) / xMax),
    });
    return { marks: [{ kind: 'field', field }], range: maxAbs(field.data) };
  }

  computeInvariants(state: BlobState): Invariants {
    const { position, circulation } = state;
    const spread = this.findMutualSpread(state);
    const tree = new Tree(position, circulation, spread);
    const sums = { ...NO_INVARIANTS };
    for (const k of tree.order) {
      const x = position[2 * k];
      const y = position[2 * k + 1];
      sums.energy -= (circulation[k] * tree.computeStreamfunction(x, y, spread[k])) / 2;
      sums.circulation += circulation[k];
      sums.impulseX += circulation[k] * y;
      sums.impulseY -= circulation[k] * x;
      sums.angularImpulse -= (circulation[k] * (x * x + y * y + spread[k])) / 2;
    }
    return sums;
  }

  /** The spreads with which the vortices act on each other: zero for points. */
  private findMutualSpread({ spread }: BlobState): Float64Array {
    return this.arePoints ? new Float64Array(spread.length) : spread;
  }

  /** Adds the current, and the flow due to the straight sheets of an inflow. */
  private addBackground(velocity: Float64Array, points: Float64Array, { upstream }: BlobState): void {
    const { current, inflow } = this.params;
    for (let k = 0; k < velocity.length; k += 2) velocity[k] += current;
    if (inflow) addSheets(velocity, points, upstream, this.params);
  }
}

/** A bound on the rate at which the others turn or strain the surroundings of any vortex. */
function boundOrbitRate({ position, circulation, spread }: Gaussians): number {
  const rates = spread.map((own, i) => {
    let rate = 0;
    for (let j = 0; j < spread.length; j++) {
      const squared =
        (position[2 * i] - position[2 * j]) ** 2 + (position[2 * i + 1] - position[2 * j + 1]) ** 2;
      if (squared > 0) rate += Math.abs(circulation[j]) / (squared + own + spread[j]);
    }
    return rate / Math.PI;
  });
  return maxAbs(rates);
}
