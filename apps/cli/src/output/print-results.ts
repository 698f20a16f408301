import {
  allColumns,
  type Column,
  csvText,
  jsonText,
  type Row,
  type Study,
} from '@softsweep/studies';
import { showValue } from '@softsweep/studies/display';
import type { Format } from '../options.ts';
import { printList, printOne, type Shown, write } from './print.ts';
import { say } from './say.ts';

/** A table must hold its rows to align them, and nobody reads more than this. */
const MAX_TABLE_ROWS = 10_000;

export interface ResultSet {
  readonly studies: readonly Study[];
  readonly columns: readonly string[];
  readonly batches: AsyncIterable<Row[]>;
  /** Columns that the user asked about, which a table shows whatever else it leaves out. */
  readonly mentioned?: readonly string[];
}

function shownColumn(name: string, column: Column | undefined): Shown<Row> {
  const unit = column?.unit ?? 'text';
  const digits = column && 'scale' in column ? 4 : 6;
  return {
    title: name,
    alignRight: unit !== 'text',
    text: (row) => (column ? showValue(row[name], unit, digits) : String(row[name] ?? '')),
  };
}

async function printTable({ studies, columns, batches, mentioned = [] }: ResultSet): Promise<void> {
  const rows: Row[] = [];
  for await (const batch of batches) {
    if (rows.length <= MAX_TABLE_ROWS) rows.push(...batch);
  }
  const declared = new Map(studies.flatMap(allColumns).map((column) => [column.name, column]));
  const [first] = rows;
  if (!first) return say('No results.');
  if (rows.length === 1)
    return printOne(
      first,
      'table',
      columns.filter((name) => name in first).map((name) => shownColumn(name, declared.get(name))),
    );

  const isWorthShowing = (name: string): boolean => {
    const column = declared.get(name);
    if (mentioned.includes(name)) return true;
    if (rows.every((row) => (row[name] ?? null) === null)) return false;
    if (!column) return true;
    return 'scale' in column
      ? column.headline === true
      : column.parameter !== undefined && rows.some((row) => row[name] !== first[name]);
  };
  const shown = columns.filter(isWorthShowing).map((name) => shownColumn(name, declared.get(name)));
  await printList(rows.slice(0, MAX_TABLE_ROWS), 'table', shown);
  say(
    `${rows.length > MAX_TABLE_ROWS ? `These are the first ${MAX_TABLE_ROWS} rows. ` : ''}--format csv or json gives every column and digit.`,
  );
}

export function printResults(results: ResultSet, format: Format): Promise<void> {
  if (format === 'table') return printTable(results);
  return write(
    format === 'csv' ? csvText(results.columns, results.batches) : jsonText(results.batches),
  );
}
