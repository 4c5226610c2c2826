/* The reference case on the present code and on the baseline, in turn. */
import { median } from '../support/measures.js';
import { atLeast, atMost, figure, measured } from '../validation/rows.js';
import { BASELINE, ensureBaselineEngine } from './baseline.js';
import { runScript } from './subprocess.js';

/** Hydra's time over the baseline's when the two ran side by side, and Hydra's error: see test/reference/README.md. */
const HYDRA = { 128: { ratio: 6.3, error: 0.0064 }, 256: { ratio: 12, error: 0.0024 } };

/** The baseline's own speed, less a tenth for the noise of timing. */
const LEAST_SPEED = 0.9;
const MOST_MEGABYTES = 150;

const three = (value) => figure(value, 3);

/** The two take turns to go first, so that a drift in the machine's speed favours neither. */
function timePairs(resolution, count) {
  const engines = Object.entries({ baseline: ensureBaselineEngine(), present: 'eddyscope/engine' });
  return Array.from({ length: count }, (_, pair) =>
    Object.fromEntries(
      (pair % 2 ? engines.toReversed() : engines).map(([name, engine]) => [
        name,
        runScript('reference-run.js', engine, resolution),
      ]),
    ),
  );
}

function compare(resolution, count) {
  const pairs = timePairs(resolution, count);
  const speeds = pairs.map(({ baseline, present }) => baseline.seconds / present.seconds);
  const medianOf = (code, measure) => median(pairs.map((pair) => pair[code][measure]));
  const ofBaseline = (measure, format = figure) => `${BASELINE}: ${format(medianOf('baseline', measure))}`;
  const hydra = HYDRA[resolution];
  const memory = [
    'The same: peak memory of the whole process, MB',
    ofBaseline('megabytes', three),
    medianOf('present', 'megabytes'),
  ];
  return [
    measured(
      `Reference case at ${resolution}: seconds`,
      ofBaseline('seconds'),
      medianOf('present', 'seconds'),
    ),
    atLeast(
      `The same: speed over that of ${BASELINE}, median of ${count} pairs`,
      '1',
      median(speeds),
      LEAST_SPEED,
    ),
    measured('The same: least and greatest of the pairs', '', speeds, (all) =>
      [Math.min(...all), Math.max(...all)].map(three).join(', '),
    ),
    measured(
      `The same: speed over Hydra's, worked out through ${BASELINE}`,
      `${BASELINE}, side by side: ${hydra.ratio}`,
      hydra.ratio * median(speeds),
    ),
    measured(
      'The same: error at t = 5',
      `${ofBaseline('error')}; Hydra: ${hydra.error}`,
      medianOf('present', 'error'),
    ),
    resolution === 128 ? atMost(...memory, MOST_MEGABYTES, three) : measured(...memory, three),
  ];
}

export const cases = { at128: () => compare(128, 7), at256: () => compare(256, 3) };
