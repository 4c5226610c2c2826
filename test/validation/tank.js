/* The cases of Macaskill, Padden and Dritschel (2003). Each takes `createEngine` and returns rows. */
import { mean, slope, sum } from '../support/measures.js';
import { atLeast, atMost, between, figure, measured, percent, within } from './rows.js';

export const tankOf = (patches, resolution, params = {}) => ({
  model: 'tank',
  resolution,
  params,
  initial: { kind: 'patches', patches },
});

/** The area and the centroid of what lies inside the contours that `wanted` picks by their value. */
export function centroid({ points, offsets, values }, wanted = () => true) {
  let [area, x, y] = [0, 0, 0];
  values.forEach((value, c) => {
    for (let k = 2 * offsets[c]; wanted(value) && k < 2 * offsets[c + 1] - 2; k += 2) {
      const triangle = (points[k] * points[k + 3] - points[k + 1] * points[k + 2]) / 2;
      area += triangle;
      x += (triangle * (points[k] + points[k + 2])) / 3;
      y += (triangle * (points[k + 1] + points[k + 3])) / 3;
    }
  });
  return { area: Math.abs(area), x: x / area, y: y / area };
}

/** Eq. A.10. */
function halfDiscStreamfunction(x, y) {
  const [r, angle] = [Math.hypot(x, y), Math.atan2(y, x)];
  const squared = r * r;
  return (
    (r - 1 / r) * Math.cos(angle) +
    ((squared - 1 / squared) *
      Math.sin(2 * angle) *
      Math.log((1 + squared - 2 * y) / (1 + squared + 2 * y))) /
      4 +
    ((2 + (squared + 1 / squared) * Math.cos(2 * angle)) * Math.atan2(2 * x, 1 - squared)) / 2 -
    Math.PI * x * Math.abs(x)
  );
}

/** The largest error in the field as a host gets it, between the grid's points, and the velocity on the axis. */
export async function halfDiscErrors(createEngine, resolution, params) {
  const initial = { kind: 'preset', name: 'half-discs' };
  const engine = await createEngine({ model: 'tank', resolution, params, initial });
  const { width, data } = await engine.field('streamfunction');
  const error = data.reduce((most, value, k) => {
    const [x, y] = [k % width, Math.floor(k / width)].map((index) => (2 * index + 1) / width - 1);
    const exact = halfDiscStreamfunction(x, y);
    return Math.hypot(x, y) < 1 && Number.isFinite(exact) ? Math.max(most, Math.abs(value - exact)) : most;
  }, 0);
  const {
    data: [, , , , centre],
  } = await engine.field('v', { width: 3 });
  engine.dispose();
  return { error, centre };
}

/** Table 1. */
const RESOLUTIONS = [128, 256, 512, 1024];
export const TABLE = {
  uniform: [7.97e-4, 2.35e-4, 6.58e-5, 1.78e-5],
  quadratic: [8.36e-4, 2.43e-4, 6.72e-5, 1.8e-5],
};

async function halfDiscs(createEngine) {
  const rows = [];
  for (const [grid, published] of Object.entries(TABLE)) {
    const errors = [];
    for (const [k, resolution] of RESOLUTIONS.entries()) {
      const { error, centre } = await halfDiscErrors(createEngine, resolution, { radialGrid: grid });
      const name = `Half-discs, ${grid} grid ${resolution}`;
      errors.push(error);
      rows.push(
        atMost(`${name}: largest error in ψ`, String(published[k]), error, 1.5 * published[k], (value) =>
          figure(value, 3),
        ),
        atMost(`${name}: speed at the centre less 8/3`, '0', centre - 8 / 3, 1 / resolution),
      );
    }
    const order = -slope(RESOLUTIONS.map(Math.log), errors.map(Math.log));
    rows.push(atLeast(`Half-discs, ${grid} grid: order of the error in ψ`, '1.8', order, 1.7));
  }
  return rows;
}

const angleOf = ({ x, y }) => Math.atan2(y, x);

/** The rate at which a patch of PV 2π goes round the axis, and that of a point vortex (eq. 21). */
export async function orbitRates(createEngine, { radius, distance, resolution, radialGrid, duration }) {
  const patch = { x: distance, y: 0, radius, value: 2 * Math.PI };
  const engine = await createEngine(tankOf([patch], resolution, { radialGrid }));
  await engine.advanceTo(duration);
  const ours = angleOf(centroid(await engine.contours())) / duration;
  return { ours, exact: (Math.PI * radius ** 2) / (1 - distance ** 2) };
}

