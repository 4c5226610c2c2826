import { maxAbs } from '../../numerics/arrays.js';
import { copyContours, type PeriodicField } from '../../numerics/fields/periodic-field.js';
import { clamp } from '../../numerics/geometry.js';
import { memoize } from '../../numerics/memoize.js';
import { sampleSquare } from '../../numerics/periodic.js';
import type { Spline } from '../../numerics/spline.js';
import type { DisplayList, Mark } from '../../display/display-list.js';
import type { Layout } from '../../display/layout.js';
import type { DrawRequest } from '../shared/model.js';
import { findStackHeight, groupLayers, type LayerGroup } from '../shared/stack.js';
import type { TankParams } from './description.js';
import { circle, SCALE, centredSquare, WALL } from './grid.js';
import { buildSharp, buildSmooth, sumFields, tabulateSmooth, toContourField } from './output.js';
import type { Moment, Smooth } from './output.js';
import { moveToCircle, setMean } from './solver/contour-geometry.js';
import { STROKE_RADIUS } from './stroke.js';

/** The radius at which the wall is drawn. It covers the contours that close along it. */
const RIM = 1.004;
const rimAt = memoize((height?: number) => circle(RIM, 256, height));

/** The sides of the grids from which smooth fields are drawn: the largest for one layer, in a stack, and for trails. */
const MOST_SAMPLES = 192;
const STACKED_SAMPLES = 64;
const VELOCITY_SAMPLES = 64;

/** The radius out to which a stacked field is continued: beyond the reach of any sample inside the wall. */
const REFLECTED = 1.15;

/** Uniform patches would all get the palest colour, so a field of so few levels gets this much more range. */
const FEW_LEVELS = 4;
const PATCH_HEADROOM = 1.5;

/** Plates are far enough apart to see between. */
const PLATE_GAP = 1.1;

/** A solid tank is drawn no shallower or deeper than this, whatever its depth. */
const findHeight = (layers: number, depth: number): number =>
  findStackHeight(layers, clamp(depth, 0.4, 2.5), PLATE_GAP);

export function createLayout(params: TankParams): Layout {
  const height = findHeight(params.layers, params.depth);
  const stack = {
    kind: 'solid',
    extent: centredSquare(1),
    zMin: 0,
    zMax: height,
    touchZ: height,
    turn: 0,
    tilt: 28,
  } as const;
  return {
    kind: 'plane',
    extent: centredSquare(1.01),
    touch: { radius: STROKE_RADIUS, speed: 0.3 },
    ...(params.layers > 1 && { layers: { count: params.layers, stack } }),
  };
}

export function draw(moment: Moment, request: DrawRequest): DisplayList {
  const { field: name, layer, overlays } = request;
  if (layer === 'all' && moment.layers.length > 1) return drawStack(moment, request);
  const index = layer === 'all' ? 0 : layer - 1;
  const samples = Math.min(moment.grid.rays, MOST_SAMPLES);
  const build = (name: string, size = VELOCITY_SAMPLES) =>
    tabulateSmooth(buildSmooth(moment, name, index) as Smooth, size);
  const { contours, jump, smooth, range } = collectParts(moment, name, index);
  const field = sumFields(
    contours && toContourField(contours, jump),
    smooth && tabulateSmooth(smooth, samples),
  );
  return {
    marks: [
      { kind: 'field', field, clip: WALL },
      { kind: 'line', curves: rimAt(undefined), closed: true, colour: 'faint', width: 3.5 },
    ],
    range,
    streamfunction: overlays.includes('streamlines') ? build('streamfunction', samples) : undefined,
    velocity: overlays.includes('trails') ? [{ u: build('u'), v: build('v'), clip: WALL }] : undefined,
  };
}

function drawStack(moment: Moment, { field: name, overlays }: DrawRequest): DisplayList {
  const { interfaces } = moment.vertical;
  const height = findHeight(moment.layers.length, interfaces[0]);
  const parts = moment.layers.map((_, index) => collectParts(moment, name, index));
  const fields = parts.map(({ contours, jump, smooth }): PeriodicField => ({
    sharp: contours && { contours: copyContours(setMean(contours)), jump },
    smooth: smooth && toSpline(smooth),
  }));
  const rim = (z: number, opacity: number): Mark => ({
    kind: 'line',
    curves: rimAt(z),
    closed: true,
    colour: 'faint',
    width: 2,
    opacity,
  });
  const [hasStreamlines, hasTrails] = [overlays.includes('streamlines'), overlays.includes('trails')];
  const groups = knownGroups.get(interfaces) ?? groupLayers(interfaces, height);
  knownGroups.set(interfaces, groups);
  const stacks = groups.flatMap(({ first, heights }): Mark[] => {
    const psi =
      hasStreamlines || hasTrails
        ? { smooth: toSpline(buildSmooth(moment, 'streamfunction', first) as Smooth, SCALE ** 2) }
        : undefined;
    const stack: Mark = {
      kind: 'stack',
      fields: fields.slice(first, first + heights.length),
      heights,
      scale: 1 / SCALE,
      radius: SCALE,
      streamfunction: hasStreamlines ? psi : undefined,
      flow: hasTrails ? psi : undefined,
    };
    return [stack, rim(heights[0], 1)];
  });
  const floor: Mark[] = [{ kind: 'fill', curves: rimAt(0), colour: 'ground', opacity: 0.3 }, rim(0, 0.7)];
  return {
    marks: groups.length > 1 ? stacks : [...floor, ...stacks],
    range: Math.max(...parts.map(({ range }) => range)),
  };
}

/** A tank's groups of layers are kept, so that their heights are the same arrays in every frame. */
const knownGroups = new WeakMap<object, LayerGroup[]>();

function collectParts(moment: Moment, name: string, index: number) {
  const { jump, gridded, gamma } = moment.layers[index];
  const contours = buildSharp(moment, name, index);
  const smooth = buildSmooth(moment, name, index);
  if (!contours) return { jump, smooth, range: estimatePeak(smooth as Smooth) };
  moveToCircle(contours, RIM);
  const peak = gridded.start.peak + (name === 'totalPv' ? Math.abs(gamma) : 0);
  const range = peak < FEW_LEVELS * jump ? PATCH_HEADROOM * Math.ceil(peak / jump - 0.25) * jump : peak;
  return { contours, jump, smooth, range };
}

/** `gain` × a smooth part, on the square. It is reflected through its value at the wall, and so keeps its slope there. */
function toSpline(smooth: Smooth, gain = 1): Spline {
  const coefficients = sampleSquare(STACKED_SAMPLES, (x, y) => {
    const r = Math.sqrt(x * x + y * y) / SCALE;
    if (r <= 1) return gain * smooth(x / SCALE, y / SCALE);
    if (r > REFLECTED) return 0;
    const [cos, sin] = [x / SCALE / r, y / SCALE / r];
    return gain * (2 * smooth(cos, sin) - smooth((2 - r) * cos, (2 - r) * sin));
  });
  return { size: STACKED_SAMPLES, coefficients };
}

/** Estimates the largest magnitude of a smooth part in the tank. */
function estimatePeak(smooth: Smooth): number {
  const { x, y } = circle(1, 48);
  const radii = Array.from({ length: 16 }, (_, k) => (k + 1) / 16);
  return maxAbs(radii.flatMap((r) => Array.from(x, (_, j) => smooth(r * x[j], r * y[j]))));
}
