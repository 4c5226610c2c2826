/** For each input of the element: some text, the value that it stands for, and values that it refuses. */
export const SAMPLE_INPUTS = {
  scene: ['merger', 'merger'],
  model: ['qg', 'qg'],
  method: ['spectral', 'spectral'],
  resolution: ['16', 16],
  params: ['{"beta": 8}', { beta: 8 }],
  initial: ['{"kind": "patches", "patches": []}', { kind: 'patches', patches: [] }],
  seed: ['2', 2],
  backend: ['js', 'js'],
  workerUrl: ['/dist/eddyscope.worker.js', '/dist/eddyscope.worker.js', {}],
  paused: ['', true],
  speed: ['2', 2, 'fast', 0, NaN, [2]],
  shownField: ['u', 'u', ['u']],
  renderer: ['cpu', 'cpu', 'gpu', 3],
  colormap: ['paper', 'paper', 'rainbow', 3],
  range: ['-5 5', [-5, 5], '5 1', '1', 'a b', [0, Infinity], 7],
  overlays: ['contours, trails', ['contours', 'trails'], 7],
  view: ['{"zoom": 2}', { zoom: 2 }, '[object Object]', { zoom: 100 }, { z: 1 }, [1]],
  layer: ['1', 1, 'top', 0, 1.5],
  tool: ['pan', 'pan', {}],
  controls: ['play legend', ['play', 'legend'], {}],
  gestures: ['true', true],
  poster: ['data:,', 'data:,', {}],
  alt: ['A pond', 'A pond', {}],
  strings: ['{"play": "Go"}', { play: 'Go' }, 'Go', []],
  src: ['data:,{}', 'data:,{}', {}],
  srcAs: ['initial', 'initial', {}],
  link: ['link', true],
  kiosk: ['', true],
  idle: ['45', 45, '45s', 0, -1, true],
  playlist: ['merger jets', ['merger', 'jets'], 7],
};

/** A value behind proxies at every depth, as a reactive framework holds it. */
export function deepProxy(value) {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get: (target, key, proxy) =>
      key === 'constructor' ? target[key] : deepProxy(Reflect.get(target, key, proxy)),
  });
}
