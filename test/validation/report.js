import { replaceSection, table } from '../../tools/docs.js';

/**
 * Runs the cases named on the command line and prints their rows. With none named it runs them all, and rewrites the
 * table in a page of docs/. The process fails if a target is missed.
 */
export async function report({ cases, argument, page, section = 'results', head, caption = '' }) {
  const chosen = process.argv.slice(2);
  const unknown = chosen.find((name) => !(name in cases));
  if (unknown)
    throw new Error(`There is no case "${unknown}". The cases are ${Object.keys(cases).join(', ')}.`);

  const rows = [];
  for (const name of chosen.length > 0 ? chosen : Object.keys(cases)) {
    for (const row of await cases[name](argument)) {
      const context = [row.expected, row.target].filter(Boolean).join('; ');
      console.log(`${row.ok ? 'ok  ' : 'MISS'} ${row.name}: ${row.ours}${context && ` (${context})`}`);
      rows.push(row);
    }
  }
  if (chosen.length === 0) {
    const cells = rows.map(({ name, expected, target, ours, ok }) => [
      name,
      expected,
      target,
      ok ? ours : `**${ours}** (missed)`,
    ]);
    await replaceSection(page, section, `${table(head, cells)}\n\n${caption}`);
  }
  process.exitCode = rows.every(({ ok }) => ok) ? 0 : 1;
}
