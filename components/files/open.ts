/* Opening files and links. This is loaded on first use. */
import { Connection } from '../../src/client/connection.js';
import { importWithRetry } from '../../src/client/import-with-retry.js';
import { EddyscopeError, messageOf, oneOf, quote, refuse } from '../../src/errors.js';
import { badFile, checkBytes, LARGEST_FILE } from '../../src/io/limits.js';
import { readAll } from '../../src/io/read-all.js';
import type { Contents } from '../../src/io/read-file.js';
import { readLink, writeLink } from '../../src/io/share-link.js';
import type { Config } from '../../src/models/shared/description.js';
import type { RunController } from '../controllers/run-controller.js';
import type { InputValues } from '../inputs/input-values.js';
import type { LoadOptions } from './options.js';
import { CONFIG_KEYS } from '../inputs/table.js';

export { exportAs } from './export.js';

export interface OpenHost {
  readonly config: Config;
  readonly inputs: Pick<InputValues, 'revision' | 'isAssignedSince'>;
  readonly run: RunController;
  openConfig(config: Config, revision: number, options?: { restart: boolean }): Promise<void>;
  openSnapshot(snapshot: Uint8Array, revision: number): Promise<void>;
}

export type Opened = Exclude<Contents, { kind: 'snapshot' }> | { kind: 'snapshot'; bytes: Uint8Array };

/** Parses a file in a worker of its own, so that neither the page nor the run waits for it. */
export async function readBlob(
  file: Blob,
  workerUrl?: string,
  { missing }: LoadOptions = {},
): Promise<Opened> {
  if (missing !== undefined && typeof missing !== 'number')
    throw refuse('invalid-argument', 'options.missing', missing, 'a number');
  const blob = plainBlob(file);
  checkBytes(blob.size, LARGEST_FILE);
  const reader = new Connection('reader', workerUrl);
  try {
    const contents = await reader.call('readFile', blob, { missing });
    return contents.kind === 'snapshot'
      ? { ...contents, bytes: new Uint8Array(await blob.arrayBuffer()) }
      : contents;
  } finally {
    reader.close();
  }
}

/** A file from another window is no instance of this one's `Blob`, and a proxy of one cannot be sent to a worker. */
function plainBlob(file: Blob): Blob {
  try {
    if (typeof file.stream === 'function') return file.slice();
  } catch {
    // Refused below, like anything else that is not a file.
  }
  throw refuse('invalid-argument', 'file', file, 'a File or a Blob');
}

export async function readUrl(
  url: string,
  workerUrl: string | undefined,
  signal: AbortSignal,
): Promise<Opened> {
  const unreachable = (reason: string): EddyscopeError =>
    badFile(`${quote(url)} could not be fetched: ${reason}`);
  const fail = (error: unknown): never => {
    throw error instanceof EddyscopeError ? error : unreachable(messageOf(error));
  };
  const response = await fetch(url, { signal }).catch(fail);
  if (!response.ok || !response.body) throw unreachable(`the server answered ${response.status}`);
  const promised = Number(response.headers.get('content-length'));
  if (promised > LARGEST_FILE) await response.body.cancel();
  checkBytes(promised, LARGEST_FILE);
  return readBlob(new Blob([await readAll(response.body, LARGEST_FILE).catch(fail)]), workerUrl);
}

export async function readShareLink(link: string): Promise<Opened | undefined> {
  const config = await readLink(link);
  return config && { kind: 'config', config };
}

/**
 * Applies a file's contents to the element, inside a queued job. The `kept` keys of the element's config, and any that
 * were assigned after `revision`, override the file's.
 */
export async function openContents(
  host: OpenHost,
  contents: Opened,
  { as: target = 'initial', kept = [], revision }: { as?: string; kept?: string[]; revision: number },
): Promise<void> {
  await checkTarget(target);
  if (contents.kind === 'snapshot') return host.openSnapshot(contents.bytes, revision);
  const own = host.run.acceptedConfig ?? host.config;
  if (contents.kind === 'config') return host.openConfig(merged(contents.config, own, kept), revision);
  const field = { kind: 'grid' as const, ...contents.table };
  if (target === 'initial') return host.openConfig({ ...own, initial: field }, revision);
  const params = { ...own.params, [target]: field };
  return host.openConfig({ ...own, params }, host.inputs.revision, { restart: false });
}

/** A file in `src` is opened before any model is running, so the target is checked against every model. */
async function checkTarget(target: string): Promise<void> {
  if (target === 'initial') return;
  const { models } = await importWithRetry(() => import('../../src/models/catalogue.js'), 'models');
  const fields = models.flatMap(({ params }) => params.filter(({ type }) => type === 'field'));
  const targets = [...new Set(['initial', ...fields.map(({ name }) => name)])];
  if (!targets.includes(target)) throw refuse('invalid-argument', 'src-as', target, oneOf(targets));
}

function merged(config: Record<string, unknown>, own: Config, kept: string[]): Config {
  const unknown = Object.keys(config).find((key) => !(CONFIG_KEYS as readonly string[]).includes(key));
  if (unknown)
    throw new EddyscopeError(
      'invalid-config',
      `${quote(unknown)} is not a known key. The keys here are ${CONFIG_KEYS.join(', ')}.`,
    );
  const isKept = (key: string): boolean => kept.includes(key) || (key === 'backend' && !(key in config));
  return Object.fromEntries(
    CONFIG_KEYS.map((key) => [key, (isKept(key) ? own[key] : config[key]) ?? undefined]),
  );
}

/** The back end is left out: it suits a device, not a flow. */
export function linkTo(config: Config, base: string): Promise<string> {
  return writeLink({ ...config, backend: undefined }, base);
}