/** Figure 1. */
async function orbit(createEngine) {
  const rows = [];
  for (const [radius, distance, radialGrid] of [
    [0.2, 0.5, 'uniform'],
    [0.1, 0.8, 'uniform'],
    [0.05, 0.5, 'uniform'],
    [0.2, 0.1, 'uniform'],
    [0.1, 0.1, 'uniform'],
    [0.1, 0.1, 'quadratic'],
    [0.1, 0.5, 'quadratic'],
  ]) {
    const { ours, exact } = await orbitRates(createEngine, {
      radius,
      distance,
      radialGrid,
      resolution: 256,
      duration: 6,
    });
    rows.push(
      within(
        `Patch of radius ${radius} at r = ${distance}, ${radialGrid} grid 256: orbit rate`,
        exact,
        ours,
        0.02,
      ),
    );
  }
  return rows;
}

function rateRow(where, rate, { recomputed, printed }) {
  const row = within(`Two columns in 28 layers: first orbit rate at the ${where}`, recomputed, rate, 0.05);
  return { ...row, expected: `${recomputed} recomputed; ${printed} printed` };
}

/** The paper prints about half of the rates that its parameters give. These come from a Bessel series for the image. */
async function layered(createEngine) {
  const column = { x: 0.8, y: 0, radius: 0.14 };
  const patches = [
    { ...column, value: 8 * Math.PI, layers: [1, 6] },
    { ...column, value: 0.8 * Math.PI, layers: [22, 28] },
  ];
  const engine = await createEngine(tankOf(patches, 256, { layers: 28, depth: Math.PI / 2 }));
  const time = 0.01;
  const angles = ({ layers: [first, last] }) =>
    Promise.all(
      Array.from({ length: last - first + 1 }, async (_, k) =>
        angleOf(centroid(await engine.contours({ layer: first + k }))),
      ),
    );
  const before = await Promise.all(patches.map(angles));
  await engine.advanceTo(time);
  const [top, bottom] = (await Promise.all(patches.map(angles))).map(
    (after, k) => (mean(after) - mean(before[k])) / time,
  );
  return [
    rateRow('top', top, { recomputed: 0.438, printed: 0.207 }),
    rateRow('bottom', bottom, { recomputed: 0.0568, printed: 0.0227 }),
  ];
}

/** Patches that do not touch, with the values in turn, at places that fill the tank irregularly. */
function scattered(count, radius, values) {
  const patches = [];
  for (let k = 1; patches.length < count; k++) {
    const [x, y] = [Math.SQRT2, Math.sqrt(3)].map((root) => 2 * ((k * k * root) % 1) - 1);
    const isClear = patches.every((other) => Math.hypot(x - other.x, y - other.y) > 2.2 * radius);
    if (isClear && Math.hypot(x, y) < 1 - 1.1 * radius)
      patches.push({ x, y, radius, value: values[patches.length % values.length] });
  }
  return patches;
}

/** The largest relative changes in angular momentum and energy. */
async function drifts(engine, duration) {
  const first = await engine.diagnostics();
  const most = { angularMomentum: 0, energy: 0 };
  for (let k = 1; k <= 50; k++) {
    await engine.advanceTo((duration * k) / 50);
    const now = await engine.diagnostics();
    for (const name in most) most[name] = Math.max(most[name], Math.abs(now[name] / first[name] - 1));
  }
  return most;
}

/** Figures 5 and 6. */
async function angularMomentum(createEngine) {
  const pair = [
    { x: 0, y: 0, radius: 0.2, value: 2 * Math.PI },
    { x: 0.5, y: 0, radius: 0.2, value: -0.8 * Math.PI },
  ];
  const twenty = scattered(20, Math.sqrt(0.25 / 20), [4 * Math.PI, -1.2 * Math.PI]);
  const rows = [];
  for (const [name, patches, turnover] of [
    ['Two unequal patches', pair, 2],
    ['Twenty patches', twenty, 1],
  ]) {
    const most = await drifts(await createEngine(tankOf(patches, 128)), 50 * turnover);
    rows.push(
      atMost(
        `${name}, grid 128: change in angular momentum in 50 turnovers`,
        '0',
        most.angularMomentum,
        0.01,
        percent,
      ),
      measured(`${name}, grid 128: change in energy`, '0', most.energy, percent),
    );
  }
  return rows;
}

