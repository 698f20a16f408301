/** The table in a file of flux, and the heading above it. */
import {
  collect,
  countOf,
  decodeText,
  InputError,
  MAX_TEXT_BYTES,
  quote,
  refuseOptions,
  unpacked,
  type UserFile,
} from '@softsweep/input';
import { filledWidth, type Layout, type Row } from '../table/table.ts';
import { TextTable } from '../table/text-table.ts';
import { isWorkbook, pickSheet, readSheets, sheetText } from '../table/workbook.ts';
import type { Reading } from '../utilisation/reading.ts';
import type { FluxOptions } from './flux-options.ts';

const MAX_FLUX_ROWS = 1_000_000;
const MAX_COLUMNS = 1000;

/** NOAA's exports describe every column, and perhaps hold other tables, above a line that says this. */
const END_OF_HEADING = /^[ "]*data:[ ",;\t]*$/im;

export interface FluxReading extends Reading {
  readonly options: FluxOptions;
  /** The lines above the table, which may declare a column's unit and its mark for missing values. */
  readonly heading: readonly string[];
}

async function textOf(file: UserFile, options: FluxOptions, assumed: string[]): Promise<string> {
  const { source } = file;
  const bytes = await collect({ source, pieces: unpacked(file) }, MAX_TEXT_BYTES);
  if (isWorkbook(bytes)) {
    refuseOptions({ encoding: options.encoding }, 'a workbook', source);
    const sheets = await readSheets(bytes, source);
    const sheet = pickSheet(sheets, options.sheet, source);
    if (sheets.length > 1) assumed.push(`read the sheet ${quote(sheet.name)}, of ${sheets.length}`);
    return sheetText(sheet);
  }
  refuseOptions({ sheet: options.sheet }, 'a text, not a workbook', source);
  const { text, guessedCodePage } = decodeText(bytes, source, options.encoding);
  if (guessedCodePage)
    assumed.push(
      'the text is not Unicode, and was read as Windows-1252 (the option encoding overrides this)',
    );
  return text;
}

function checkShape({ names, isRagged }: Layout, rows: readonly Row[], source: string): void {
  if (names.length > MAX_COLUMNS)
    throw new InputError(
      `the table is over the limit of ${countOf(MAX_COLUMNS, 'column')}; export one sample a line`,
      { source },
    );
  if (isRagged || names.every((name) => name === '')) return;
  const wide = rows.find((row) => filledWidth(row) > names.length);
  if (wide)
    throw new InputError(
      `this row has ${filledWidth(wide)} cells under ${countOf(names.length, 'name')}; name every column, and quote any number that has a comma`,
      { source, line: wide.line },
    );
}

export async function readFluxTable(file: UserFile, options: FluxOptions): Promise<FluxReading> {
  const { source } = file;
  const assumed: string[] = [];
  const text = await textOf(file, options, assumed);
  const end = END_OF_HEADING.exec(text);
  const tableStart = end ? end.index + end[0].length : 0;
  const heading = end ? text.slice(0, tableStart).split('\n') : [];
  if (end) assumed.push(`the table starts after "data:" on line ${heading.length}`);

  const rows: Row[] = [];
  function emit(row: Row): void {
    if (rows.push(row) <= MAX_FLUX_ROWS) return;
    throw new InputError(
      `the table is over the limit of ${countOf(MAX_FLUX_ROWS, 'row')}; export it with a longer step`,
      { source },
    );
  }
  let layout: Layout = { names: [] };
  const table = new TextTable({ source, options, assumed, emit }, (found) => (layout = found));
  // Rows are numbered from the table's start, and messages must name the file's own lines.
  const skipped = Math.max(0, heading.length - 1);
  try {
    table.write('\n'.repeat(skipped) + text.slice(tableStart));
    table.end();
  } finally {
    table.close();
  }
  if (rows.length === 0)
    throw new InputError('there is no flux here; export a period that has data', { source });
  checkShape(layout, rows, source);
  return {
    source,
    options,
    assumed,
    table: { ...layout, rows },
    heading: [...heading, ...(layout.titles ?? [])],
  };
}

/** What the heading says of a column in netCDF's notation, such as `P2_FLUX:units = "p/(cm^2 s)";`. */
export function attributeOf(
  { heading }: FluxReading,
  column: string,
  attribute: string,
): string | undefined {
  const start = `${column}:${attribute}`;
  const line = heading
    .map((text) => text.replaceAll('"', '').trim())
    .find((text) => text.split('=', 1)[0]!.trim() === start);
  return line
    ?.slice(line.indexOf('=') + 1)
    .split(';', 1)[0]!
    .trim();
}
