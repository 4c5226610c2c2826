import type { Point } from '../../../src/numerics/geometry.js';
import { cameraOf, type CameraHost } from './camera.js';
import type { RunController } from '../run-controller.js';
import { latestOnly } from '../../latest-only.js';

/** A sample costs the worker a pass over the contours, so they are spaced out. */
const INTERVAL_MS = 80;

export interface ProbeHost extends CameraHost {
  readonly run: Pick<RunController, 'loaded'>;
  hasControl(name: 'probe'): boolean;
  requestUpdate(): void;
}

/** The value under the pointer. */
export class ProbeController {
  /** In pixels. */
  at?: Point;
  value?: number;

  constructor(private readonly host: ProbeHost) {}

  moveTo(at: Point | undefined): void {
    const wanted = this.host.hasControl('probe') ? at : undefined;
    if (!wanted && !this.at) return;
    this.at = wanted;
    if (!wanted) this.value = undefined;
    this.refresh();
    this.host.requestUpdate();
  }

  /** To be called when the flow has moved. */
  refresh(): void {
    this.sampleLatest(this.at);
  }

  private readonly sampleLatest = latestOnly<Point | undefined>(
    async (at) => {
      const { host } = this;
      const connection = host.run.loaded.value?.connection;
      if (!at || !connection) return;
      const { x, y } = cameraOf(host).toModel(at);
      const value =
        isNaN(x) || cameraOf(host).layout.kind === 'solid' ? NaN : await connection.call('sample', x, y);
      this.value = this.at && !isNaN(value) ? value : undefined;
      host.requestUpdate();
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    },
    () => (this.value = undefined),
  );
}
