import { Run } from '../../src/engine/run.js';
import { planFrame } from '../../workers/simulation/render-request.js';
import { CpuPainter } from '../../src/render/cpu/painter.js';

const loaders = { solvers: () => import('../../src/engine/solvers.js') };

/** What lies behind an engine. */
export const startRun = (config) => Run.start(config, loaders);
export const restoreRun = (snapshot) => Run.restore(snapshot, loaders);

/** The display list of a run, and the options that a worker would paint it with. */
export async function drawRun(run, { side = 96, ...display } = {}) {
  const size = { width: side, height: side };
  const inset = { line: 0.02, sides: 0, bottom: 0 };
  const { request, options } = planFrame(run, { ...size, inset, ...display }, size);
  return { list: await run.model.draw(request), options, raster: run.kernels.raster };
}

export function paintList({ list, options, raster }, painter = new CpuPainter()) {
  const { projection } = options;
  const pixels = new Int32Array(projection.window.width * projection.window.height);
  return { pixels, projection, ...painter.paint(list, options, pixels.buffer, raster) };
}

/** A frame of a run, as a worker would draw it. */
export const frameOf = async (run, display, painter) => paintList(await drawRun(run, display), painter);
