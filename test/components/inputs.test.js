import { describe, expect, it } from 'vitest';
import { InputValues } from '../../components/inputs/input-values.js';
import { INPUT_NAMES, INPUTS } from '../../components/inputs/table.js';
import { deepProxy, SAMPLE_INPUTS } from '../support/inputs.js';

function after(name, ...values) {
  const inputs = new InputValues(() => undefined);
  for (const value of values) inputs.assign(name, value);
  return { value: inputs.get(name), error: inputs.errors.get(name)?.message };
}

it('has a sample of every input', () => {
  expect(Object.keys(SAMPLE_INPUTS).sort()).toEqual(INPUT_NAMES.toSorted());
});

describe.each(Object.entries(SAMPLE_INPUTS))('%s', (name, [text, value, ...bad]) => {
  it('means the same as text, as a value and through a proxy', () => {
    for (const given of [text, value, deepProxy(value)]) expect(after(name, given)).toEqual({ value });
  });

  it('goes back to its default when it is removed or false', () => {
    for (const gone of [null, undefined])
      expect(after(name, text, gone)).toEqual({ value: INPUTS[name].default });
    const off = Array.isArray(value) && !['range', 'controls'].includes(name) ? [] : INPUTS[name].default;
    for (const gone of [false, 'false']) expect(after(name, text, gone)).toEqual({ value: off });
  });

  it.each(bad.map((each) => [each]))('names itself in refusing %j, and keeps its value', (given) => {
    expect(after(name, text, given)).toEqual({ value, error: expect.stringContaining(name) });
    expect(after(name, given, text)).toEqual({ value });
  });
});

it.each([
  ['speed', '.5', 0.5],
  ['range', '[-1, 2.5]', [-1, 2.5]],
  ['range', new Float32Array([-1, 2]), [-1, 2]],
  ['overlays', '["trails", "contours"]', ['trails', 'contours']],
  ['overlays', '', []],
  ['controls', '', true],
  ['paused', 'paused', true],
  ['paused', '0', false],
  ['scene', '', undefined],
  ['view', { x: undefined, zoom: 2 }, { zoom: 2 }],
  ['src', new URL('https://school.example/a.csv'), 'https://school.example/a.csv'],
])('%s takes %j', (name, given, value) => {
  expect(after(name, given)).toEqual({ value });
});

it('keeps the names that it knows in a list, and reports the rest', () => {
  expect(after('controls', 'play hammer')).toEqual({
    value: ['play'],
    error: expect.stringContaining('"hammer"'),
  });
});

it('sees a change in an object that the host has altered, or that has a key named length', () => {
  const inputs = new InputValues(() => undefined);
  const params = { length: 2, depth: 50 };
  const changesBy = (value) => (inputs.assign('params', value), [...inputs.takeChanges()]);
  expect([changesBy(params), changesBy({ ...params })]).toEqual([['params'], []]);
  params.depth = 60;
  expect([inputs.get('params').depth, changesBy(params), inputs.get('params').depth]).toEqual([
    50,
    ['params'],
    60,
  ]);
});
