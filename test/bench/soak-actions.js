/* What the soak does to a kiosk. Each action takes the page and a seeded generator. */
import { models } from 'eddyscope/engine';

const FORMATS = ['png', 'webm', 'csv', 'npy', 'geojson', 'json', 'snapshot'];
const SIDE = 24;

const pick = (random, options) => options[Math.floor(random() * options.length)];
const inElement = (page, script, argument) => page.locator('eddy-scope').evaluate(script, argument);

/** Rows of a smooth field between -1 and 1. */
function randomRows(random) {
  const [across, up] = [random(), random()].map((phase) => 2 * Math.PI * phase);
  const wave = (index, phase) => Math.sin((2 * Math.PI * index) / SIDE + phase);
  return Array.from({ length: SIDE }, (_, j) =>
    Array.from({ length: SIDE }, (_, i) => wave(i, across) * wave(j, up)),
  );
}

function encodeNpy(rows) {
  const header = `{'descr': '<f4', 'fortran_order': False, 'shape': (${SIDE}, ${SIDE}), }`.padEnd(117) + '\n';
  const start = Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, 'latin1');
  return Buffer.concat([start, Buffer.from(Float32Array.from(rows.flat()).buffer)]);
}

/** Only an error's message leaves the page, so its code is put there. */
const load = (page, contents) =>
  inElement(
    page,
    (scope, bytes) =>
      scope.load(new Blob([Uint8Array.from(bytes)])).catch(({ code, message }) => {
        throw new Error(`${code}: ${message}`);
      }),
    [...Buffer.from(contents)],
  );

async function drag(page, random) {
  const point = () => [80 + 500 * random(), 40 + 500 * random()];
  await page.mouse.move(...point());
  await page.mouse.down();
  await page.mouse.move(...point(), { steps: 12 });
  await page.mouse.up();
}

async function chooseTool(page, random) {
  // Found and clicked at once, since a change of model replaces the buttons.
  const share = random();
  const box = await page
    .locator('[part=tools] button')
    .evaluateAll(
      (buttons, share) => buttons[Math.floor(share * buttons.length)]?.getBoundingClientRect().toJSON(),
      share,
    );
  if (box) await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
}

const pressKey = (page, random) =>
  page.locator('[part=surface]').press(pick(random, ['ArrowLeft', 'ArrowUp', 'Enter', '+', '0', '0']));

async function chooseSetting(page, random) {
  const [label, share] = [pick(random, ['Scene', 'Method', 'Show', 'Colours']), random()];
  const settings = page.getByRole('button', { name: 'Settings' });
  await settings.click();
  const select = page.getByRole('combobox', { name: label });
  // A model of one method offers no choice.
  const count = await select.locator('option').count();
  if (count > 0) await select.selectOption({ index: Math.floor(share * count) });
  await settings.click();
}

const setOverlays = (page, random) =>
  inElement(
    page,
    (scope, overlays) => void (scope.overlays = overlays),
    pick(random, [[], ['trails'], ['contours', 'streamlines']]),
  );

const setRenderer = (page, random) =>
  inElement(
    page,
    (scope, renderer) => void (scope.renderer = renderer),
    pick(random, ['auto', 'cpu', 'webgl']),
  );

/** The longer wait outlasts the kiosk's `idle`. */
const wait = (page, random) => page.waitForTimeout(random() < 0.3 ? 9000 : 1000);

const loadCsv = (page, random) => load(page, randomRows(random).join('\n'));
const loadNpy = (page, random) => load(page, encodeNpy(randomRows(random)));

/** The model is picked first, so that those with few scenes get their turn. */
const loadConfig = (page, random) =>
  load(page, JSON.stringify({ scene: pick(random, pick(random, models).scenes).name }));

/** Loads the snapshot that was exported last, which may be of another model. */
const loadSnapshot = (page) =>
  inElement(page, async (scope) => scope.load(window.lastSnapshot ?? (await scope.export('snapshot'))));

/** Makes a link, and follows it. */
const shareLink = (page) =>
  inElement(page, async (scope) => {
    const { hash } = new URL(await scope.shareLink());
    if (!hash.startsWith('#eddyscope=')) throw new Error(`The link ends in "${hash.slice(0, 40)}".`);
    location.replace(hash);
  });

const exportAs = (format) => (page) =>
  inElement(
    page,
    async (scope, format) => {
      const blob = await scope.export(format, format === 'webm' ? { seconds: 1 } : {});
      if (blob.size === 0) throw new Error('The file is empty.');
      if (format === 'snapshot') window.lastSnapshot = blob;
    },
    format,
  );

const times = (count, actions) => Array(count).fill(Object.entries(actions)).flat();

/** Pairs of a name and an action, each as many times as it is to be picked in a round. */
const ROUND = [
  ...times(12, { drag }),
  ...times(3, { chooseTool, pressKey }),
  ...times(2, { chooseSetting, loadConfig }),
  ...times(1, { setOverlays, setRenderer, wait, loadCsv, loadNpy, loadSnapshot, shareLink }),
  ...FORMATS.map((format) => [`export ${format}`, exportAs(format)]),
];

/** Endless shuffled rounds, so that even a short soak tries every action. */
export function* shuffledActions(random) {
  for (;;) {
    const left = [...ROUND];
    while (left.length > 0) yield left.splice(Math.floor(random() * left.length), 1)[0];
  }
}
