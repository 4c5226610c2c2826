import type { LazyScript, PageCallbacks } from '../protocol.js';
import type { Loaders } from '../../src/engine/registry.js';
import { EddyscopeError, messageOf } from '../../src/errors.js';
import type * as Readers from '../../src/io/read-file.js';
import { trustedUrl } from '../../src/trusted-url.js';

type Exports<Name extends LazyScript> = Awaited<ReturnType<Loaders[Name]>>;

declare function importScripts(url: string): void;

declare const EddyscopeReaders: typeof Readers;

/** The file readers, whose script is prepended to that of a worker started to read a file. */
export const fileReaders = (): typeof Readers => EddyscopeReaders;

const GLOBALS = { gpu: 'EddyscopeGpu', solvers: 'EddyscopeSolvers' };

/** A classic worker cannot import a module, so it loads its lazy parts as scripts that the page supplies. */
export function loadersFor(page: PageCallbacks): Loaders {
  const load = async <Name extends LazyScript>(
    name: Name,
    refusal = (cause: unknown) => cause,
  ): Promise<Exports<Name>> => {
    if (!(GLOBALS[name] in globalThis)) {
      // On file:// each thread has an origin of its own, and cannot load a blob by an address that another has made.
      const script = await page.script(name).catch((cause: unknown) => {
        throw new EddyscopeError('worker-failed', messageOf(cause));
      });
      try {
        importScripts(trustedUrl(typeof script === 'string' ? script : URL.createObjectURL(script)));
      } catch (cause) {
        throw refusal(cause);
      }
    }
    return (globalThis as Record<string, unknown>)[GLOBALS[name]] as Exports<Name>;
  };
  const onlyQg = (cause: unknown): EddyscopeError =>
    new EddyscopeError(
      'invalid-config',
      'The scene or model must be one of single-layer "qg" on this page. For any other, allow script-src blob: in its Content-Security-Policy, or give worker-url.',
      { cause },
    );
  return { gpu: () => load('gpu'), solvers: () => load('solvers', onlyQg) };
}
