/*
 * Random sequences of public calls, for an engine, a simulation or an element. A twin gets only the calls that should
 * change a run, with arguments of its own, so the two must end alike. It imports nothing, and runs in a page too.
 */

/** Overwrites all that can be reached from a value, as a careless host might. */
export function spoil(value) {
  if (ArrayBuffer.isView(value)) value.fill(77);
  else if (typeof value === 'object' && value !== null)
    for (const [key, item] of Object.entries(value)) {
      spoil(item);
      value[key] = 77;
    }
}

const valuesOf = (amount) => Float64Array.from({ length: 64 }, (_, k) => Math.sin(k * (1 + amount)) + amount);
export const gridOf = (amount) => ({ kind: 'grid', width: 8, height: 8, data: valuesOf(amount) });
const csvOf = (amount) =>
  new Blob([Array.from(valuesOf(amount), (value, k) => value + (k % 8 < 7 ? ',' : '\n')).join('')]);
const fileOf = (config) => new Blob([JSON.stringify(config)]);

/** Each takes a number from 0 to 1, and gives a method or a property and what it is given. */
const CHANGES = {
  advance: (amount, { time }) => ['advanceTo', time + 0.05 * amount],
  set: (amount) => ['set', { drag: amount }],
  stir: (amount) => ['stir', { x: amount / 2, y: 0, radius: 0.3, vorticity: 2 }],
  restore: (_, { saved }) => ['restore', new Uint8Array(saved)],
  reset: () => ['reset'],
  loadTable: (amount) => ['load', csvOf(amount)],
  loadConfig: (amount, { config }) => [
    'load',
    fileOf({ ...config, initial: undefined, params: { drag: amount } }),
  ],
  params: (amount) => ['params', { drag: amount }],
  initial: (amount) => ['initial', gridOf(amount)],
};

const READS = {
  field: (_, { field }) => ['field', field, { width: 12 }],
  ownGrid: (_, { field }) => ['field', field],
  diagnostics: () => ['diagnostics', ['time']],
  profile: (_, { profile }) => ['profile', profile],
  contours: () => ['contours', {}],
  snapshot: () => ['snapshot'],
  shareLink: () => ['shareLink'],
  ...Object.fromEntries(
    ['json', 'npy', 'csv', 'geojson', 'snapshot', 'png'].map((format) => [
      `export ${format}`,
      () => ['export', format, {}],
    ]),
  ),
};

const REFUSALS = {
  advance: () => ['advanceTo', -1],
  set: (amount) => ['set', { drag: amount, unknown: 1 }],
  stir: () => ['stir', { x: 0, y: NaN }],
  restore: (_, { saved }) => ['restore', saved.slice(0, -1)],
  loadTable: () => ['load', new Blob(['1,2\n3,oops\n5,6'])],
  loadConfig: () => ['load', fileOf({ scene: 'tornado' })],
};

export const ACTIONS = [
  ...Object.keys(CHANGES).map((name) => ['change', name]),
  ...Object.keys(READS).map((name) => ['read', name]),
  ...Object.keys(REFUSALS).map((name) => ['refusal', name]),
];

function use(subject, [name, ...given]) {
  if (typeof subject[name] === 'function') return subject[name](...given);
  subject[name] = given[0];
  return Promise.resolve(subject[name]);
}

const isSame = (a, b) => a.length === b.length && a.every((byte, k) => byte === b[k]);

/** Returns what went wrong, if anything did. */
export async function tryCalls(subject, twin, actions, facts) {
  const saved = await twin.snapshot();
  for (const [[kind, name], amount] of actions) {
    const context = { ...facts, saved, time: (await twin.diagnostics()).time };
    const make = () => ({ change: CHANGES, read: READS, refusal: REFUSALS })[kind][name](amount, context);
    const call = make();
    if (!(call[0] in subject)) continue;
    const answer = use(subject, call);
    spoil(call);
    const outcome = await answer.then(spoil, (error) => error);
    if ((kind === 'refusal') !== /^invalid-/.test(outcome?.code) || (kind !== 'refusal' && outcome))
      return `${kind} ${name}: ${outcome}`;
    if (kind === 'change') await use(twin, make());
    subject.state$?.subscribe(spoil).unsubscribe();
  }
  for (const step of ['the end', 'a reset']) {
    if (step === 'a reset') await Promise.all([subject.reset?.(), twin.reset?.()]);
    if (!isSame(await subject.snapshot(), await twin.snapshot())) return `They differ after ${step}.`;
  }
  return undefined;
}
