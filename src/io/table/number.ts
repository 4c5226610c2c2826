/* What one cell of a table holds. */

/** The kinds of cell. From `MISSING` on, a cell stands in the place of a value; from `INTEGER` on, it is a number. */
export const EMPTY = 0;
export const WORD = 1;
export const MISSING = 2;
/** Meant as a number, but not a finite one: `1.2.3`, `10³`, `inf`, `#DIV/0!`. */
export const DAMAGED = 3;
/** A number with no point or comma. */
export const INTEGER = 4;
/** Numbers that show which the decimal mark is. */
export const POINT = 5;
export const COMMA = 6;
/** Numbers such as `1.500` and `1,500`, whose mark could group thousands. Their value takes it as decimal. */
export const POINT_OR_GROUP = 7;
export const COMMA_OR_GROUP = 8;

export interface Cell {
  kind: number;
  value: number;
}

const MISSING_WORD = /^([-+]?(nanq?(\(\w*\))?|1\.#(qnan|ind)0*)|#?n\/?a|<na>|null|none|missing|--|_)$/i;
const DAMAGED_NUMBER =
  /^([-+]?(inf(inity)?|∞)|#.*|[-+(]?[.,]?\d[\d.,' ]*(e[-+]?\d*)?\)?|[-+]?\d*\.\d[-+.\ded]*|[-+.,\d×x*^·⁻ ]*\p{No}[⁻\p{No}]*)$/iu;
/** Fortran writes D or Q for E, and leaves the letter out of an exponent of three digits. */
const EXPONENT = /[edq]([-+]?\d+)$|(?<=\.\d+)([-+]\d{3})$/i;
const WITH_POINT = /^[-+]?(\d*|\d{1,3}([,' ]\d{2,3})*[,' ]\d{3})(\.[\d ]*)?$/;
const WITH_COMMA = /^[-+]?(\d*|\d{1,3}([.' ]\d{3})+)(,[\d ]*)?$/;
/** No number is longer, which bounds the work on a cell. */
const LONGEST_NUMBER = 400;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The text of a cell, without its quotes and what spreadsheets add to keep it text. */
export function tidy(raw: string): string {
  return raw
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^=?"(.*)"$/, '$1')
    .replaceAll('""', '"')
    .trim()
    .replace(/^'|^="(.*)"$/, '$1');
}

/** Reads tidied text in any common spelling: grouped, with a decimal comma, or negative by parentheses. */
export function parseCell(text: string): Cell {
  if (text === '') return { kind: EMPTY, value: NaN };
  if (text.length > LONGEST_NUMBER) return { kind: WORD, value: NaN };
  if (MISSING_WORD.test(text)) return { kind: MISSING, value: NaN };
  const signed = text.replace(/^\((.*)\)$/, '-$1');
  const exponent = EXPONENT.exec(signed);
  const digits = signed.slice(0, exponent?.index);
  const [byPoint, byComma] = [WITH_POINT.test(digits), WITH_COMMA.test(digits)];
  const hasComma = digits.includes(',');
  const isDoubtful = byPoint && byComma && !exponent && !/^[-+]?0[.,]/.test(digits);
  const isComma = byComma && (hasComma || !byPoint);
  const plain = isComma ? digits.replace(/[.' ]/g, '').replace(',', '.') : digits.replace(/[,' ]/g, '');
  const value =
    (byPoint || byComma) && /\d/.test(digits)
      ? Number(`${plain}e${exponent?.[1] ?? exponent?.[2] ?? 0}`)
      : NaN;
  if (!Number.isFinite(value)) return { kind: DAMAGED_NUMBER.test(text) ? DAMAGED : WORD, value: NaN };
  if (!/[.,]/.test(digits)) return { kind: INTEGER, value };
  if (isDoubtful) return { kind: hasComma ? COMMA_OR_GROUP : POINT_OR_GROUP, value };
  return { kind: isComma ? COMMA : POINT, value };
}

/**
 * The fast path of `parseCell`, for plain numbers. It reads one into `cell`, and returns the index after it, or -1.
 * Up to 15 digits and 10^±22, one multiplication or division rounds correctly (Clinger, 1990).
 */
export function scanNumber(text: string, start: number, allowComma: boolean, cell: Cell): number {
  let at = start;
  let code = text.charCodeAt(at);
  const sign = code === 45 ? -1 : 1;
  if (code === 45 || code === 43) code = text.charCodeAt(++at);
  const first = at;
  let mantissa = 0;
  let mark = -1;
  let isComma = false;
  for (; ; code = text.charCodeAt(++at)) {
    if (code >= 48 && code <= 57) mantissa = 10 * mantissa + (code - 48);
    else if (mark < 0 && code === 46) mark = at;
    else if (mark < 0 && code === 44 && allowComma) {
      mark = at;
      isComma = true;
    } else break;
  }
  const digitsEnd = at;
  const decimals = mark < 0 ? 0 : at - mark - 1;
  if (at - first === (mark < 0 ? 0 : 1)) return -1;
  let exponent = 0;
  const letter = code | 32;
  if (letter === 101 || letter === 100) {
    code = text.charCodeAt(++at);
    const exponentSign = code === 45 ? -1 : 1;
    if (code === 45 || code === 43) code = text.charCodeAt(++at);
    if (!(code >= 48 && code <= 57)) return -1;
    for (; code >= 48 && code <= 57; code = text.charCodeAt(++at)) exponent = 10 * exponent + (code - 48);
    exponent *= exponentSign;
  }
  const power = exponent - decimals;
  if (mantissa < 2 ** 53 && Math.abs(power) <= 22)
    cell.value = sign * (power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power]);
  else if (isComma || letter === 100)
    cell.value = Number(`${text.slice(start, digitsEnd).replace(',', '.')}e${exponent}`);
  else cell.value = Number(text.slice(start, at));
  const whole = mark - first;
  const couldGroup =
    decimals === 3 &&
    at === digitsEnd &&
    whole > 0 &&
    whole <= 3 &&
    (whole > 1 || text.charCodeAt(first) !== 48);
  if (mark < 0) cell.kind = INTEGER;
  else if (isComma) cell.kind = couldGroup ? COMMA_OR_GROUP : COMMA;
  else cell.kind = couldGroup ? POINT_OR_GROUP : POINT;
  return Number.isFinite(cell.value) ? at : -1;
}

/** The value of a number, once the table's decimal mark is known. */
export function resolveNumber(kind: number, value: number, decimalComma: boolean): number {
  return kind === (decimalComma ? POINT_OR_GROUP : COMMA_OR_GROUP) ? Math.round(1000 * value) : value;
}
