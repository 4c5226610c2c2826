/** A heading that a spreadsheet would run as a formula is made text. */
function heading(name: string): string {
  const text = name.replace(/^[=+\-@\t\r]/, "'$&");
  return text !== name || /[",\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Records as CSV, with the keys of the first as its columns. */
export function writeCsv(records: readonly Record<string, number>[]): string {
  const names = Object.keys(records[0] ?? {});
  const rows = [names.map(heading), ...records.map((record) => names.map((name) => record[name]))];
  return rows.map((row) => `${row.join(',')}\r\n`).join('');
}
