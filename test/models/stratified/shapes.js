/* Basins and measures that the tests and the validation cases share. */
import { slope } from '../../support/measures.js';

export const tank = (length) => [
  [0, 0],
  [length, 0],
  [length, 1],
  [0, 1],
];

const foot = Array.from({ length: 9 }, (_, k) => [
  0.975 + 0.025 * Math.cos((Math.PI * k) / 8),
  0.225 - 0.025 * Math.sin((Math.PI * k) / 8),
]);

/** The weir of Dritschel et al. (2023), from the dimensions in section 3.1.2. The two surfaces are the rectangle's ends. */
export const WEIR = {
  polygon: [[0, 0], [2, -0.5], [2, 1.5], [1, 1.5], ...foot, [0.95, 1], [0, 1]],
  corners: [2, 3, 13, 14],
};

/** The speeds of section 3.1.2 at the river edge, the river surface and the sea surface. The sea edge takes the balance. */
export const TIDE = {
  outflow: WEIR.polygon.map((_, side) => ({ 1: -0.09, 2: 0.12, 13: -0.06 })[side] ?? 0),
  outlet: 14,
  throughflow: 1,
};

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (a, [c, d]) => times(a, [c / (c * c + d * d), -d / (c * c + d * d)]);
const log = ([a, b]) => [Math.log(Math.hypot(a, b)), Math.atan2(b, a)];
const root = ([a, b]) =>
  [Math.cos, Math.sin].map((f) => Math.sqrt(Math.hypot(a, b)) * f(Math.atan2(b, a) / 2));

/**
 * A channel whose bed steps up at x = 0 from y = 0 to y = 1/2, under a lid at y = 1. Its ends are so far off that it
 * maps as the endless one does, for which f' = sqrt((w - 4) / (w - 1)) / 2 with w = exp(pi z) on the strip 0 < Im z < 1.
 */
export const STEP = {
  polygon: [
    [-5, 0],
    [0, 0],
    [0, 0.5],
    [2.5, 0.5],
    [2.5, 1],
    [-5, 1],
  ],
  corners: [0, 3, 4, 5],
  /** The integral of that, from the foot of the step, for a point inside the strip. */
  exact(x, y) {
    const w = [Math.cos, Math.sin].map((f) => Math.exp(Math.PI * x) * f(Math.PI * y));
    const [a, b] = root(over([w[0] - 1, w[1]], [w[0] - 4, w[1]]));
    const first = log(over([1 + a, b], [1 - a, -b]));
    const second = log(over([1 + 2 * a, 2 * b], [1 - 2 * a, -2 * b]));
    return [0, 1].map((part) => (first[part] / 2 - second[part]) / Math.PI);
  },
};

/** Where the rectangle's left end is on that strip. So far to the left, f' is 1. */
const LEFT_END = -10 - STEP.exact(-5, 0.5)[0];

/** The largest distance between the inner nodes of a grid on `STEP` and the exact map. */
export function stepError(grid, modulus) {
  let most = 0;
  for (let j = 1; j < grid.rows; j++) {
    for (let i = 1; i < grid.columns; i++) {
      const [x, y] = STEP.exact(LEFT_END + (i * modulus) / grid.columns, j / grid.rows);
      const k = j * grid.pitch + i;
      most = Math.max(most, Math.hypot(grid.x[k] - x, grid.y[k] - y));
    }
  }
  return most;
}

/** Where the heavy water, of buoyancy 0, ends along the lowest row of a field. */
function frontOf({ data, width, extent }) {
  const last = data.subarray(0, width).findLastIndex((value) => value < 0.5);
  return extent.xMin + ((last + 1) * (extent.xMax - extent.xMin)) / width;
}

/** The speed of the heavy front in a tank of depth 1, while it is clear of the gate and of the far wall. */
export async function frontSpeed(engine, times) {
  const fronts = [];
  for (const time of times) {
    await engine.advanceTo(time);
    fronts.push(frontOf(await engine.field('buoyancy', { width: 600 })));
  }
  return slope(times, fronts);
}
