import type { DisplayList } from '../display/display-list.js';
import { sameData } from '../plain-data.js';

type Three<T> = readonly [first: T, middle: T, last: T];

/** Stands for parts whose structures differ, so that no blend of them has a meaning. */
const MISMATCH = Symbol('mismatch');

/**
 * Interpolates between three display lists of one step, on the parabola through each of their numbers. A mark whose
 * structure changes, and any text, is taken from the nearest list.
 */
export class Blender {
  private memory = new Float32Array(0);
  private used = 0;
  private weights: Three<number> = [1, 0, 0];
  /** The blend of each array so far, by its first version. One array may serve several marks. */
  private readonly blended = new Map<Float32Array, Float32Array>();

  /** The list a `fraction` of the way from the first to the last. Its new arrays are valid until the next call. */
  blend(lists: readonly DisplayList[], fraction: number): DisplayList {
    const index = Math.round(fraction * (lists.length - 1));
    const nearest = lists[index];
    if (index === fraction * (lists.length - 1)) return nearest;
    this.weights = [
      (1 - fraction) * (1 - 2 * fraction),
      4 * fraction * (1 - fraction),
      fraction * (2 * fraction - 1),
    ];
    this.used = 0;
    this.blended.clear();
    const blendPart = <T>(pick: (list: DisplayList) => T): T => {
      const blend = this.blendValues([pick(lists[0]), pick(lists[1]), pick(lists[2])]);
      return blend === MISMATCH ? pick(nearest) : (blend as T);
    };
    const areMarksAlike = lists.every(({ marks }) => marks.length === nearest.marks.length);
    return {
      ...Object.fromEntries(
        (Object.keys(nearest) as (keyof DisplayList)[])
          .filter((key) => key !== 'marks')
          .map((key) => [key, blendPart((list) => list[key])]),
      ),
      marks: nearest.marks.map((mark, m) =>
        areMarksAlike && mark.kind !== 'text' ? blendPart(({ marks }) => marks[m]) : mark,
      ),
    };
  }

  private blendValues(values: Three<unknown>): unknown {
    const [first, middle, last] = values;
    if (first === middle && first === last) return first;
    const [a, b, c] = this.weights;
    if (typeof first === 'number' && typeof middle === 'number' && typeof last === 'number')
      return a * first + b * middle + c * last;
    if (values.some((value) => typeof value !== 'object' || value === null)) return MISMATCH;
    const [{ length }, ...others] = values as Three<{ length?: number }>;
    if (others.some((other) => other.length !== length)) return MISMATCH;
    if (first instanceof Int32Array)
      return sameData(first, middle) && sameData(first, last) ? first : MISMATCH;
    if (first instanceof Float32Array || first instanceof Float64Array)
      return this.blendArrays(values as Three<Float32Array>);
    const records = values as Three<Record<string, unknown>>;
    const blend = (Array.isArray(first) ? [] : {}) as Record<string, unknown>;
    for (const key in records[0]) {
      blend[key] = this.blendValues([records[0][key], records[1][key], records[2][key]]);
      if (blend[key] === MISMATCH) return MISMATCH;
    }
    return blend;
  }

  private blendArrays([first, middle, last]: Three<Float32Array>): Float32Array {
    const known = this.blended.get(first);
    if (known) return known;
    const { length } = first;
    if (this.used + length > this.memory.length) {
      this.memory = new Float32Array(2 * (this.used + length));
      this.used = 0;
    }
    const out = this.memory.subarray(this.used, (this.used += length));
    const [, b, c] = this.weights;
    // Written in differences, so that what does not move stays exactly where it is.
    for (let k = 0; k < length; k++)
      out[k] = first[k] + b * (middle[k] - first[k]) + c * (last[k] - first[k]);
    this.blended.set(first, out);
    return out;
  }
}
