/* Types for the parts of GPU.js in use. The source entry is imported, since the browser build overwrites `GPU`. */
declare module 'gpu.js/src/index.js' {
  export interface Texture {
    readonly constructor: new (settings: object) => Texture;
  }

  export interface KernelShortcut {
    (...parameters: (Texture | number)[]): unknown;
    readonly kernel: {
      build(...parameters: (Texture | number)[]): void;
      readonly framebuffer: WebGLFramebuffer;
      readonly texture: Texture;
    };
  }

  export class GPU {
    constructor(settings: { canvas: OffscreenCanvas; context: WebGL2RenderingContext; mode: 'webgl2' });
    createKernel(source: string, settings: object): KernelShortcut;
    destroy(): Promise<void>;
  }
}
