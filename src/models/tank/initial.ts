import type { WindowSampler } from '../../contours/recontour.js';
import { extent, maxAbs, ensureLength } from '../../numerics/arrays.js';
import { curvesThrough } from '../../numerics/geometry.js';
import { uniform } from '../../numerics/random.js';
import { FieldSampler } from '../../numerics/fields/sampler.js';
import type { GridField, ScalarField } from '../../numerics/fields/scalar-field.js';
import type { Initial, Patch } from '../shared/description.js';
import type { Settings } from '../shared/model.js';
import { DEFAULT_PEAK_VORTICITY, outlinePatch } from '../shared/pattern.js';
import { selectLayer } from '../shared/stratification.js';
import { SCALE, centredSquare } from './grid.js';

/** q - f in one layer. */
export interface InitialField {
  readonly sample: WindowSampler;
  /** The range of the values, with zero included. */
  readonly range: number;
  /** The values of the patches, if the field is made of uniform ones. */
  readonly plateaus?: readonly number[];
}

const DEFAULT_PEAK_WAVENUMBER = 10;
const RANDOM_WAVES = 300;

/** The square that holds the tank, its skirt and all that is ever sampled. */
const REACH = Math.PI / SCALE + 0.02;

const OUTLINE_POINTS = 512;

/** The field in the layer of an index, which counts from 0. `depthShare` is the share of the depth above its middle. */
export function createInitialField(
  settings: Settings,
  faces: readonly number[],
  index: number,
): InitialField {
  const initial = selectLayer(settings.initial, index + 1);
  const depthShare = 1 - (faces[index] + faces[index + 1]) / (2 * faces[0]);
  if (initial.kind === 'patches') return fromPatches(initial.patches);
  if (initial.kind === 'preset') return PRESETS[initial.name](settings.seed, depthShare);
  if (initial.kind === 'random') return fromGrid(createRandomGrid(initial, settings.seed, depthShare));
  const { width, height, data } = initial;
  const [dx, dy] = [2 / width, 2 / height];
  const lattice = { x: dx / 2 - 1, y: dy / 2 - 1, dx, dy };
  return fromGrid({ kind: 'grid', width, height, data, lattice, extent: centredSquare(REACH) });
}

function createSampler(field: ScalarField): WindowSampler {
  const sampler = new FieldSampler();
  let out = new Float32Array(0);
  return ({ left, bottom, pixel, width, height }) => {
    const [x, y, spacing] = [left, bottom, pixel].map((length) => length / SCALE);
    const window = { left: x, bottom: y, dx: spacing, dy: spacing, width, height };
    return sampler.sample(field, window, (out = ensureLength(out, width * height)));
  };
}

function findRange(values: ArrayLike<number>): number {
  const { min, max } = extent(values);
  return Math.max(max, 0) - Math.min(min, 0);
}

function fromGrid(field: GridField): InitialField {
  return { sample: createSampler(field), range: findRange(field.data) };
}

/** Uniform values inside anticlockwise outlines. They add where they overlap. */
function fromOutlines(outlines: number[][][], plateaus: number[]): InitialField {
  const sample = createSampler({
    kind: 'contours',
    curves: curvesThrough(...outlines),
    jump: plateaus,
    base: 0,
  });
  return { sample, range: findRange(plateaus), plateaus };
}

function fromPatches(patches: readonly Patch[]): InitialField {
  const outlines = patches.map((patch) => outlinePatch(patch, OUTLINE_POINTS));
  const values = patches.map(({ value }) => value);
  return fromOutlines(outlines, values);
}

/** A grid of zeros over the square, and the coordinate of the middle of each row or column. */
function allocateGrid(size: number): { field: GridField; data: Float64Array; places: Float64Array } {
  const data = new Float64Array(size * size);
  const places = Float64Array.from({ length: size }, (_, k) => REACH * ((2 * k + 1) / size - 1));
  return {
    field: { kind: 'grid', width: size, height: size, data, extent: centredSquare(REACH) },
    data,
    places,
  };
}

/**
 * Plane waves with the energy spectrum k³ exp(-2 (k/k0)²) of Fontane and Dritschel (2009, eq. 3), in random directions.
 * Each leans, by up to half a wavelength between the top and the bottom.
 */
function createRandomGrid(
  initial: Initial & { kind: 'random' },
  seed: number,
  depthShare: number,
): GridField {
  const { peakWavenumber = DEFAULT_PEAK_WAVENUMBER, amplitude = DEFAULT_PEAK_VORTICITY } = initial;
  const size = 64 + Math.ceil(3 * peakWavenumber);
  const { field, data, places } = allocateGrid(size);
  for (let wave = 0; wave < RANDOM_WAVES; wave++) {
    const ratio = (2.5 * (wave + 0.5)) / RANDOM_WAVES;
    const magnitude = ratio ** 2.5 * Math.exp(-ratio * ratio);
    const [direction, phase, lean] = [0, 1, 2].map((key) => 2 * Math.PI * uniform(seed, wave, key));
    const [kx, ky] = [Math.cos(direction), Math.sin(direction)].map((part) => part * ratio * peakWavenumber);
    const [cos, sin] = [places.map((x) => Math.cos(kx * x)), places.map((x) => Math.sin(kx * x))];
    for (let j = 0; j < size; j++) {
      const angle = ky * places[j] + phase + (lean - Math.PI) * (depthShare - 0.5);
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

/** Two half-discs of opposite PV (Macaskill, Padden and Dritschel 2003, appendix A). */
function halfDiscs(): InitialField {
  const half = (side: number): number[][] => [
    [0, side],
    [0, -side],
    [side, -side],
    [side, side],
  ];
  return fromOutlines([half(-2), half(2)], [2 * Math.PI, -2 * Math.PI]);
}

function dipole(): InitialField {
  const { field, data, places } = allocateGrid(160);
  const vortex = (x: number, y: number): number => Math.max(1 - (x * x + y * y) / 0.27 ** 2, 0) ** 1.5;
  data.forEach((_, k) => {
    const [x, y] = [places[k % places.length] + 0.45, places[(k / places.length) | 0]];
    data[k] = ONE_TURN * (vortex(x, y - 0.24) - vortex(x, y + 0.24));
  });
  return fromGrid(field);
}

/** The columns of Macaskill, Padden and Dritschel (2003), figure 7. The paper does not give the size of the bends. */
const COLUMNS = { count: 50, radius: 0.05, bend: 0.005 };

function columns(seed: number, depthShare: number): InitialField {
  const { count, radius, bend } = COLUMNS;
  const centres: number[][] = [];
  for (let draw = 0; centres.length < count; draw++) {
    const [x, y] = [0, 1].map((key) => 2 * uniform(seed, draw, key) - 1);
    const isClear = centres.every((other) => Math.hypot(x - other[0], y - other[1]) > 2 * (radius + bend));
    if (isClear && Math.hypot(x, y) < 1 - radius - bend) centres.push([x, y]);
  }
  const patches = centres.map(([x, y], k) => {
    const angle =
      2 * Math.PI * uniform(seed, k, 2) + 2 * Math.PI * (2 * uniform(seed, k, 3) - 1) * depthShare;
    const value = k % 2 ? -ONE_TURN : ONE_TURN;
    return { x: x + bend * Math.cos(angle), y: y + bend * Math.sin(angle), radius, value };
  });
  return fromPatches(patches);
}

const PRESETS: Readonly<Record<string, (seed: number, depthShare: number) => InitialField>> = {
  'half-discs': halfDiscs,
  dipole,
  columns,
};
