import type { Flow } from '../../kernels/waves/wave-kernels.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Initial } from '../shared/description.js';
import type { WaterParams } from './description.js';
import { MIDDLE } from './mesh.js';
import { coriolisAt, radiusOf, steadyCurrent, waveSpeedOf, type Formulas } from './planet.js';
import { shapeOf } from './shapes.js';
import { VARIABLES, type Water } from './water.js';

/** Of the preset `wave`: its place and half-width as shares of the length, and its height as a share of the depth. */
const CREST = { x: -0.38, width: 0.035, height: 0.17 };

/** A simple wave: one of its Riemann invariants is even, so all of it runs east. */
function crest(params: WaterParams): Formulas {
  const { length, depth, gravity } = params;
  const height = (x: number): number =>
    (CREST.height * depth) / Math.cosh((x / length - CREST.x) / CREST.width) ** 2;
  return {
    height,
    u: (x) => 2 * (Math.sqrt(gravity * (depth + height(x))) - waveSpeedOf(params)),
    v: () => 0,
  };
}

/** The wavenumber, and the rate of both the solid turning and the wave, over the polar Coriolis frequency. */
const HAURWITZ = { wavenumber: 4, rate: 7.848e-6 / 1.4584e-4 };

/** The streamfunction a² K (cos^R φ sin φ cos Rλ - sin φ), and the height that keeps its flow from diverging at first. */
function rossbyHaurwitz(params: WaterParams): Formulas {
  const R = HAURWITZ.wavenumber;
  const K = HAURWITZ.rate * params.coriolis;
  const f = params.spin * params.coriolis;
  const a = radiusOf(params);
  // A balanced current adds to the solid turning, and so to the Coriolis force that the wave feels.
  const felt = f + (params.balanced ? (2 * params.current) / a : 0);
  return {
    height(x, y) {
      const c = Math.cos(y * DEGREE) ** 2;
      const square = (K * K * c ** (R - 1)) / 4;
      const mean =
        (K * (felt + K) * c) / 2 + square * ((R + 1) * c * c + (2 * R * R - R - 2) * c - 2 * R * R);
      const first = ((felt + 2 * K) * K * c ** (R / 2) * (1 + (R + 1) ** 2 * (1 - c))) / ((R + 1) * (R + 2));
      const second = square * c * ((R + 1) * c - R - 2);
      const phase = R * x * DEGREE;
      return (a * a * (mean + first * Math.cos(phase) + second * Math.cos(2 * phase))) / params.gravity;
    },
    u(x, y) {
      const cos = Math.cos(y * DEGREE);
      return a * K * (cos + cos ** (R - 1) * (R - (R + 1) * cos * cos) * Math.cos(R * x * DEGREE));
    },
    v: (x, y) =>
      -a * K * R * Math.cos(y * DEGREE) ** (R - 1) * Math.sin(y * DEGREE) * Math.sin(R * x * DEGREE),
  };
}

const PRESETS: Readonly<Record<string, typeof crest | undefined>> = {
  wave: crest,
  'rossby-haurwitz': rossbyHaurwitz,
};

/** The geostrophic flow round a surface. It fades within a deformation radius of the equator, where there is none. */
function geostrophic({ mesh, params, places }: Water, height: Float64Array, name: 'u' | 'v'): Float64Array {
  const beta = params.spin * (mesh.isSphere ? params.coriolis / radiusOf(params) : params.beta);
  const equatorial = Math.abs(beta) * waveSpeedOf(params);
  const atMiddles = mesh.tabulate((k, i, j) => {
    const f = coriolisAt(params, mesh.x(i + 0.5), mesh.y(j + 0.5));
    const rise =
      name === 'u'
        ? height[k - mesh.pitch] - height[k + mesh.pitch]
        : (height[k + 1] - height[k - 1]) / mesh.width(j + 0.5);
    return (params.gravity * rise * f) / (2 * mesh.spacing * Math.max(f * f, equatorial)) || 0;
  });
  return mesh.moved(mesh.close(atMiddles, MIDDLE, name === 'u' ? 'x' : 'y'), MIDDLE, places[name]);
}

/** The level of the ground, with its halo. */
export function bottomOf({ mesh }: Water, { topography, depth }: WaterParams, seed: number): Float64Array {
  return shapeOf(mesh, topography, depth, seed + 1).map((value) => value - depth);
}

/** Fills in the flow at time 0, whatever the bottom. */
export function begin(water: Water, flow: Flow, initial: Initial, seed: number): void {
  const { mesh, params, places } = water;
  const formulas = initial.kind === 'preset' ? PRESETS[initial.name] : undefined;
  // A balanced crest stands like any other mound, if there is rotation to hold it.
  const rotates = params.spin !== 0 && (params.coriolis !== 0 || params.beta !== 0);
  const stands = formulas === crest && params.balanced && rotates;
  const shape = stands
    ? mesh.close(mesh.sample(MIDDLE, crest(params).height), MIDDLE)
    : shapeOf(mesh, initial, params.depth, seed);
  const preset = stands ? undefined : formulas?.(params);
  const current = steadyCurrent(params);
  for (const name of VARIABLES) {
    const parts: Float64Array[] = name === 'height' ? [shape] : [];
    if (params.balanced && name !== 'height') parts.push(geostrophic(water, shape, name));
    if (params.balanced || name !== 'height') parts.push(mesh.sample(places[name], current[name]));
    if (preset) {
      const values = mesh.sample(places[name], preset[name]);
      const level = name === 'height' && mesh.isSphere ? mesh.mean(values) : 0;
      parts.push(values.map((value) => value - level));
    }
    flow[name].values.set(parts.reduce((sum, part) => sum.map((value, k) => value + part[k])));
  }
}
