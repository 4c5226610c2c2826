import type { Point } from '../src/numerics/geometry.js';
import { cameraOf } from './camera.js';
import type { EddyScope } from './eddy-scope.js';
import { latestOnly } from './latest-only.js';

/** A sample costs the worker a pass over the contours, so they are spaced out. */
const INTERVAL_MS = 80;

/** The value under the pointer. */
export class Probe {
  /** In pixels. */
  at?: Point;
  value?: number;
  private readonly scope: EddyScope;

  constructor(scope: EddyScope) {
    this.scope = scope;
  }

  moveTo(at: Point | undefined): void {
    const wanted = this.scope.hasControl('probe') ? at : undefined;
    if (!wanted && !this.at) return;
    this.at = wanted;
    if (!wanted) this.value = undefined;
    this.refresh();
    this.scope.requestUpdate();
  }

  /** To be called when the flow has moved. */
  refresh(): void {
    this.sampleLatest(this.at);
  }

  private readonly sampleLatest = latestOnly<Point | undefined>(
    async (at) => {
      const { scope } = this;
      const connection = scope.run.loaded.value?.connection;
      if (!at || !connection) return;
      const { x, y } = cameraOf(scope).toModel(at);
      const value =
        isNaN(x) || cameraOf(scope).layout.kind === 'solid' ? NaN : await connection.call('sample', x, y);
      this.value = this.at && !isNaN(value) ? value : undefined;
      scope.requestUpdate();
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    },
    () => (this.value = undefined),
  );
}
