/* Mounts and unmounts many elements, and counts what they leave behind. */
import { models } from 'eddyscope/engine';
import { openSite } from '../support/site.js';
import { atMost, figure, grewAtMost, measured } from '../validation/rows.js';

const MOUNTS = Number(process.env.SOAK_MOUNTS ?? 1000);

/** An element is removed in the task that added it, while it loads, or while it plays. */
const STAGES = ['added', 'loading', 'playing'];
const EXTRAS = [
  '',
  'controls',
  'controls kiosk link lang="es"',
  'controls gestures overlays="contours trails"',
];
/** Every combination of the three. */
const CASES = EXTRAS.flatMap((extras) =>
  models.flatMap(({ scenes: [{ name }], resolutions }) => {
    const attributes = `scene="${name}" resolution="${resolutions.find((each) => each >= 32)}" ${extras}`;
    return STAGES.map((stage) => ({ attributes, stage }));
  }),
);

/** Long enough for a removed element to let go of its worker. */
const SETTLE_MS = 3000;

/** Runs in the page. */
async function mountAndUnmount({ attributes, stage }) {
  document.body.innerHTML = `<eddy-scope ${attributes} style="width: 320px"></eddy-scope>`;
  const scope = document.body.firstChild;
  window.mounted.push(new WeakRef(scope));
  if (stage === 'loading') await new Promise((resolve) => setTimeout(resolve, 30));
  if (stage === 'playing') {
    await new Promise((resolve) => {
      const timer = setTimeout(() => end(reportError(new Error(`It did not play: ${attributes}`))), 60_000);
      const end = () => resolve(clearTimeout(timer));
      scope.addEventListener('eddy-diagnostics', ({ detail }) => detail.time > 0 && end());
    });
  }
  scope.remove();
}

async function measureRemains(page, session) {
  await page.waitForTimeout(SETTLE_MS);
  // What a finaliser releases goes in a later collection.
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const elements = await page.evaluate(() => {
    window.mounted = window.mounted.filter((reference) => reference.deref());
    return window.mounted.length;
  });
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize: heap } = await session.send('Runtime.getHeapUsage');
  const { jsEventListeners: listeners } = await session.send('Memory.getDOMCounters');
  return { elements, heap, listeners, workers: page.workers().length };
}

export async function mounts() {
  const site = await openSite();
  const page = await site.open('', {
    before: () => {
      window.mounted = [];
      addEventListener('eddy-error', ({ detail }) =>
        reportError(new Error(`${detail.code}: ${detail.message}`)),
      );
    },
  });
  page.on('pageerror', ({ message }) => console.log(`ERROR: ${message}`));
  const session = await page.context().newCDPSession(page);
  const mountMany = async (count) => {
    for (let k = 0; k < count; k++) await page.evaluate(mountAndUnmount, CASES[k % CASES.length]);
    return measureRemains(page, session);
  };
  // Listeners are counted from before any element, and the heap from when all the code has been loaded and run.
  const empty = await mountMany(0);
  const warm = await mountMany(CASES.length);
  const last = await mountMany(MOUNTS);
  await site.close();
  return [
    measured(`Mounts and unmounts, after ${CASES.length} to warm up`, '', MOUNTS, String),
    atMost('Errors', '', site.errors.length, 0, String),
    atMost('Workers left', '0', last.workers, 0, String),
    atMost('Listeners left', '0', Math.max(last.listeners - empty.listeners, 0), 0, String),
    atMost('Elements left in memory', '0', last.elements, 0, String),
    measured("The page's heap before and after, MB", '', [warm, last], (both) =>
      both.map(({ heap }) => figure(heap / 1e6, 3)).join(', '),
    ),
    grewAtMost("Growth of the page's heap", last.heap / warm.heap - 1, 0.1),
  ];
}
