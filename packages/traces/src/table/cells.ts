/** What a single cell holds. */
import { parseStamp } from './stamp.ts';
import { cellAt, mostCommon, type Row, spread } from './table.ts';

export type CellKind = 'number' | 'time' | 'missing' | 'text';

export interface NumberCell {
  readonly value: number;
  readonly hasPercentSign: boolean;
}

/** What a workbook's cell is given in place of a value that it lacks. Its column is still one of numbers. */
export const UNCALCULATED = 'a formula that was never calculated';

const ZERO = '0'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?) ?(%?)$/i;
const GROUPED = /^\d{1,3}([,. '])\d{3}(?:\1\d{3})+(?:[.,]\d+)?$/;
const MISSING =
  /^(|-+|[–—?]|[+-]?nan|[+-]?inf(inity)?|n\/?a|null|none|undefined|#[\w/]+[!?]?|\[(n\/a|not supported|unknown error)\])$/i;

/** Trims, and folds full-width digits and typographic minus signs to plain ones. */
export function cleanCell(text: string): string {
  const trimmed = text.trim();
  return /^[ -~]*$/.test(trimmed) ? trimmed : trimmed.normalize('NFKC').replace(/\u2212/g, '-');
}

/** The value of a cell that has only digits and perhaps a point, or else NaN. Most cells of a long file are such. */
function plainNumber(cell: string): number {
  let digits = 0;
  let divisor = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (digit === POINT - ZERO && divisor === 0 && at > 0) divisor = 1;
    else return NaN;
  }
  if (cell === '') return NaN;
  // Up to 15 digits, both numbers are exact, so their quotient is rounded just as Number would round it.
  return cell.length > 15 ? Number(cell) : divisor > 0 ? digits / divisor : digits;
}

/** A lone comma is a decimal comma: no utilisation reaches a thousand. */
export function parseNumber(cell: string): NumberCell | undefined {
  const plain = plainNumber(cell);
  if (!Number.isNaN(plain)) return { value: plain, hasPercentSign: false };
  const separator = GROUPED.exec(cell)?.[1];
  const [, digits, sign] = NUMBER.exec(separator ? cell.replaceAll(separator, '') : cell) ?? [];
  if (digits === undefined) return undefined;
  return { value: Number(digits.replace(',', '.')), hasPercentSign: sign === '%' };
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function kindOf(cell: string): CellKind {
  if (isMissing(cell)) return 'missing';
  if (parseNumber(cell) || cell === UNCALCULATED) return 'number';
  return parseStamp(cell) ? 'time' : 'text';
}

export function isData(cell: string): boolean {
  return ['number', 'time'].includes(kindOf(cell));
}

/** What most of a column's cells hold, the missing ones aside. */
export function columnKind(rows: readonly Row[], column: number): CellKind {
  const filled = rows.filter((row) => !isMissing(cellAt(row, column)));
  const kinds = spread(filled, 200).map((row) => kindOf(cellAt(row, column)));
  // From the last row, so that a tie goes to the data and not to a title above it.
  return mostCommon(kinds.reverse()) ?? 'missing';
}
