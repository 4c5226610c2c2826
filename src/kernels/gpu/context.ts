const SOFTWARE_RENDERER = /swiftshader|llvmpipe|softpipe|software|basic render/i;
const EXTENSIONS = ['EXT_color_buffer_float', 'EXT_float_blend'];

export interface GpuContext {
  readonly canvas: OffscreenCanvas;
  readonly gl: WebGL2RenderingContext;
  readonly renderer: string;
}

/** A context that, by default, can draw and blend into float textures. Throws an error that says what is missing. */
export function openContext(hardwareOnly: boolean, extensions = EXTENSIONS): GpuContext {
  const canvas = typeof OffscreenCanvas === 'undefined' ? undefined : new OffscreenCanvas(1, 1);
  const gl = canvas?.getContext('webgl2', {
    alpha: false,
    depth: false,
    antialias: false,
    powerPreference: 'high-performance',
  });
  if (!canvas || !gl) throw new Error('there is no WebGL2 here');
  // failIfMajorPerformanceCaveat lets software renderers through, so they are detected by name.
  const renderer = String(
    gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
  const missing = extensions.find((name) => !gl.getExtension(name));
  if (missing || (hardwareOnly && SOFTWARE_RENDERER.test(renderer))) {
    closeContext(gl);
    throw new Error(missing ? `WebGL2 lacks ${missing} here` : 'WebGL2 has only a software renderer here');
  }
  return { canvas, gl, renderer };
}

/** A browser allows few contexts, and would otherwise free this one only when it is collected. */
export function closeContext(gl: WebGL2RenderingContext): void {
  if (!gl.isContextLost()) gl.getExtension('WEBGL_lose_context')?.loseContext();
}
