/* The five arrangements of height and velocity (Arakawa and Lamb 1977, section III.A), and the linear equations on them. */
import { HALO, type Flow, type Transport, type WaveKernels } from '../../../kernels/waves/wave-kernels.js';
import type { WaterParams } from '../description.js';
import { CORNER, MIDDLE, SOUTH, WEST, type Mesh, type Place } from '../grid.js';
import { coriolisAt } from '../solver/planet.js';

type Variable = keyof Flow;

/** Where each variable lies in its cell. */
export interface Staggering extends Readonly<Record<Variable, Place>> {
  /** The highest frequency of a gravity wave, in wave speeds over the spacing. */
  readonly maxFrequency: number;
}

const A: Staggering = { height: MIDDLE, u: MIDDLE, v: MIDDLE, maxFrequency: Math.SQRT2 };
export const C: Staggering = { height: MIDDLE, u: WEST, v: SOUTH, maxFrequency: 2 * Math.SQRT2 };

/** Grid A falls apart into two E grids, like the colours of a chessboard. So E is one colour of a finer A. */
export const LINEAR_GRIDS: Readonly<Record<string, Staggering | undefined>> = {
  'grid-a': A,
  'grid-b': { height: MIDDLE, u: CORNER, v: CORNER, maxFrequency: 2 },
  'grid-c': C,
  'grid-d': { height: MIDDLE, u: SOUTH, v: WEST, maxFrequency: Math.sqrt(32 / 27) },
  'grid-e': A,
};

/** The offsets and weights along one axis, for a point `gap` cells past the value with the same index. */
type Stencil = (gap: number) => [offset: number, weight: number][];

/** The shortest centred mean and difference. */
const mean: Stencil = (gap) => (gap === 0 ? [[0, 1]] : [-0.5, 0.5].map((side) => [gap + side, 0.5]));
const difference: Stencil = (gap) =>
  (gap === 0 ? [-1, 1] : [-0.5, 0.5]).map((side) => [gap + side, 0.5 / side]);

/** Eqs. 5 to 19: every term is the shortest centred one that joins the places of its two variables. The transport is scratch. */
export function createLinearTendency(
  kernels: WaveKernels,
  mesh: Mesh,
  places: Staggering,
  params: WaterParams,
  { east, north }: Transport,
): (out: Flow, flow: Flow) => void {
  const mirrored = { u: east, v: north };
  const terms: { to: Variable; from: Variable; shift: number; weights: number[] }[] = [];
  const add = (to: Variable, from: Variable, [alongX, alongY]: Stencil[], factor: (y: number) => number) => {
    for (const [di, weightX] of alongX(places[to][0] - places[from][0])) {
      for (const [dj, weightY] of alongY(places[to][1] - places[from][1])) {
        // Taken midway between the two points, the Coriolis force does no work.
        const midway = (places[to][1] + places[from][1] + dj) / 2;
        const weightAt = (_: unknown, j: number): number => weightX * weightY * factor(mesh.y(j + midway));
        const weights = Array.from({ length: mesh.rows + 1 }, weightAt);
        terms.push({ to, from, shift: dj * mesh.pitch + di, weights });
      }
    }
  };
  const pressure = (): number => -params.gravity / mesh.spacing;
  const continuity = (): number => -params.depth / mesh.spacing;
  add('u', 'height', [difference, mean], pressure);
  add('v', 'height', [mean, difference], pressure);
  add('height', 'u', [difference, mean], continuity);
  add('height', 'v', [mean, difference], continuity);
  add('u', 'v', [mean, mean], (y) => coriolisAt(params, 0, y));
  add('v', 'u', [mean, mean], (y) => -coriolisAt(params, 0, y));

  return (out, flow) => {
    // Grid D has points on a wall that slide along it. Only an even image lets the Coriolis force there do no work.
    for (const name of ['u', 'v'] as const) {
      mirrored[name].values.set(flow[name].values);
      mesh.fillHalo(mirrored[name].values, places[name]);
    }
    for (const { values } of [out.height, out.u, out.v]) values.fill(0);
    for (const { to, from, shift, weights } of terms) {
      const source = to === 'height' || from === 'height' ? flow[from] : mirrored[from];
      for (let j = 0; j < weights.length; j++)
        kernels.addShifted(out[to], weights[j], source, shift, mesh.index(-HALO, j), mesh.pitch);
    }
  };
}
