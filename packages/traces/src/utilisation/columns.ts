/** Which column holds the times and which the utilisation, judged by names and contents. */
import { listOf, quote } from '../input-error.ts';
import { matchName, suggestName } from '../nearest-name.ts';
import { type CellKind, columnKind, parseNumber } from '../table/cells.ts';
import { parseStamp, type Stamp } from '../table/stamp.ts';
import { cellAt, spread } from '../table/table.ts';
import { type Reading, refusal } from './reading.ts';

export interface Column {
  readonly index: number;
  readonly name: string;
  /** The name in lower-case words: `CPUUsage_pct` is `cpu usage pct`. */
  readonly words: string;
  readonly kind: CellKind;
}

const TIME =
  /\b(time|times|timestamps?|date|datetime|ts|t|epoch|elapsed|zeit|zeitstempel|datum|heure|fecha)\b|^(hours?|minutes?|seconds?|secs?|ms|days?)$|\bat$/;
const CPU = /\b(v?cpus?|processor)\b/;
const UTILISATION =
  /\b(util\w*|usage|used|busy|active|activity|vulnerability|avf|idle|pct|percent\w*)\b|%/;
const PLAIN_VALUE = /^(values?|average|avg|mean|load|total|v|y)\b/;
const OTHER_RESOURCE =
  /\b(mem\w*|ram|swap|disk|net\w*|io|gpu|storage|temp\w*|power|requests?|latency)\b/;
const OTHER_MEASURE =
  /\b(cores|m?hz|m hz|ghz|[kmg]i?b|bytes|capacity|provisioned|count|credits?|interval|id|index|load ?(avg|average|1|5|15))\b/;
/** One of the states that add up to busy time; alone it would understate it. */
const ONE_STATE = /\b(user|usr|system|sys|nice|iowait|steal|irqs?|softirq|guest|other)\b/;
export const IDLE = /\bidle\b/;

function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])|([A-Z]{2})([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/%/g, ' % ')
    .replace(/[^\p{L}\p{N}%]+/gu, ' ')
    .trim();
}

export function describeColumns({ table }: Reading): Column[] {
  return table.names.map((name, index) => ({
    index,
    name,
    words: wordsOf(name),
    kind: columnKind(table.rows, index),
  }));
}

export function columnLabel({ name, index }: Column): string {
  return name === '' ? `column ${index + 1}` : `column ${quote(name)}`;
}

function choicesOf(columns: readonly Column[]): string {
  return listOf(columns.map(({ name, index }) => (name === '' ? `${index + 1}` : quote(name))));
}

function namedColumn(
  reading: Reading,
  columns: readonly Column[],
  option: string,
  wanted: string,
): Column {
  const names = columns.map(({ name }) => name);
  const name = matchName(wanted, [...new Set(names)]);
  const found = columns.filter((column) => column.name === name);
  if (found.length > 1) {
    throw refusal(
      reading,
      `${found.length} columns are named ${quote(wanted)}; set the option ${option} to the number of one: ${listOf(found.map(({ index }) => `${index + 1}`))}`,
    );
  }
  const column = found[0] ?? columns[Number(wanted) - 1];
  if (column) return column;
  const named = names.filter((known) => known !== '');
  const remedy =
    named.length > 0 ? suggestName(wanted, named) : `use a number from 1 to ${names.length}`;
  throw refusal(reading, `${option} is ${quote(wanted)}, but there is no such column; ${remedy}`);
}

function numbersIn({ table }: Reading, column: Column): number[] {
  return spread(table.rows, 200).flatMap(
    (row) => parseNumber(cellAt(row, column.index))?.value ?? [],
  );
}

function stampsIn({ table }: Reading, column: Column): Stamp[] {
  return spread(table.rows, 200).flatMap((row) => parseStamp(cellAt(row, column.index)) ?? []);
}

