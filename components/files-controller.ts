import type { ReactiveController } from 'lit';
import type { Diagnostics } from '../src/models/results.js';
import type { EddyScope } from './eddy-scope.js';

/** Past this many records every other one is dropped, so the history spans the whole run in bounded memory. */
const MOST_RECORDS = 20_000;

export const files = () => import('./files.js');

/** Notices `src`, share links and dropped files, and keeps the history for CSV. The reading itself is loaded on use. */
export class FilesController implements ReactiveController {
  history: Diagnostics[] = [];
  private readonly scope: EddyScope;
  private opened: { src?: string; srcAs?: string; hash?: string } = {};
  /** What the last file put in the config. The rest is the host's own. */
  private supplied: Record<string, unknown> = {};
  /** How often the run had been given up when a snapshot in `src` was restored. */
  private snapshotAt?: number;
  private skipped = 0;
  private spacing = 1;

  constructor(scope: EddyScope) {
    this.scope = scope;
    scope.diagnostics$.subscribe((diagnostics) => this.record(diagnostics));
    scope.run.loaded.subscribe(() => this.forget());
    scope.addController(this);
  }

  hostConnected(): void {
    addEventListener('hashchange', this.update);
  }

  hostDisconnected(): void {
    removeEventListener('hashchange', this.update);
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
    if (hash && hash !== opened.hash) {
      this.open(files().then(({ openLink }) => openLink(scope, location.href)));
    } else if (src && (isLost || src !== opened.src || srcAs !== opened.srcAs)) {
      const own = Object.entries(scope.config).filter(
        ([key, value]) => value !== undefined && value !== this.supplied[key],
      );
      const kept = own.map(([key]) => key);
      this.open(
        files().then(({ openUrl }) => openUrl(scope, src, srcAs, kept)),
        kept,
      );
    }
  }

  /** A snapshot needs a running simulation, so it is restored after the hold. */
  private open(reading: Promise<Uint8Array | undefined>, kept: string[] = []): void {
    const { scope } = this;
    const finish = async (snapshot?: Uint8Array): Promise<void> => {
      if (snapshot) {
        this.snapshotAt = scope.run.stops;
        await scope.startFrom(snapshot);
      }
      this.supplied = Object.fromEntries(
        Object.entries(scope.config).filter(([key]) => snapshot ?? !kept.includes(key)),
      );
    };
    this.snapshotAt = undefined;
    scope.run.holdUntil(reading);
    reading.then(finish).catch((error: unknown) => scope.report(error));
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

  private record(diagnostics: Diagnostics): void {
    const last = this.history.at(-1);
    if (last && diagnostics.time < last.time) this.forget();
    if (diagnostics.time === last?.time) this.history.pop();
    else if (this.skipped++ % this.spacing !== 0) return;
    if (this.history.push(diagnostics) < MOST_RECORDS) return;
    this.history = this.history.filter((_, k) => k % 2 === 0);
    this.spacing *= 2;
  }

  private forget(): void {
    this.history = [];
    this.skipped = 0;
    this.spacing = 1;
  }
}
