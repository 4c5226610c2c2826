/* A share link ends in `#eddyscope=` and a config file, deflated and in URL-safe base64. */
import { EddyscopeError, messageOf } from '../errors.js';
import { readConfig, writeConfig } from './config-file.js';
import { readAll } from './read-all.js';

const KEY = 'eddyscope';

/** Browsers take more, but mail and chat programs cut such links. */
const LONGEST_FRAGMENT = 60_000;
const LARGEST_CONFIG = 2 ** 23;

export async function writeLink(config: object, base: string): Promise<string> {
  const deflated = await readAll(
    new Blob([writeConfig(config)]).stream().pipeThrough(new CompressionStream('deflate')),
    Infinity,
  );
  const length = Math.ceil((4 * deflated.length) / 3);
  if (length > LONGEST_FRAGMENT) {
    const advice = 'Save it as a file instead.';
    throw new EddyscopeError(
      'invalid-argument',
      `This config needs a link of ${length} characters, but the limit is ${LONGEST_FRAGMENT}. ${advice}`,
    );
  }
  const base64 = btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(''));
  const url = new URL(base);
  url.hash = `${KEY}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return url.href;
}

/** The config in a link, or nothing if it is some other link. */
export async function readLink(link: string): Promise<Record<string, unknown> | undefined> {
  const text = new URLSearchParams(new URL(link).hash.slice(1)).get(KEY);
  if (text === null) return undefined;
  try {
    const deflated = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
      letter.charCodeAt(0),
    );
    const bytes = await readAll(
      new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate')),
      LARGEST_CONFIG,
    );
    return readConfig(new TextDecoder().decode(bytes));
  } catch (cause) {
    const reason = cause instanceof EddyscopeError ? messageOf(cause) : 'It is damaged or cut short.';
    throw new EddyscopeError('invalid-file', `The share link cannot be opened. ${reason}`, { cause });
  }
}
