/** Runs in the page: notes each long task, and gives `watch`, which logs an element's frames and diagnostics. */
function record() {
  window.longTasks = [];
  window.logs = [];
  window.watch = (scope) => {
    const log = { frames: [], diagnostics: [] };
    scope.frame$.subscribe((frame) => log.frames.push({ ...frame, at: performance.now() }));
    scope.addEventListener('eddy-diagnostics', ({ detail: { time, nodes } }) =>
      log.diagnostics.push({ time, nodes }),
    );
    window.logs.push(log);
  };
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ startTime }) => startTime)),
  ).observe({ type: 'longtask' });
}

export const SIDE = 720;
const WARM_UP_MS = 1000;
const WINDOW_MS = 5000;

const longestGap = (frames) => Math.max(...frames.slice(1).map(({ at }, k) => at - frames[k].at));

/** Model time per second. A restart of the scene adds nothing. */
function paceOf(frames) {
  const gained = frames.slice(1).reduce((sum, { time }, k) => sum + Math.max(time - frames[k].time, 0), 0);
  return (1000 * gained) / (frames.at(-1).at - frames[0].at);
}

/** Only frames whose time differs from the last count. `frameRate` and `pace` are those of the worst five seconds. */
function summarise({ frames: all, diagnostics }, start) {
  const frames = all.filter(({ at, time }, k) => at >= start && time !== all[k - 1]?.time);
  const windows = [];
  for (let from = start; from + WINDOW_MS <= frames.at(-1).at; from += 500)
    windows.push(frames.filter(({ at }) => at >= from && at < from + WINDOW_MS));
  return {
    frameRate: Math.min(...windows.map(({ length }) => (1000 * length) / WINDOW_MS)),
    meanFrameRate: (1000 * frames.length) / (frames.at(-1).at - start),
    pace: Math.min(...windows.map(paceOf)),
    meanPace: paceOf(frames),
    isFullSize: frames.every(({ width, height }) => width === SIDE && height === SIDE),
    longestGap: longestGap(frames),
    longestGapUntil: (end) => longestGap(frames.filter(({ time }) => time <= end)),
    restarts: frames.filter(({ time }, k) => time < frames[k - 1]?.time).length,
    mostNodes: Math.max(...diagnostics.map(({ nodes }) => nodes)),
    reached: frames.at(-1).time,
  };
}

/** Plays some configs side by side, each at 720 x 720 with the CPU painter, and measures the frames of each. */
export async function playTogether(site, configs, seconds) {
  const across = SIDE * Math.ceil(Math.sqrt(configs.length));
  const page = await site.open('<style>body { margin: 0; display: flex; flex-wrap: wrap }</style>', {
    before: record,
    viewport: { width: across + 80, height: across + 80 },
  });
  await page.evaluate(
    ([configs, side]) => {
      for (const properties of configs) {
        const scope = Object.assign(document.createElement('eddy-scope'), { renderer: 'cpu', ...properties });
        scope.style.width = scope.style.height = `${side}px`;
        window.watch(scope);
        document.body.append(scope);
      }
    },
    [configs, SIDE],
  );
  await page.waitForFunction(() => window.logs.every(({ frames }) => frames.length > 0));
  await page.waitForTimeout(WARM_UP_MS + 1000 * seconds);
  const { logs, longTasks } = await page.evaluate(() => ({ logs: window.logs, longTasks: window.longTasks }));
  await site.tidy();
  const allShown = Math.max(...logs.map(({ frames }) => frames[0].at));
  return logs.map((log) => ({
    ...summarise(log, allShown + WARM_UP_MS),
    longTasks: longTasks.filter((at) => at >= allShown).length,
  }));
}

export const play = async (site, config, seconds) => (await playTogether(site, [config], seconds))[0];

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
    window.watch(document.querySelector('eddy-scope'));
    return performance.now();
  });
  await page.waitForFunction(() => window.logs[0].frames.length > 0);
  const milliseconds = (await page.evaluate(() => window.logs[0].frames[0].at)) - shownAt;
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
