import { Run } from '../../src/engine/run.js';
import { importSolver } from '../../src/engine/solvers.js';
import { planFrame } from '../../workers/simulation/render-request.js';
import { layoutFor, Projection } from '../../src/display/projection.js';
import { Composer } from '../../src/render/composer.js';
import { CpuPainter } from '../../src/render/cpu/painter.js';

const loaders = { solver: importSolver, snapshots: () => import('../../src/io/snapshot.js') };

/** What lies behind an engine. */
export const startRun = (config) => Run.start(config, loaders);
export const restoreRun = (snapshot) => Run.restore(snapshot, loaders);

/** The display list of a run, and all else that a worker would compose it with. */
export async function drawRun(run, { side = 96, width = side, height = side, ...display } = {}) {
  const inset = { line: 0.02, sides: 0, bottom: 0 };
  const { request, look } = planFrame(run, display);
  const layout = layoutFor(run.layout, request.layer);
  const projection = new Projection(layout, display.view, { width, height }, inset);
  return { list: await run.model.draw(request), time: run.model.time, projection, look };
}

const painter = await CpuPainter.create();

/** Trails and ranges carry over between the frames of one composer. */
export function paintList({ list, time = 0, projection, look }, composer = new Composer()) {
  const pixels = new Int32Array(projection.window.width * projection.window.height);
  const { picture, captions, range } = composer.compose(list, time, projection, look);
  painter.paint(picture, pixels.buffer);
  return { pixels, projection, captions, range };
}

/** A frame of a run, as a worker would draw it. */
export const frameOf = async (run, display, composer) => paintList(await drawRun(run, display), composer);
