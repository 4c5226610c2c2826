import { expect, it } from 'vitest';
import { resolveConfig } from '../../src/engine/config.js';
import { models, scenes } from '../../src/models/catalogue.js';
import { solverNameFor } from '../../src/models/model-index.js';

it('names the solver that the resolved config needs', () => {
  const layered = scenes.find(({ model, config }) => model === 'qg' && config.params?.layers > 1).name;
  const configs = [
    undefined,
    ...models.map(({ name }) => ({ model: name })),
    ...scenes.map(({ name }) => ({ scene: name })),
    ...[undefined, 'merger', layered].flatMap((scene) =>
      [undefined, null, 1, 3].map((layers) => ({ scene, params: { layers } })),
    ),
  ];
  const expected = configs.map((config) => {
    const { model, params } = resolveConfig(config, models).settings;
    return model === 'qg' && params.layers > 1 ? 'layered-qg' : model;
  });
  expect(configs.map(solverNameFor)).toEqual(expected);
});
