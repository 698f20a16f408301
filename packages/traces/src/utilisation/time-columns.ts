/** Which columns hold the times, judged by their names and cells. */
import { listOf } from '@softsweep/input';
import { stampRunIn } from '../table/stamp-run.ts';
import { monthNamed, parseStamp, type Stamp } from '../table/stamp.ts';
import { cellAt, type Row, spread } from '../table/table.ts';
import { type Column, columnLabel, namedColumns, numbersIn } from './columns.ts';
import { findTimeParts, givenTimeParts, risesAndFalls } from './find-time-parts.ts';
import { type Reading, refusal } from './reading.ts';
import { MS_PER_HOUR } from './steps.ts';
import { joinedTime, type TimeParts } from './time-parts.ts';
import { CPU, ONE_STATE, saysIdle, UTILISATION } from './vocabulary.ts';

const TIME =
  /\b(time|times|timestamps?|date|datetime|ts|t|epoch|elapsed|zeit|zeitstempel|datum|heure|fecha|m?jd|julian|doy|hhmm(ss)?)\b|^(hours?|minutes?|seconds?|secs?|ms|days?)$|\bat$/;

const PART = /^(year|month|days?|doy|m?jd|hours?|hr|minutes?|seconds?|secs?|sod)$/;

/** No column, one, or those that make up a time together. `parts` says what each is, if they are not simply joined. */
export type TimeColumns = Pick<TimeParts, 'columns'> & Partial<TimeParts>;

function stampsIn({ table }: Reading, column: Column): Stamp[] {
  return spread(table.rows, 200).flatMap((row) => parseStamp(cellAt(row, column.index)) ?? []);
}

export function holdsTimes(reading: Reading, column: Column): boolean {
  if (column.kind === 'time') return true;
  if (
    [CPU, UTILISATION, ONE_STATE].some((pattern) => pattern.test(column.words)) ||
    saysIdle(column.name)
  )
    return false;
  if (column.name !== '') return TIME.test(column.words) && !/\bzone\b/.test(column.words);
  // With no name, only Unix times and spreadsheet dates are sure to be times.
  return (
    reading.table.tool === undefined &&
    column.kind === 'number' &&
    numbersIn(reading, column).every((value) => value > 25_000)
  );
}

function chooseTimeColumns(
  reading: Reading,
  columns: readonly Column[],
  named: Column | undefined,
): Column[] {
  const candidates = columns.filter((column) => holdsTimes(reading, column));
  const written = candidates.filter(({ kind }) => kind === 'time');
  const lacking = (part: keyof Stamp): Column | undefined =>
    written.find((column) => stampsIn(reading, column).every((stamp) => stamp[part] === undefined));
  const [date, clock] = [lacking('clockMs'), lacking('date')];

  if (date && clock && (!named || named === date || named === clock)) return [date, clock];
  if (named) return [named];
  // Of several, the finest is the samples' own time; others are a day, or when the export was made.
  const rows = reading.table.rows.slice(0, 2000);
  const rank = ({ index, kind }: Column): number =>
    new Set(rows.map((row) => cellAt(row, index))).size + (kind === 'time' ? 0.5 : 0);
  const ranks = new Map(candidates.map((column) => [column, rank(column)]));
  return candidates.sort((one, other) => ranks.get(other)! - ranks.get(one)!).slice(0, 1);
}

function isOnTwelveHourClock({ clockMs = 0 }: Stamp): boolean {
  return clockMs >= MS_PER_HOUR && clockMs < 13 * MS_PER_HOUR;
}

