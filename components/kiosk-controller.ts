import type { ReactiveController } from 'lit';
import type { EddyScope } from './eddy-scope.js';
import { windowOf } from './owner-window.js';

const TICK_MS = 500;

/** A playing worker that has sent no frame for this long is taken for dead: the browser does not say when one is killed. */
const SILENCE_MS = 15_000;

/** The wait before starting again after a failure. It doubles while failures follow each other. */
const FIRST_RETRY_MS = 1500;
const LONGEST_RETRY_MS = 60_000;

const ACTIVITY = ['pointerdown', 'pointermove', 'keydown', 'wheel', 'input'];
const WAYS_OUT = ['contextmenu', 'dragstart', 'dragover', 'drop', 'selectstart'];

/** Keeps an unattended exhibit going: idleness, the playlist, the screen's wake lock, and failures. */
export class KioskController implements ReactiveController {
  /** Whether nobody has touched it since it was last reset. */
  isIdle = true;
  private readonly scope: EddyScope;
  private running?: AbortController;
  private wakeLock?: Promise<WakeLockSentinel | undefined>;
  private touchedAt = 0;
  private aliveAt = 0;
  private retryMs = FIRST_RETRY_MS;

  constructor(scope: EddyScope) {
    this.scope = scope;
    scope.addController(this);
  }

  hostUpdated(): void {
    if (!this.scope.kiosk || !this.scope.isConnected) this.hostDisconnected();
    else if (!this.running) this.begin();
  }

  hostDisconnected(): void {
    this.running?.abort();
    this.running = undefined;
  }

  /** To be called with the time of each frame that is shown. */
  noteFrame(time: number): void {
    const { scope } = this;
    const playlist = scope.playlist ?? [];
    const scene = scope.description.scenes.find(({ name }) => name === scope.state.scene);
    this.aliveAt = performance.now();
    if (time > 1) this.retryMs = FIRST_RETRY_MS;
    if (scene && time >= scene.duration && this.isIdle && playlist.length > 1) {
      // The element's own scene may be one that was refused, which is then passed over.
      scope.visit.playOn(playlist[(playlist.indexOf(scope.scene ?? scene.name) + 1) % playlist.length]);
    }
  }

  private begin(): void {
    const { signal } = (this.running = new AbortController());
    const timer = setInterval(() => this.tick(), TICK_MS);
    this.aliveAt = performance.now();
    for (const type of ACTIVITY) this.scope.addEventListener(type, this.touch, { signal, passive: true });
    for (const type of WAYS_OUT)
      this.scope.addEventListener(type, (event) => event.preventDefault(), { signal });
    // The browser drops the lock whenever the page is hidden.
    this.scope.ownerDocument.addEventListener('visibilitychange', () => this.keepAwake(), { signal });
    this.keepAwake();
    signal.onabort = () => {
      clearInterval(timer);
      this.releaseWakeLock();
    };
  }

  private keepAwake(): void {
    this.releaseWakeLock();
    const { document, navigator } = windowOf(this.scope);
    if (!document.hidden && 'wakeLock' in navigator)
      this.wakeLock = navigator.wakeLock.request('screen').catch(() => undefined);
  }

  private releaseWakeLock(): void {
    void this.wakeLock?.then((lock) => lock?.release());
    this.wakeLock = undefined;
  }

  private readonly touch = (event: Event): void => {
    if (event.type === 'pointermove' && (event as PointerEvent).buttons === 0) return;
    this.touchedAt = performance.now();
    if (!this.isIdle) return;
    this.isIdle = false;
    // Safari grants the lock only after a touch.
    this.keepAwake();
    this.scope.requestUpdate();
  };

  private tick(): void {
    const { status, error } = this.scope.state;
    const now = performance.now();
    const mendable = status === 'failed' && error?.code !== 'invalid-config';
    if ((status !== 'running' || !this.scope.screen.pixels) && !mendable) this.aliveAt = now;
    const broken = now - this.aliveAt > (mendable ? this.retryMs : SILENCE_MS);
    if (broken) this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    if (!broken && (this.isIdle || now - this.touchedAt < 1000 * this.scope.idle)) return;
    this.isIdle = true;
    this.aliveAt = now;
    this.scope.visit.undo();
    this.scope.panelIsOpen = false;
    this.scope.run.restart();
  }
}
