import * as v from 'valibot';
import { EddyscopeError, refuse } from '../errors.js';
import type { Config, ModelDescription, ParamDescription } from '../models/shared/description.js';
import type { IndexedModel } from '../models/shared/indexed-model.js';
import type { Params, Settings } from '../models/shared/model.js';
import { sameData } from '../plain-data.js';
import { parseInitial } from './initial-schema.js';
import { choice, integerIn, numberIn, parse, record } from './schema.js';

const DEFAULT_SEED = 1;

const FIELDS: ModelDescription['initials'] = { kinds: ['random', 'patches', 'grid'] };

const configSchema = (models: readonly IndexedModel[]) =>
  record({
    scene: v.optional(choice(models.flatMap(({ scenes }) => scenes.map(({ name }) => name)))),
    model: v.optional(choice(models.map(({ name }) => name))),
    method: v.optional(v.unknown()),
    resolution: v.optional(v.unknown()),
    params: v.optional(v.unknown()),
    initial: v.optional(v.unknown()),
    seed: v.optional(integerIn(-(2 ** 53) + 1, 2 ** 53 - 1)),
    backend: v.optional(choice(['auto', 'wasm', 'gpu', 'js'])),
  });

/** Checks as much of a config as does not depend on its model. */
export function parseConfig(input: unknown = {}, models: readonly IndexedModel[]) {
  return parse(configSchema(models), input, 'invalid-config');
}

function parseList(
  { type, min, max, length: [fewest, most] }: Extract<ParamDescription, { length: unknown }>,
  value: unknown,
  name: string,
): unknown {
  const allowed = `a list of ${fewest === most ? most : `${fewest} to ${most}`} ${type}`;
  const number = numberIn(min, max);
  const item: v.GenericSchema =
    type === 'points' ? v.strictTuple([number, number], 'a point [x, y]') : number;
  const list = ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  if (!Array.isArray(list) || list.length < fewest || list.length > most)
    throw refuse('invalid-config', name, list, allowed);
  return parse(v.array(item), list, 'invalid-config', name);
}

function parseParam(model: ModelDescription, param: ParamDescription, value: unknown): unknown {
  const name = `params.${param.name}`;
  // JSON has no Infinity, so null stands for the default.
  if (value === null) return param.default;
  if (param.type === 'field') return parseInitial(value, name, { ...model, initials: FIELDS });
  if ('length' in param) return parseList(param, value, name);
  if (param.type === 'boolean') return parse(v.boolean('true or false'), value, 'invalid-config', name);
  if (param.type === 'choice') return parse(choice(param.choices), value, 'invalid-config', name);
  return parse(
    (param.type === 'integer' ? integerIn : numberIn)(param.min, param.max),
    value,
    'invalid-config',
    name,
  );
}

/** The parameters that `input` gives, checked. */
function parseParams(model: ModelDescription, input: unknown): Params {
  const { params } = model;
  const known = record(Object.fromEntries(params.map(({ name }) => [name, v.optional(v.unknown())])));
  const values = parse(known, input, 'invalid-config', 'params');
  const given = params.filter(({ name }) => values[name] !== undefined);
  return Object.fromEntries(given.map((param) => [param.name, parseParam(model, param, values[param.name])]));
}

/** Checks each part of a config, and fills it in from its scene and its model's defaults. The first model is the default. */
export function resolveConfig(
  input: unknown,
  models: readonly ModelDescription[],
): { settings: Settings; description: ModelDescription } {
  const config = parseConfig(input, models);
  const scene = models.flatMap(({ scenes }) => scenes).find(({ name }) => name === config.scene);
  if (scene) parse(v.optional(choice([scene.model])), config.model, 'invalid-config', 'model');
  const model = models.find(({ name }) => name === (config.model ?? scene?.model)) ?? models[0];
  const preset = { method: model.methods[0], seed: DEFAULT_SEED, ...model.defaults, ...scene?.config };
  const {
    method = preset.method,
    resolution = preset.resolution,
    params = {},
    initial = preset.initial,
  } = config;
  const settings: Settings = {
    ...(scene && { scene: scene.name }),
    model: model.name,
    method: parse(choice(model.methods), method, 'invalid-config', 'method'),
    resolution: parse(choice(model.resolutions), resolution, 'invalid-config', 'resolution'),
    params: {
      ...Object.fromEntries(model.params.map((param) => [param.name, param.default])),
      ...parseParams(model, preset.params ?? {}),
      ...parseParams(model, params),
    },
    initial: parseInitial(initial, 'initial', model),
    seed: config.seed ?? preset.seed,
    backend: config.backend ?? 'auto',
  };
  return { settings, description: model };
}

/** The settings with some parameters changed, if those may change during a run. */
export function withParams(model: ModelDescription, settings: Settings, input: unknown): Settings {
  const changes = parseParams(model, input);
  const { params } = model;
  const fixed = params.find(
    ({ name, live }) => !live && name in changes && !sameData(changes[name], settings.params[name]),
  );
  if (fixed) {
    const live = params.filter((param) => param.live).map(({ name }) => name);
    throw new EddyscopeError(
      'invalid-config',
      `params.${fixed.name} cannot change during a run. These can: ${live.join(', ')}.`,
    );
  }
  return { ...settings, params: { ...settings.params, ...changes } };
}

/** The shortest config that resolves to these settings. */
export function shortestConfig(model: ModelDescription, settings: Settings): Config {
  const base = settings.scene ? { scene: settings.scene } : { model: settings.model };
  const usual = resolveConfig(base, [model]).settings;
  const changes = (given: object, defaults: object) =>
    Object.entries(given).filter(([key, value]) => !sameData(value, (defaults as Params)[key]));
  const params = changes(settings.params, usual.params);
  return {
    ...base,
    ...Object.fromEntries(changes(settings, usual)),
    ...(params.length > 0 && { params: Object.fromEntries(params) }),
  };
}
