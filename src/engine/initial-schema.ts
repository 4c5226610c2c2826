import * as v from 'valibot';
import { refuse } from '../errors.js';
import type { Initial, ModelDescription } from '../models/shared/description.js';
import { fillMissing } from '../numerics/fill-missing.js';
import { choice, integerIn, isRecord, numberIn, parse, record } from './schema.js';

const LIMITS = {
  /** The largest magnitude of PV, or other value of a field. */
  value: 1e6,
  /** The largest magnitude of a coordinate. */
  position: 1000,
  patches: 1000,
  gridSide: 4096,
};

const value = numberIn(-LIMITS.value, LIMITS.value);
const patchList = `a list of at most ${LIMITS.patches} patches`;

export const positionAt = (scale = 1) => numberIn(-LIMITS.position * scale, LIMITS.position * scale);

function patchesAt(scale = 1) {
  const layer = integerIn(1, Number.MAX_SAFE_INTEGER);
  const layers = 'two layers, the upper first';
  const patch = record({
    x: positionAt(scale),
    y: positionAt(scale),
    radius: numberIn(0.001, 3.2 * scale),
    value,
    aspect: v.optional(numberIn(0.01, 100)),
    angle: v.optional(positionAt()),
    layers: v.optional(
      v.pipe(
        v.strictTuple([layer, layer], layers),
        v.check(([first, last]) => first <= last, layers),
      ),
    ),
  });
  return record({
    kind: v.literal('patches'),
    patches: v.pipe(v.array(patch, patchList), v.maxLength(LIMITS.patches, patchList)),
  });
}

function isArrayLike(data: unknown): data is ArrayLike<unknown> {
  return typeof data === 'object' && data !== null && 'length' in data && typeof data.length === 'number';
}

const kinds = {
  random: record({
    kind: v.literal('random'),
    peakWavenumber: v.optional(numberIn(0.5, 256)),
    amplitude: v.optional(numberIn(0, LIMITS.value)),
  }),
  grid: record({
    kind: v.literal('grid'),
    width: integerIn(1, LIMITS.gridSide),
    height: integerIn(1, LIMITS.gridSide),
    data: v.custom<ArrayLike<unknown>>(isArrayLike, 'an array or typed array of numbers'),
  }),
};

/** Checks the description of a field, which messages call `name`, and returns a copy that the caller cannot alter. */
export function parseInitial(
  input: unknown,
  name: string,
  { initials, scale, flow }: ModelDescription,
): Initial {
  if (!isRecord(input)) throw refuse('invalid-config', name, input, 'an object with a "kind"');
  const known = [...initials.kinds, ...(initials.presets ? (['preset'] as const) : [])];
  const kind = parse(choice(known), input.kind, 'invalid-config', `${name}.kind`);
  if (kind === 'random') return parse(kinds.random, input, 'invalid-config', name);
  if (kind === 'patches') return parse(patchesAt(scale), input, 'invalid-config', name);
  if (kind === 'preset') {
    const preset = record({ kind: v.literal(kind), name: choice(Object.keys(initials.presets ?? {})) });
    return parse(preset, input, 'invalid-config', name);
  }

  const { width, height, data } = parse(kinds.grid, input, 'invalid-config', name);
  if (data.length !== width * height) {
    const allowed = `${width * height}, which is width ${width} times height ${height}`;
    throw refuse('invalid-config', `${name}.data.length`, data.length, allowed);
  }
  // Fields are NaN outside the fluid, which JSON writes as null. The periodic square is all fluid.
  const isLand = (item: unknown): boolean => !flow && (item === null || Number.isNaN(item));
  const copy = new Float64Array(data.length);
  for (let k = 0; k < copy.length; k++) {
    const item = data[k];
    const sound = typeof item === 'number' && Math.abs(item) <= LIMITS.value;
    copy[k] = sound ? item : isLand(item) ? NaN : parse(value, item, 'invalid-config', `${name}.data[${k}]`);
  }
  if (!fillMissing(copy, width, height))
    throw refuse(
      'invalid-config',
      `${name}.data[0]`,
      data[0],
      'a number, as every other value is missing too',
    );
  return { kind, width, height, data: copy };
}
