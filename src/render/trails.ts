import type { DisplayList, Points, Velocity } from '../display/display-list.js';
import type { View } from '../display/layout.js';
import { ensureLength } from '../numerics/arrays.js';
import { sameWindow, type PixelWindow } from '../numerics/fields/window.js';
import { DEGREE } from '../numerics/orthographic.js';
import { PERIOD } from '../numerics/periodic.js';
import { uniform } from '../numerics/random.js';
import { SEGMENT, type SegmentMark, type Style } from './picture.js';
import { projectPoints } from './project-points.js';
import { VelocitySampler, type VelocityAt } from './velocity.js';

const MOST_TRAILS = 800;
const OPACITY = 0.7;

/** The length of a trail, and the least time between its corners. */
const LENGTH_SECONDS = 0.85;
const CORNER_SECONDS = 0.03;

/** Samples of the velocity serve for this long, which is too short to see. */
const SAMPLE_SECONDS = 0.04;

/** A particle is seeded afresh after this long, so that they do not all gather or drain away. */
const LIFE_SECONDS = 3.7;

/** A particle's move is split into substeps of at most this many pixels of a picture 720 across, up to a limit. */
const LONGEST_SUBSTEP = 8;
const MOST_SUBSTEPS = 8;

/** A segment longer than this share of the picture, or than half a period, is a jump and is not drawn. */
const LONGEST_SEGMENT = 0.1;

/** The positions at one time, with their pixels (x, y, x, y, ..., NaN if hidden) in the view last drawn. */
interface Corners extends Points {
  /** Seconds of play since the trails began. */
  readonly clock: number;
  drawn?: { window: PixelWindow; view: View; pixels: Float64Array };
}

/** The level of a solid on which flat trails are drawn, and the factor that converts their coordinates to the model's. */
interface Placement {
  readonly z?: number;
  readonly scale: number;
}

const VIEW_KEYS = ['x', 'y', 'turn', 'tilt'] as const;

function projectCorners(style: Style, corners: Corners, { z, scale }: Placement): Float64Array {
  const { window, view } = style.projection;
  const { drawn } = corners;
  // A solid keeps its window when it is turned or moved.
  const isSameView = VIEW_KEYS.every((key) => drawn?.view[key] === view[key]);
  if (drawn && isSameView && sameWindow(drawn.window, window)) return drawn.pixels;
  const count = corners.x.length;
  const stretch = (values: ArrayLike<number>) =>
    scale === 1 ? values : new Float64Array(values).map((value) => scale * value);
  const heights = corners.z ?? (z === undefined ? z : new Float64Array(count).fill(z));
  const { x, y } = projectPoints(style, { x: stretch(corners.x), y: stretch(corners.y), z: heights }, count);
  const pixels = drawn?.pixels ?? new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    pixels[2 * k] = x[k];
    pixels[2 * k + 1] = y[k];
  }
  corners.drawn = { window, view, pixels };
  return pixels;
}

type Particles = Record<'x' | 'y', Float64Array>;

/** A copy of the tracers that get trails, since a picture's arrays do not last. */
function copyFirst({ x, y, z }: Points, most: number): Particles & Points {
  const copy = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(Math.min(values.length, most)).map((_, k) => values[k]);
  return { x: copy(x), y: copy(y), z: z && copy(z) };
}

/** The recent paths of a list's tracers, or else of particles that are seeded in view and carried by its velocity. */
export class Trails {
  /** The newest first. */
  private history: Corners[] = [];
  private tracerCount?: number;
  /** How often particles have been seeded, and the clock when they last were. */
  private seedings = 0;
  private seededAt = 0;
  private readonly velocity = new VelocitySampler();
  private sampled?: { clock: number; velocityAt: VelocityAt };
  private segments = new Float32Array(0);

  constructor(private readonly most = MOST_TRAILS) {}

  /**
   * Adds the positions after a `step` of model time, which took `seconds` of play. Trails start afresh if time has gone
   * back, or what they follow has changed.
   */
  advance(
    style: Style,
    { tracers, velocity }: Pick<DisplayList, 'tracers' | 'velocity'>,
    step: number,
    seconds: number,
  ): void {
    if (!(step >= 0) || !(tracers ?? velocity) || tracers?.x.length !== this.tracerCount) this.history = [];
    this.tracerCount = tracers?.x.length;
    const { history } = this;
    if (step === 0 && history.length > 0) return;
    const clock = history.length > 0 ? history[0].clock + seconds : 0;
    // The head of a trail moves on until it is far enough from the corner behind it to become one.
    const isNewCorner = history.length < 2 || history[0].clock - history[1].clock >= CORNER_SECONDS;
    const points = tracers
      ? copyFirst(tracers, this.most)
      : velocity && this.advect(style, velocity, step, clock);
    if (!points) return;
    if (!tracers && isNewCorner) this.reseed(style, points, clock);
    history.splice(0, isNewCorner ? 0 : 1, { ...points, clock });
    while (history.length > 2 && clock - history[history.length - 2].clock >= LENGTH_SECONDS) history.pop();
  }

