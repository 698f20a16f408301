/** A sheet of an .xlsx workbook as tab-separated text, which is then read as any other. */
import { InputError, listOf, matchName, quote } from '@softsweep/input';
import { isData } from './cells.ts';
import { clockText } from './stamp.ts';
import { ELAPSED_MARK, PERCENT_MARK, withMarkedCells } from './workbook-archive.ts';

const MS_PER_DAY = 86_400_000;
/** A time with no date is stored as a time on the spreadsheet's day zero, in 1899 or 1904. */
const FIRST_REAL_DATE = Date.UTC(1905, 0);
const DAY_ZERO = { early: Date.UTC(1899, 11, 30), late: Date.UTC(1904, 0) };

type Cell = string | boolean | Date | null;

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly Cell[])[];
}

export function isWorkbook(head: Buffer): boolean {
  return head.subarray(0, 4).toString('hex') === '504b0304';
}

/** A spreadsheet keeps a time as a fraction of a day, which can fall just short of its second. */
function roundedMs(ms: number): number {
  const second = Math.round(ms / 1000) * 1000;
  return Math.abs(ms - second) <= 2 ? second : Math.round(ms);
}

function elapsedText(ms: number): string {
  return ms >= 0 && ms < 1e14 ? clockText(ms, 3) : String(ms / MS_PER_DAY);
}

function numberText(stored: string): string {
  if (stored.endsWith(ELAPSED_MARK))
    return elapsedText(roundedMs(Number(stored.slice(0, -1)) * MS_PER_DAY));
  if (!stored.endsWith(PERCENT_MARK)) return String(Number(stored));
  return `${Number((Number(stored.slice(0, -1)) * 100).toPrecision(15))}%`;
}

export async function readSheets(bytes: Buffer, source: string): Promise<Sheet[]> {
  const archive = await withMarkedCells(bytes, source);
  const { default: readXlsxFile } = await import('read-excel-file/node');
  try {
    const sheets = await readXlsxFile(archive, { parseNumber: numberText, trim: false });
    // The library gives no rows at all for a sheet whose file is missing from the archive.
    const lost = sheets.find(({ data }) => !Array.isArray(data));
    if (lost) throw new Error(`its sheet ${lost.sheet} is missing`);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as Cell[][] }));
  } catch (error) {
    const cause = quote(error instanceof Error ? error.message : String(error));
    throw new InputError(`this workbook cannot be read (${cause}); save it again, or as CSV`, {
      source,
    });
  }
}

function holdsSamples({ rows }: Sheet): boolean {
  const hasData = (row: readonly Cell[]): boolean =>
    row.some((cell) => cell instanceof Date || (typeof cell === 'string' && isData(cell)));
  return rows.slice(0, 1000).filter(hasData).length > 1;
}

export function pickSheet(
  sheets: readonly Sheet[],
  wanted: string | undefined,
  source: string,
): Sheet {
  const choices = (some: readonly Sheet[]): string => listOf(some.map(({ name }) => quote(name)));
  if (wanted !== undefined) {
    const name = matchName(
      wanted,
      sheets.map((sheet) => sheet.name),
    );
    const sheet = sheets.find((one) => one.name === name) ?? sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw new InputError(
      `sheet is ${quote(wanted)}, but there is no such sheet; use ${choices(sheets)}`,
      { source },
    );
  }
  const filled = sheets.filter(holdsSamples);
  if (filled.length > 1)
    throw new InputError(
      `${filled.length} sheets hold numbers; set the option sheet to ${choices(filled)}`,
      { source },
    );
  const sheet = filled[0] ?? sheets[0];
  if (!sheet) throw new InputError('this workbook has no sheet; save it again', { source });
  return sheet;
}

/** What the times in a column show together. */
interface TimeColumn {
  hasClock: boolean;
  /** The days on which its times with no date fall. Several mean that they count on past midnight. */
  readonly earlyDays: Set<number>;
}

function timeText(ms: number, column: TimeColumn, isBesideDate: boolean): string {
  if (Number.isNaN(ms)) return '#VALUE!';
  const [date = '', clock = ''] = new Date(ms)
    .toISOString()
    .replace(/(\.000)?Z/, '')
    .split('T');
  if (ms >= FIRST_REAL_DATE) return column.hasClock ? `${date} ${clock}` : date;
  if (isBesideDate || column.earlyDays.size === 1) return clock;
  return elapsedText(ms - (ms >= DAY_ZERO.late ? DAY_ZERO.late : DAY_ZERO.early));
}

/** One line for each row, so that a message's line is the sheet's row. */
export function sheetText({ rows }: Sheet): string {
  const columns: TimeColumn[] = [];
  for (const row of rows) {
    row.forEach((cell, index) => {
      if (!(cell instanceof Date)) return;
      const ms = roundedMs(cell.getTime());
      const column = (columns[index] ??= { hasClock: false, earlyDays: new Set() });
      column.hasClock ||= ms % MS_PER_DAY !== 0;
      if (ms < FIRST_REAL_DATE) column.earlyDays.add(Math.floor(ms / MS_PER_DAY));
    });
  }
  const lines = rows.map((row) => {
    const hasDate = row.some((cell) => cell instanceof Date && cell.getTime() >= FIRST_REAL_DATE);
    const cells = row.map((cell, index) =>
      cell instanceof Date
        ? timeText(roundedMs(cell.getTime()), columns[index]!, hasDate)
        : String(cell ?? '').replace(/[\t\r\n"]+/g, ' '),
    );
    return cells.join('\t');
  });
  return lines.join('\n');
}
