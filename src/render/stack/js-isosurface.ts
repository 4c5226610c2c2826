import { JsRaster } from '../../kernels/js/js-raster.js';
import { ensureLength } from '../../numerics/arrays.js';
import type { PeriodicField } from '../../numerics/fields/periodic-field.js';
import { clamp } from '../../numerics/geometry.js';
import { LEVEL, POINT, type Isosurface, type IsosurfaceFinder, type VolumePlan } from './volume-plan.js';

/** The reference for `WasmIsosurface`, and its stand-in where WebAssembly is forbidden. */
export class JsIsosurface implements IsosurfaceFinder {
  private readonly raster = new JsRaster();
  private values = new Float32Array(0);

  find(fields: readonly PeriodicField[], plan: VolumePlan, threshold: number): Isosurface {
    const { view, kernel, mask, levels } = plan;
    const { width: side } = view;
    const area = side * side;
    const layers = fields.map((field) =>
      blur(blur(this.raster.load(field)(view), kernel, side), kernel, side).map(
        (value, k) => value * mask[k],
      ),
    );
    const count = levels.length / LEVEL;
    const values = (this.values = ensureLength(this.values, count * area)).fill(0);
    for (let k = 0; k < count; k++) {
      for (let m = LEVEL * k; m < LEVEL * k + 4; m++) {
        const layer = layers[levels[m]];
        for (let at = 0; at < area; at++) values[k * area + at] += levels[m + 4] * layer[at];
      }
    }
    const surface = new Net(values, [side, side, count], plan, threshold).trace();
    smooth(surface, [side, side, count]);
    return surface;
  }
}

/** Gives each point the mean of the quadrilaterals round it, but leaves a point on a face of the box in its place. */
function smooth({ points, quads }: Isosurface, sizes: number[]): void {
  const sums = new Float32Array(points.length);
  const counts = new Int32Array(points.length / POINT);
  quads.forEach((point, k) => {
    counts[point] += 4;
    for (let corner = k & ~3; corner <= (k | 3); corner++)
      for (let m = 0; m < POINT; m++) sums[POINT * point + m] += points[POINT * quads[corner] + m];
  });
  counts.forEach((count, point) => {
    const at = POINT * point;
    if (sizes.some((size, axis) => points[at + axis] === 0 || points[at + axis] === size - 1)) return;
    for (let m = at; m < at + POINT; m++) points[m] = sums[m] / count;
  });
}

/** Blurs the rows of a square, whose edge values go on beyond it, and transposes it. */
function blur(values: Float32Array, kernel: Float32Array, side: number): Float32Array {
  const out = new Float32Array(side * side);
  const half = kernel.length >> 1;
  for (let j = 0; j < side; j++) {
    for (let i = 0; i < side; i++) {
      let sum = 0;
      for (let m = 0; m < kernel.length; m++)
        sum += kernel[m] * values[j * side + clamp(i + m - half, 0, side - 1)];
      out[i * side + j] = sum;
    }
  }
  return out;
}

/** Surface nets. A cell is named by its lowest corner, which is -1 in the border outside every body. */
class Net {
  private readonly points: number[] = [];
  private readonly quads: number[] = [];
  private readonly known = new Map<number, number>();
  private readonly steps: number[];

  constructor(
    private readonly values: Float32Array,
    private readonly sizes: number[],
    private readonly plan: VolumePlan,
    private readonly threshold: number,
  ) {
    this.steps = [1, sizes[0], sizes[0] * sizes[1]];
  }