function holdsTimes(reading: Reading, column: Column): boolean {
  if (column.kind === 'time') return true;
  if (CPU.test(column.words) || UTILISATION.test(column.words) || ONE_STATE.test(column.words))
    return false;
  if (column.name !== '') return TIME.test(column.words) && !/\bzone\b/.test(column.words);
  // With no name, only Unix times and spreadsheet dates are sure to be times.
  return column.kind === 'number' && numbersIn(reading, column).every((value) => value > 25_000);
}

/** No column, one, or a date and a clock time that belong together. */
export function findTimeColumns(reading: Reading, columns: readonly Column[]): Column[] {
  const { timeColumn, column: valueColumn } = reading.options;
  if (timeColumn === 'none') return [];
  const value =
    valueColumn === undefined ? undefined : namedColumn(reading, columns, 'column', valueColumn);
  const candidates = columns.filter((column) => column !== value && holdsTimes(reading, column));
  const written = candidates.filter(({ kind }) => kind === 'time');
  const lacking = (part: keyof Stamp): Column | undefined =>
    written.find((column) => stampsIn(reading, column).every((stamp) => stamp[part] === undefined));
  const [date, clock] = [lacking('clockMs'), lacking('date')];

  const named =
    timeColumn === undefined ? undefined : namedColumn(reading, columns, 'timeColumn', timeColumn);
  if (date && clock && (!named || named === date || named === clock)) return [date, clock];
  if (named) return [named];
  // Of several, the finest is the samples' own time; others are a day, or when the export was made.
  const distinct = (column: Column): number =>
    new Set(reading.table.rows.slice(0, 2000).map((row) => cellAt(row, column.index))).size;
  const rank = (column: Column): number => distinct(column) + (column.kind === 'time' ? 0.5 : 0);
  return candidates.sort((one, other) => rank(other) - rank(one)).slice(0, 1);
}

/** The row numbers that pandas and R write in a nameless first column. */
function isRowNumber({ table }: Reading, column: Column): boolean {
  const first = Number(cellAt(table.rows[0]!, 0));
  return (
    column.index === 0 &&
    table.names.some((name) => name !== '') &&
    column.name === '' &&
    table.rows.every((row, index) => Number(cellAt(row, 0)) === first + index)
  );
}

export function findValueColumn(
  reading: Reading,
  columns: readonly Column[],
  times: readonly Column[],
): Column {
  const { column: wanted } = reading.options;
  if (wanted !== undefined) return namedColumn(reading, columns, 'column', wanted);

  const others = columns.filter(
    (column) =>
      !times.includes(column) &&
      !holdsTimes(reading, column) &&
      !isRowNumber(reading, column) &&
      (column.kind === 'number' || (column.kind === 'missing' && column.name !== '')),
  );
  if (others.length === 0) {
    throw refusal(
      reading,
      `there is no column of numbers beside ${choicesOf(columns)}; export the utilisation too, or name its column with the option column`,
    );
  }
  const plausible = others.filter(
    ({ words }) =>
      !OTHER_RESOURCE.test(words) && !OTHER_MEASURE.test(words) && !ONE_STATE.test(words),
  );
  const numeric = others.filter(({ kind }) => kind === 'number');
  const named = (test: (words: string) => boolean): Column[] =>
    plausible.filter(({ words }) => test(words));
  const best = [
    named((words) => IDLE.test(words)),
    named((words) => CPU.test(words) && UTILISATION.test(words)),
    named((words) => CPU.test(words) || UTILISATION.test(words)),
    named((words) => PLAIN_VALUE.test(words)),
    numeric.length === 1 ? numeric.filter((column) => plausible.includes(column)) : [],
  ].find((matches) => matches.length > 0);
  if (best?.length === 1) return best[0]!;
  const problem =
    others.length > 1
      ? 'it is not clear which column is the utilisation'
      : `${columnLabel(others[0]!)} does not look like a processor's whole utilisation`;
  throw refusal(reading, `${problem}; set the option column to ${choicesOf(best ?? others)}`);
}
