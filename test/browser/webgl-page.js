/* Bundled for the page: paints scenes with both painters, and counts what is asked of WebGL. */
import { layoutFor, Projection } from '../../src/display/projection.js';
import { Run } from '../../src/engine/run.js';
import { importSolver } from '../../src/engine/solvers.js';
import { Composer } from '../../src/render/composer.js';
import { CpuPainter } from '../../src/render/cpu/painter.js';
import { WebGlPainter } from '../../src/render/webgl/painter.js';
import { planFrame } from '../../workers/simulation/render-request.js';

export { scenes } from '../../src/models/catalogue.js';
export * from './webgl-shapes.js';
export { WebGlPainter };

const INSET = { line: 0.02, sides: 0, bottom: 0 };
export const ALL_OVERLAYS = ['contours', 'streamlines', 'trails', 'mesh'];

/** The extensions that each kind of device lacks. */
const HIDDEN = {
  floats: [],
  halves: ['EXT_float_blend', 'EXT_color_buffer_float'],
  bytes: ['EXT_float_blend', 'EXT_color_buffer_float', 'EXT_color_buffer_half_float'],
};
export const PATHS = Object.keys(HIDDEN);

const { prototype } = WebGL2RenderingContext;
const CHANNELS = { 0x1903: 1, 0x8d94: 1, 0x8227: 2, 0x8228: 2, 0x1908: 4, 0x8d99: 4 };
const COUNTED = {
  draws: /^draw(Arrays|Elements|Range)/,
  reads: /^(readPixels|getError|finish|getParameter|checkFramebufferStatus|getBufferSubData|clientWaitSync)$/,
  bytes: /^(tex(Sub)?Image|buffer(Sub)?Data)/,
  created: /^createTexture$/,
  deleted: /^deleteTexture$/,
};

/** What `action` asks of WebGL. With `isDry` nothing is drawn or cleared, which leaves out the rasteriser. */
export function watch(action, isDry = false) {
  const traffic = { draws: 0, reads: 0, bytes: 0, created: 0, deleted: 0 };
  const originals = {};
  for (const name of Object.keys(prototype)) {
    const kind = Object.keys(COUNTED).find((each) => COUNTED[each].test(name));
    const isSkipped = isDry && (kind === 'draws' || name.startsWith('clearBuffer'));
    if (!kind && !isSkipped) continue;
    originals[name] = prototype[name];
    prototype[name] = function (...given) {
      if (kind) traffic[kind] += kind === 'bytes' ? 4 * given[4] * given[5] * CHANNELS[given[6]] : 1;
      return isSkipped ? undefined : originals[name].apply(this, given);
    };
  }
  try {
    action();
  } finally {
    Object.assign(prototype, originals);
  }
  return traffic;
}

/** A painter on a device of one kind, and its context. */
export function openPainter(path = 'floats') {
  const { getExtension } = prototype;
  let gl;
  prototype.getExtension = function (name) {
    gl = this;
    return HIDDEN[path].includes(name) ? null : getExtension.call(this, name);
  };
  const painter = WebGlPainter.open({ hardwareOnly: false });
  prototype.getExtension = getExtension;
  return Object.assign(painter, { gl });
}

export function readBitmap(bitmap) {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height).data;
}

let cpu;
export async function paintOnCpu(picture) {
  const { width, height } = picture.projection.window;
  const pixels = new Uint8ClampedArray(4 * width * height);
  (cpu ??= await CpuPainter.create()).paint(picture, pixels.buffer);
  return pixels;
}

/**
 * Mean |difference| of the colour channels, out of 255: over the whole picture, over the pixels that either painter
 * covered, and over the worst square of 16 x 16 pixels.
 */
export function measureDifference(ours, theirs, picture) {
  const { width, height } = picture.projection.window;
  const background = picture.pixel('background');
  const [a, b] = [ours, theirs].map(({ buffer }) => new Int32Array(buffer));
  const columns = Math.ceil(width / 16);
  const squares = new Float64Array(columns * Math.ceil(height / 16));
  let [sum, covered] = [0, 0];
  for (let k = 0; k < a.length; k++) {
    if (a[k] !== background || b[k] !== background) covered++;
    if (a[k] === b[k]) continue;
    let difference = 0;
    for (let at = 4 * k; at < 4 * k + 4; at++) difference += Math.abs(ours[at] - theirs[at]) / 3;
    sum += difference;
    squares[((k / width) >> 4) * columns + ((k % width) >> 4)] += difference / 256;
  }
  const square = squares.reduce((most, each) => Math.max(most, each));
  return { mean: sum / a.length, covered: sum / (covered || 1), square };
}

export const startRun = (config) => Run.start(config, { solver: importSolver });

/** Display lists of a run at these times, in order. */
export async function drawLists(run, display, times) {
  const { request, look } = planFrame(run, display);
  const lists = [];
  for (const time of times) {
    await run.advanceTo(time);
    lists.push({ list: await run.model.draw(request), time: run.model.time });
  }
  return { lists, look, layout: layoutFor(run.layout, request.layer) };
}

/** The picture of the last list, with the trails of those before. `pan` moves the view by shares of the picture. */
export function compose({ lists, look, layout }, { width, height, zoom = 1, pan = [0, 0] }) {
  const home = new Projection(layout, { zoom }, { width, height }, INSET);
  const { dx, dy, globe } = home.window;
  const unit = globe ? 180 / Math.PI : 1;
  const view = {
    zoom,
    x: home.view.x + unit * pan[0] * dx * width,
    y: home.view.y + unit * pan[1] * dy * height,
  };
  const projection = new Projection(layout, view, { width, height }, INSET);
  const composer = new Composer();
  return lists.map(({ list, time }) => composer.compose(list, time, projection, look).picture).at(-1);
}

/** Both painters' pictures, compared, with what the WebGL one asked for. */
export async function compare(painter, picture) {
  let bitmap;
  const traffic = watch(() => (bitmap = painter.paint(picture, 0)));
  return { ...traffic, ...measureDifference(readBitmap(bitmap), await paintOnCpu(picture), picture) };
}

/** The traffic of one picture. */
export const trafficOf = (painter, picture, owner = 0) => watch(() => painter.paint(picture, owner).close());

/** The level at each pixel of a picture from `showLevels`, bottom row first. */
export function readLevels(painter, picture) {
  const { width, height } = picture.projection.window;
  const { low, high, colours } = picture.palette;
  const pixels = new Int32Array(readBitmap(painter.paint(picture, 0)).buffer);
  return Float32Array.from(pixels, (_, k) => {
    const entry = pixels[(height - 1 - Math.floor(k / width)) * width + (k % width)] & 0xffff;
    return low + ((high - low) * entry) / (colours.length - 1);
  });
}

/**
 * Milliseconds for a frame of each list of pictures, at best of several turns. Nothing is rasterised, and the bitmap is
 * not taken, since on a software renderer that waits for the pixels.
 */
export function timeFrames(lists) {
  const [TURNS, TURN_MS] = [12, 12];
  window.timed ??= lists.map(() => openPainter());
  const least = lists.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [k, pictures] of lists.entries()) {
      const painter = window.timed[k];
      painter.gl.canvas.transferToImageBitmap = () => undefined;
      watch(() => {
        const began = performance.now();
        let frames = 0;
        for (; performance.now() - began < TURN_MS; frames += pictures.length)
          for (const picture of pictures) painter.paint(picture, 0);
        least[k] = Math.min(least[k], (performance.now() - began) / frames);
      }, true);
      // This waits until the queue of commands is empty, so that no turn pays for the one before.
      painter.gl.getError();
    }
  }
  return least;
}
