/* A config as JSON. It may say `"version": 1`, and is read as that version if it does not. */
import { messageOf, quote } from '../errors.js';
import { badFile } from './limits.js';

const VERSION = 1;

/** Infinity becomes null, which stands for a parameter's default. */
export function writeConfig(config: object, indent?: number): string {
  const plain = (_: string, value: unknown): unknown =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  return JSON.stringify({ version: VERSION, ...config }, plain, indent);
}

/** Parses a config file. The engine validates its keys. */
export function readConfig(text: string): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw badFile(`is not valid JSON: ${messageOf(error)}`);
  }
  if (typeof parsed !== 'object' || parsed === null || Array.isArray(parsed))
    throw badFile(`holds ${quote(parsed)}, but a config is an object`);
  const { version = VERSION, ...config } = parsed as Record<string, unknown>;
  if (version !== VERSION)
    throw badFile(`has format version ${quote(version)}, but this release reads version ${VERSION}`);
  return config;
}
