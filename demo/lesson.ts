import { EddyScope, type Initial } from 'eddyscope';
import { create, find } from './dom.js';

const RADIUS = 0.55;
const SPIN = 4 * Math.PI;

const scope = find('eddy-scope', EddyScope);
const distance = find('#distance', HTMLInputElement);

const patches = (...xs: number[]): Initial => ({
  kind: 'patches',
  patches: xs.map((x) => ({ x, y: 0, radius: RADIUS, value: SPIN })),
});
const pair = (): Initial => patches(...[-1, 1].map((side) => (side * distance.valueAsNumber * RADIUS) / 2));
const label = (x: number, y: number, text: string): HTMLElement => {
  const element = create('span', { slot: 'label' }, text);
  Object.assign(element.dataset, { x, y });
  return element;
};

type Step = Partial<Pick<EddyScope, 'scene' | 'initial' | 'resolution' | 'overlays' | 'view' | 'speed'>> & {
  labels?: HTMLElement[];
};

/** Steps that keep the scene keep the run: only what differs is changed. */
const STEPS: Record<string, () => Step> = {
  one: () => ({
    initial: patches(0),
    resolution: 128,
    overlays: ['trails'],
    labels: [label(0, -0.95, 'Spinning core'), label(0, 2.3, 'Air without spin')],
  }),
  apart: () => ({ initial: pair(), resolution: 128, overlays: ['streamlines'] }),
  merge: () => ({ scene: 'merger' }),
  threads: () => ({ scene: 'merger', view: { x: 0.9, y: 0.5, zoom: 6 }, speed: 0.15 }),
  crowd: () => ({ scene: 'turbulence' }),
  planet: () => ({
    scene: 'jets',
    labels: [label(0, 2.8, 'Towards the pole'), label(0, -2.2, 'Towards the equator')],
  }),
};

function show(name: string): void {
  const { labels = [], ...step } = STEPS[name]();
  const plain = {
    scene: undefined,
    initial: undefined,
    resolution: undefined,
    overlays: [],
    view: undefined,
    speed: 1,
  };
  Object.assign(scope, plain, step);
  scope.replaceChildren(...labels);
  for (const section of sections) section.classList.toggle('current', section.dataset.step === name);
}

const sections = document.querySelectorAll<HTMLElement>('[data-step]');
const reader = new IntersectionObserver(
  (entries) => {
    const reached = entries.findLast(({ isIntersecting }) => isIntersecting)?.target as
      HTMLElement | undefined;
    if (reached?.dataset.step) show(reached.dataset.step);
  },
  { rootMargin: '-65% 0px -35%' },
);
for (const section of sections) reader.observe(section);

distance.oninput = () => (find('#gap', HTMLElement).textContent = distance.value);
distance.onchange = () => show('apart');
show('one');
