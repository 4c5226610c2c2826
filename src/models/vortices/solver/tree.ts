/* The Biot-Savart sum over Gaussian blobs, by a tree of multipoles. */

/** Up to this many blobs are summed directly, so that their invariants hold to rounding. */
export const MOST_DIRECT = 128;

const LEAF_SIZE = 24;
const TERMS = 7;

/** A cell stands for its blobs from this many of its radii away, if its edge is also this many core radii away. */
const SEPARATION = 1.8;
export const CLEARANCE = 3.2;

export const EULER_GAMMA = 0.5772156649015329;

/** exp(-q) is tabulated at this many values in each unit of q, up to a cut-off past which it counts as zero. */
export const SAMPLES = 64;
export const CUTOFF = 20;
export const DECAY = Float64Array.from({ length: SAMPLES * CUTOFF + 1 }, (_, k) => Math.exp(-k / SAMPLES));

function decay(q: number): number {
  const place = (q * SAMPLES) | 0;
  const rest = q - place / SAMPLES;
  return DECAY[place] * (1 - rest * (1 - rest * (0.5 - rest / 6)));
}

const enclosedOver = (q: number): number => (q > 1e-8 ? (1 - decay(q)) / q : 1);

/** The integral of (1 - exp(-q)) / q from 0, by Simpson's rule. */
const INTEGRAL = new Float64Array(DECAY.length);
for (let k = 1; k < INTEGRAL.length; k++) {
  const [from, middle, to] = [k - 1, k - 0.5, k].map((place) => enclosedOver(place / SAMPLES));
  INTEGRAL[k] = INTEGRAL[k - 1] + (from + 4 * middle + to) / (6 * SAMPLES);
}

/** The numbers stored for a cell: its centre, its radius, the least squared distance of use, and its moments. */
export const CELL = 4 + 2 * TERMS;

/**
 * Two blobs act on each other as a point and a blob whose squared core is the sum of theirs. For Gaussians that is
 * exactly scheme B of Leonard (1980), eq. 21. The squared core is called the spread.
 */
export class Tree {
  /** The vorticity at the last target of `computeVelocity`. */
  vorticity = 0;
  /** The indices of the blobs, in the order of the leaves. Targets in this order are quickest. */
  readonly order: Int32Array;
  /** Each blob's x, y, circulation and spread. */
  readonly blobs: Float64Array;
  readonly cells: number[] = [];
  /** Three indices for each cell, depth first: its first blob, the one after its last, and the cell after its descendants. */
  readonly links: number[] = [];
  /** The interaction lists of the last target: far cells, and the two ends of each run of near blobs. */
  private readonly far: Int32Array;
  private readonly near: Int32Array;
  private farCount = 0;
  private nearCount = 2;

  constructor(position: Float64Array, circulation: Float64Array, spread: Float64Array) {
    const count = circulation.length;
    const order = (this.order = new Int32Array(count));
    const blobs = (this.blobs = new Float64Array(4 * count));
    for (let k = 0; k < count; k++) {
      order[k] = k;
      blobs[4 * k] = position[2 * k];
      blobs[4 * k + 1] = position[2 * k + 1];
      blobs[4 * k + 2] = circulation[k];
      blobs[4 * k + 3] = spread[k];
    }
    if (count > MOST_DIRECT) this.divide(0, count);
    this.far = new Int32Array(this.links.length / 3);
    this.near = new Int32Array(2 * this.far.length + 2);
    // Without cells, all blobs are one near run.
    this.near[1] = 4 * count;
  }

  /** Puts the velocity of a blob in `out`, from `at` on. */
  computeVelocity(out: Float64Array, at: number, x: number, y: number, spread: number): void {
    const { blobs, cells, far, near } = this;
    if (far.length > 0) this.listInteractions(x, y, spread);
    let u = 0;
    let v = 0;
    let vorticity = 0;
    for (let n = 0; n < this.nearCount; n += 2) {
      for (let k = near[n], end = near[n + 1]; k < end; k += 4) {
        const dx = x - blobs[k];
        const dy = y - blobs[k + 1];
        const squared = dx * dx + dy * dy + 1e-30;
        const both = spread + blobs[k + 3];
        let enclosed = blobs[k + 2];
        if (squared < CUTOFF * both) {
          const inverse = 1 / both;
          const outside = enclosed * decay(squared * inverse);
          vorticity += outside * inverse;
          enclosed -= outside;
        }
        const turning = enclosed / squared;
        u -= turning * dy;
        v += turning * dx;
      }
    }
    // v + iu is the sum of moment n over z^(n + 1).
    for (let n = 0; n < this.farCount; n++) {
      const cell = far[n];
      const dx = x - cells[cell];
      const dy = y - cells[cell + 1];
      const inverse = 1 / (dx * dx + dy * dy);
      const overRe = dx * inverse;
      const overIm = -dy * inverse;
      let re = 0;
      let im = 0;
      for (let k = cell + CELL - 2; k >= cell + 4; k -= 2) {
        const sumRe = re + cells[k];
        const sumIm = im + cells[k + 1];
        re = sumRe * overRe - sumIm * overIm;
        im = sumRe * overIm + sumIm * overRe;
      }
      u += im;
      v += re;
    }
    out[at] = u / (2 * Math.PI);
    out[at + 1] = v / (2 * Math.PI);
    this.vorticity = vorticity / Math.PI;
  }

