/* Short ways to write the parts of a parameter's description. */

/** Its words. It may change during a run, unless `live: false` follows. */
export const about = (name: string, label: string, unit: string, description: string) => ({
  name,
  label,
  unit,
  description,
  live: true,
});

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

/** One of the keys of `labels`, and by default the first. */
export const choice = (labels: Readonly<Record<string, string>>) => ({
  type: 'choice' as const,
  choices: Object.keys(labels),
  choiceLabels: labels,
  default: Object.keys(labels)[0],
});

export const field = { type: 'field', default: null } as const;
