import type { DisplayList, Points, Velocity } from '../../display/display-list.js';
import { sameWindow, type PixelWindow } from '../../numerics/fields/window.js';
import { DEGREE } from '../../numerics/orthographic.js';
import { PERIOD } from '../../numerics/periodic.js';
import { uniform } from '../../numerics/random.js';
import { projectPoint, type DrawContext } from './draw-context.js';
import { PixelSampler } from './pixel-sampler.js';
import { sampleVelocity } from './velocity.js';

const MOST_TRAILS = 800;
const OPACITY = 0.7;

/** The length of a trail, in frames. */
const LENGTH = 28;

/** A particle is seeded afresh after this many frames, so that they do not all gather or drain away. */
const LIFE = 120;

/** A particle's move is split into substeps of at most this many pixels of a picture 720 across, up to a limit. */
const LONGEST_SUBSTEP = 8;
const MOST_SUBSTEPS = 8;

/** A segment longer than this share of the picture, or than half a period, is a jump and is not drawn. */
const LONGEST_SEGMENT = 0.1;

/** The positions at one time, with their pixels (x, y, x, y, ..., NaN if hidden) in the window last drawn. */
interface Frame extends Points {
  drawn?: { window: PixelWindow; pixels: Float64Array };
}

function projectFrame(context: DrawContext, frame: Frame): Float64Array {
  const { window } = context.projection;
  if (!frame.drawn || !sameWindow(frame.drawn.window, window)) {
    const pixels = new Float64Array(2 * Math.min(frame.x.length, MOST_TRAILS)).fill(NaN);
    for (let k = 0; 2 * k < pixels.length; k++) {
      const at = projectPoint(context, frame.x[k], frame.y[k]);
      if (at) pixels.set([at.x, at.y], 2 * k);
    }
    frame.drawn = { window, pixels };
  }
  return frame.drawn.pixels;
}

/** The recent paths of a list's tracers, or else of particles that are seeded in view and carried by its velocity. */
export class Trails {
  /** Positions in each frame, the newest first. */
  private history: Frame[] = [];
  private time = NaN;
  private frames = 0;
  private tracerCount?: number;
  /** Samplers cache their work for one window, so the coarse grid of the velocity has its own. */
  private readonly sampler = new PixelSampler();

  /** Adds the positions at a time. Trails start afresh if time has gone back, or what they follow has changed. */
  advance(context: DrawContext, { tracers, velocity }: DisplayList, time: number): void {
    const step = time - this.time;
    if (!(step >= 0) || !(tracers ?? velocity) || tracers?.x.length !== this.tracerCount) this.history = [];
    this.time = time;
    this.tracerCount = tracers?.x.length;
    if (step === 0 && this.history.length > 0) return;
    const points = tracers ?? (velocity && this.advect(context, velocity, step));
    if (points) this.history = [{ ...points }, ...this.history.slice(0, LENGTH - 1)];
  }

  paint(context: DrawContext): void {
    const { target, scale } = context;
    const { layout, window } = context.projection;
    const longest =
      layout.kind === 'periodic'
        ? PERIOD / 2 / window.dx
        : LONGEST_SEGMENT * Math.max(target.width, target.height);
    const frames = this.history.map((frame) => projectFrame(context, frame));
    for (let age = 1; age < frames.length; age++) {
      const [from, to] = [frames[age - 1], frames[age]];
      for (let k = 0; k < to.length; k += 2) {
        if (Math.abs(to[k] - from[k]) + Math.abs(to[k + 1] - from[k + 1]) < longest)
          target.coverSegment(from[k], from[k + 1], to[k], to[k + 1], scale / 2, 1 - age / LENGTH);
      }
    }
    target.composite(context.pixel('ink'), OPACITY);
  }

  /** Moves the particles by the midpoint rule. One that is lost is NaN for a frame, which ends its trail. */
  private advect(context: DrawContext, velocity: readonly Velocity[], step: number): Points {
    const { projection, scale } = context;
    const { width, height, dx, dy, globe } = projection.window;
    const velocityAt = sampleVelocity(context, velocity, this.sampler);
    /** The change of x for a unit of distance eastward. */
    const metric = (y: number): number => (!globe ? 1 : Math.abs(y) < 90 ? 1 / Math.cos(y * DEGREE) : NaN);
    const reach = (step * (globe ? DEGREE : 1)) / (LONGEST_SUBSTEP * scale);
    const last = this.history.at(0);
    const [x, y] = [0, 1].map(() => new Float64Array(MOST_TRAILS).fill(NaN));
    this.frames++;
    for (let k = 0; k < MOST_TRAILS; k++) {
      if (!last || Number.isNaN(last.x[k] + last.y[k])) {
        const pixel = { x: width * uniform(this.frames, k, 0), y: height * uniform(this.frames, k, 1) };
        ({ x: x[k], y: y[k] } = projection.toModel(pixel));
      } else if ((this.frames + k) % LIFE !== 0) {
        [x[k], y[k]] = [last.x[k], last.y[k]];
        let [u, v] = velocityAt(x[k], y[k]);
        const substeps = Math.min(Math.ceil(reach * Math.hypot(u / dx, v / dy)), MOST_SUBSTEPS);
        for (let n = 0, dt = step / substeps; n < substeps; n++) {
          if (n > 0) [u, v] = velocityAt(x[k], y[k]);
          const midY = y[k] + (dt / 2) * v;
          [u, v] = velocityAt(x[k] + (dt / 2) * u * metric(y[k]), midY);
          x[k] += dt * u * metric(midY);
          y[k] += dt * v;
        }
      }
      if (Number.isNaN(velocityAt(x[k], y[k])[0])) x[k] = NaN;
    }
    return { x, y };
  }
}
