import { PERIOD } from '../../numerics/periodic.js';
import { uniform } from '../../numerics/random.js';
import { splineAt, type Spline } from '../../numerics/spline.js';
import type { Easel } from './easel.js';
import type { Dots, Ink } from './ink.js';
import { seenAt } from './lines.js';
import type { Projection } from '../../display/projection.js';

const MOST_TRAILS = 800;

/** Frames that a trail lasts. */
const LENGTH = 28;

/** The longest move, in grid intervals, that a drifter makes in one go. A longer one is split, up to a limit. */
const LONGEST_MOVE = 2;
const MOST_MOVES = 8;

/** Frames after which a drifter in a drawing is put somewhere else, so that they do not all gather or drain away. */
const LIFE = 120;

/** A drifter that would move by more than this share of the picture in a frame is put somewhere else too. */
const LONGEST_LEAP = 0.1;

/** The recent paths of tracers. Where the model has none, drifters that belong to the picture stand in. */
export class Trails {
  private history: Dots[] = [];
  private time = NaN;
  private frames = 0;

  /** Adds the model's tracers at a time. */
  follow(tracers: Dots, time: number): void {
    if (this.startsAfresh(time) || tracers.x.length !== this.history[0].x.length) this.history = [];
    this.add(tracers, time);
  }

  /** Moves the drifters on to a time, by the midpoint rule in the velocity of that time. */
  drift(u: Spline, v: Spline, time: number): void {
    const scattered = (axis: number) =>
      Float64Array.from({ length: MOST_TRAILS }, (_, k) => PERIOD * uniform(axis, k));
    if (this.startsAfresh(time) || this.history[0].x.length !== MOST_TRAILS) {
      this.history = [];
      this.add({ x: scattered(0), y: scattered(1) }, time);
    }
    const [x, y] = [this.history[0].x.slice(), this.history[0].y.slice()];
    for (let k = 0; k < MOST_TRAILS; k++) {
      const speed = Math.hypot(splineAt(u, x[k], y[k]), splineAt(v, x[k], y[k]));
      const moves = Math.min(
        Math.ceil((speed * (time - this.time) * u.size) / PERIOD / LONGEST_MOVE),
        MOST_MOVES,
      );
      const step = (time - this.time) / moves;
      for (let move = 0; move < moves; move++) {
        const midX = x[k] + (step / 2) * splineAt(u, x[k], y[k]);
        const midY = y[k] + (step / 2) * splineAt(v, x[k], y[k]);
        x[k] += step * splineAt(u, midX, midY);
        y[k] += step * splineAt(v, midX, midY);
      }
    }
    this.add({ x, y }, time);
  }

  /** Moves drifters on through a flow that is NaN outside the fluid. They are scattered over what is in view. */
  wander(
    flow: (x: number, y: number) => readonly [number, number],
    projection: Projection,
    time: number,
  ): void {
    if (this.startsAfresh(time)) this.history = [];
    if (time === this.time) return;
    const { width, height } = projection.window;
    const step = time - this.time;
    const [last] = this.history;
    const [x, y] = [0, 1].map(() => new Float64Array(MOST_TRAILS).fill(NaN));
    this.frames++;
    for (let k = 0; k < MOST_TRAILS; k++) {
      if (!last || Number.isNaN(last.x[k] + last.y[k])) {
        const at = projection.toModel({
          x: width * uniform(this.frames, k, 0),
          y: height * uniform(this.frames, k, 1),
        });
        [x[k], y[k]] = [at.x, at.y];
      } else if ((this.frames + k) % LIFE !== 0) {
        const [u, v] = flow(last.x[k], last.y[k]);
        const [midU, midV] = Number.isNaN(u + v)
          ? [u, v]
          : flow(last.x[k] + (step / 2) * u, last.y[k] + (step / 2) * v);
        [x[k], y[k]] = [last.x[k] + step * midU, last.y[k] + step * midV];
      }
      if (!Number.isNaN(x[k] + y[k]) && Number.isNaN(flow(x[k], y[k])[0])) x[k] = NaN;
    }
    this.add({ x, y }, time);
  }

  forget(): void {
    this.time = NaN;
    this.history = [];
  }

  draw(ink: Ink): void {
    for (let age = 1; age < this.history.length; age++) {
      const count = Math.min(this.history[0].x.length, MOST_TRAILS);
      ink.links(this.history[age - 1], this.history[age], count, 0.85 * (1 - age / LENGTH));
    }
  }

  paint(easel: Easel): void {
    const { canvas, scale } = easel;
    const longest = LONGEST_LEAP * Math.max(canvas.width, canvas.height);
    for (let k = 0; k < MOST_TRAILS; k++) {
      let from;
      for (let age = 0; age < this.history.length; age++) {
        const to = seenAt(easel, this.history[age].x[k], this.history[age].y[k]);
        if (from && to && Math.abs(to.x - from.x) + Math.abs(to.y - from.y) < longest)
          canvas.stroke(from.x, from.y, to.x, to.y, scale / 2, 1 - age / LENGTH);
        from = to;
      }
    }
    canvas.layOn(easel.pixel('ink'), 0.6);
  }

  private startsAfresh(time: number): boolean {
    return !(time >= this.time);
  }

  private add(dots: Dots, time: number): void {
    if (time !== this.time || this.history.length === 0)
      this.history = [dots, ...this.history.slice(0, LENGTH - 1)];
    this.time = time;
  }
}
