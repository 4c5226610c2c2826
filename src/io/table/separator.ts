import { MISSING, parseCell, tidy } from './number.js';

const SAMPLE_LENGTH = 200_000;
const SAMPLE_LINES = 9;

/** Whether spaces separate the values of a line. With commas in it, they must be decimal: `1,5 2,5`. */
function isSpaced(line: string): boolean {
  const bare = line.replace(/"[^"]*"/g, '0').trim();
  const [, ...rest] = bare.split(/\s+/, 20);
  if (rest.length === 0 || /\s,|,\s/.test(bare)) return false;
  return !bare.includes(',') || rest.every((cell) => parseCell(tidy(cell)).kind >= MISSING);
}

/** The separator, judged from the last lines of numbers. A comma is one only if nothing else can be. A space stands for any run of blanks. */
export function findSeparator(text: string): string {
  const declared = /^"?sep=(.)"?\n/.exec(text)?.[1];
  if (declared) return declared;
  const lines = text
    .slice(-SAMPLE_LENGTH)
    .split('\n')
    .filter((line) => /\d|nan|NaN|NA/.test(line) && !/^\s*#(?!N\/A)/.test(line))
    .slice(-100);
  const withoutWords = lines.filter((line) => !/\p{L}{2}/u.test(line.replace(/nan?/gi, '')));
  const sample = (withoutWords.length > lines.length / 4 ? withoutWords : lines).slice(-SAMPLE_LINES);
  const share = (test: (line: string) => boolean): number => sample.filter(test).length / sample.length;
  const marked = ['\t', ';', '|'].find((mark) => share((line) => line.includes(mark)) > 0.5);
  return marked ?? (share(isSpaced) > share((line) => line.includes(',') && !isSpaced(line)) ? ' ' : ',');
}
