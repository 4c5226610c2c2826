/* How attributes become properties. What cannot be read is passed on as it is, for validation to quote. */
import { sameData } from '../src/models/same-data.js';

/** A framework may hand over an equal object at every render, which must not restart the run. */
const hasChanged = (value: unknown, old: unknown): boolean => !sameData(value, old);

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export const json = {
  hasChanged,
  converter: (text: string | null): unknown => (text === null ? undefined : readJson(text)),
};

export function toWords(value: unknown): string[] {
  if (typeof value === 'string') return value.split(/[\s,]+/).filter(Boolean);
  return Array.isArray(value) ? value.map(String) : [];
}

/** Names with spaces or commas between them. */
export const words = {
  hasChanged,
  converter: (text: string | null): unknown => (text === null ? undefined : toWords(text)),
};

/** Numbers with spaces or commas between them, with or without brackets. */
export const numbers = {
  hasChanged,
  converter: (text: string | null): unknown =>
    text === null ? undefined : toWords(text.replace(/[[\]]/g, '')).map(readJson),
};

/** Present and empty for everything, or a list of names. */
export const allOrWords = {
  hasChanged,
  converter: (text: string | null): unknown =>
    text === null ? false : ['', 'true', 'controls'].includes(text) || toWords(text),
};
