/* The problems in one dimension, and the schemes for each. Lengths are in grid intervals, so a step is the Courant number. */
import { maxAbs } from '../../../numerics/arrays.js';
import { planTransform } from '../../../numerics/fft.js';
import { memoize } from '../../../numerics/memoize.js';
import { filterRows } from '../../../numerics/row-transforms.js';
import { splinePrefilter } from '../../../numerics/spline.js';
import { FORMS, OUTFLOWS, RIVALS, STEPPER_LABELS, type SchemesParams, type Stepper } from '../description.js';
import { burgersAfter, shiftShape } from './exact.js';
import { addScaled, STEPPERS, threeLevel, type Change, type Levels } from './steppers.js';

export interface Problem {
  /** The scheme that results are about. */
  chosen(params: SchemesParams): string;
  /** The schemes in a race, with the chosen one among them. */
  family(params: SchemesParams): string[];
  /** Returns u a share of a whole step later. */
  step(name: string, levels: Levels, share: number, params: SchemesParams): Float64Array;
  exact(shape: Float64Array, time: number): Float64Array;
}

type Rate = (west: number, here: number, east: number) => number;

/** A change from the values at a point and at its neighbours, on a ring. */
const stencil =
  (courant: number, rate: Rate): Change =>
  (u) => {
    const out = new Float64Array(u.length);
    const last = u.length - 1;
    for (let j = 0; j <= last; j++)
      out[j] = courant * rate(u[j ? j - 1 : last], u[j], u[j < last ? j + 1 : 0]);
    return out;
  };

const centred = (courant: number): Change => stencil(courant, (west, _, east) => (west - east) / 2);

/** Mesinger and Arakawa (1976), III.4.4: the centred difference, less a sixth of its own second difference. */
const fourthOrder = (courant: number, u: Float64Array): Float64Array =>
  stencil(1, (west, here, east) => (8 * here - west - east) / 6)(centred(courant)(u));

const getTransform = memoize(planTransform);

/** Ji, Wang and Zeng, eq. 81: the slopes, averaged 1:4:1, are the centred differences. It is solved wave by wave. */
function compact(courant: number, u: Float64Array): Float64Array {
  const slopes = centred(courant)(u);
  const gains = u.map((_, k) => splinePrefilter((2 * Math.PI * k) / u.length));
  filterRows(getTransform(u.length), slopes, new Float64Array(u.length), gains);
  return slopes;
}

function chooseAdvection(name: string, courant: number, share: number): [Stepper, Change] {
  if (name === 'upstream') return ['euler', stencil(courant, (west, here) => west - here)];
  if (name === 'fourth-order') return ['leapfrog', (u) => fourthOrder(courant, u)];
  if (name === 'compact') return ['square-conserving', (u) => compact(courant, u)];
  if (name !== 'lax-wendroff') return [name as Stepper, centred(courant)];
  // Mesinger and Arakawa (1976), III.1.27.
  const diffusion = (share * courant) / 2;
  const rate: Rate = (west, here, east) => (west - east) / 2 + diffusion * (west - 2 * here + east);
  return ['euler', stencil(courant, rate)];
}

const advection: Problem = {
  chosen: ({ scheme }) => scheme,
  family: ({ scheme }) => Object.keys(scheme in RIVALS ? RIVALS : STEPPER_LABELS),
  step(name, levels, share, { courant }) {
    const [stepper, change] = chooseAdvection(name, courant, share);
    return STEPPERS[stepper](levels, change, share, courant);
  },
  exact: shiftShape,
};

/** The flux of Engquist and Osher between two points: each side sends what moves away from it. */
const upstreamFlux = (west: number, east: number): number =>
  (Math.max(west, 0) ** 2 + Math.min(east, 0) ** 2) / 2;

/** Forms of -u du/dx. `flux` is eq. 9 of Ji, Wang and Zeng, and `conserving` is their eqs 10 and 11. */
const BURGERS_RATES: Record<string, Rate> = {
  advective: (west, here, east) => (here * (west - east)) / 2,
  flux: (west, here, east) => ((west + 2 * here + east) * (west - east)) / 8,
  conserving: (west, here, east) => ((west + here + east) * (west - east)) / 6,
  upstream: (west, here, east) => upstreamFlux(west, here) - upstreamFlux(here, east),
};

const burgers: Problem = {
  chosen: ({ form }) => form,
  family: () => Object.keys(FORMS),
  step: (name, levels, share, { courant, stepper }) =>
    STEPPERS[stepper](levels, stencil(courant, BURGERS_RATES[name]), share, 2 * courant * maxAbs(levels.now)),
  exact: burgersAfter,
};

/** Leapfrog with nothing flowing in, and the last point set by one of the conditions of Burridge, section 4.1. */
const outflow: Problem = {
  chosen: (params) => params.outflow,
  family: () => Object.keys(OUTFLOWS),
  step(name, levels, share, { courant }) {
    const last = levels.now.length - 1;
    const change: Change = (u) => {
      const out = centred(courant)(u);
      out[0] = (-courant * u[1]) / 2;
      out[last] = courant * (u[last - 1] - u[last]);
      return out;
    };
    const step = threeLevel((now, before) => {
      const slope = change(now);
      const next = addScaled(before, 2, slope);
      // Eq. 4.25: the last point is the mean of its neighbour a step before and a step after.
      if (name === 'averaged')
        next[last - 1] = ((1 - courant / 2) * before[last - 1] + courant * now[last - 2]) / (1 + courant / 2);
      // Eqs 4.18 and 4.23.
      next[last] = name === 'copied' ? next[last - 1] : now[last] + slope[last];
      return next;
    });
    return step(levels, change, share, courant);
  },
  exact: (shape, time) => shiftShape(shape, time).fill(0, 0, Math.ceil(time * shape.length)),
};

export const PROBLEMS: Readonly<Record<string, Problem>> = { advection, burgers, outflow };
