/* Writes each model's reference tables into its page of docs/, from the built package. */
import { fileURLToPath } from 'node:url';
import { models } from 'eddyscope/engine';
import { replaceSection, table } from './docs.js';

const code = (text) => `\`${text}\``;
const quantities = (list) => list.map(({ name, label, unit }) => [code(name), label, unit]);
const axis = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

function values(param) {
  if (param.type === 'choice') return param.choices.map(code).join(', ');
  if (param.type === 'field') return 'a [field](api.md#config)';
  return param.type === 'boolean' ? 'true, false' : `${param.min} to ${param.max}`;
}

function meaning({ description, live, methods }) {
  return [description, methods && `For ${methods.map(code).join(', ')}.`, !live && 'Not live.']
    .filter(Boolean)
    .join(' ');
}

export function referenceOf({ scenes, params, fields, diagnostics, profiles }) {
  const sections = {
    Scenes: table(
      ['Name', 'What to look for', 'Duration (T)', 'Pace (T a second)'],
      scenes.map(({ name, description, duration, endless, pace }) => [
        code(name),
        description,
        endless ? `${duration}, and on` : duration,
        pace,
      ]),
    ),
    Parameters: table(
      ['Name', 'Meaning', 'Unit', 'Values', 'Default'],
      params.map((param) => [
        code(param.name),
        meaning(param),
        param.unit,
        values(param),
        param.default ?? 'none',
      ]),
    ),
    Fields: table(['Name', 'Label', 'Unit'], quantities(fields)),
    Diagnostics: table(
      ['Name', 'Label', 'Unit', 'Given'],
      quantities(diagnostics).map((cells, k) => [...cells, diagnostics[k].costly ? 'when named' : 'always']),
    ),
    Profiles: table(
      ['Name', 'x', 'y'],
      profiles.map(({ name, x, y }) => [code(name), axis(x), axis(y)]),
    ),
  };
  return Object.entries(sections)
    .map(([title, text]) => `## ${title}\n\n${text}`)
    .join('\n\n');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const model of models) await replaceSection(`${model.name}.md`, 'reference', referenceOf(model));
}
