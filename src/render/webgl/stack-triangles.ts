/* Paints shaded triangles through a depth buffer with four samples to a pixel, in two draw calls. */
import { VERTEX, type TriangleMark } from '../picture.js';
import type { Box, Target } from './device.js';
import type { Frame } from './frame.js';
import type { Shader } from './programs.js';

/** Every WebGL2 device offers this many. */
const SAMPLES = 4;

/** A vertex is three pairs of numbers. `corner` is the bottom left of the bounds, in the mark's pixels. */
const TRIANGLES: Shader = {
  vertex: `uniform sampler2D vertices;
uniform isampler2D triangles;
uniform vec2 corner;
centroid out vec3 shade;
void main() {
  int k = ${VERTEX / 2} * ENTRY(triangles, gl_VertexID).r;
  vec2 middle = ENTRY(vertices, k + 1).rg;
  place((ENTRY(vertices, k).rg - corner) * vec2(1, -1));
  gl_Position.z = -middle.x;
  shade = vec3(middle.y, ENTRY(vertices, k + 2).rg) / 255.;
}`,
  fragment: `centroid in vec3 shade;
out vec4 colour;
void main() { colour = vec4(shade, 1); }`,
};

const COMPOSITE: Shader = {
  fragment: `uniform sampler2D resolved;
uniform ivec2 origin;
out vec4 colour;
void main() { colour = AT(resolved, PIXEL - origin); }`,
};

const multisampled = new WeakMap<Target, Target>();

export function paintTriangles({ device, uploads, projection }: Frame, mark: TriangleMark): void {
  const { gl } = device;
  const { vertices, triangles } = mark;
  const { left, top, width, height } = mark.bounds;
  const bottom = projection.window.height - top - height;
  const resolved = device.target('triangles', 'RGBA8', width, height);
  const target = multisampled.get(resolved) ?? addSamples(gl, resolved);
  const box: Box = [0, 0, width, height];
  const uniforms = {
    vertices: uploads.get([vertices], () => ({ data: vertices, channels: 2 })),
    triangles: uploads.get([triangles], () => ({ data: triangles })),
    corner: [left, top + height],
  };
  device.clear(target, box);
  device.draw(TRIANGLES, { target, box, uniforms, vertices: triangles.length });
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, resolved.framebuffer);
  gl.blitFramebuffer(...box, ...box, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  // A tiled GPU need not write the samples out to memory.
  gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0, gl.DEPTH_ATTACHMENT]);
  device.draw(COMPOSITE, {
    box: [left, bottom, left + width, bottom + height],
    blend: 'over',
    uniforms: { resolved, origin: [left, bottom] },
  });
}

/** A multisampled target with a depth buffer, which has the size of `resolved` and is freed with it. */
function addSamples(gl: WebGL2RenderingContext, resolved: Target): Target {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  const buffers = [
    [gl.COLOR_ATTACHMENT0, gl.RGBA8],
    [gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16],
  ].map(([attachment, format]) => {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, SAMPLES, format, resolved.width, resolved.height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
    return buffer;
  });
  resolved.onDelete = () => {
    gl.deleteFramebuffer(framebuffer);
    for (const buffer of buffers) gl.deleteRenderbuffer(buffer);
  };
  // Its depths cannot be read, but `depth` turns the depth test on.
  const target = { ...resolved, framebuffer, depth: resolved };
  multisampled.set(resolved, target);
  return target;
}
