/* The parts of an `Output` that come from sampling a scalar field. */
import type { Curves, Extent } from '../../numerics/geometry.js';
import { FieldSampler } from '../../numerics/fields/sampler.js';
import type { ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Output } from './model.js';
import type { Field } from './results.js';

/** A sample is the mean over a square of this share of the domain. */
const SAMPLE_SIDE = 1e-4;

export interface Domain {
  readonly extent: Extent;
  /** The default size of a field. Any other width keeps this proportion. */
  readonly width: number;
  readonly height: number;
  /** Closed curves, outside which a field is NaN. */
  readonly clip?: Curves;
}

function sampleExtent(
  field: ScalarField,
  extent: Extent,
  width: number,
  height: number,
  clip?: Curves,
): Float32Array {
  const { xMin, xMax, yMin, yMax } = extent;
  const window = {
    left: xMin,
    bottom: yMin,
    dx: (xMax - xMin) / width,
    dy: (yMax - yMin) / height,
    width,
    height,
  };
  const sampler = new FieldSampler();
  const data = sampler.sample(field, window, new Float32Array(width * height));
  const cover = clip && sampler.cover(clip, window, new Float32Array(width * height));
  return cover ? data.map((value, k) => (cover[k] < 0.5 ? NaN : value)) : data;
}

/** Samples a field at the centres of cells that fill the domain's extent. */
export function resampleField(
  field: ScalarField,
  domain: Domain,
  width = domain.width,
): Omit<Field, 'name' | 'time' | 'unit'> {
  const height = Math.max(Math.round((width * domain.height) / domain.width), 1);
  return {
    width,
    height,
    extent: { ...domain.extent },
    data: sampleExtent(field, domain.extent, width, height, domain.clip),
  };
}

export function samplePoint(field: ScalarField, { extent, clip }: Domain, x: number, y: number): number {
  const [dx, dy] = [extent.xMax - extent.xMin, extent.yMax - extent.yMin].map(
    (side) => (SAMPLE_SIDE * side) / 2,
  );
  return sampleExtent(field, { xMin: x - dx, xMax: x + dx, yMin: y - dy, yMax: y + dy }, 1, 1, clip)[0];
}

/** The `field` and `sample` of an `Output`, for a model that can build each of its fields as a `ScalarField`. */
export function sampleFields(
  domain: Domain,
  build: (name: string) => ScalarField,
): Pick<Output, 'field' | 'sample'> {
  return {
    field: (name, width) => resampleField(build(name), domain, width),
    sample: (name, x, y) => samplePoint(build(name), domain, x, y),
  };
}
