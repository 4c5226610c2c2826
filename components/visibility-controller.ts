import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** A run loads when its element comes this near, so that it is ready by the time it is seen. */
const NEAR = '300px';

/** Whether anyone could be looking. */
export class VisibilityController implements ReactiveController {
  isNear = false;
  private isOnScreen = false;
  private readonly host: ReactiveControllerHost & HTMLElement;
  private readonly onChange: () => void;
  private observers: IntersectionObserver[] = [];

  constructor(host: ReactiveControllerHost & HTMLElement, onChange: () => void) {
    this.host = host;
    this.onChange = onChange;
    host.addController(this);
  }

  get isVisible(): boolean {
    return this.isOnScreen && !document.hidden;
  }

  hostConnected(): void {
    this.observers = [this.observe('isNear', NEAR), this.observe('isOnScreen', '0px')];
    document.addEventListener('visibilitychange', this.onChange);
  }

  hostDisconnected(): void {
    for (const observer of this.observers) observer.disconnect();
    document.removeEventListener('visibilitychange', this.onChange);
  }

  private observe(flag: 'isNear' | 'isOnScreen', rootMargin: string): IntersectionObserver {
    const observer = new IntersectionObserver(
      (entries) => {
        this[flag] = entries[entries.length - 1].isIntersecting;
        this.onChange();
      },
      { rootMargin },
    );
    observer.observe(this.host);
    return observer;
  }
}
