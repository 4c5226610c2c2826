import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { cameraOf, type CameraHost } from './camera.js';

export type LabelsHost = CameraHost & ReactiveControllerHost & HTMLElement;

/** Keeps children with `slot="label"`, `data-x` and `data-y` over those points of the model. */
export class LabelsController implements ReactiveController {
  private observer?: MutationObserver;

  constructor(private readonly host: LabelsHost) {
    host.addController(this);
  }

  hostConnected(): void {
    this.observer = new MutationObserver(() => this.hostUpdated());
    this.observer.observe(this.host, {
      childList: true,
      subtree: true,
      attributeFilter: ['data-x', 'data-y', 'data-z', 'slot'],
    });
  }

  hostDisconnected(): void {
    this.observer?.disconnect();
  }

  hostUpdated(): void {
    for (const label of this.host.querySelectorAll<HTMLElement>(':scope > [slot=label]')) {
      const camera = cameraOf(this.host);
      const { x = 0, y = 0, z } = label.dataset;
      const seen = camera.toScreen(Number(x), Number(y), z === undefined ? z : Number(z));
      const visibility = camera.layout.kind === 'globe' && seen.depth < 0 ? 'hidden' : '';
      Object.assign(label.style, { left: `${seen.x}px`, top: `${seen.y}px`, visibility });
    }
  }
}
