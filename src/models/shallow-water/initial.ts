import type { Flow } from '../../kernels/waves/wave-kernels.js';
import { DEGREE } from '../../numerics/orthographic.js';
import type { Initial } from '../shared/description.js';
import type { WaterParams } from './description.js';
import { MIDDLE } from './grid.js';
import { coriolisAt, findRadius, createCurrent, findWaveSpeed, type Formulas } from './solver/planet.js';
import { buildShape } from './fields/shapes.js';
import { VARIABLES, type DiscreteSystem } from './solver/discrete-system.js';

/** The crest of the preset `wave`: its place and half-width as shares of the length, and its height as a share of the depth. */
const CREST = { x: -0.38, width: 0.035, height: 0.17 };

/** A simple wave: one of its Riemann invariants is uniform, so all of it runs east. */
function createCrest(params: WaterParams): Formulas {
  const { length, depth, gravity } = params;
  const height = (x: number): number =>
    (CREST.height * depth) / Math.cosh((x / length - CREST.x) / CREST.width) ** 2;
  return {
    height,
    u: (x) => 2 * (Math.sqrt(gravity * (depth + height(x))) - findWaveSpeed(params)),
    v: () => 0,
  };
}

/** The wavenumber, and the rate of both the solid rotation and the wave, over the polar Coriolis frequency. */
const HAURWITZ = { wavenumber: 4, rate: 7.848e-6 / 1.4584e-4 };

/** The streamfunction a² K (cos^R φ sin φ cos Rλ - sin φ), and the height that keeps its flow from diverging at first. */
function createRossbyHaurwitz(params: WaterParams): Formulas {
  const R = HAURWITZ.wavenumber;
  const K = HAURWITZ.rate * params.coriolis;
  const f = params.spin * params.coriolis;
  const a = findRadius(params);
  // A balanced current adds to the solid rotation, and so to the Coriolis force that the wave feels.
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

const PRESETS: Readonly<Record<string, typeof createCrest | undefined>> = {
  wave: createCrest,
  'rossby-haurwitz': createRossbyHaurwitz,
};

/** The geostrophic flow round a surface. It fades within a deformation radius of the equator, where there is none. */
function buildGeostrophicFlow(system: DiscreteSystem, height: Float64Array, name: 'u' | 'v'): Float64Array {
  const { mesh, params, places } = system;
  const beta = params.spin * (mesh.isSphere ? params.coriolis / findRadius(params) : params.beta);
  const equatorial = Math.abs(beta) * findWaveSpeed(params);
  const atMiddles = mesh.tabulate((k, i, j) => {
    const f = coriolisAt(params, mesh.x(i + 0.5), mesh.y(j + 0.5));
    const rise =
      name === 'u'
        ? height[k - mesh.pitch] - height[k + mesh.pitch]
        : (height[k + 1] - height[k - 1]) / mesh.width(j + 0.5);
    return (params.gravity * rise * f) / (2 * mesh.spacing * Math.max(f * f, equatorial)) || 0;
  });
  return mesh.average(mesh.fillHalo(atMiddles, MIDDLE, name === 'u' ? 'x' : 'y'), MIDDLE, places[name]);
}

/** The level of the ground, with its halo. */
export function buildBottom({ mesh, params }: DiscreteSystem, seed: number): Float64Array {
  return buildShape(mesh, params.topography, params.depth, seed + 1).map((value) => value - params.depth);
}

/** Fills in the flow at time 0, whatever the bottom. */
export function fillInitialFlow(system: DiscreteSystem, flow: Flow, initial: Initial, seed: number): void {
  const { mesh, params, places } = system;
  const formulas = initial.kind === 'preset' ? PRESETS[initial.name] : undefined;
  // A balanced crest stands like any other mound, if there is rotation to hold it.
  const rotates = params.spin !== 0 && (params.coriolis !== 0 || params.beta !== 0);
  const stands = formulas === createCrest && params.balanced && rotates;
  const shape = stands
    ? mesh.fillHalo(mesh.sample(MIDDLE, createCrest(params).height), MIDDLE)
    : buildShape(mesh, initial, params.depth, seed);
  const preset = stands ? undefined : formulas?.(params);
  const current = createCurrent(params);
  for (const name of VARIABLES) {
    const parts: Float64Array[] = name === 'height' ? [shape] : [];
    if (params.balanced && name !== 'height') parts.push(buildGeostrophicFlow(system, shape, name));
    if (params.balanced || name !== 'height') parts.push(mesh.sample(places[name], current[name]));
    if (preset) {
      const values = mesh.sample(places[name], preset[name]);
      const level = name === 'height' && mesh.isSphere ? mesh.mean(values) : 0;
      parts.push(values.map((value) => value - level));
    }
    flow[name].values.set(parts.reduce((sum, part) => sum.map((value, k) => value + part[k])));
  }
}
