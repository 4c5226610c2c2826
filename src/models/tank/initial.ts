import type { WindowSampler } from '../../contours/recontour.js';
import { extent, maxAbs, ensureLength } from '../../numerics/arrays.js';
import { curvesThrough } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import { FieldSampler } from '../../numerics/fields/sampler.js';
import type { GridField, ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Initial, Patch } from '../shared/description.js';
import { mapToPatch } from '../shared/pattern.js';
import { SCALE, squareOf } from './geometry.js';

/** q - f in one layer. */
export interface StartingField {
  readonly sample: WindowSampler;
  /** Of its values and zero. */
  readonly range: number;
  /** If it is made of uniform patches, their values. */
  readonly plateaus?: readonly number[];
}

/** What every kind of field is given. */
interface Place {
  /** Counted from 1 at the top. */
  readonly layer: number;
  /** The share of the depth that lies above the middle of the layer. */
  readonly down: number;
  readonly seed: number;
}

const DEFAULT_PEAK_WAVENUMBER = 10;
const DEFAULT_AMPLITUDE = 4 * Math.PI;
const RANDOM_WAVES = 300;

/** The square that holds the tank, its skirt and all that is ever sampled. */
const REACH = Math.PI / SCALE + 0.02;

const OUTLINE_POINTS = 512;

export function startingField(initial: Initial, place: Place): StartingField {
  if (initial.kind === 'patches') return patchField(initial.patches, place.layer);
  if (initial.kind === 'preset') return PRESETS[initial.name](place);
  if (initial.kind === 'random') return smoothField(randomGrid(initial, place));
  const { width, height, data } = initial;
  const [dx, dy] = [2 / width, 2 / height];
  const lattice = { x: dx / 2 - 1, y: dy / 2 - 1, dx, dy };
  return smoothField({ kind: 'grid', width, height, data, lattice, extent: squareOf(REACH) });
}

function samplerOf(field: ScalarField): WindowSampler {
  const sampler = new FieldSampler();
  let out = new Float32Array(0);
  return ({ left, bottom, pixel, width, height }) => {
    const window = {
      left: left / SCALE,
      bottom: bottom / SCALE,
      dx: pixel / SCALE,
      dy: pixel / SCALE,
      width,
      height,
    };
    return sampler.sample(field, window, (out = ensureLength(out, width * height)));
  };
}

function rangeOf(values: ArrayLike<number>): number {
  const { min, max } = extent(values);
  return Math.max(max, 0) - Math.min(min, 0);
}

function smoothField(field: GridField): StartingField {
  return { sample: samplerOf(field), range: rangeOf(field.data) };
}

/** Uniform values inside anticlockwise outlines. They add where they overlap. */
function steppedField(outlines: number[][][], plateaus: number[]): StartingField {
  const sample = samplerOf({ kind: 'contours', curves: curvesThrough(...outlines), jump: plateaus, base: 0 });
  return { sample, range: rangeOf(plateaus), plateaus };
}

function patchField(patches: readonly Patch[], layer: number): StartingField {
  const present = patches.filter(({ layers: [first, last] = [1, layer] }) => first <= layer && layer <= last);
  const outlines = present.map((patch) =>
    Array.from({ length: OUTLINE_POINTS }, (_, k) =>
      mapToPatch(patch, 1, (2 * Math.PI * k) / OUTLINE_POINTS),
    ),
  );
  return steppedField(
    outlines,
    present.map(({ value }) => value),
  );
}

/** A grid of zeros over the square, and the coordinate of the middle of each row or column. */
function blankGrid(size: number): { field: GridField; data: Float64Array; places: Float64Array } {
  const data = new Float64Array(size * size);
  const places = Float64Array.from({ length: size }, (_, k) => REACH * ((2 * k + 1) / size - 1));
  return { field: { kind: 'grid', width: size, height: size, data, extent: squareOf(REACH) }, data, places };
}

