import type { ParamDescription, Relevance } from './description.js';
import { fixed, integer, number } from './params.js';

const MOST_LAYERS = 100;

/** The parameters of a `Stratification`. `relevance` says when the controls offer all but the number of layers. */
export function describeLayers(relevance: Relevance = {}): ParamDescription[] {
  const listFromTop = (min: number, max: number) =>
    ({ type: 'numbers', min, max, length: [1, MOST_LAYERS + 1], default: null }) as const;
  const heights = 'evenly spaced heights from the top to the bottom';
  const [layers, ...others]: ParamDescription[] = [
    { ...fixed('layers', 'Layers', '', 'The number of layers.'), ...integer(1, MOST_LAYERS, 1) },
    { ...fixed('depth', 'Depth', 'L', 'The depth of all the layers.'), ...number(0.05, 100, 1) },
    {
      ...fixed(
        'thicknesses',
        'Thicknesses',
        '',
        'The thickness of each layer from the top, in proportion. Equal if none are given.',
      ),
      ...listFromTop(0.001, 10_000),
    },
    {
      ...fixed('density', 'Density', '', `At ${heights}. Uniform if none is given.`),
      ...listFromTop(1e-6, 1e6),
    },
    {
      ...fixed(
        'buoyancyFrequency',
        'Buoyancy frequency',
        '',
        `N / f at ${heights}. It is 1 if none is given.`,
      ),
      ...listFromTop(0.01, 1000),
    },
    {
      ...fixed('modes', 'Vertical modes', '', 'How many make up the flow. Zero keeps all.'),
      ...integer(0, MOST_LAYERS, 0),
    },
  ];
  return [layers, ...others.map((each) => ({ ...each, ...relevance }))];
}
