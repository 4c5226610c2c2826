import { expose } from 'comlink';
import { probeForGpu } from '../../src/render/probe-for-gpu.js';
import { handshake } from '../handshake.js';
import type { RenderApi } from '../render-protocol.js';
import { yieldToEventLoop } from '../yield-to-event-loop.js';
import { PaintLoop } from './paint-loop.js';
import { ViewPainter } from './view-painter.js';
import { View } from './view.js';
import { WebGlSupply } from './webgl-supply.js';

const loop = new PaintLoop(
  { now: () => performance.now(), sleep: yieldToEventLoop },
  navigator.hardwareConcurrency,
);
const webGl = new WebGlSupply();
const views = new Map<number, View>();

let hasGpu: boolean | undefined;

const api: RenderApi = {
  ...handshake,
  prepare: (renderer) => void webGl.find(renderer, performance.now()),
  hasGpu: () => (hasGpu ??= probeForGpu()),
  open(id, keyframes, page) {
    const view = new View(keyframes, page, new ViewPainter(id, webGl), loop);
    views.set(id, view);
    loop.add(view);
  },
  setScreen: (id, screen) => views.get(id)?.setScreen(screen),
  close(id) {
    const view = views.get(id);
    if (!view) return;
    view.close();
    loop.remove(view);
    views.delete(id);
    webGl.release(id);
  },
};

expose(api);
