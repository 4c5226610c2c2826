import type { ReactiveController } from 'lit';
import { cameraOf } from './camera.js';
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
      attributeFilter: ['data-x', 'data-y', 'data-z', 'slot'],
    });
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
  }

  hostUpdated(): void {
    for (const label of this.scope.querySelectorAll<HTMLElement>(':scope > [slot=label]')) {
      const camera = cameraOf(this.scope);
      const { x = 0, y = 0, z } = label.dataset;
      const seen = camera.toScreen(Number(x), Number(y), z === undefined ? z : Number(z));
      const visibility = camera.layout.kind === 'globe' && seen.depth < 0 ? 'hidden' : '';
      Object.assign(label.style, { left: `${seen.x}px`, top: `${seen.y}px`, visibility });
    }
  }
}
