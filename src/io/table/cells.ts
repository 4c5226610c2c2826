/* Text split into rows of cells. Cells are kept in typed arrays, and their text is read again when it is needed. */
import { quote } from '../../errors.js';
import { badFile, MOST_CELLS } from '../limits.js';
import { type Cell, EMPTY, MISSING, parseCell, scanNumber, tidy, WORD } from './number.js';
import { findSeparator } from './separator.js';

const [TAB, NEWLINE, SPACE, QUOTE] = [9, 10, 32, 34];
/** A comment, but not a spreadsheet's error such as `#N/A`. */
const COMMENT = /[ \t]*"?#(?!N\/A|[A-Z]+[!?/])/y;
const QUOTED = /"(?:[^"]|""){0,2000}"/y;
/** Fortran's list-directed output may write `3*0.5` for three equal values. */
const REPEAT = /^([1-9]\d{0,7})\*(.+)$/;
/** No number, and no spelling of a missing or infinite one, starts with these letters. */
const PLAIN_WORD = /^[a-hj-lo-z]/i;
const ONE_WORD = { kind: WORD, value: NaN, repeats: 1 };
const CACHED_SPELLINGS = 10_000;

/** Unifies line ends, minus signs, spaces and full-width forms. NFKC would also turn 10³ into 103. */
function normalise(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replaceAll('\x1a', '')
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[\xa0\u2000-\u200a\u202f\u3000\uff01-\uff5e]/g, (letter) => letter.normalize('NFKC'));
}

function grown<Items extends Float64Array | Uint32Array | Uint8Array>(items: Items, length: number): Items {
  const longer = new (items.constructor as new (length: number) => Items)(length);
  longer.set(items);
  return longer;
}

export class Cells {
  readonly separator: string;
  /** Each comment, and the number of rows above it. */
  readonly comments: { text: string; row: number }[] = [];
  /** Rows are the lines that are neither blank nor comments. */
  rowCount = 0;
  kinds = new Uint8Array(1024);
  values = new Float64Array(1024);
  /** For each row, and after the last, the index of its first cell. */
  starts = new Uint32Array(256);
  private offsets = new Uint32Array(256);
  private lines = new Uint32Array(256);
  private count = 0;
  private readonly text: string;
  private readonly cell: Cell = { kind: EMPTY, value: NaN };
  private readonly spellings = new Map<string, Cell & { repeats: number }>();

  constructor(source: string, separator?: string) {
    const text = (this.text = normalise(source));
    this.separator = separator ?? findSeparator(text);
    for (let at = 0, line = 1; at < text.length;) {
      COMMENT.lastIndex = at;
      let end = this.endOfLine(at);
      if (COMMENT.test(text)) this.comments.push({ text: text.slice(at, end), row: this.rowCount });
      else if (end > at) end = this.addRow(at, line);
      for (; at <= end; at = this.endOfLine(at) + 1) line++;
    }
  }

  /** Whether the last line lacks its line end. */
  get endsAbruptly(): boolean {
    return this.endOfLine(this.offsets[this.rowCount - 1]) === this.text.length;
  }

  lengthOf(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  lineOf(row: number): number {
    return this.lines[row];
  }

  kindAt(row: number, column: number): number {
    return column < this.lengthOf(row) ? this.kinds[this.starts[row] + column] : EMPTY;
  }

  /** The number of a row's cells that are of kind `least` or a later one. */
  countIn(row: number, least: number): number {
    let count = 0;
    for (let k = this.starts[row]; k < this.starts[row + 1]; k++) if (this.kinds[k] >= least) count++;
    return count;
  }

  rawLine(row: number): string {
    return this.text.slice(this.offsets[row], this.endOfLine(this.offsets[row]));
  }

  /** The text of a row's cells, up to `most` of them. */
  textsOf(row: number, most = 10_000): string[] {
    const texts: string[] = [];
    for (let at = this.skipBlanks(this.offsets[row]); texts.length < Math.min(most, this.lengthOf(row));) {
      const end = this.endOfCell(at);
      const raw = this.text.slice(at, end);
      for (let k = this.parse(raw).repeats; k > 0 && texts.length < most; k--) texts.push(tidy(raw));
      at = this.skipBlanks(end + 1);
    }
    return texts;
  }

  /** A cell as a message names it. */
  describe(row: number, column: number): string {
    const text = this.textsOf(row, column + 1)[column];
    return `${text ? quote(text) : 'nothing'} on line ${this.lineOf(row)}`;
  }

  private endOfLine(at: number): number {
    const end = this.text.indexOf('\n', at);
    return end < 0 ? this.text.length : end;
  }

  private skipBlanks(from: number): number {
    let at = from;
    for (; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code !== SPACE && (code !== TAB || this.separator === '\t')) break;
    }
    return at;
  }

