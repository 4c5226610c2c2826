/* Measurements of shallow water on the Earth. */

import { mean } from '../support/measures.js';

export const DAY = 86400;

const RADIUS = 6.37122e6;
const ROTATION = 7.292e-5;
const GRAVITY = 9.80616;

/** The root mean square over the sphere of a function of index, longitude and latitude. */
function normOn({ width, height }, f) {
  let [total, area] = [0, 0];
  for (let k = 0; k < width * height; k++) {
    const latitude = Math.PI * ((Math.floor(k / width) + 0.5) / height - 0.5);
    const longitude = 2 * Math.PI * (((k % width) + 0.5) / width - 0.5);
    total += Math.cos(latitude) * f(k, longitude, latitude) ** 2;
    area += Math.cos(latitude);
  }
  return Math.sqrt(total / area);
}

/** Williamson's case 2, once round in 12 days: the relative error in depth, as a mean over some days, since it oscillates. */
export async function zonalFlowError(createEngine, config, tilt, days) {
  const current = (2 * Math.PI * RADIUS) / (12 * DAY);
  const drop = (RADIUS * ROTATION * current + current ** 2 / 2) / GRAVITY;
  const equator = 2.94e4 / GRAVITY;
  const earth = {
    geometry: 'sphere',
    length: 2 * Math.PI * RADIUS,
    gravity: GRAVITY,
    coriolis: 2 * ROTATION,
  };
  const engine = await createEngine({
    model: 'shallow-water',
    ...config,
    params: { ...earth, depth: equator - drop / 3, current, tilt, balanced: true, ...config.params },
    initial: { kind: 'preset', name: 'level' },
  });

  const lean = (tilt * Math.PI) / 180;
  const exact = (_, x, y) =>
    equator - drop * (Math.sin(y) * Math.cos(lean) - Math.cos(x) * Math.cos(y) * Math.sin(lean)) ** 2;
  const errors = [];
  for (let look = 1; look <= 5 * days; look++) {
    await engine.advanceTo((look * DAY) / 5);
    const field = await engine.field('depth');
    errors.push(normOn(field, (k, x, y) => field.data[k] - exact(k, x, y)) / normOn(field, exact));
  }
  return mean(errors);
}

/** How far one field of height is from another, over the other's departure from its mean. */
export const heightChange = (field, other) =>
  normOn(field, (k) => field.data[k] - other.data[k]) / normOn(field, (k) => other.data[k]);

/**
 * Two fields of height after the best turn, within one of four wavelengths: their correlation, the r.m.s. of their
 * difference over that of `start`, and the turn in degrees east.
 */
export function likeness(field, start) {
  const { width, data } = start;
  const turned = (columns) => {
    const [whole, part] = [Math.floor(columns), columns % 1];
    const back = (k, by) => data[k - (k % width) + ((k - by + width) % width)];
    return data.map((_, k) => (1 - part) * back(k, whole) + part * back(k, whole + 1));
  };
  const correlations = Array.from({ length: width }, (_, quarter) => {
    const other = turned(quarter / 4);
    const size = (a, b) => normOn(field, (k) => a * field.data[k] + b * other[k]);
    return (size(1, 1) ** 2 - size(1, -1) ** 2) / (4 * size(1, 0) * size(0, 1));
  });
  const correlation = Math.max(...correlations);
  const quarters = correlations.indexOf(correlation);
  const difference = heightChange(field, { data: turned(quarters / 4) });
  return { correlation, difference, turn: (90 * quarters) / width };
}