  trace(): Isosurface {
    const { values, threshold } = this;
    const [side, , count] = this.sizes;
    const signAt = (i: number, j: number, k: number): number => {
      if (i < 0 || j < 0 || k < 0 || i === side || j === side || k === count) return 0;
      const value = values[(k * side + j) * side + i];
      return value > threshold ? 1 : value < -threshold ? -1 : 0;
    };
    for (let k = -1; k < count; k++) {
      for (let j = -1; j < side; j++) {
        for (let i = -1; i < side; i++) {
          const near = signAt(i, j, k);
          for (let axis = 0; axis < 3; axis++) {
            const far = signAt(i + +(axis === 0), j + +(axis === 1), k + +(axis === 2));
            if (near !== far && near) this.addQuad([i, j, k], axis, near, 1);
            if (near !== far && far) this.addQuad([i, j, k], axis, far, -1);
          }
        }
      }
    }
    return { points: Float32Array.from(this.points), quads: Int32Array.from(this.quads) };
  }

  /** Adds the quadrilateral across the edge from a sample along an axis, which it faces along (1) or against (-1). */
  private addQuad(sample: number[], axis: number, sign: number, facing: number): void {
    const { points, known, sizes } = this;
    const [u, v] = [(axis + 3 + facing) % 3, (axis + 3 - facing) % 3];
    const isCap = sample[axis] < 0 || sample[axis] === sizes[axis] - 1;
    for (let corner = 0; corner < 4; corner++) {
      const cell = sample.slice();
      if (corner === 0 || corner === 3) cell[u]--;
      if (corner < 2) cell[v]--;
      const key = sign * (((cell[2] + 1) * (sizes[1] + 1) + cell[1] + 1) * (sizes[0] + 1) + cell[0] + 2);
      // A cap has points of its own, so that its rim is a crease.
      let index = isCap ? undefined : known.get(key);
      if (index === undefined) {
        index = points.length / POINT;
        const point = this.placePoint(cell, sign);
        if (isCap) point.fill(0, 4)[4 + axis] = facing;
        else known.set(key, index);
        points.push(...point);
      }
      this.quads.push(index);
    }
  }

  /** A point at the mean of the crossings of a cell's edges. Cells of the border have no thickness. */
  private placePoint(cell: number[], sign: number): number[] {
    const { values, threshold, sizes, steps, plan } = this;
    const placeOf = (corner: number, axis: number): number =>
      clamp(cell[axis] + ((corner >> axis) & 1), 0, sizes[axis] - 1);
    const corners = CORNERS.map((c) => placeOf(c, 0) + placeOf(c, 1) * steps[1] + placeOf(c, 2) * steps[2]);
    const sums = [0, 0, 0];
    let crossings = 0;
    for (const c of CORNERS) {
      for (let axis = 0; axis < 3; axis++) {
        const a = sign * values[corners[c]] - threshold;
        const b = sign * values[corners[c | (1 << axis)]] - threshold;
        if (a > 0 === b > 0) continue;
        for (let m = 0; m < 3; m++) sums[m] += m === axis ? a / (a - b) : (c >> m) & 1;
        crossings++;
      }
    }
    const [x, y, z] = sums.map((sum) => (crossings ? sum / crossings : 0.5));

    // The value and its centred differences at the corners, interpolated to the point.
    const gradient = [0, 0, 0];
    let value = 0;
    for (const c of CORNERS) {
      const weight = sign * (c & 1 ? x : 1 - x) * (c & 2 ? y : 1 - y) * (c & 4 ? z : 1 - z);
      value += weight * values[corners[c]];
      for (let axis = 0; axis < 3; axis++) {
        const [back, on] = [+(placeOf(c, axis) > 0), +(placeOf(c, axis) < sizes[axis] - 1)];
        const change = values[corners[c] + on * steps[axis]] - values[corners[c] - back * steps[axis]];
        gradient[axis] += (weight * change) / (back + on);
      }
    }
    gradient[2] *= plan.cell / plan.rise;
    const slope = Math.hypot(...gradient);
    return [
      ...[x, y, z].map((t, axis) => clamp(cell[axis] + t, 0, sizes[axis] - 1)),
      sign * Math.max(value, threshold + plan.colourDepth * slope),
      ...gradient.map((part) => -part / (slope || 1)),
      0,
    ];
  }
}

/** Bit 0 of a corner's number is eastward, bit 1 northward and bit 2 upward. */
const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7];
