import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { State } from '../../src/client/simulation.js';
import type { Properties } from '../inputs/input-element.js';
import type { Selection } from './selection.js';
import type { UserOverrides } from './user-overrides.js';
import { windowOf } from '../owner-window.js';

const TICK_MS = 500;

/** A playing worker that has sent no frame for this long is taken to have hung. */
const HANG_TIMEOUT_MS = 15_000;

/** The wait before starting again after a failure. It doubles while failures follow each other. */
const FIRST_RETRY_MS = 1500;
const LONGEST_RETRY_MS = 60_000;

const ACTIVITY = ['pointerdown', 'pointermove', 'keydown', 'wheel', 'input'];
const BLOCKED_EVENTS = ['contextmenu', 'dragstart', 'dragover', 'drop', 'selectstart'];

interface KioskHost
  extends ReactiveControllerHost, HTMLElement, Properties<'kiosk' | 'idle' | 'playlist' | 'scene'> {
  readonly state: State;
  readonly run: { restart(): void };
  readonly screen: { readonly pixels?: object };
  readonly selection: Pick<Selection, 'scene'>;
  readonly overrides: Pick<UserOverrides, 'advancePlaylist' | 'undo'>;
  panelIsOpen: boolean;
}

/** Keeps an unattended exhibit going: idleness, the playlist, the screen's wake lock, and failures. */
export class KioskController implements ReactiveController {
  /** Whether there has been no input since the last reset. */
  isIdle = true;
  private running?: AbortController;
  private wakeLock?: Promise<WakeLockSentinel | undefined>;
  private touchedAt = 0;
  private aliveAt = 0;
  private retryMs = FIRST_RETRY_MS;

  constructor(private readonly host: KioskHost) {
    host.addController(this);
  }

  hostUpdated(): void {
    if (!this.host.kiosk || !this.host.isConnected) this.hostDisconnected();
    else if (!this.running) this.begin();
  }

  hostDisconnected(): void {
    this.running?.abort();
    this.running = undefined;
  }

  /** To be called with the time of each frame that is shown. */
  noteFrame(time: number): void {
    const { host } = this;
    const playlist = host.playlist ?? [];
    const scene = host.selection.scene;
    this.aliveAt = performance.now();
    if (time > 1) this.retryMs = FIRST_RETRY_MS;
    if (scene && time >= scene.duration && this.isIdle && playlist.length > 1) {
      // The element's own scene may be one that was refused, which is then passed over.
      host.overrides.advancePlaylist(
        playlist[(playlist.indexOf(host.scene ?? scene.name) + 1) % playlist.length],
      );
    }
  }

  private begin(): void {
    const { signal } = (this.running = new AbortController());
    const timer = setInterval(() => this.tick(), TICK_MS);
    this.aliveAt = performance.now();
    for (const type of ACTIVITY) this.host.addEventListener(type, this.touch, { signal, passive: true });
    for (const type of BLOCKED_EVENTS)
      this.host.addEventListener(type, (event) => event.preventDefault(), { signal });
    // The browser drops the lock whenever the page is hidden.
    this.host.ownerDocument.addEventListener('visibilitychange', () => this.keepAwake(), { signal });
    this.keepAwake();
    signal.onabort = () => {
      clearInterval(timer);
      this.releaseWakeLock();
    };
  }

  private keepAwake(): void {
    this.releaseWakeLock();
    const { document, navigator } = windowOf(this.host);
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
    this.host.requestUpdate();
  };

  private tick(): void {
    const { status, error } = this.host.state;
    const now = performance.now();
    const canRetry = status === 'failed' && error?.code !== 'invalid-config';
    if ((status !== 'running' || !this.host.screen.pixels) && !canRetry) this.aliveAt = now;
    const broken = now - this.aliveAt > (canRetry ? this.retryMs : HANG_TIMEOUT_MS);
    if (broken) this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    if (!broken && (this.isIdle || now - this.touchedAt < 1000 * this.host.idle)) return;
    this.isIdle = true;
    this.aliveAt = now;
    this.host.overrides.undo();
    this.host.panelIsOpen = false;
    this.host.run.restart();
  }
}
