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
/** Diagnostics are at most this far ahead of the picture. */
const LONGEST_LEAD_MS = 1400;
const WINDOW_MS = 5000;

const longestGap = (frames) => Math.max(...frames.slice(1).map((at, k) => at - frames[k]));

/** Plays a config at 720 x 720. Rates are those of the worst five seconds. */
export async function play(site, config, seconds) {
  const page = await site.open('', { before: record });
  await page.evaluate((properties) => {
    const scope = Object.assign(document.createElement('eddy-scope'), properties);
    scope.style.width = scope.style.height = '720px';
    document.body.append(scope);
  }, config);
  await page.waitForFunction(() => window.log.frames.length > 0);
  await page.waitForTimeout(WARM_UP_MS + 1000 * seconds);
  const log = await page.evaluate(() => window.log);
  await site.tidy();

  const start = log.frames[0] + WARM_UP_MS;
  const frames = log.frames.filter((at) => at >= start);
  const rates = [];
  const paces = [];
  for (let from = start; from + WINDOW_MS <= frames.at(-1); from += 500) {
    const inside = (at) => at >= from && at < from + WINDOW_MS;
    const [first, last] = [
      log.diagnostics.find(({ at }) => inside(at)),
      log.diagnostics.findLast(({ at }) => inside(at)),
    ];
    rates.push((1000 * frames.filter(inside).length) / WINDOW_MS);
    paces.push((1000 * (last.time - first.time)) / (last.at - first.at));
  }
  const reports = log.diagnostics.filter(({ at }) => at >= start);
  const gained = reports.slice(1).reduce((sum, { time }, k) => sum + Math.max(time - reports[k].time, 0), 0);
  return {
    frameRate: Math.min(...rates),
    pace: Math.min(...paces),
    meanPace: (1000 * gained) / (reports.at(-1).at - reports[0].at),
    longestGap: longestGap(frames),
    longestGapUntil: (time) =>
      longestGap(
        frames.filter(
          (at) =>
            at <= (log.diagnostics.find((entry) => entry.time > time)?.at ?? Infinity) + LONGEST_LEAD_MS,
        ),
      ),
    longTasks: log.longTasks.filter((at) => at >= log.frames[0]).length,
    restarts: log.diagnostics.filter(({ time }, k) => time < log.diagnostics[k - 1]?.time).length,
    mostNodes: Math.max(...log.diagnostics.map(({ nodes }) => nodes)),
    reached: log.diagnostics.at(-1).time,
  };
}

/** Milliseconds from the element's appearing to its first frame, on a fresh page with the module build. */
export async function firstFrame(site) {
  const page = await site.open('', {
    before: record,
    head: '<script type="module" src="/dist/eddyscope.js"></script>',
    colorScheme: 'dark',
  });
  await page.waitForTimeout(500);
  const shownAt = await page.evaluate(() => {
    document.body.innerHTML = '<eddy-scope scene="turbulence" controls style="width: 720px"></eddy-scope>';
    return performance.now();
  });
  await page.waitForFunction(() => window.log.frames.length > 0);
  const milliseconds = (await page.evaluate(() => window.log.frames[0])) - shownAt;
  await site.tidy();
  return milliseconds;
}

/** Runs in the page: times each press until the pixel under it has turned to the palest colour, as a strong vortex does. */
function timePresses() {
  window.delays = [];
  let pending;
  addEventListener(
    'pointerdown',
    ({ clientX, clientY, timeStamp }) => (pending = { x: clientX, y: clientY, timeStamp }),
    true,
  );
  const { putImageData } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.putImageData = function (image, ...place) {
    putImageData.call(this, image, ...place);
    const at = pending && 4 * (pending.y * image.width + pending.x);
    if (!pending || image.data[at] < 250 || image.data[at + 2] < 190) return;
    window.delays.push(performance.now() - pending.timeStamp);
    pending = undefined;
  };
}

/** Milliseconds from each of several clicks to its showing, while `turbulence` plays through its most tangled phase. */
export async function responseTimes(site) {
  const page = await site.open(
    '<style>body { margin: 0 }</style><eddy-scope scene="turbulence" tool="vortex" range="-13 13" style="width: 720px"></eddy-scope>',
    { before: timePresses },
  );
  await page.locator('eddy-scope').evaluate(async (scope) => {
    await scope.advanceTo(6);
    scope.selection.model.tools[1].stroke.vorticity = 26;
  });
  for (let click = 0; click < 20; click++) {
    await page.waitForTimeout(click % 2 ? 1300 : 300);
    await page.mouse.click(60 + ((click * 157) % 600), 60 + ((click * 263) % 600));
  }
  await page.waitForTimeout(500);
  const delays = await page.evaluate(() => window.delays);
  await site.tidy();
  return delays.sort((a, b) => a - b);
}
