import type { ReactiveController } from 'lit';
import { importWithRetry } from '../src/client/import-with-retry.js';
import type { EddyScope } from './eddy-scope.js';
import type * as Files from './files.js';
import type { InputName } from './inputs/table.js';

export const files = () => importWithRetry(() => import('./files.js'), 'openContents');

/** Notices `src`, share links and dropped files. The reading itself is loaded on use. */
export class FilesController implements ReactiveController {
  private readonly scope: EddyScope;
  private opened: { src?: string; srcAs?: string; hash?: string } = {};
  /** What the last file put in the config. The rest is the host's own. */
  private supplied: Record<string, unknown> = {};
  /** How often the run had been given up when a snapshot in `src` was restored. */
  private snapshotAt?: number;
  private fetching?: AbortController;

  constructor(scope: EddyScope) {
    this.scope = scope;
    // Calls wait for a file that is being fetched, and must not wait past disposal.
    scope.run.loaded.subscribe({ complete: () => this.fetching?.abort() });
    scope.addController(this);
  }

  hostConnected(): void {
    addEventListener('hashchange', this.update);
  }

  hostDisconnected(): void {
    removeEventListener('hashchange', this.update);
    // An element that is only being moved is back before this runs. One that returns later opens its file anew.
    setTimeout(() => {
      if (this.scope.isConnected || !this.fetching) return;
      this.fetching.abort();
      this.opened = {};
    });
  }

  /** To be called when another file has replaced the run, which a snapshot in `src` must then not come back over. */
  forgetSnapshot(): void {
    this.snapshotAt = undefined;
  }

  /** To be called before the run looks at the config, which a file may be about to change. */
  openWhatIsNew(): void {
    const { scope, opened } = this;
    const { src, srcAs } = scope;
    const hash = scope.link && location.hash.includes('eddyscope=') ? location.hash : undefined;
    if (!scope.isConnected || !scope.run.isDue) return;
    // A config stays in the element's properties, but the state in a snapshot goes with the run.
    const isLost = this.snapshotAt !== undefined && this.snapshotAt !== scope.run.stops;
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
      const own = Object.entries(scope.config).filter(
        ([key, value]) => value !== undefined && value !== this.supplied[key],
      );
      const kept = own.map(([key]) => key);
      this.open(({ readUrl }, signal) => readUrl(src, scope.workerUrl, signal), srcAs, kept);
    }
  }

  /** The `kept` keys of the element's config override those of a config in the file. */
  private open(
    read: (tools: typeof Files, signal: AbortSignal) => Promise<Files.Opened | undefined>,
    as: string | undefined,
    kept: string[],
  ): void {
    const { scope } = this;
    const { revision } = scope.inputs;
    this.fetching?.abort();
    const { signal } = (this.fetching = new AbortController());
    const job = async (): Promise<void> => {
      const tools = await files();
      const contents = await read(tools, signal).finally(() => {
        if (this.fetching?.signal === signal) this.fetching = undefined;
      });
      if (!contents || signal.aborted) return;
      const isSnapshot = contents.kind === 'snapshot';
      if (isSnapshot) this.snapshotAt = scope.run.stops;
      await tools.openContents(scope, contents, { as, kept, revision });
      this.supplied = Object.fromEntries(
        Object.entries(scope.config).filter(
          ([key]) =>
            isSnapshot || !(kept.includes(key) || scope.inputs.isAssignedSince(key as InputName, revision)),
        ),
      );
    };
    this.snapshotAt = undefined;
    scope.run
      .holdUntil(scope.run.enqueue(job))
      .catch((error: unknown) => signal.aborted || scope.report(error));
  }

  private readonly update = (): void => this.scope.requestUpdate();

  readonly dragover = (event: DragEvent): void => {
    if (this.takesDrops && event.dataTransfer?.types.includes('Files')) event.preventDefault();
  };

  readonly drop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file || !this.takesDrops) return;
    event.preventDefault();
    this.scope.load(file).catch((error: unknown) => this.scope.report(error));
  };

  private get takesDrops(): boolean {
    return !this.scope.kiosk && this.scope.tool !== 'none';
  }
}
