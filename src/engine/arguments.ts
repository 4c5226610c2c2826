/* Checks on what hosts pass to the methods of a run. */
import * as v from 'valibot';
import { refuse } from '../errors.js';
import type { ModelDescription, Quantity } from '../models/shared/description.js';
import type { FieldOptions, LayerOptions, Stroke } from '../models/shared/results.js';
import type { Layer, Layout } from '../display/layout.js';
import { positionAt } from './initial-schema.js';
import { choice, integerIn, numberIn, parse, record } from './schema.js';

const WIDEST_FIELD = 4096;
const STRONGEST_STROKE = 1000;

const names = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
const check = <T>(schema: v.GenericSchema<unknown, T>, input: unknown, name: string): T =>
  parse(schema, input, 'invalid-argument', name);

export function checkTime(time: unknown, now: number): number {
  if (typeof time === 'number' && time >= now && time < Infinity) return time;
  throw refuse('invalid-argument', 'time', time, `a finite number, no earlier than the present time ${now}`);
}

export function checkField(model: ModelDescription, name: unknown): Quantity {
  return model.fields[names(model.fields).indexOf(check(choice(names(model.fields)), name, 'field'))];
}

const layerOf = ({ layers }: Layout) => v.optional(integerIn(1, layers?.count ?? 1));

export function checkFieldOptions(layout: Layout, options: unknown = {}): FieldOptions {
  return check(
    record({ width: v.optional(integerIn(2, WIDEST_FIELD)), layer: layerOf(layout) }),
    options,
    'options',
  );
}

export function checkLayerOptions(layout: Layout, options: unknown = {}): LayerOptions {
  return check(record({ layer: layerOf(layout) }), options, 'options');
}

/** The cheap diagnostics, and any others that are named. */
export function checkDiagnostics({ diagnostics }: ModelDescription, named: unknown = []): string[] {
  const asked = check(v.array(choice(['time', ...names(diagnostics)]), 'a list of names'), named, 'names');
  return names(diagnostics.filter(({ name, costly }) => !costly || asked.includes(name)));
}

export function checkProfile(model: ModelDescription, name: unknown): string {
  return check(choice(names(model.profiles)), name, 'profile');
}

const strength = v.optional(numberIn(-STRONGEST_STROKE, STRONGEST_STROKE));

export function checkStroke(
  { strokes, scale = 1 }: ModelDescription,
  layout: Layout,
  input: unknown,
): Stroke {
  const stroke = record({
    x: positionAt(scale),
    y: positionAt(scale),
    radius: v.optional(numberIn(0.001, 1.5 * scale)),
    ...Object.fromEntries(Object.keys(strokes).map((name) => [name, strength])),
    layer: layerOf(layout),
  });
  return check(stroke, input, 'stroke');
}

export function checkPosition({ scale }: ModelDescription, input: unknown, name: string): number {
  return check(positionAt(scale), input, name);
}

/** Checks the parts of a display that depend on the model. The element has checked the rest. */
export function checkDisplay(
  model: ModelDescription,
  layout: Layout,
  display: { field?: string; layer?: Layer },
): void {
  if (display.field !== undefined) checkField(model, display.field);
  if (display.layer !== 'all') check(layerOf(layout), display.layer, 'layer');
}