/**
 * Plane waves with the energy spectrum k³ exp(-2 (k/k0)²) of Fontane and Dritschel (2009, eq. 3), in random directions.
 * Each leans, by up to half a wavelength between the top and the bottom.
 */
function randomGrid(
  {
    peakWavenumber = DEFAULT_PEAK_WAVENUMBER,
    amplitude = DEFAULT_AMPLITUDE,
  }: Extract<Initial, { kind: 'random' }>,
  { seed, down }: Place,
): GridField {
  const size = 64 + Math.ceil(3 * peakWavenumber);
  const { field, data, places } = blankGrid(size);
  for (let wave = 0; wave < RANDOM_WAVES; wave++) {
    const ratio = (2.5 * (wave + 0.5)) / RANDOM_WAVES;
    const magnitude = ratio ** 2.5 * Math.exp(-ratio * ratio);
    const [direction, phase, lean] = [0, 1, 2].map((key) => 2 * Math.PI * uniform(seed, wave, key));
    const [kx, ky] = [Math.cos(direction), Math.sin(direction)].map((part) => part * ratio * peakWavenumber);
    const [cos, sin] = [places.map((x) => Math.cos(kx * x)), places.map((x) => Math.sin(kx * x))];
    for (let j = 0; j < size; j++) {
      const angle = ky * places[j] + phase + (lean - Math.PI) * (down - 0.5);
      const [even, odd] = [magnitude * Math.cos(angle), magnitude * Math.sin(angle)];
      for (let i = 0; i < size; i++) data[j * size + i] += even * cos[i] - odd * sin[i];
    }
  }
  const factor =
    amplitude / maxAbs(data.filter((_, k) => Math.hypot(places[k % size], places[(k / size) | 0]) < 1));
  data.forEach((value, k) => (data[k] = factor * value));
  return field;
}

/** The PV that turns a circular patch once in unit time. */
const ONE_TURN = 4 * Math.PI;

/** Macaskill, Padden and Dritschel (2003), appendix A. */
function halfDiscs(): StartingField {
  const half = (side: number): number[][] => [
    [0, side],
    [0, -side],
    [side, -side],
    [side, side],
  ];
  return steppedField([half(-2), half(2)], [2 * Math.PI, -2 * Math.PI]);
}

function dipole(): StartingField {
  const { field, data, places } = blankGrid(160);
  const vortex = (x: number, y: number): number => Math.max(1 - (x * x + y * y) / 0.27 ** 2, 0) ** 1.5;
  data.forEach((_, k) => {
    const [x, y] = [places[k % places.length] + 0.45, places[(k / places.length) | 0]];
    data[k] = ONE_TURN * (vortex(x, y - 0.24) - vortex(x, y + 0.24));
  });
  return smoothField(field);
}

/** Macaskill, Padden and Dritschel (2003), figure 7. They do not give the size of the bends. */
const COLUMNS = { count: 50, radius: 0.05, bend: 0.005 };

function columns({ seed, down }: Place): StartingField {
  const { count, radius, bend } = COLUMNS;
  const centres: number[][] = [];
  for (let draw = 0; centres.length < count; draw++) {
    const [x, y] = [0, 1].map((key) => 2 * uniform(seed, draw, key) - 1);
    const isClear = centres.every((other) => Math.hypot(x - other[0], y - other[1]) > 2 * (radius + bend));
    if (isClear && Math.hypot(x, y) < 1 - radius - bend) centres.push([x, y]);
  }
  const patches = centres.map(([x, y], k) => {
    const angle = 2 * Math.PI * uniform(seed, k, 2) + 2 * Math.PI * (2 * uniform(seed, k, 3) - 1) * down;
    return {
      x: x + bend * Math.cos(angle),
      y: y + bend * Math.sin(angle),
      radius,
      value: k % 2 ? -ONE_TURN : ONE_TURN,
    };
  });
  return patchField(patches, 1);
}

const PRESETS: Readonly<Record<string, (place: Place) => StartingField>> = {
  'half-discs': halfDiscs,
  dipole,
  columns,
};
