/* Random use of a kiosk, watching for errors and the memory of the page, of its workers and of the browser. */
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { median } from '../support/measures.js';
import { openSite } from '../support/site.js';
import { atMost, grewAtMost, measured } from '../validation/rows.js';
import { shuffledActions } from './soak-actions.js';

const MINUTES = Number(process.env.SOAK_MINUTES ?? 20);
const SEED = Number(process.env.SOAK_SEED ?? 1);
const SAMPLES = 120;
const LONGEST_ACTION_MS = 60_000;

/** A scene may refuse a method or a field, and a lake an outline. The configs that are loaded are all valid. */
const isRefusal = (message, action) => /\binvalid-config: /.test(message) && action !== 'loadConfig';

function seededRandom(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 2000 * Math.ceil(MINUTES) + 2000 });
  return () => numbers.pop() / 1e6;
}

/** Megabytes of the page's heap after a collection, and resident in all of the browser's processes. */
async function measureMemory(session, browserSession) {
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  const ids = (await browserSession.send('SystemInfo.getProcessInfo')).processInfo.map(({ id }) => id);
  const sizes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' })
    .trim()
    .split(/\s+/);
  return { heap: usedSize / 1e6, resident: sizes.reduce((sum, size) => sum + size / 1000, 0) };
}

/** Runs in the page. */
function reportFailures() {
  addEventListener('eddy-ready', ({ detail }) =>
    window.noteRun(`${detail.scene ?? detail.model}, ${detail.method}`),
  );
  addEventListener('eddy-error', ({ detail }) => reportError(new Error(`${detail.code}: ${detail.message}`)));
}

export async function kiosk() {
  const site = await openSite();
  const page = await site.open('', { before: reportFailures });
  const sessions = [await page.context().newCDPSession(page), await site.browser.newBrowserCDPSession()];
  const random = seededRandom(SEED);
  const samples = [];
  const counts = { actions: 0, refusals: 0, errors: 0 };
  const latest = { action: 'start', run: 'no run' };

  function noteFailure({ message }) {
    const kind = isRefusal(message, latest.action) ? 'refusals' : 'errors';
    const where = `action ${counts.actions} of seed ${SEED} (${latest.action}; ${latest.run})`;
    console.log(`${kind === 'errors' ? 'ERROR' : 'Refused'} at ${where}: ${message.split('\n')[0]}`);
    counts[kind]++;
  }
  page.on('pageerror', noteFailure);
  await page.exposeFunction('noteRun', (run) => void (latest.run = run));
  await page.evaluate(() => {
    document.body.innerHTML =
      '<eddy-scope kiosk controls link idle="8" scene="turbulence" style="width: 640px"></eddy-scope>';
  });

  const began = Date.now();
  const progress = () => (Date.now() - began) / (60_000 * MINUTES);
  for (const [name, act] of shuffledActions(random)) {
    if (progress() >= 1) break;
    counts.actions++;
    latest.action = name;
    const overdue = sleep(LONGEST_ACTION_MS, undefined, { ref: false }).then(() => {
      throw new Error(`The action had not ended after ${LONGEST_ACTION_MS / 1000} s.`);
    });
    await Promise.race([act(page, random), overdue]).catch(noteFailure);
    await page.waitForTimeout(300 * random());
    if (progress() * SAMPLES > samples.length) samples.push(await measureMemory(...sessions));
  }
  await site.close();

  // The first quarter is warming up.
  const quarter = (k, name) =>
    samples.slice((k * samples.length) / 4, ((k + 1) * samples.length) / 4).map((sample) => sample[name]);
  const growth = (name) => median(quarter(3, name)) / median(quarter(1, name)) - 1;
  return [
    measured(`Random actions in ${MINUTES} minutes`, '', counts.actions, String),
    measured(
      'Settings and fields that did not suit the model, and were refused',
      '',
      counts.refusals,
      String,
    ),
    atMost('Errors', '', counts.errors, 0, String),
    grewAtMost("Growth of the page's heap, last quarter over second", growth('heap'), 0.1),
    grewAtMost('Growth of resident memory, workers included', growth('resident'), 0.15),
  ];
}
