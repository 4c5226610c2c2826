import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { windowOf, withFrames } from '../owner-window.js';

/** A run loads when its element comes this near, so that it is ready by the time it is seen. */
const NEAR = '300px';

/** No event tells when an ancestor fades or is scaled, so an element on screen polls at this interval. */
const POLL_MS = 250;

export interface VisibilityOwner {
  changed(): void;
  /** Called at each poll while the element is on screen. */
  polled(): void;
}

/** Tracks whether the element is near the viewport, and whether it is visible. */
export class VisibilityController implements ReactiveController {
  /** Undefined until the IntersectionObserver first reports. */
  isNear?: boolean;
  private isOnScreen = false;
  /** False under `opacity: 0` or `visibility: hidden`, as on the other slides of a deck. */
  private isPainted = true;
  private recordings = 0;
  private connection?: AbortController;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly owner: VisibilityOwner,
  ) {
    host.addController(this);
  }

  get isVisible(): boolean {
    return this.recordings > 0 || (this.isOnScreen && this.isPainted && !this.host.ownerDocument.hidden);
  }

  /** Counts as visible until a recording has ended. */
  playDuring<T>(recording: Promise<T>): Promise<T> {
    const count = (change: number): void => {
      this.recordings += change;
      this.owner.changed();
    };
    count(1);
    return recording.finally(() => count(-1));
  }

  hostConnected(): void {
    const { signal } = (this.connection = new AbortController());
    const view = windowOf(this.host);
    const observers = [this.observe('isNear', NEAR), this.observe('isOnScreen', '0px')];
    const timer = view.setInterval(() => this.poll(), POLL_MS);
    view.document.addEventListener('visibilitychange', () => this.owner.changed(), { signal });
    signal.onabort = () => {
      view.clearInterval(timer);
      for (const observer of observers) observer.disconnect();
    };
  }

  hostDisconnected(): void {
    this.connection?.abort();
  }

  private poll(): void {
    if (!this.isOnScreen) return;
    const wasPainted = this.isPainted;
    const options = { checkOpacity: true, checkVisibilityCSS: true };
    this.isPainted = withFrames(this.host).every((element) => element.checkVisibility?.(options) ?? true);
    if (this.isPainted !== wasPainted) this.owner.changed();
    this.owner.polled();
  }

  private observe(flag: 'isNear' | 'isOnScreen', rootMargin: string): IntersectionObserver {
    const observer = new (windowOf(this.host).IntersectionObserver)(
      (entries) => {
        this[flag] = entries[entries.length - 1].isIntersecting;
        this.poll();
        this.owner.changed();
      },
      { rootMargin },
    );
    observer.observe(this.host);
    return observer;
  }
}