/** Adds the cells that belong to a clock time: AM or PM, or the words of a date such as `May 17`. */
function withNeighbours(
  reading: Reading,
  columns: readonly Column[],
  times: readonly Column[],
): readonly Column[] {
  const clock = times.at(-1);
  if (clock?.kind !== 'time') return times;
  const rows = spread(reading.table.rows, 200);
  const { start = 0, count = 0 } =
    stampRunIn(
      rows,
      columns.map(({ kind }) => kind),
    ) ?? {};
  const run = columns.slice(start, start + count);
  if (run.includes(clock) && run.some(({ index }) => monthNamed(cellAt(rows[0]!, index))))
    return run;
  const [time, after] = [0, 1].map((offset) =>
    cellAt(reading.table.rows[0]!, clock.index + offset),
  );
  const hasHalf =
    /^[ap]m$/i.test(after!) &&
    !/[ap]m/i.test(time!) &&
    stampsIn(reading, clock).every(isOnTwelveHourClock);
  return hasHalf ? [...times, ...columns.slice(clock.index + 1, clock.index + 2)] : times;
}

function listedColumns(reading: Reading, listed: readonly Column[]): TimeColumns {
  const inParts = givenTimeParts(reading, listed);
  if (inParts) return inParts;
  const [first] = reading.table.rows;
  if (parseStamp(listed.map(({ index }) => cellAt(first!, index)).join(' ')))
    return { columns: listed };
  throw refusal(
    reading,
    `${listOf(listed.map(columnLabel), 'and')} do not make up a time; list its parts from the year down, as in year+month+day+hour+minute or year+doy`,
    first!.line,
  );
}

/** `whole` is the time that one column gives, or a date and a clock time. It may be finer than the parts. */
function isBetter(reading: Reading, whole: readonly Column[], inParts: TimeParts): boolean {
  const { timeUnit } = reading.options;
  const [first] = inParts.columns;
  const isGuess = inParts.columns.length === 1 && !first!.words.includes('hhmm');
  if (isGuess && timeUnit !== undefined && timeUnit !== (inParts.parts[0] === 'hhmm' ? 'min' : 's'))
    return true;
  const distinct = (textOf: (row: Row) => string): number =>
    new Set(reading.table.rows.slice(0, 2000).map(textOf)).size;
  const finer =
    distinct((row) => whole.map(({ index }) => cellAt(row, index)).join(' ')) -
    distinct((row) => joinedTime(inParts, row));
  const isOwn = (column: Column): boolean =>
    !inParts.columns.includes(column) && (column.kind === 'time' || column.index < first!.index);
  return finer > 0 || (finer === 0 && whole.some(isOwn));
}

/** An hour that starts again each day would put the days' rows among one another. */
function refuseLonePart(reading: Reading, columns: readonly Column[], time: Column): void {
  const other = columns.find(
    ({ index, words }) => Math.abs(index - time.index) === 1 && PART.test(words),
  );
  if (!other || time.kind !== 'number' || !PART.test(time.words)) return;
  const values = reading.table.rows.map((row) => Number(cellAt(row, time.index)));
  if (risesAndFalls(values) && new Set(numbersIn(reading, other)).size > 1)
    throw refusal(
      reading,
      `${columnLabel(time)} starts again, so it is only a part of the time; list all the parts in the option timeColumn, as in year+month+day+hour, or set the options timeColumn to none and step`,
    );
}

export function findTimeColumns(reading: Reading, columns: readonly Column[]): TimeColumns {
  const { timeColumn, column: valueColumn } = reading.options;
  if (timeColumn === 'none') return { columns: [] };
  const listed =
    timeColumn === undefined ? [] : namedColumns(reading, columns, 'timeColumn', timeColumn);
  if (listed.length > 1) return listedColumns(reading, listed);
  const [named] = listed;
  const values =
    valueColumn === undefined ? [] : namedColumns(reading, columns, 'column', valueColumn);
  const others = columns.filter((column) => !values.includes(column));
  const whole = withNeighbours(reading, columns, chooseTimeColumns(reading, others, named));

  const inParts = reading.table.tool ? undefined : findTimeParts(reading, columns);
  const isUsable =
    inParts &&
    !inParts.columns.some((column) => values.includes(column)) &&
    (!named || inParts.columns.includes(named));
  if (isUsable && !isBetter(reading, whole, inParts)) return inParts;
  if (whole.length === 1) refuseLonePart(reading, others, whole[0]!);
  return { columns: whole };
}
