/* The half of the benchmark page that counts the frames of a scene at full screen. */
import { scenes, type EddyScope } from 'eddyscope';
import { bufferTime, firstValueFrom, skipUntil, timer } from 'rxjs';
import { create, find } from './dom.js';

/** Shaders are compiled, and the CPU painter has chosen its size, in the first of these times. */
const WARM_MS = 4000;
const COUNTING_MS = 5000;

const form = find('#frames-form', HTMLFormElement);
const choice = find('#frames-form select', HTMLSelectElement);
const button = find('#frames-form button', HTMLButtonElement);
const body = find('#frames tbody', HTMLElement);
const stage = find('#stage', HTMLElement);

async function addRow(name: string, renderer: EddyScope['renderer']): Promise<void> {
  const [{ title, pace }] = scenes.filter((scene) => scene.name === name);
  const scope = create('eddy-scope', { scene: name, renderer, tool: 'none' });
  stage.replaceChildren(scope);
  await scope.diagnostics();
  // It may have started paused, for a visitor who prefers reduced motion but has asked for this.
  scope.play();
  const counted = await firstValueFrom(
    scope.frame$.pipe(skipUntil(timer(WARM_MS)), bufferTime(WARM_MS + COUNTING_MS)),
  );
  scope.dispose();
  const steps = counted
    .slice(1)
    .map(({ time }, k) => time - counted[k].time)
    .filter((step) => step > 0);
  const seconds = COUNTING_MS / 1000;
  const last = counted.at(-1);
  const cells = [
    { webgl: 'WebGL2', cpu: 'Processor', none: 'None' }[last?.renderer ?? 'none'],
    last ? `${last.width} × ${last.height}` : '',
    (steps.length / seconds).toFixed(0),
    `${((100 * steps.reduce((sum, step) => sum + step, 0)) / seconds / pace).toFixed(0)}%`,
  ];
  body.append(
    create('tr', {}, create('th', { scope: 'row' }, title), ...cells.map((cell) => create('td', {}, cell))),
  );
}

async function run(): Promise<void> {
  button.disabled = true;
  stage.hidden = false;
  try {
    // Where full screen is refused, as on an iPhone, the stage still covers the window.
    if (document.fullscreenEnabled) await stage.requestFullscreen().catch(() => undefined);
    for (const renderer of ['webgl', 'cpu'] as const) await addRow(choice.value, renderer);
  } catch (error) {
    body.append(create('tr', {}, create('td', { colSpan: 5 }, (error as Error).message)));
  }
  if (document.fullscreenElement) await document.exitFullscreen();
  stage.replaceChildren();
  stage.hidden = true;
  button.disabled = false;
}

choice.append(...scenes.map(({ name, title }) => create('option', { value: name }, title)));
form.onsubmit = (event) => {
  event.preventDefault();
  void run();
};
