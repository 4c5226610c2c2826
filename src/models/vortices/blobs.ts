/* Point vortices and Gaussian blobs (Leonard 1980, sections 2A to 2E). */
import { extent, maxAbs } from '../../numerics/arrays.js';
import { clamp } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import type { DisplayList } from '../../display/display-list.js';
import type { Settings } from '../shared/model.js';
import { damaged, savedArray, savedNumber, type SavedState } from '../shared/saved-state.js';
import { shortestStep } from '../shared/time-step.js';
import { description, MOST_VORTICES, type VortexParams } from './description.js';
import { sumOnGrid, type Gaussians } from './gaussians.js';
import { addSheets, INLET, OUTLET, shed, streak } from './inflow.js';
import { gaussiansOf, initialBlobs, type Blob } from './initial.js';
import type { Drop, Invariants, Method, Motion } from './method.js';
import { FEW, Tree } from './tree.js';

/** `upstream` is where the straight sheet of the inflow ends. */
type Swarm = Gaussians & { upstream: number };

/** A step is this over the greatest vorticity that a blob feels. */
const TURN = 0.9;

/** The step follows no more vorticity than all the circulation would have in a core of this radius. */
const NARROWEST_CORE = 0.05;

/** In a substep the closest of a few vortices turn about each other by this angle, unless that is too much work. */
const FINE_TURN = 0.02;
const MOST_VORTEX_SUBSTEPS = 10_000;

/** With room for strokes and the inflow. Past this the oldest go. */
const CAPACITY = MOST_VORTICES + 5000;

/** The first vortices of an inflow are scattered over this share of their core radius. */
const ROUGHNESS = 0.2;

/** A vortex is dyed with this many circles, out to this many core radii. */
const CIRCLES = 7;
const DYED = 4.2;

/** The picture has this many cells to the narrowest core, and between these numbers across the domain. */
const CELLS_TO_CORE = 2;
const PICTURE_CELLS = [48, 320] as const;

export class Blobs implements Method<Swarm> {
  readonly layout: Method['layout'];
  readonly dimensions = 2;
  readonly mostTracers = Infinity;
  private readonly settings: Settings;
  private readonly params: VortexParams;
  /** Points have cores too, but only for tracers and fields. */
  private readonly arePoints: boolean;
  private readonly walks: boolean;

  constructor(settings: Settings) {
    this.settings = settings;
    this.params = settings.params as VortexParams;
    this.arePoints = settings.method === 'points';
    this.walks = this.arePoints || this.params.diffusion === 'random-walk';
    const { inflow } = this.params;
    this.layout = {
      kind: 'plane',
      extent: { ...description.extent, ...(inflow && { yMin: -Math.PI / 2, yMax: Math.PI / 2 }) },
      touch: { radius: inflow ? 0.1 : 0.2, speed: 1 },
    };
  }

  begin(): Swarm {
    const given = initialBlobs(this.settings);
    if (!this.params.inflow) return { ...given, upstream: INLET };
    const { blobs, upstream } = shed(OUTLET, this.params);
    const rough = blobs.map(([x, , ...rest], k) => [
      x,
      ROUGHNESS * this.params.core * (uniform(this.settings.seed, k) - 0.5),
      ...rest,
    ]);
    return { ...gaussiansOf([...listOf(given), ...rough]), upstream };
  }

