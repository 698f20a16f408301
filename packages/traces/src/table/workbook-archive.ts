/**
 * Prepares a workbook for read-excel-file, which sets no limit on what it unpacks, and hides what some
 * cells mean. It gives 25 % as the bare number 0.25, which would be misread under a header that says
 * percent; an elapsed time as a time of day; and a formula that was never calculated as 0 or as empty.
 */
import { InputError } from '@softsweep/input';
import { UNCALCULATED } from './cells.ts';

export const PERCENT_MARK = '%';
export const ELAPSED_MARK = 'd';

const MAX_UNPACKED_BYTES = 64 * 2 ** 20;
/** The reader fills in every cell up to the last one, empty or not. */
const MAX_CELLS = 2e7;
/** Each has the number formats that every workbook has for it, and what shows it in any other. */
const MARKED_FORMATS = [
  { mark: PERCENT_MARK, builtIn: ['9', '10'], pattern: /%/ },
  { mark: ELAPSED_MARK, builtIn: ['46'], pattern: /\[(h+|m+|s+)\]/i },
];
/** A cell's opening tag, the prefix of its tags, its formula and its value. */
const CELL =
  /(<(\w+:)?c\s[^<>]*(?<!\/)>)\s*(<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?)?\s*(?:<(?:\w+:)?v\s*\/>|<(?:\w+:)?v>([^<]*)<\/(?:\w+:)?v>)?\s*(?=<\/(?:\w+:)?c>)/g;
const SHEET = /worksheets\/[^/]+\.xml$/;

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}

/** For each cell style, the mark for its numbers, if any. A quoted or escaped sign is only text. */
function marksOfStyles(styles: string): (string | undefined)[] {
  const codes = new Map(
    (styles.match(/<(\w+:)?numFmt\s[^<>]*>/g) ?? []).map((tag) => [
      attribute(tag, 'numFmtId'),
      attribute(tag, 'formatCode')?.replace(/&quot;.*?&quot;|".*?"|[\\_*]./g, ''),
    ]),
  );
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1] ?? '';
  return (cellStyles.match(/<(\w+:)?xf\b[^<>]*>/g) ?? []).map((tag) => {
    const id = attribute(tag, 'numFmtId') ?? '';
    return MARKED_FORMATS.find(
      ({ builtIn, pattern }) => builtIn.includes(id) || pattern.test(codes.get(id) ?? ''),
    )?.mark;
  });
}

/** A program that cannot calculate stores no value, or else 0 for every formula with a request to calculate on opening. */
function hasOnlyPlaceholders(sheet: string, book: string): boolean {
  if (!/\sfullCalcOnLoad=["'](1|true)/.test(book)) return false;
  for (const [, , , formula, value = ''] of sheet.matchAll(CELL))
    if (formula && Number(value) !== 0) return false;
  return true;
}

function markCells(sheet: string, marks: readonly (string | undefined)[], book: string): string {
  const isStale = hasOnlyPlaceholders(sheet, book);
  return sheet.replace(
    CELL,
    (whole, tag: string, prefix: string = '', formula?: string, value: string = '') => {
      const type = /\st=["'](\w+)/.exec(tag)?.[1] ?? 'n';
      const plainCell = (attributes: string, text: string): string =>
        `${tag.replace(/\s[st]=(["']).*?\1/g, '').slice(0, -1)}${attributes}><${prefix}v>${text}</${prefix}v>`;
      if (formula && (value === '' ? type !== 'str' : isStale))
        return plainCell(' t="str"', UNCALCULATED);
      const mark = marks[Number(/\ss=["'](\d+)/.exec(tag)?.[1] ?? 0)];
      return mark && type === 'n' && value !== '' ? plainCell('', value + mark) : whole;
    },
  );
}

function cellCount(sheet: string): number {
  let [columns, rows] = [0, 0];
  for (const [, letters = '', row] of sheet.matchAll(/\sr=["']([A-Z]*)(\d+)/g)) {
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    [columns, rows] = [Math.max(columns, column), Math.max(rows, Number(row))];
  }
  return Math.max(1, columns) * rows;
}

/** The same workbook, with a mark in each cell whose stored value does not say all that it means. */
export async function withMarkedCells(bytes: Buffer, source: string): Promise<Buffer> {
  const { unzipSync, zipSync } = await import('fflate');
  const tooLarge = new InputError(
    `unpacked, this workbook is over the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MB or ${MAX_CELLS / 1e6} million cells; save the sheet as CSV`,
    { source },
  );
  let unpackedBytes = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
        unpackedBytes += originalSize;
        if (unpackedBytes > MAX_UNPACKED_BYTES) throw tooLarge;
        return true;
      },
    });
  } catch (error) {
    if (error === tooLarge) throw error;
    throw new InputError(
      'this workbook or zip archive is damaged or cut short; save it again, or as CSV',
      { source },
    );
  }
  if (!parts['xl/workbook.xml'])
    throw new InputError(
      'this zip archive is not an .xlsx workbook; unpack it, or save it as CSV',
      { source },
    );

  const textOf = (name: string): string => Buffer.from(parts[name] ?? []).toString();
  const marks = marksOfStyles(textOf('xl/styles.xml'));
  let cells = 0;
  for (const name of Object.keys(parts).filter((part) => SHEET.test(part))) {
    const sheet = textOf(name);
    cells += cellCount(sheet);
    if (cells > MAX_CELLS) throw tooLarge;
    parts[name] = Buffer.from(markCells(sheet, marks, textOf('xl/workbook.xml')));
  }
  const archive = zipSync(parts, { level: 0 });
  return Buffer.from(archive.buffer, archive.byteOffset, archive.length);
}
