import type { LazyScript } from '../../workers/protocol.js';
import { EddyscopeError } from '../errors.js';
import { trustedUrl } from '../trusted-url.js';
import { importWithRetry } from './import-with-retry.js';

/** A worker runs a simulation, or reads files. */
export type WorkerKind = 'simulation' | 'reader';

const SOURCES = {
  worker: () => import('virtual:worker-source'),
  readers: () => import('virtual:readers-source'),
  solvers: () => import('virtual:solvers-source'),
  gpu: () => import('virtual:gpu-source'),
};

const blobUrls: Partial<Record<WorkerKind, string>> = {};

async function blobOf(...names: (keyof typeof SOURCES)[]): Promise<Blob> {
  const modules = await Promise.all(names.map((name) => importWithRetry(SOURCES[name], 'default')));
  return new Blob([modules.map((module) => module.default).join('\n')], { type: 'text/javascript' });
}

/**
 * A classic worker from a blob is the one kind that starts on another origin, from inside a bundler and on `file://`.
 * A page whose policy forbids blobs names its own copy of the worker file.
 */
export async function startWorker(kind: WorkerKind, url?: string): Promise<Worker> {
  if (typeof Worker === 'undefined') {
    throw new EddyscopeError(
      'worker-failed',
      'There are no Web Workers here. Outside a browser, use createEngine from "eddyscope/engine".',
    );
  }
  if (url === undefined && !blobUrls[kind]) {
    const blob = await (kind === 'reader' ? blobOf('readers', 'worker') : blobOf('worker'));
    blobUrls[kind] ??= URL.createObjectURL(blob);
  }
  try {
    return new Worker(trustedUrl(url ?? blobUrls[kind] ?? ''), { name: 'eddyscope' });
  } catch (cause) {
    throw couldNotStart(url, cause);
  }
}

/** Where the worker finds a script: in a blob like itself, or else beside its own file, which holds all the solvers. */
export async function lazyScript(name: LazyScript, workerUrl?: string): Promise<Blob | string> {
  return workerUrl === undefined ? blobOf(name) : 'eddyscope.gpu.js';
}

export function couldNotStart(url: string | undefined, cause?: unknown): EddyscopeError {
  const advice = /Trusted/.test(String(cause))
    ? "Add eddyscope to trusted-types in the page's Content-Security-Policy."
    : url === undefined
      ? "If the page's Content-Security-Policy lacks worker-src blob:, serve eddyscope.worker.js and name it in worker-url."
      : `Check that ${url} is eddyscope.worker.js of this release, on the page's own origin.`;
  return new EddyscopeError('worker-failed', `The simulation's worker could not start. ${advice}`, { cause });
}