  /** The segments are valid until the next call. */
  trace(style: Style, placement: Placement = { scale: 1 }): SegmentMark[] {
    const { history } = this;
    if (history.length < 2) return [];
    const { layout, window } = style.projection;
    const longest =
      layout.kind === 'periodic'
        ? PERIOD / 2 / window.dx
        : LONGEST_SEGMENT * Math.max(window.width, window.height);
    const pixels = history.map((corners) => projectCorners(style, corners, placement));
    const most = (SEGMENT * (history.length - 1) * pixels[0].length) / 2;
    const segments = (this.segments = ensureLength(this.segments, most));
    const isOnLevel = placement.z !== undefined;
    let length = 0;
    for (let age = 1; age < history.length; age++) {
      const [after, before] = [history[age - 1], history[age]];
      const [from, to] = [pixels[age - 1], pixels[age]];
      const strength = 1 - (history[0].clock - history[age - 1].clock) / LENGTH_SECONDS;
      for (let k = 0; k < to.length; k += 2) {
        if (!(Math.abs(to[k] - from[k]) + Math.abs(to[k + 1] - from[k + 1]) < longest)) continue;
        // A tracer that wraps round a foreshortened level may jump only a short way in the picture.
        if (
          isOnLevel &&
          Math.abs(after.x[k / 2] - before.x[k / 2]) + Math.abs(after.y[k / 2] - before.y[k / 2]) > PERIOD / 2
        )
          continue;
        segments[length++] = from[k];
        segments[length++] = from[k + 1];
        segments[length++] = to[k];
        segments[length++] = to[k + 1];
        segments[length++] = strength;
      }
    }
    const stroke = { radius: style.scale / 2, colour: 'ink', opacity: OPACITY } as const;
    return [{ kind: 'segments', segments: segments.subarray(0, length), ...stroke }];
  }

  /** Ends the particles whose life is over, and seeds those that were lost at the last corner. */
  private reseed({ projection }: Style, { x, y }: Particles, clock: number): void {
    const { width, height } = projection.window;
    const last = this.history.at(0);
    const seed = ++this.seedings;
    const lifeAt = (clock: number, k: number): number => Math.floor(clock / LIFE_SECONDS + k / this.most);
    // After a leap in time every life would be over, and nothing would be left to draw.
    const since = Math.max(this.seededAt, clock - LENGTH_SECONDS);
    for (let k = 0; k < this.most; k++) {
      if (!last || Number.isNaN(last.x[k] + last.y[k])) {
        const pixel = { x: width * uniform(seed, k, 0), y: height * uniform(seed, k, 1) };
        ({ x: x[k], y: y[k] } = projection.toModel(pixel));
      } else if (lifeAt(clock, k) !== lifeAt(since, k)) {
        x[k] = NaN;
      }
    }
    this.seededAt = clock;
  }

  private sampleVelocity(style: Style, velocity: readonly Velocity[], clock: number): VelocityAt {
    if (!this.sampled || clock - this.sampled.clock > SAMPLE_SECONDS)
      this.sampled = { clock, velocityAt: this.velocity.sample(style, velocity) };
    return this.sampled.velocityAt;
  }

  /** Moves the particles by the midpoint rule. One that is lost becomes NaN, which ends its trail. */
  private advect(style: Style, velocity: readonly Velocity[], step: number, clock: number): Particles {
    const [x, y] = [0, 1].map(() => new Float64Array(this.most).fill(NaN));
    const last = this.history.at(0);
    if (!last) {
      this.sampled = undefined;
      return { x, y };
    }
    const { dx, dy, globe } = style.projection.window;
    const velocityAt = this.sampleVelocity(style, velocity, clock);
    /** The change of x for a unit of distance eastward. */
    const metric = (y: number): number => (!globe ? 1 : Math.abs(y) < 90 ? 1 / Math.cos(y * DEGREE) : NaN);
    const reach = (step * (globe ? DEGREE : 1)) / (LONGEST_SUBSTEP * style.scale);
    for (let k = 0; k < this.most; k++) {
      let [u, v] = velocityAt(last.x[k], last.y[k]);
      if (Number.isNaN(u)) continue;
      [x[k], y[k]] = [last.x[k], last.y[k]];
      const substeps = Math.min(
        Math.ceil(reach * Math.sqrt((u / dx) * (u / dx) + (v / dy) * (v / dy))),
        MOST_SUBSTEPS,
      );
      for (let n = 0, dt = step / substeps; n < substeps; n++) {
        const midY = y[k] + (dt / 2) * v;
        [u, v] = velocityAt(x[k] + (dt / 2) * u * metric(y[k]), midY);
        x[k] += dt * u * metric(midY);
        y[k] += dt * v;
        [u, v] = velocityAt(x[k], y[k]);
      }
      if (Number.isNaN(u)) x[k] = NaN;
    }
    return { x, y };
  }
}
