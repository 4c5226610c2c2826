import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { windowOf } from '../owner-window.js';

/** Whether controls should be dark: as the CSS `color-scheme` round the element says, or else as the system prefers. */
export class ThemeController implements ReactiveController {
  private preference?: MediaQueryList;

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  get isDark(): boolean {
    const { colorScheme } = getComputedStyle(this.host);
    const [dark, light] = [colorScheme.includes('dark'), colorScheme.includes('light')];
    return dark === light ? (this.preference?.matches ?? false) : dark;
  }

  hostConnected(): void {
    this.preference = windowOf(this.host).matchMedia('(prefers-color-scheme: dark)');
    this.preference.addEventListener('change', this.update);
  }

  hostDisconnected(): void {
    this.preference?.removeEventListener('change', this.update);
  }

  private readonly update = (): void => this.host.requestUpdate();
}
