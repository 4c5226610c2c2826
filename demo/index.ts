import { EddyScope, scenes, type Diagnostics } from 'eddyscope';
import { auditTime, scan } from 'rxjs';
import { createChart } from './chart.js';
import { create, find } from './dom.js';

const CHART_INTERVAL_MS = 200;

const scope = find('eddy-scope', EddyScope);
const chart = createChart(
  find('#chart', HTMLElement),
  'Time',
  [
    { label: 'Energy', stroke: '#f7a94a' },
    { label: 'Enstrophy', stroke: '#6cc3f0' },
  ],
  { y: { range: (_chart, _min, max) => [0, Math.max(1.1, max)] } },
);

/** The record so far, which starts afresh when time does. */
function extend(history: Diagnostics[], latest: Diagnostics): Diagnostics[] {
  return latest.time > (history.at(-1)?.time ?? 0) ? [...history, latest] : [latest];
}

scope.diagnostics$.pipe(auditTime(CHART_INTERVAL_MS), scan(extend, [])).subscribe((history) => {
  const share = (name: string): number[] => history.map((entry) => entry[name] / history[0][name]);
  chart.setData([history.map(({ time }) => time), share('energy'), share('enstrophy')]);
});

const buttons = scenes.map(({ name, title }) =>
  create('button', { value: name, onclick: () => choose(name) }, title),
);
find('#scenes', HTMLElement).append(...buttons);

function choose(scene: string | undefined): void {
  scope.scene = scene;
  for (const button of buttons) button.ariaPressed = String(button.value === scene);
  find('#story', HTMLElement).textContent = scenes.find(({ name }) => name === scene)?.description ?? '';
}

choose(scope.scene);