/** The distance between the two vortices of a dipole: the most, and the least after that, over what it was at first. */
async function dipoleGaps(createEngine, resolution) {
  const patches = [1, -1].map((sign) => ({ x: 0, y: 0.25 * sign, radius: 0.2, value: 2 * Math.PI * sign }));
  const engine = await createEngine(tankOf(patches, resolution));
  const path = [];
  for (let time = 0; time <= 24; time += 0.5) {
    await engine.advanceTo(time);
    const contours = await engine.contours();
    const [upper, lower] = [1, -1].map((sign) => centroid(contours, (value) => sign * value > 0));
    path.push({ gap: (upper.y - lower.y) / 0.5, x: upper.x });
  }
  const widest = path.reduce((best, place) => (place.gap > best.gap ? place : best));
  const back = path
    .slice(path.indexOf(widest))
    .find(({ x }, k, rest) => k > 0 && x >= 0 && rest[k - 1].x < 0);
  return { widest: widest.gap, back: back?.gap ?? Infinity };
}

async function dipole(createEngine) {
  const { widest, back } = await dipoleGaps(createEngine, 128);
  return [
    atLeast('Dipole: widest gap along the wall, over the first', 'it splits', widest, 2.5),
    between('Dipole: gap when next at the centre, over the first', '1', back, 0.95, 1.05),
  ];
}

/** The first zero of the Bessel function J1. */
const FIRST_ZERO = 3.831706;

/** J1(x) / x, by its series. */
function besselRatio(x) {
  let [total, term] = [0, 0.5];
  for (let k = 1; k < 20; k++) [total, term] = [total + term, (-term * x * x) / (4 * k * (k + 1))];
  return total;
}

/** The wave J1(k r) cos(angle) is exact on the gamma plane at any amplitude, and turns clockwise at 2 gamma / k². */
export async function rossbyFrequencies(createEngine, resolution) {
  const [gamma, side, time] = [10, 48, 1];
  const place = (index, count) => (2 * index + 1) / count - 1;
  const data = Array.from({ length: side * side }, (_, k) => {
    const [x, y] = [place(k % side, side), place(Math.floor(k / side), side)];
    return 10 * x * besselRatio(FIRST_ZERO * Math.hypot(x, y));
  });
  const initial = { kind: 'grid', width: side, height: side, data };
  const engine = await createEngine({ model: 'tank', resolution, params: { gamma }, initial });
  await engine.advanceTo(time);
  // On the axis the flow is along the nodal line of the wave, and starts towards -y.
  const [u, v] = await Promise.all(
    ['u', 'v'].map(async (name) => (await engine.field(name, { width: 3 })).data[4]),
  );
  return { ours: Math.atan2(u, -v) / time, exact: (-2 * gamma) / FIRST_ZERO ** 2 };
}

async function gammaPlane(createEngine) {
  const { ours, exact } = await rossbyFrequencies(createEngine, 128);
  return [within('Rossby wave on the gamma plane, grid 128: rate of turning', exact, ours, 0.02)];
}

/** Figure 7. */
async function domes(createEngine) {
  const params = { layers: 20, depth: 0.4, fineFactor: 8 };
  const engine = await createEngine({
    model: 'tank',
    resolution: 64,
    params,
    initial: { kind: 'preset', name: 'columns' },
  });
  await engine.advanceTo(40);
  const area = async (layer) => {
    const contours = await engine.contours({ layer });
    return sum([1, -1].map((sign) => centroid(contours, (value) => sign * value > 0).area));
  };
  const ratio = ((await area(1)) + (await area(20))) / ((await area(10)) + (await area(11)));
  return [
    atLeast(
      'Fifty columns in 20 layers, grid 64: area of PV at the ends over the middle, t = 40',
      'domes',
      ratio,
      1.2,
    ),
  ];
}

export const cases = { halfDiscs, orbit, layered, angularMomentum, dipole, gammaPlane, domes };
