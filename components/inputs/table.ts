/* How each attribute and property of the element is parsed, checked and defaulted. */
import { COLOUR_MAPS } from '../../src/display/colour-map-names.js';
import { LOWEST_TILT } from '../../src/display/layout.js';
import * as parse from './parsers.js';

export const CONTROLS = [
  'play',
  'step',
  'reset',
  'tools',
  'zoom',
  'legend',
  'probe',
  'fullscreen',
  'scene',
  'method',
  'field',
  'layer',
  'speed',
  'colormap',
  'overlays',
  'params',
  'files',
] as const;
export type ControlName = (typeof CONTROLS)[number];

export const CONFIG_KEYS = [
  'scene',
  'model',
  'method',
  'resolution',
  'params',
  'initial',
  'seed',
  'backend',
] as const;

export const MOST_ZOOM = 32;
const position = parse.numberIn(-1e9, 1e9);

export interface Input {
  readonly parse: parse.Parser;
  /** The attribute's name, if it is not the property's. */
  readonly attribute?: string;
  readonly default?: boolean | number | string;
  /** Whether the attribute follows the property. */
  readonly reflect?: boolean;
}

const TABLE = {
  scene: { parse: parse.name },
  model: { parse: parse.name },
  method: { parse: parse.name },
  resolution: { parse: parse.json },
  params: { parse: parse.json },
  initial: { parse: parse.json },
  seed: { parse: parse.json },
  backend: { parse: parse.name },
  workerUrl: { parse: parse.text, attribute: 'worker-url' },
  paused: { parse: parse.flag, default: false, reflect: true },
  speed: { parse: parse.numberIn(0.01, 100), default: 1 },
  shownField: { parse: parse.text, attribute: 'field' },
  renderer: { parse: parse.choice(['auto', 'webgl', 'cpu']), default: 'auto' },
  colormap: { parse: parse.choice(COLOUR_MAPS) },
  range: { parse: parse.interval },
  overlays: { parse: parse.names(['contours', 'streamlines', 'trails']) },
  view: {
    parse: parse.record({
      x: position,
      y: position,
      zoom: parse.numberIn(1, MOST_ZOOM),
      turn: parse.numberIn(-360, 360),
      tilt: parse.numberIn(LOWEST_TILT, 90),
    }),
  },
  layer: {
    parse: parse.checked(
      '"all", or a whole number from 1',
      (value) => value === 'all' || (Number.isInteger(value) && Number(value) >= 1),
    ),
  },
  tool: { parse: parse.text },
  controls: { parse: parse.allOrNames(CONTROLS), default: false },
  gestures: { parse: parse.flag, default: false },
  poster: { parse: parse.text },
  alt: { parse: parse.text },
  strings: { parse: parse.object },
  src: { parse: parse.text },
  srcAs: { parse: parse.text, attribute: 'src-as' },
  link: { parse: parse.flag, default: false },
  kiosk: { parse: parse.flag, default: false, reflect: true },
  idle: {
    parse: parse.checked('a number of seconds above 0', (value) => typeof value === 'number' && value > 0),
    default: 60,
  },
  playlist: { parse: parse.names() },
} satisfies Record<string, Input>;

export type InputName = keyof typeof TABLE;

export const INPUTS: Readonly<Record<InputName, Input>> = TABLE;
export const INPUT_NAMES = Object.keys(INPUTS) as InputName[];

export const attributeOf = (name: InputName): string => INPUTS[name].attribute ?? name;
export const inputOf = (attribute: string): InputName | undefined =>
  INPUT_NAMES.find((name) => attributeOf(name) === attribute);
