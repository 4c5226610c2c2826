/* The kinds of value that attributes and properties hold. Text means the same in a property as in an attribute. */
import { oneOf, refuse } from '../../src/errors.js';
import { kindOf } from '../../src/plain-data.js';

/** Parses a value; undefined means the default. Throws if it is bad, or calls `warn` if part of it is usable. */
export type Parser = (value: unknown, name: string, warn: (error: unknown) => void) => unknown;

const bad = (name: string, value: unknown, allowed: string) =>
  refuse('invalid-argument', name, value, allowed);

/** Frameworks write "false" for a switch that is off, and '' for a property that they no longer set. */
const isFalse = (value: unknown): boolean => value === false || value === 'false';
const isUnset = (value: unknown): boolean => isFalse(value) || value === '';

function readJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? (JSON.parse(value) ?? undefined) : value;
  } catch {
    // HTML allows numbers that JSON does not, such as .5 and +2.
    return String(value).trim() === '' || isNaN(Number(value)) ? value : Number(value);
  }
}

/** A boolean attribute. As in HTML any text means true, except false, 0, no and off. */
export const flag: Parser = (value) =>
  typeof value === 'string' ? !/^\s*(false|0|no|off)\s*$/i.test(value) : Boolean(value);

/** A part of the config, which the engine checks. */
export const name: Parser = (value) => (isUnset(value) ? undefined : value);

/** A number or an object, in JSON if it is text. The engine checks it. */
export const json: Parser = (value) => (isUnset(value) ? undefined : readJson(value));

export const text: Parser = (value, name) => {
  if (isUnset(value)) return undefined;
  if (!/^(String|Number|URL|TrustedScriptURL)$/.test(kindOf(value))) throw bad(name, value, 'text');
  return String(value);
};

/** A value, in JSON if it is text, that passes a test. `allowed` describes the valid values. */
export function checked(allowed: string, test: (value: unknown) => boolean): Parser {
  return (value, name) => {
    if (isUnset(value)) return undefined;
    const parsed = readJson(value);
    if (parsed === undefined || test(parsed)) return parsed;
    throw bad(name, parsed, allowed);
  };
}

export const numberIn = (min: number, max: number): Parser =>
  checked(
    `a number from ${min} to ${max}`,
    (value) => typeof value === 'number' && value >= min && value <= max,
  );

export const choice = (names: readonly string[]): Parser =>
  checked(oneOf(names), (value) => names.includes(value as string));

/** The items of a list in text, with spaces or commas between them, and with or without JSON's brackets and quotes. */
export const splitList = (text: string): string[] => text.split(/[\s,[\]"]+/).filter(Boolean);

/** A list of names. Any that is not among the `known` is reported and left out. */
export function names(known?: readonly string[]): Parser {
  return (value, name, warn) => {
    const list: unknown = isFalse(value) ? [] : typeof value === 'string' ? splitList(value) : value;
    if (!Array.isArray(list)) throw bad(name, value, 'a list of names');
    return list.filter((item: unknown, k) => {
      const isKnown = typeof item === 'string' && known?.includes(item) !== false;
      if (!isKnown) warn(bad(`${name}[${k}]`, item, known ? oneOf(known) : 'a name'));
      return isKnown;
    }) as unknown;
  };
}

/** True for all of the `known` names, false for none, or a list of them. */
export function allOrNames(known: readonly string[]): Parser {
  return (value, name, warn) => {
    if (!flag(value, name, warn)) return false;
    return [true, '', 'true', name].includes(value as string) || names(known)(value, name, warn);
  };
}

export const interval: Parser = (value, name) => {
  if (isUnset(value)) return undefined;
  const items = typeof value === 'string' ? splitList(value) : value;
  const ends =
    Array.isArray(items) || ArrayBuffer.isView(items) ? Array.from(items as unknown[], readJson) : [];
  if (ends.length === 2 && ends.every(Number.isFinite) && Number(ends[0]) < Number(ends[1])) return ends;
  throw bad(name, value, 'two numbers, the lower first');
};

export const object = checked('an object', (value) => kindOf(value) === 'Object');

/** An object with any of these keys. */
export function record(entries: Readonly<Record<string, Parser>>): Parser {
  return (value, name, warn) => {
    const given = object(value, name, warn) as object | undefined;
    const parse = ([key, item]: [string, unknown]): [string, unknown] => {
      if (!Object.hasOwn(entries, key)) throw bad(`A key of ${name}`, key, oneOf(Object.keys(entries)));
      return [key, entries[key](item, `${name}.${key}`, warn)];
    };
    const parsed = Object.entries(given ?? {}).map(parse);
    return given && Object.fromEntries(parsed.filter(([, item]) => item !== undefined));
  };
}