  /** The streamfunction averaged over a blob at (x, y). A point vortex adds nothing at its own position. */
  computeStreamfunction(x: number, y: number, spread: number): number {
    const { blobs, cells, far, near } = this;
    if (far.length > 0) this.listInteractions(x, y, spread);
    let twice = 0;
    let lastBoth = 0;
    let atCentre = 0;
    for (let n = 0; n < this.nearCount; n += 2) {
      for (let k = near[n], end = near[n + 1]; k < end; k += 4) {
        const squared = (x - blobs[k]) ** 2 + (y - blobs[k + 1]) ** 2;
        const both = spread + blobs[k + 3];
        if (squared < CUTOFF * both) {
          if (both !== lastBoth) atCentre = Math.log((lastBoth = both)) - EULER_GAMMA;
          const q = squared / both;
          const place = (q * SAMPLES) | 0;
          const rest = q - place / SAMPLES;
          twice += blobs[k + 2] * (atCentre + INTEGRAL[place] + rest * enclosedOver(q - rest / 2));
        } else if (squared > 0) twice += blobs[k + 2] * Math.log(squared);
      }
    }
    for (let n = 0; n < this.farCount; n++) {
      const cell = far[n];
      const dx = x - cells[cell];
      const dy = y - cells[cell + 1];
      const inverse = 1 / (dx * dx + dy * dy);
      let re = 0;
      let im = 0;
      for (let term = TERMS - 1; term > 0; term--) {
        const sumRe = re + cells[cell + 4 + 2 * term] / term;
        const sumIm = im + cells[cell + 5 + 2 * term] / term;
        re = (sumRe * dx + sumIm * dy) * inverse;
        im = (sumIm * dx - sumRe * dy) * inverse;
      }
      twice -= cells[cell + 4] * Math.log(inverse) + 2 * re;
    }
    return twice / (4 * Math.PI);
  }

  private listInteractions(x: number, y: number, spread: number): void {
    const { cells, links, far, near } = this;
    const clearance = CLEARANCE * Math.sqrt(spread);
    let farCount = 0;
    let nearCount = 0;
    for (let c = 0; c < far.length;) {
      const cell = CELL * c;
      const squared = (x - cells[cell]) ** 2 + (y - cells[cell + 1]) ** 2;
      const next = links[3 * c + 2];
      if (squared > cells[cell + 3] && squared > (cells[cell + 2] + clearance) ** 2) {
        far[farCount++] = cell;
        c = next;
        continue;
      }
      if (next === c + 1) {
        if (nearCount > 0 && near[nearCount - 1] === 4 * links[3 * c]) nearCount--;
        else near[nearCount++] = 4 * links[3 * c];
        near[nearCount++] = 4 * links[3 * c + 1];
      }
      c++;
    }
    this.farCount = farCount;
    this.nearCount = nearCount;
  }

  /** Makes the cell of a run of blobs, and its descendants, by halving its longer side. */
  private divide(first: number, end: number): void {
    const { blobs, cells, links } = this;
    let west = Infinity;
    let east = -Infinity;
    let south = Infinity;
    let north = -Infinity;
    for (let k = 4 * first; k < 4 * end; k += 4) {
      if (blobs[k] < west) west = blobs[k];
      if (blobs[k] > east) east = blobs[k];
      if (blobs[k + 1] < south) south = blobs[k + 1];
      if (blobs[k + 1] > north) north = blobs[k + 1];
    }
    const cell = cells.length;
    const link = links.push(first, end, 0) - 1;
    this.addCell(first, end, (west + east) / 2, (south + north) / 2);
    const axis = east - west > north - south ? 0 : 1;
    const middle = end - first > LEAF_SIZE ? this.partition(first, end, axis, cells[cell + axis]) : first;
    if (middle > first && middle < end) {
      this.divide(first, middle);
      this.divide(middle, end);
    }
    links[link] = links.length / 3;
  }

  private addCell(first: number, end: number, x: number, y: number): void {
    const { blobs, cells } = this;
    const cell = cells.push(x, y, 0, 0) - 4;
    while (cells.length < cell + CELL) cells.push(0);
    let farthest = 0;
    let widest = 0;
    for (let k = 4 * first; k < 4 * end; k += 4) {
      const dx = blobs[k] - x;
      const dy = blobs[k + 1] - y;
      farthest = Math.max(farthest, dx * dx + dy * dy);
      widest = Math.max(widest, blobs[k + 3]);
      for (let at = cell + 4, re = blobs[k + 2], im = 0; at < cell + CELL; at += 2) {
        cells[at] += re;
        cells[at + 1] += im;
        const turned = re * dx - im * dy;
        im = re * dy + im * dx;
        re = turned;
      }
    }
    const radius = (cells[cell + 2] = Math.sqrt(farthest));
    cells[cell + 3] = Math.max(SEPARATION * radius, radius + CLEARANCE * Math.sqrt(widest)) ** 2;
  }

  /** Moves the blobs that lie below a coordinate to the front, and returns where the rest start. */
  private partition(first: number, end: number, axis: number, coordinate: number): number {
    const { blobs, order } = this;
    let middle = first;
    for (let k = first; k < end; k++) {
      if (!(blobs[4 * k + axis] < coordinate)) continue;
      for (let word = 0; word < 4; word++) {
        const held = blobs[4 * k + word];
        blobs[4 * k + word] = blobs[4 * middle + word];
        blobs[4 * middle + word] = held;
      }
      const held = order[k];
      order[k] = order[middle];
      order[middle++] = held;
    }
    return middle;
  }
}
