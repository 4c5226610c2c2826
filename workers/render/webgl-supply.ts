import type { WebGlPainter } from '../../src/render/webgl/painter.js';
import type { Screen } from '../render-protocol.js';

/** The table of the chunks that this worker holds, and the exports of one of them. See tools/worker-scripts.ts. */
declare const EddyscopeChunks: object;
declare function EddyscopeImport(name: 'webgl'): { WebGlPainter: typeof WebGlPainter };

/** After so many failures in a row, each within QUICK_FAILURE_MS of the last, WebGL gets a rest of that length. */
const MOST_QUICK_FAILURES = 3;
const QUICK_FAILURE_MS = 30_000;

/** The wait before asking again for a context that the browser has given before, and now refuses. */
const RETRY_MS = 2000;

/** The page's one WebGL painter, which is replaced when its context is lost. Meanwhile the CPU painter stands in. */
export class WebGlSupply {
  private painter?: WebGlPainter;
  /** Whether the painter is known to be on real hardware. */
  private isHardware = false;
  private hasEverOpened = false;
  /** When a context may next be asked for, for each setting of `renderer`. */
  private readonly retryAt = { auto: 0, webgl: 0 };
  private failures = { count: 0, at: -Infinity };

  /** The painter for a setting of `renderer`, unless the CPU is to paint. */
  find(renderer: Screen['renderer'], now: number): WebGlPainter | undefined {
    if (this.painter?.isLost) this.discard(now);
    if (renderer === 'cpu' || !('webgl' in EddyscopeChunks)) return undefined;
    const hardwareOnly = renderer === 'auto';
    if (this.painter && (this.isHardware || !hardwareOnly)) return this.painter;
    if (now < this.retryAt[renderer]) return undefined;
    const opened = EddyscopeImport('webgl').WebGlPainter.open({ hardwareOnly });
    if (!opened) {
      const hasHadOne = hardwareOnly ? this.isHardware : this.hasEverOpened;
      this.retryAt[renderer] = hasHadOne ? now + RETRY_MS : Infinity;
      return undefined;
    }
    this.painter?.dispose();
    this.isHardware ||= hardwareOnly;
    this.hasEverOpened = true;
    return (this.painter = opened);
  }

  /** Gives up a painter that has failed. */
  discard(now: number): void {
    this.painter?.dispose();
    this.painter = undefined;
    const count = now - this.failures.at < QUICK_FAILURE_MS ? this.failures.count + 1 : 1;
    this.failures = { count, at: now };
    if (count < MOST_QUICK_FAILURES) return;
    for (const renderer of ['auto', 'webgl'] as const)
      this.retryAt[renderer] = Math.max(this.retryAt[renderer], now + QUICK_FAILURE_MS);
  }

  release(owner: number): void {
    this.painter?.release(owner);
  }
}
