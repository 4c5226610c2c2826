import { EddyScope, type Profile } from 'eddyscope';
import { auditTime, exhaustMap, fromEvent, interval, map, scan, share, withLatestFrom } from 'rxjs';
import { createChart, LOGARITHMIC } from './chart.js';
import { find } from './dom.js';

const REFRESH_MS = 250;
const SPECTRUM_MS = 2000;
const HISTORY = 600;
const [WARM, COOL] = ['#f7a94a', '#6cc3f0'];

const scope = find('eddy-scope', EddyScope);
const form = find('form', HTMLFormElement);
const box = (id: string): HTMLElement => find(`#${id}`, HTMLElement);
const write = (id: string, text: string): void => void (box(id).textContent = text);
const columns = ({ x, y }: Profile): [number[], number[]] => [Array.from(x), Array.from(y)];

const windChart = createChart(box('wind'), 'Northward distance', [
  { label: 'Eastward wind', stroke: WARM, fill: `${WARM}33` },
]);
const energyChart = createChart(box('energy'), 'Time', [
  { label: 'All', stroke: COOL },
  { label: 'Jets', stroke: WARM },
]);
const spectrumChart = createChart(box('spectrum'), 'Wavenumber', [{ label: 'Energy', stroke: COOL }], {
  x: { distr: LOGARITHMIC },
  y: { distr: LOGARITHMIC },
});
const sectionChart = createChart(box('section'), 'Eastward distance', [
  { label: 'Northward wind', stroke: COOL },
]);

// Sliders drive the model, and start from what it has.
scope.drive(
  fromEvent(form, 'input').pipe(
    map(({ target }) => target as HTMLInputElement),
    map(({ name, valueAsNumber }) => ({ [name]: valueAsNumber })),
  ),
);
scope.addEventListener('eddy-ready', ({ detail: { params } }) => {
  for (const input of form.querySelectorAll('input')) input.value = String(params?.[input.name]);
});
scope.state$.subscribe(({ backend }) => write('backend', backend ?? '–'));

const wind$ = scope.profile$('zonalWind').pipe(auditTime(REFRESH_MS), share());
wind$.subscribe((wind) => windChart.setData(columns(wind)));

// Two streams make a third: the energy of the jets, beside all the energy.
wind$
  .pipe(
    withLatestFrom(scope.diagnostics$),
    map(([{ y }, { time, energy, nodes }]) => ({
      time,
      energy,
      nodes,
      jets: y.reduce((sum, u) => sum + u * u, 0) / (2 * y.length),
    })),
    scan(
      (history, latest) => [...history.filter(({ time }) => time < latest.time).slice(-HISTORY), latest],
      [] as Record<string, number>[],
    ),
  )
  .subscribe((history) => {
    const { time, energy, nodes, jets } = history[history.length - 1];
    const [times, ...curves] = ['time', 'energy', 'jets'].map((name) => history.map((entry) => entry[name]));
    energyChart.setData([times, ...curves]);
    write('time', time.toFixed(1));
    write('share', `${Math.round((100 * jets) / energy)}%`);
    write('nodes', nodes.toLocaleString());
  });

scope
  .field$('v')
  .pipe(auditTime(REFRESH_MS))
  .subscribe(({ width, height, data, extent: { xMin, xMax } }) => {
    const row = Array.from(data.subarray((width * height) / 2, (width * height) / 2 + width));
    sectionChart.setData([row.map((_, i) => xMin + ((xMax - xMin) * i) / width), row]);
  });

// A spectrum on the fine grid is costly, so it is asked for now and then, and not streamed.
interval(SPECTRUM_MS)
  .pipe(exhaustMap(() => scope.profile('energySpectrum').catch(() => undefined)))
  .subscribe((spectrum) => spectrum && spectrumChart.setData(columns(spectrum)));