  load(saved: SavedState): Swarm {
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

  motion(swarm: Swarm): Motion {
    const { position, circulation } = swarm;
    const { inflow, current, core, viscosity } = this.params;
    const spread = this.spreadOf(swarm);
    const tree = new Tree(position, circulation, spread);
    const rate = new Float64Array(position.length);
    let [peak, total] = [0, 0];
    for (const k of tree.order) {
      total += Math.abs(circulation[k]);
      tree.velocity(rate, 2 * k, position[2 * k], position[2 * k + 1], spread[k]);
      peak = Math.max(peak, Math.abs(tree.vorticity), Math.abs(circulation[k]) / (Math.PI * swarm.spread[k]));
    }
    this.addBackground(rate, position, swarm);
    const step = shortestStep(
      TURN / Math.min(peak, total / (Math.PI * NARROWEST_CORE ** 2)),
      // What flows in during a step stays straight until its end, so it must be short.
      inflow ? (2 * core) / current : Infinity,
      // The area of a growing core at most doubles.
      this.walks || spread.length === 0 ? Infinity : extent(spread).min / (4 * viscosity),
    );
    if (spread.length > FEW || inflow) return { rate, step };
    const shortest = (step * spread.length) / MOST_VORTEX_SUBSTEPS;
    return { rate, step, substep: Math.max(FINE_TURN / fastestOrbit({ ...swarm, spread }), shortest) };
  }

  moved(swarm: Swarm, position: Float64Array, elapsed: number): Swarm {
    const { viscosity, current, inflow } = this.params;
    // Eq. 18.
    const growth = this.walks ? 0 : 4 * viscosity * elapsed;
    const spread = growth > 0 ? swarm.spread.map((value) => value + growth) : swarm.spread;
    return { ...swarm, position, spread, upstream: swarm.upstream + (inflow ? current * elapsed : 0) };
  }

  jostled(swarm: Swarm, step: number, steps: number): Swarm {
    const { seed } = this.settings;
    const variance = this.walks ? 2 * this.params.viscosity * step : 0;
    if (variance === 0) return swarm;
    const normal = (k: number): number =>
      Math.sqrt(-2 * Math.log(1 - uniform(seed, steps, k, 0))) *
      Math.cos(2 * Math.PI * uniform(seed, steps, k, 1));
    return { ...swarm, position: swarm.position.map((value, k) => value + Math.sqrt(variance) * normal(k)) };
  }

  settled(swarm: Swarm): Swarm {
    if (!this.params.inflow) return swarm;
    const { blobs, upstream } = shed(swarm.upstream, this.params);
    const inside = listOf(swarm).filter(([x]) => x < OUTLET);
    return { ...swarm, ...gaussiansOf([...inside, ...blobs].slice(-CAPACITY)), upstream };
  }

  dropped(swarm: Swarm, { x, y, radius, circulation }: Drop): Swarm {
    const blobs = listOf(swarm);
    // Two points in one place would whirl too fast to follow, so they become one.
    const twin = this.arePoints
      ? blobs.findIndex((blob) => Math.hypot(blob[0] - x, blob[1] - y) < radius / 4)
      : -1;
    const total = circulation + (twin < 0 ? 0 : blobs.splice(twin, 1)[0][2]);
    return { ...swarm, ...gaussiansOf([...blobs, [x, y, total, radius ** 2]].slice(-CAPACITY)) };
  }

  velocity(swarm: Swarm, points: Float64Array): Float64Array {
    const tree = new Tree(swarm.position, swarm.circulation, swarm.spread);
    const velocity = new Float64Array(points.length);
    for (let k = 0; k < points.length; k += 2) tree.velocity(velocity, k, points[k], points[k + 1], 0);
    this.addBackground(velocity, points, swarm);
    return velocity;
  }

  tracer({ position, spread }: Swarm, index: number, isNewest: boolean): number[] {
    const count = spread.length;
    // Multiples of irrational numbers lie more evenly than random ones.
    const turn = 1 + Math.floor(index / (this.params.inflow ? 2 : count || 1));
    const [a, b] = [Math.SQRT2, Math.sqrt(3)].map((ratio) => (turn * ratio) % 1);
    if (this.params.inflow && !isNewest) return [Math.PI * (2 * a - 1), ...streak(index)];
    if (count === 0) return [Math.PI * (2 * a - 1), Math.PI * (2 * b - 1), 1];
    const k = isNewest ? count - 1 : index % count;
    // Outer circles are drawn out most, so they get most tracers.
    const circle = Math.ceil(CIRCLES * Math.cbrt(a)) / CIRCLES;
    const distance = DYED * circle * Math.sqrt(spread[k]);
    return [
      position[2 * k] + distance * Math.cos(2 * Math.PI * b),
      position[2 * k + 1] + distance * Math.sin(2 * Math.PI * b),
      k,
    ];
  }

  readonly vorticity = sumOnGrid;

  draw(swarm: Swarm): DisplayList {
    const { xMax, yMax } = this.layout.extent;
    const wanted = (CELLS_TO_CORE * 2 * xMax) / Math.sqrt(extent(swarm.spread).min);
    // The plane is open, so the picture goes on past the domain.
    const reach = this.params.inflow ? 1 : 2;
    const width = 2 * reach * Math.round(clamp(wanted, ...PICTURE_CELLS) / 2);
    const field = sumOnGrid(swarm, {
      extent: { xMin: -reach * xMax, xMax: reach * xMax, yMin: -reach * yMax, yMax: reach * yMax },
      width,
      height: Math.round((width * yMax) / xMax),
    });
    return { marks: [{ kind: 'field', field }], range: maxAbs(field.data) };
  }

  invariants(swarm: Swarm): Invariants {
    const { position, circulation } = swarm;
    const spread = this.spreadOf(swarm);
    const tree = new Tree(position, circulation, spread);
    const sums = { energy: 0, circulation: 0, impulseX: 0, impulseY: 0, angularImpulse: 0 };
    for (const k of tree.order) {
      const x = position[2 * k];
      const y = position[2 * k + 1];
      sums.energy -= (circulation[k] * tree.streamfunction(x, y, spread[k])) / 2;
      sums.circulation += circulation[k];
      sums.impulseX += circulation[k] * y;
      sums.impulseY -= circulation[k] * x;
      sums.angularImpulse -= (circulation[k] * (x * x + y * y + spread[k])) / 2;
    }
    return sums;
  }

  /** As the vortices feel each other. */
  private spreadOf({ spread }: Swarm): Float64Array {
    return this.arePoints ? new Float64Array(spread.length) : spread;
  }

  private addBackground(velocity: Float64Array, points: Float64Array, { upstream }: Swarm): void {
    const { current, inflow } = this.params;
    for (let k = 0; k < velocity.length; k += 2) velocity[k] += current;
    if (inflow) addSheets(velocity, points, upstream, this.params);
  }
}

function listOf({ position, circulation, spread }: Gaussians): Blob[] {
  return Array.from(spread, (value, k) => [position[2 * k], position[2 * k + 1], circulation[k], value]);
}

/** A bound on the rate at which the others turn or strain the surroundings of any vortex. */
function fastestOrbit({ position, circulation, spread }: Gaussians): number {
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
