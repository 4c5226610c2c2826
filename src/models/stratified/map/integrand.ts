import { REGULAR, visitPanels } from './quadrature.js';

/** What the map needs to know of a polygon's vertex. */
export interface MapVertex {
  /** The inner angle over pi, less 1. */
  readonly exponent: number;
  /** The wall of the rectangle that the next side lies on, from 0 for the lowest, anticlockwise. */
  readonly wall: number;
  readonly isCorner: boolean;
  /** Quadrature weights for the singularity of f' at the prevertex. */
  readonly weights: readonly number[];
}

export type Complex = readonly [re: number, im: number];

/** Simpson's rule will do where the second difference of f' is under this share of it. */
const SIMPSON_BEND = 1e-3;

/** The unit vector along a wall, anticlockwise. */
const findDirection = (wall: number): Complex => [[1, 0, -1, 0][wall], [0, 1, 0, -1][wall]];

/**
 * The derivative f' of a Schwarz-Christoffel map from the rectangle [0, modulus] x [0, 1], but for a constant factor.
 * With w(z) the elliptic function that maps the rectangle on to the upper half-plane, it is the product of
 * (w - w_k)^e_k over the prevertices, where e_k is the exponent of vertex k, plus a half at a corner. Along the
 * rectangle w grows as exp(pi z), so a long basin loses no digits to crowding.
 */
export class Integrand {
  /** The value that `evaluate` found. */
  re = 0;
  im = 0;
  /** The prevertices. */
  readonly x: number[] = [];
  readonly y: number[] = [];
  private readonly images: Float64Array;
  private readonly powers: Float64Array;

  /** `gaps` are the lengths on the rectangle of the sides, and add up to that of each wall. The modulus is at least 1. */
  constructor(
    readonly vertices: readonly MapVertex[],
    readonly gaps: readonly number[],
    readonly modulus: number,
  ) {
    const factors: [image: number, power: number][] = [];
    vertices.forEach(({ wall, isCorner, exponent }, k) => {
      const [dx, dy] = findDirection(wall);
      this.x[k] = isCorner ? (wall % 3 === 0 ? 0 : modulus) : this.x[k - 1] + dx * gaps[k - 1];
      this.y[k] = isCorner ? wall >> 1 : this.y[k - 1] + dy * gaps[k - 1];
      const power = exponent + (isCorner ? 0.5 : 0);
      // The lower right corner goes to infinity, and so has no factor.
      if (power === 0 || (isCorner && wall === 1)) return;
      this.mapToHalfPlane(this.x[k], this.y[k]);
      factors.push([this.re, power]);
    });
    this.images = Float64Array.from(factors, ([image]) => image);
    this.powers = Float64Array.from(factors, ([, power]) => power);
  }

  /** Returns |f'|, and leaves w in `re` and `im`. */
  private measureStretch(x: number, y: number): number {
    const { images, powers } = this;
    this.mapToHalfPlane(x, y);
    const { re, im } = this;
    let sum = 0;
    for (let k = 0; k < images.length; k++) sum += powers[k] * Math.log((re - images[k]) ** 2 + im * im);
    return Math.exp(sum / 2);
  }

  /** Puts f' in `re` and `im`. */
  evaluate(x: number, y: number): void {
    const { images, powers } = this;
    const stretch = this.measureStretch(x, y);
    const { re } = this;
    const im = Math.abs(this.im);
    let angle = 0;
    for (let k = 0; k < images.length; k++) angle += powers[k] * Math.atan2(im, re - images[k]);
    this.re = stretch * Math.cos(angle);
    this.im = stretch * Math.sin(angle);
  }

  /** The length of the image of side k, from its start (or backwards from its end) for a distance of up to half its gap. */
  lengthAlong(k: number, distance: number, backwards: boolean): number {
    const { vertices, gaps } = this;
    const count = vertices.length;
    const vertex = backwards ? (k + 1) % count : k;
    const [dx, dy] = findDirection((vertices[k].wall + (backwards ? 2 : 0)) % 4);
    const clearance = gaps[backwards ? vertex : (k + count - 1) % count];
    let sum = 0;
    visitPanels(distance, vertices[vertex].weights, clearance, (along, weight) => {
      sum += weight * this.measureStretch(this.x[vertex] + along * dx, this.y[vertex] + along * dy);
    });
    return sum;
  }

  sideLength(k: number): number {
    return this.lengthAlong(k, this.gaps[k] / 2, false) + this.lengthAlong(k, this.gaps[k] / 2, true);
  }

  /** The integral of f' along a straight line to (x, y), from a prevertex or from a point well inside. */
  integrate(from: number | Complex, x: number, y: number): Complex {
    const isVertex = typeof from === 'number';
    const [fromX, fromY] = isVertex ? [this.x[from], this.y[from]] : from;
    const length = Math.hypot(x - fromX, y - fromY);
    const [dx, dy] = [(x - fromX) / length, (y - fromY) / length];
    const clearance = isVertex ? Math.min(this.gaps[from], this.gaps.at(from - 1) as number) / 2 : length;
    let [re, im] = [0, 0];
    visitPanels(length, isVertex ? this.vertices[from].weights : REGULAR, clearance, (along, weight) => {
      this.evaluate(fromX + along * dx, fromY + along * dy);
      re += weight * this.re;
      im += weight * this.im;
    });
    return [re * dx - im * dy, re * dy + im * dx];
  }

  /** The integral of f' along a short vertical line. `re` and `im` hold f' at its start, and are left with f' at its end. */
  integrateVertically(x: number, from: number, to: number): Complex {
    const { re, im } = this;
    this.evaluate(x, (from + to) / 2);
    const { re: middleRe, im: middleIm } = this;
    this.evaluate(x, to);
    const bendRe = re - 2 * middleRe + this.re;
    const bendIm = im - 2 * middleIm + this.im;
    if (bendRe ** 2 + bendIm ** 2 < SIMPSON_BEND ** 2 * (re * re + im * im)) {
      return [(from - to) * (middleIm + bendIm / 6), (to - from) * (middleRe + bendRe / 6)];
    }
    const sum = this.integrate([x, from], x, to);
    this.evaluate(x, to);
    return sum;
  }

  /**
   * Puts w in `re` and `im`: the square of 2 sinh(pi z / 2) prod (1 - 2 q^n cosh(pi z) + q^2n)^((-1)^n), over n from 1,
   * with q = exp(-pi modulus).
   */
  private mapToHalfPlane(x: number, y: number): void {
    const growth = Math.exp((Math.PI * x) / 2);
    let re = (growth - 1 / growth) * Math.cos((Math.PI * y) / 2);
    let im = (growth + 1 / growth) * Math.sin((Math.PI * y) / 2);
    const twiceCoshRe = re * re - im * im + 2;
    const twiceCoshIm = 2 * re * im;
    const q = Math.exp(-Math.PI * this.modulus);
    for (let n = 1, power = q; power > 1e-16 * q; n++, power *= q) {
      let factorRe = 1 - power * twiceCoshRe + power * power;
      let factorIm = -power * twiceCoshIm;
      if (n % 2 === 1) {
        const squared = factorRe * factorRe + factorIm * factorIm;
        factorRe /= squared;
        factorIm /= -squared;
      }
      const product = re * factorRe - im * factorIm;
      im = re * factorIm + im * factorRe;
      re = product;
    }
    this.re = re * re - im * im;
    this.im = 2 * re * im;
  }
}
