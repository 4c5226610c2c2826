/** Runs in the page: notes when each frame reaches the canvas, each diagnostics event, and each long task. */
function record() {
  window.log = { frames: [], diagnostics: [], longTasks: [] };
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (...parameters) {
    putImageData.apply(this, parameters);
    window.log.frames.push(performance.now());
  };
  addEventListener('eddy-diagnostics', ({ detail }) =>
    window.log.diagnostics.push({ ...detail, at: performance.now() }),
  );
  new PerformanceObserver((list) =>
    window.log.longTasks.push(...list.getEntries().map(({ startTime }) => startTime)),
  ).observe({
    type: 'longtask',
  });
}

const WARM_UP_MS = 1000;
const WINDOW_MS = 5000;

/** Plays a config at 720 x 720. Rates are those of the worst five seconds. */
export async function play(site, config, seconds) {
  const page = await site.open('', { before: record });
  await page.evaluate((properties) => {
    const scope = Object.assign(document.createElement('eddy-scope'), properties);
    scope.style.width = '720px';
    document.body.append(scope);
  }, config);
  await page.waitForFunction(() => window.log.frames.length > 0);
  await page.waitForTimeout(WARM_UP_MS + 1000 * seconds);
  const log = await page.evaluate(() => window.log);
  await page.close();

  const start = log.frames[0] + WARM_UP_MS;
  const frames = log.frames.filter((at) => at >= start);
  const rates = [];
  const paces = [];
  for (let from = start; from + WINDOW_MS <= frames.at(-1); from += 500) {
    const inside = (at) => at >= from && at < from + WINDOW_MS;
    const reports = log.diagnostics.filter(({ at }) => inside(at));
    rates.push((1000 * frames.filter(inside).length) / WINDOW_MS);
    paces.push((1000 * (reports.at(-1).time - reports[0].time)) / (reports.at(-1).at - reports[0].at));
  }
  return {
    frameRate: Math.min(...rates),
    pace: Math.min(...paces),
    longestGap: Math.max(...frames.slice(1).map((at, k) => at - frames[k])),
    longTasks: log.longTasks.filter((at) => at >= log.frames[0]).length,
    restarts: log.diagnostics.filter(({ time }, k) => time < log.diagnostics[k - 1]?.time).length,
    mostNodes: Math.max(...log.diagnostics.map(({ nodes }) => nodes)),
    reached: log.diagnostics.at(-1).time,
  };
}
