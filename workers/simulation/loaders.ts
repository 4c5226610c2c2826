import type { LazyScript, Outcome, PageCallbacks } from '../protocol.js';
import type { GpuLoader } from '../../src/engine/backend.js';
import type { Loaders, SnapshotCodec, Solver } from '../../src/engine/registry.js';
import { EddyscopeError, messageOf } from '../../src/errors.js';
import type * as Readers from '../../src/io/read-file.js';
import { trustedUrl } from '../../src/trusted-url.js';

declare function importScripts(url: string): void;

/** The table of the chunks that this worker holds, and the exports of one of them. See tools/worker-scripts.ts. */
declare const EddyscopeChunks: object;
declare function EddyscopeImport(name: string): unknown;

declare const EddyscopeGpu: Awaited<ReturnType<GpuLoader>>;

/** The file readers, which a worker holds if it was started to read a file. */
export const fileReaders = () => EddyscopeImport('readers') as typeof Readers;

const otherSolverRefused = (cause: unknown): never => {
  throw new EddyscopeError(
    'invalid-config',
    'A running simulation cannot change its model on this page. Allow script-src blob: in its Content-Security-Policy, or give worker-url.',
    { cause },
  );
};

function codecOnPage(page: PageCallbacks): SnapshotCodec {
  const convert = async <T>(...parameters: Parameters<PageCallbacks['convertSnapshot']>): Promise<T> => {
    const outcome = (await page.convertSnapshot(...parameters)) as Outcome<T>;
    if ('failure' in outcome) throw new EddyscopeError(outcome.failure.code, outcome.failure.message);
    return outcome.value;
  };
  return {
    encodeSnapshot: (snapshot) => convert('encodeSnapshot', snapshot),
    decodeSnapshot: (input) => convert('decodeSnapshot', input),
  };
}

/** A worker starts with the solver of its config. It cannot import a module, so it loads any more as scripts from the page. */
export function loadersFor(page: PageCallbacks): Loaders {
  let snapshotsRefused = false;

  /** If the page's policy forbids the script, `onRefusal` is called in place of throwing. */
  async function load(name: LazyScript, onRefusal?: (cause: unknown) => void): Promise<void> {
    // On file:// each thread has an origin of its own, and cannot load a blob by an address that another has made.
    const script = await page.script(name).catch((cause: unknown) => {
      throw new EddyscopeError('worker-failed', messageOf(cause));
    });
    try {
      importScripts(trustedUrl(typeof script === 'string' ? script : URL.createObjectURL(script)));
    } catch (cause) {
      if (!onRefusal) throw cause;
      onRefusal(cause);
    }
  }

  return {
    async gpu() {
      if (!('EddyscopeGpu' in globalThis)) await load('gpu');
      return EddyscopeGpu;
    },
    async solver(name) {
      if (!(name in EddyscopeChunks)) await load(name, otherSolverRefused);
      return EddyscopeImport(name) as Solver;
    },
    async snapshots() {
      if (!snapshotsRefused && !('snapshots' in EddyscopeChunks))
        await load('snapshots', () => (snapshotsRefused = true));
      return snapshotsRefused ? codecOnPage(page) : (EddyscopeImport('snapshots') as SnapshotCodec);
    },
  };
}
