/* Each schema's message describes its valid values, which errors quote after the key and the value. */
import * as v from 'valibot';
import { EddyscopeError, oneOf, quote, refuse, type ErrorCode } from '../errors.js';

export function numberIn(min: number, max: number) {
  const allowed = `a number from ${min} to ${max}`;
  return v.pipe(v.number(allowed), v.minValue(min, allowed), v.maxValue(max, allowed));
}

export function integerIn(min: number, max: number) {
  const allowed = `a whole number from ${min} to ${max}`;
  return v.pipe(v.number(allowed), v.integer(allowed), v.minValue(min, allowed), v.maxValue(max, allowed));
}

export function choice<const T extends string | number>(options: readonly T[]) {
  return v.picklist(options, oneOf(options));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** An object with these keys and no others. */
export function record<const Entries extends v.ObjectEntries>(
  entries: Entries,
): v.GenericSchema<unknown, v.InferOutput<v.StrictObjectSchema<Entries, undefined>>> {
  const keys = Object.keys(entries).join(', ');
  const strict = v.strictObject(entries, (issue) =>
    issue.expected === 'never' ? keys : `given (keys: ${keys})`,
  );
  return v.pipe(v.custom<v.InferInput<typeof strict>>(isRecord, `an object with keys among ${keys}`), strict);
}

/** Returns the checked value. `name` is what messages call it; with none, they start at its keys. */
export function parse<T>(schema: v.GenericSchema<unknown, T>, input: unknown, code: ErrorCode, name = ''): T {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const steps = (issue.path ?? []).map(({ key }) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
  );
  const key = (name + steps.join('')).replace(/^\./, '') || 'The config';
  if (issue.expected === 'never') {
    throw new EddyscopeError(code, `${quote(key)} is not a known key. The keys here are ${issue.message}.`);
  }
  throw refuse(code, key, issue.input, issue.message);
}
