/* An element's end of the render worker. It is loaded with the first run, which keeps it out of the page's entry. */
import { transfer, type Remote } from 'comlink';
import type { Frame, RenderApi, Screen, ViewCallbacks } from '../../workers/render-protocol.js';
import { EddyscopeError } from '../errors.js';
import { useRenderWorker, type RenderWorker } from './render-worker.js';
import { exposeUntil } from './worker-link.js';

export interface FrameTarget {
  /** Resolves, when the frame's image is no longer needed, to the milliseconds between refreshes of the screen. */
  show(frame: Frame): Promise<number>;
  report(error: unknown): void;
}

/** What is needed of a simulation's connection. */
interface Connection {
  tell(name: 'setKeyframePort', port: MessagePort): void;
}

let views = 0;

/** Joins an element's simulation to the render worker, and joins it again to any worker that replaces that one. */
export class RenderClient {
  private readonly lifetime = new AbortController();
  private worker?: { api: Remote<RenderApi>; signal: AbortSignal };
  private readonly shared: RenderWorker;
  private hasSoughtGpu = false;
  private connection?: Connection;
  private view?: { id: number; lifetime: AbortController };
  private screen?: Screen;

  constructor(
    readonly url: string | undefined,
    private readonly target: FrameTarget,
  ) {
    const started = (api: Remote<RenderApi>, signal: AbortSignal): void => {
      this.worker = { api, signal };
      this.openView();
    };
    this.shared = useRenderWorker(
      url,
      { started, failed: (error) => target.report(error) },
      this.lifetime.signal,
    );
  }

  /** Shows the simulation at the other end of a connection, or none. */
  connect(connection: Connection | undefined): void {
    if (connection === this.connection) return;
    this.closeView();
    this.connection = connection;
    this.openView();
  }

  setScreen(screen: Screen | undefined): void {
    this.screen = screen;
    if (screen?.renderer === 'webgl' && this.shared.canAddWebGl) this.shared.addWebGl();
    else if (this.view) void this.api?.setScreen(this.view.id, screen);
    else if (screen) void this.api?.prepare(screen.renderer);
  }

  close(): void {
    this.closeView();
    this.lifetime.abort();
  }

  private get api(): Remote<RenderApi> | undefined {
    return this.worker?.signal.aborted ? undefined : this.worker?.api;
  }

  private openView(): void {
    const { api, connection, target } = this;
    this.view?.lifetime.abort();
    this.view = api && connection && { id: ++views, lifetime: new AbortController() };
    if (api && connection && this.view) {
      const callbacks: ViewCallbacks = {
        frame: async (frame) => {
          const refresh = await target.show(frame);
          void this.seekGpu(api);
          const { image } = frame;
          if (image instanceof ArrayBuffer) return transfer({ pixels: image, refresh }, [image]);
          image.close();
          return { refresh };
        },
        failed: ({ code, message }) => target.report(new EddyscopeError(code, message)),
      };
      const { port1, port2 } = new MessageChannel();
      void api.open(
        this.view.id,
        transfer(port1, [port1]),
        exposeUntil(callbacks, this.view.lifetime.signal),
      );
      connection.tell('setKeyframePort', transfer(port2, [port2]));
    }
    this.setScreen(this.screen);
  }

  /** With `auto` the CPU paints the first frame, and the WebGL painter is then fetched if there is hardware for it. */
  private async seekGpu(api: Remote<RenderApi>): Promise<void> {
    if (this.hasSoughtGpu || this.screen?.renderer !== 'auto' || !this.shared.canAddWebGl) return;
    this.hasSoughtGpu = true;
    if (await api.hasGpu()) this.shared.addWebGl();
  }

  private closeView(): void {
    if (this.view) void this.api?.close(this.view.id);
    this.view?.lifetime.abort();
    this.view = undefined;
  }
}
