import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { importWithRetry } from '../../src/client/import-with-retry.js';
import type { Properties } from '../inputs/input-element.js';
import type { LoadOptions } from './options.js';
import type * as Files from './open.js';
import type { InputName } from '../inputs/table.js';

export const importFileTools = () => importWithRetry(() => import('./open.js'), 'openContents');

interface FilesHost
  extends
    ReactiveControllerHost,
    Files.OpenHost,
    Properties<'src' | 'srcAs' | 'link' | 'workerUrl' | 'kiosk' | 'tool'> {
  readonly isConnected: boolean;
  report(error: unknown): void;
}

/** Watches for `src`, share links and dropped files. The readers are loaded on first use. */
export class FilesController implements ReactiveController {
  private opened: { src?: string; srcAs?: string; hash?: string } = {};
  /** The config values that the last file supplied. The host set the others. */
  private supplied: Record<string, unknown> = {};
  /** The value of `run.stops` when a snapshot in `src` was restored. */
  private snapshotAt?: number;
  private fetching?: AbortController;

  constructor(private readonly host: FilesHost) {
    // Calls wait for a file that is being fetched, and must not wait past disposal.
    host.run.loaded.subscribe({ complete: () => this.fetching?.abort() });
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener('hashchange', this.update);
  }

  hostDisconnected(): void {
    removeEventListener('hashchange', this.update);
    // An element that is only being moved is back before this runs. One that returns later opens its file anew.
    setTimeout(() => {
      if (this.host.isConnected || !this.fetching) return;
      this.fetching.abort();
      this.opened = {};
    });
  }

  /** Opens a file, after any earlier calls. */
  load(file: Blob, { as = this.host.srcAs, missing }: LoadOptions): Promise<void> {
    const { host } = this;
    const { revision } = host.inputs;
    return host.run.inTurn(async () => {
      const { readBlob, openContents } = await importFileTools();
      const contents = await readBlob(file, host.workerUrl, { missing });
      await host.run.holdUntil(openContents(host, contents, { as, revision }));
      // A snapshot in `src` must not be restored again over this file.
      this.snapshotAt = undefined;
    });
  }

  /** Opens a changed `src` or share link. Call it before the run reads the config. */
  openWhatIsNew(): void {
    const { host, opened } = this;
    const { src, srcAs } = host;
    const hash = host.link && location.hash.includes('eddyscope=') ? location.hash : undefined;
    if (!host.isConnected || !host.run.isDue) return;
    // A config stays in the element's properties, but a snapshot's state is lost when the run stops.
    const isLost = this.snapshotAt !== undefined && this.snapshotAt !== host.run.stops;
    this.opened = { src, srcAs, hash };
    if (src !== opened.src) this.fetching?.abort();
    if (hash && hash !== opened.hash) {
      // The link overrides `src`, unless it is damaged.
      const openSrcInstead = (error: unknown): never => {
        this.opened = { hash };
        throw error;
      };
      this.open(({ readShareLink }) => readShareLink(location.href).catch(openSrcInstead), undefined, [
        'backend',
      ]);
    } else if (src && (isLost || src !== opened.src || srcAs !== opened.srcAs)) {
      const own = Object.entries(host.config).filter(
        ([key, value]) => value !== undefined && value !== this.supplied[key],
      );
      const kept = own.map(([key]) => key);
      this.open(({ readUrl }, signal) => readUrl(src, host.workerUrl, signal), srcAs, kept);
    }
  }

  /** The `kept` keys of the element's config override those of a config in the file. */
  private open(
    read: (tools: typeof Files, signal: AbortSignal) => Promise<Files.Opened | undefined>,
    as: string | undefined,
    kept: string[],
  ): void {
    const { host } = this;
    const { revision } = host.inputs;
    this.fetching?.abort();
    const { signal } = (this.fetching = new AbortController());
    const job = async (): Promise<void> => {
      const tools = await importFileTools();
      const contents = await read(tools, signal).finally(() => {
        if (this.fetching?.signal === signal) this.fetching = undefined;
      });
      if (!contents || signal.aborted) return;
      const isSnapshot = contents.kind === 'snapshot';
      if (isSnapshot) this.snapshotAt = host.run.stops;
      await tools.openContents(host, contents, { as, kept, revision });
      this.supplied = Object.fromEntries(
        Object.entries(host.config).filter(
          ([key]) =>
            isSnapshot || !(kept.includes(key) || host.inputs.isAssignedSince(key as InputName, revision)),
        ),
      );
    };
    this.snapshotAt = undefined;
    host.run.holdUntil(host.run.enqueue(job)).catch((error: unknown) => signal.aborted || host.report(error));
  }

  private readonly update = (): void => this.host.requestUpdate();

  readonly dragover = (event: DragEvent): void => {
    if (this.takesDrops && event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };

  readonly drop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file || !this.takesDrops) return;
    event.preventDefault();
    this.load(file, {}).catch((error: unknown) => this.host.report(error));
  };

  private get takesDrops(): boolean {
    return !this.host.kiosk && this.host.tool !== 'none';
  }
}
