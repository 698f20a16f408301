/** Results as a table for a person to read. */
import {
  allColumns,
  type Column,
  footnotesOf,
  isDoubt,
  NOT_APPLICABLE,
  type Row,
  type RowBatches,
  splitNote,
  type Study,
} from '@softsweep/engine';
import { showInColumn, showSetting } from '@softsweep/engine/display';
import { pairsText, type Shown } from './print.ts';
import { tableText } from './table.ts';

/** A table must hold its rows to align them, and nobody reads more than this. */
const MAX_TABLE_ROWS = 10_000;

export interface ResultSet {
  readonly studies: readonly Study[];
  /** Every column that the rows have. */
  readonly columns: readonly string[];
  readonly batches: RowBatches;
  /** The parameters that say which point a row is. A table shows them even if its rows share them. */
  readonly identifying: readonly string[];
}

export interface Asked {
  /** The only columns to show. */
  readonly chosen: readonly string[] | undefined;
  /** Columns in conditions and sort keys, which are shown beside the usual ones. */
  readonly mentioned: readonly string[];
}

export interface ResultsTable {
  readonly text: string;
  /** What to tell the reader afterwards. */
  readonly remarks: readonly string[];
}

function shownColumn(name: string, column: Column | undefined): Shown<Row> {
  const unit = column?.unit ?? 'text';
  const isMetric = column !== undefined && 'scale' in column;
  return {
    title: name,
    alignRight: unit !== 'text',
    isKey: column !== undefined && !isMetric,
    text(row): string {
      if (!column) return String(row[name] ?? '');
      return isMetric ? showInColumn(row[name], column, 4) : showSetting(row[name], column, 6);
    },
  };
}

/** Several studies may declare one name, and it is a headline if it is in any. */
function usualColumns(
  { studies, columns, identifying }: ResultSet,
  mentioned: readonly string[],
  rows: readonly Row[],
): string[] {
  const declared = studies.flatMap(allColumns);
  return columns.filter((name) => {
    if (mentioned.includes(name)) return true;
    // It is long, and a warning gives it once.
    if (name === 'correction') return false;
    if (rows.every((row) => (row[name] ?? null) === null)) return false;
    const alike = declared.filter((column) => column.name === name);
    return (
      alike.length === 0 ||
      alike.some((column) =>
        'scale' in column
          ? column.headline
          : column.parameter !== undefined && identifying.includes(name),
      )
    );
  });
}

function headlinesOf(studies: readonly Study[]): string[] {
  return studies.flatMap(({ metrics }) =>
    metrics.flatMap(({ name, headline }) => (headline ? name : [])),
  );
}

/** Why a column is empty is worth saying only to someone who expects that column. */
function concerns(aside: string, expected: readonly string[], columns: readonly string[]): boolean {
  const [subject = ''] = /^\w+/.exec(aside.slice(NOT_APPLICABLE.length)) ?? [];
  return !columns.includes(subject) || expected.includes(subject);
}

/** A note that casts doubt on a row is shown whichever columns were chosen. */
export async function resultsTable(
  results: ResultSet,
  { chosen, mentioned }: Asked,
  room?: number,
): Promise<ResultsTable> {
  const { studies, columns, batches } = results;
  const rows: Row[] = [];
  let total = 0;
  for await (const batch of batches) {
    rows.push(...batch.slice(0, MAX_TABLE_ROWS - rows.length));
    total += batch.length;
  }
  const [first] = rows;
  if (!first) return { text: '', remarks: ['No results.'] };
  const declared = new Map(studies.flatMap(allColumns).map((column) => [column.name, column]));
  const shownOf = (name: string): Shown<Row> => shownColumn(name, declared.get(name));
  const needsNote = rows.some(({ note }) => isDoubt(note));
  const picked = chosen && [...new Set([...chosen, ...(needsNote ? ['note'] : [])])];
  if (total === 1) {
    const { doubts, remarks } = splitNote(first.note);
    const pairs = (picked ?? columns.filter((name) => name in first))
      .flatMap((name) =>
        name === 'note'
          ? [...doubts.map((text) => ['note', text]), ...remarks.map((text) => ['remark', text])]
          : [[name, String(shownOf(name).text(first))]],
      )
      .filter(([, text]) => text);
    return { text: await pairsText(pairs, room), remarks: [] };
  }

  // Remarks are given afterwards, so that doubts stand out. Whoever asks for the notes gets all, in full.
  const wantsNotes = chosen?.includes('note') === true;
  const notes = rows.map(({ note }) => note);
  const { marks, doubts: footnotes, remarks } = footnotesOf(notes, wantsNotes);
  const marked = rows.map((row, place) => ({ ...row, note: marks[place]! }));
  const expected = picked ?? [...mentioned, ...headlinesOf(studies)];
  const asides = remarks.filter((remark) => wantsNotes || concerns(remark, expected, columns));
  const shown = (picked ?? usualColumns(results, mentioned, marked)).map(shownOf);
  const cells = marked.map((row) => shown.map((column) => String(column.text(row))));
  const below = footnotes.length > 0 ? `\n${await pairsText(footnotes, room)}` : '';
  const cut = `These are the first ${rows.length.toLocaleString('en-US')} of ${total.toLocaleString('en-US')} rows; --format csv gives them all.`;
  return {
    text: (await tableText(shown, cells, room)) + below,
    remarks: [
      ...asides.map((aside) => `${aside}.`),
      ...(total > rows.length ? [cut] : []),
      ...(chosen
        ? []
        : ['--columns chooses other columns, and --format csv gives every column and digit.']),
    ],
  };
}