  private endsCell(at: number): boolean {
    if (at >= this.text.length) return true;
    const code = this.text.charCodeAt(at);
    return (
      code === this.separator.charCodeAt(0) || code === NEWLINE || (code === TAB && this.separator === ' ')
    );
  }

  private endOfCell(start: number): number {
    let at = start;
    if (this.text.charCodeAt(at) === QUOTE) {
      QUOTED.lastIndex = at;
      const end = QUOTED.test(this.text) ? QUOTED.lastIndex : at;
      if (this.endsCell(end) || this.endsCell(this.skipBlanks(end))) at = end;
    }
    while (!this.endsCell(at)) at++;
    return at;
  }

  private parse(raw: string): Cell & { repeats: number } {
    if (PLAIN_WORD.test(raw)) return ONE_WORD;
    let parsed = this.spellings.get(raw);
    if (parsed) return parsed;
    const text = tidy(raw);
    const repeat = REPEAT.exec(text);
    const repeated = repeat && parseCell(repeat[2]);
    parsed =
      repeated && repeated.kind >= MISSING && (this.separator === ' ' || /\./.test(text))
        ? { ...repeated, repeats: Number(repeat[1]) }
        : { ...parseCell(text), repeats: 1 };
    if (this.spellings.size === CACHED_SPELLINGS) this.spellings.clear();
    this.spellings.set(raw, parsed);
    return parsed;
  }

  /** Adds the row that starts at `offset`, and returns where it ends. */
  private addRow(offset: number, line: number): number {
    const { text, cell, separator } = this;
    const isSpaced = separator === ' ';
    let at = this.skipBlanks(offset);
    if (at === text.length || text.charCodeAt(at) === NEWLINE) return at;
    for (;;) {
      const quotes = text.charCodeAt(at) === QUOTE ? 1 : 0;
      let end = scanNumber(text, at + quotes, quotes > 0 || separator !== ',', cell);
      if (quotes) end = end >= 0 && text.charCodeAt(end) === QUOTE ? end + 1 : -1;
      if (end >= 0 && !isSpaced) end = this.skipBlanks(end);
      if (end >= 0 && this.endsCell(end)) this.addCell(cell, end);
      else {
        end = this.endOfCell(at);
        const parsed = this.parse(text.slice(at, end));
        for (let k = 0; k < parsed.repeats; k++) this.addCell(parsed, end);
      }
      at = isSpaced ? this.skipBlanks(end) : end;
      if (at >= text.length || text.charCodeAt(at) === NEWLINE) break;
      if (!isSpaced) at = this.skipBlanks(at + 1);
    }
    if (this.rowCount + 2 > this.starts.length) {
      const length = 2 * this.starts.length;
      [this.starts, this.offsets, this.lines] = [this.starts, this.offsets, this.lines].map((items) =>
        grown(items, length),
      );
    }
    this.offsets[this.rowCount] = offset;
    this.lines[this.rowCount] = line;
    this.starts[++this.rowCount] = this.count;
    return at;
  }

  private addCell({ kind, value }: Cell, offset: number): void {
    if (this.count === this.kinds.length) {
      if (this.count === MOST_CELLS) throw badFile(`has more than ${MOST_CELLS} cells, which is the limit`);
      // Estimate the total number of cells from the share of the text read so far.
      const expected = (1.05 * this.count * this.text.length) / (offset + 1);
      const length = Math.ceil(Math.min(MOST_CELLS, 16 * this.count, Math.max(1.25 * this.count, expected)));
      this.kinds = grown(this.kinds, length);
      this.values = grown(this.values, length);
    }
    this.kinds[this.count] = kind;
    this.values[this.count++] = value;
  }
}
