/*
 * The script of embed.html: one element that fills an iframe. The page's query sets it up, and the origins that the
 * query lists under `allow` may drive it by postMessage. docs/embedding.md describes the messages.
 */
import { oneOf, refuse, type EddyscopeError } from '../src/errors.js';
import { trustedUrl } from '../src/trusted-url.js';
import { splitList } from './inputs/parsers.js';
import { attributeOf, INPUT_NAMES } from './inputs/table.js';

/* Attributes that fetch a URL are excluded, so that an embedding page cannot use them to read this origin. */
const FETCHING = ['src', 'src-as', 'poster', 'worker-url'];
const SETTINGS = [...INPUT_NAMES.map(attributeOf).filter((name) => !FETCHING.includes(name)), 'lang', 'dir'];
const METHODS =
  splitList(`play pause step reset advanceTo field diagnostics profile contours sample set stir snapshot restore load
  export shareLink`);
const EVENTS = ['eddy-ready', 'eddy-diagnostics', 'eddy-error', 'eddy-pointer', 'eddy-change'];

interface Message {
  eddyscope: 1;
  id?: unknown;
  call?: unknown;
  args?: unknown;
  set?: object;
}

const query = new URLSearchParams(location.search);
const allowed = query
  .getAll('allow')
  .flatMap((list) => list.split(/[\s,]+/))
  .filter((origin) => origin !== 'null' && origin !== '');
const scope = document.createElement('eddy-scope');

/** An error loses its code when it is posted. */
function plain(value: unknown): unknown {
  return value instanceof Error
    ? { code: (value as Partial<EddyscopeError>).code ?? 'internal', message: value.message }
    : value;
}

async function handleMessage({ call, args = [], set = {} }: Message): Promise<unknown> {
  const unknown = Object.keys(set).find((name) => !SETTINGS.includes(name));
  if (unknown) throw refuse('invalid-argument', 'A key of set', unknown, oneOf(SETTINGS));
  if (call !== undefined && !METHODS.includes(call as string))
    throw refuse('invalid-argument', 'call', call, oneOf(METHODS));
  if (!Array.isArray(args)) throw refuse('invalid-argument', 'args', args, 'a list');
  await customElements.whenDefined('eddy-scope');
  Object.assign(scope, set);
  return call === undefined
    ? undefined
    : await (Reflect.get(scope, call as string) as (...args: unknown[]) => unknown).apply(scope, args);
}

addEventListener('message', ({ origin, source, data }: MessageEvent<Message | null>) => {
  if (!allowed.includes(origin) || data?.eddyscope !== 1) return;
  const reply = (answer: object): void =>
    (source as Window).postMessage({ eddyscope: 1, id: data.id, ...answer }, origin);
  handleMessage(data).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ error: plain(error) }),
  );
});

for (const event of EVENTS) {
  scope.addEventListener(event, (fired) => {
    const detail = plain((fired as CustomEvent).detail);
    // The browser delivers each only if the parent has that origin.
    for (const origin of allowed.filter((each) => /^https?:\/\/[^/]+$/.test(each)))
      parent.postMessage({ eddyscope: 1, event, detail }, origin);
  });
}

for (const [name, value] of query) if (SETTINGS.includes(name)) scope.setAttribute(name, value);
// A sandboxed frame has no origin, so it can fetch neither a module nor a worker's file. The classic script needs none.
const hasOrigin = origin !== 'null' && location.protocol !== 'file:';
if (hasOrigin) scope.setAttribute('worker-url', 'eddyscope.worker.js');
const script = hasOrigin ? { type: 'module', src: trustedUrl('eddyscope.js') } : { src: 'eddyscope.iife.js' };
document.head.append(Object.assign(document.createElement('script'), script));
for (const element of [document.documentElement, document.body, scope])
  element.style.cssText = 'margin: 0; width: 100%; height: 100%';
document.body.append(scope);
