/* A row of the validation table: the case, the published or exact value, ours, and whether that meets the target. */

export const figure = (value, digits = 2) => String(Number(value.toPrecision(digits)));
export const percent = (value) => `${figure(100 * value)}%`;

export function atMost(name, expected, value, limit, format = figure) {
  return { name, expected, target: `≤ ${format(limit)}`, ours: format(value), ok: Math.abs(value) <= limit };
}

/** For a change that may be negative by any amount. */
export function grewAtMost(name, value, limit) {
  return { ...atMost(name, '0', value, limit, percent), ok: value <= limit };
}

export function atLeast(name, expected, value, limit) {
  return { name, expected, target: `≥ ${figure(limit, 3)}`, ours: figure(value, 3), ok: value >= limit };
}

export function within(name, expected, value, share) {
  const ok = Math.abs(value / expected - 1) <= share;
  return { name, expected: figure(expected, 4), target: `± ${percent(share)}`, ours: figure(value, 4), ok };
}

export function between(name, expected, value, min, max) {
  return {
    name,
    expected,
    target: min === max ? `${min}` : `${min} to ${max}`,
    ours: figure(value, 3),
    ok: value >= min && value <= max,
  };
}

/** A figure with no target of its own. */
export function measured(name, expected, value, format = figure) {
  return { name, expected, target: '', ours: format(value), ok: true };
}
