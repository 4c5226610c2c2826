import { NEEDS, SOURCES, START } from 'virtual:worker-scripts';
import type { LazyScript } from '../../workers/protocol.js';
import { EddyscopeError } from '../errors.js';
import { solverNameFor } from '../models/model-index.js';
import type { Config } from '../models/shared/description.js';
import { trustedUrl } from '../trusted-url.js';
import { importWithRetry } from './import-with-retry.js';

/** A worker runs a simulation, reads files, or paints. */
export type WorkerKind = 'simulation' | 'reader' | 'render';

const blobUrls = new Map<string, string>();

/** Fetches, all at once, the scripts that some entries of the workers' build need. */
async function blobOf(entries: string[], lastLine = ''): Promise<Blob> {
  const names = [...new Set(entries.flatMap((entry) => NEEDS[entry]))];
  const modules = await Promise.all(names.map((name) => importWithRetry(SOURCES[name], 'default')));
  return new Blob([[...modules.map((module) => module.default), lastLine].join('\n')], {
    type: 'text/javascript',
  });
}

let renderEntries = ['render'];

/** Whether a render worker that starts now has the WebGL painter. */
export const hasWebGlPainter = (url?: string): boolean =>
  url !== undefined || renderEntries.includes('webgl');

/** Fetches the WebGL painter, for all render workers that start after this. */
export async function fetchWebGlPainter(): Promise<void> {
  await blobUrlFor(['render', 'webgl']);
  renderEntries = ['render', 'webgl'];
}

async function blobUrlFor(entries: string[]): Promise<string | undefined> {
  const key = entries.join();
  if (!blobUrls.has(key)) {
    const blob = await blobOf(entries, START);
    if (!blobUrls.has(key)) blobUrls.set(key, URL.createObjectURL(blob));
  }
  return blobUrls.get(key);
}

/**
 * A classic worker from a blob is the one kind that starts on another origin, from inside a bundler and on `file://`.
 * The blob holds the solver of `config`. A page whose policy forbids blobs names its own copy of the worker file.
 */
export async function startWorker(kind: WorkerKind, url?: string, config?: Config): Promise<Worker> {
  if (typeof Worker === 'undefined') {
    throw new EddyscopeError(
      'worker-failed',
      'There are no Web Workers here. Outside a browser, use createEngine from "eddyscope/engine".',
    );
  }
  const entries =
    kind === 'render' ? renderEntries : ['simulation', kind === 'reader' ? 'readers' : solverNameFor(config)];
  const address = url ?? (await blobUrlFor(entries)) ?? '';
  try {
    // The name also tells the script which worker to be.
    return new Worker(trustedUrl(address), { name: kind === 'render' ? 'eddyscope-render' : 'eddyscope' });
  } catch (cause) {
    throw couldNotStart(url, cause);
  }
}

/** Where the worker finds a script: in a blob like itself, or else beside its own file, which holds all the solvers. */
export async function lazyScript(name: LazyScript, workerUrl?: string): Promise<Blob | string> {
  return workerUrl === undefined ? blobOf([name]) : 'eddyscope.gpu.js';
}

export function couldNotStart(url: string | undefined, cause?: unknown): EddyscopeError {
  const advice = /Trusted/.test(String(cause))
    ? "Add eddyscope to trusted-types in the page's Content-Security-Policy."
    : url === undefined
      ? "If the page's Content-Security-Policy lacks worker-src blob:, serve eddyscope.worker.js and name it in worker-url."
      : `Check that ${url} is eddyscope.worker.js of this release, on the page's own origin.`;
  return new EddyscopeError('worker-failed', `The simulation's worker could not start. ${advice}`, { cause });
}
