import type { ReactiveController } from 'lit';
import type { EddyScope } from './eddy-scope.js';

/** Keeps children with `slot="label"`, `data-x` and `data-y` over those points of the model. */
export class LabelsController implements ReactiveController {
  private readonly scope: EddyScope;
  private observer?: MutationObserver;

  constructor(scope: EddyScope) {
    this.scope = scope;
    scope.addController(this);
  }

  hostConnected(): void {
    this.observer = new MutationObserver(() => this.hostUpdated());
    this.observer.observe(this.scope, {
      childList: true,
      subtree: true,
      attributeFilter: ['data-x', 'data-y', 'slot'],
    });
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
  }

  hostUpdated(): void {
    for (const label of this.scope.querySelectorAll<HTMLElement>(':scope > [slot=label]')) {
      const { x, y } = this.scope.camera.toScreen({
        x: Number(label.dataset.x ?? 0),
        y: Number(label.dataset.y ?? 0),
      });
      Object.assign(label.style, { left: `${x}px`, top: `${y}px` });
    }
  }
}
