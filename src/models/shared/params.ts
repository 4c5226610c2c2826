/* Short ways to write the parts of a parameter's description. */

/** The name, label, unit and help text of a parameter that may change during a run. */
export const param = (name: string, label: string, unit: string, description: string) => ({
  name,
  label,
  unit,
  description,
  live: true,
});

/** The same for a parameter that is fixed when the run starts. */
export const fixed = (...text: Parameters<typeof param>) => ({ ...param(...text), live: false });

export const number = (min: number, max: number, initial: number) => ({
  type: 'number' as const,
  min,
  max,
  default: initial,
});

export const integer = (min: number, max: number, initial: number) => ({
  ...number(min, max, initial),
  type: 'integer' as const,
});

export const boolean = (initial: boolean) => ({ type: 'boolean' as const, default: initial });

/** A choice among the keys of `labels`. The first is the default. */
export const choice = (labels: Readonly<Record<string, string>>) => ({
  type: 'choice' as const,
  choices: Object.keys(labels),
  choiceLabels: labels,
  default: Object.keys(labels)[0],
});

export const field = { type: 'field', default: null } as const;
