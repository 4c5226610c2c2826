import { Run } from '../../src/engine/run.js';
import { sittingFor } from '../../workers/simulation/render-request.js';
import { Studio } from '../../src/render/cpu/studio.js';

const loaders = { solvers: () => import('../../src/engine/solvers.js') };

/** What lies behind an engine. */
export const startRun = (config) => Run.start(config, loaders);
export const restoreRun = (snapshot) => Run.restore(snapshot, loaders);

/** A frame of a run, as a worker would draw it. */
export async function frameOf(run, { side = 96, ...display } = {}, studio = new Studio()) {
  const size = { width: side, height: side };
  const inset = { line: 0.02, sides: 0, bottom: 0 };
  const request = sittingFor(run, { ...size, inset, ...display }, size);
  const { paint, range } = await studio.compose(request);
  const pixels = new Int32Array(size.width * size.height);
  return {
    pixels,
    range,
    projection: request.projection,
    captions: paint(pixels.buffer, run.kernels.raster),
  };
}
