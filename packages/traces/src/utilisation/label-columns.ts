/** Which columns tell series apart. A column of states, remarks or other readings does not, however it varies. */
import { cellAt, type Row, spread } from '../table/table.ts';
import { type Column, namedColumns } from './columns.ts';
import {
  type Grouping,
  groupingOf,
  partsRepeatedTimes,
  partsSteadySeries,
  wasMixed,
} from './grouping.ts';
import type { Reading } from './reading.ts';
import type { TimeCells } from './time-cells.ts';

const MACHINE =
  /\b(series|host|hostname|instance|machine|node|server|computer|entity|resource|vm|vmid|pod|container|device)( ?(id|name|ip|uuid))?$/;
/** In a table with a row for each reading, these name what was read. */
export const MEASURE = /\b(metric|measurement|field|counter)( ?(id|name))?$|^(cpu )?mode$/;
/** These may be identifiers, or may be something else. */
const PERHAPS =
  /^(cpu|core|gpu|socket|processor|name|id|index|pid|uuid|label)$| (id|index|number|no)$/;
const STATE = /\b(status|state|phase|stage|mode|event|note|remark|comment|unit)s?$/;
const IDENTIFIER = /^(-?\d+|all|)$/i;
/** Such as `50MiB / 2GiB`. */
const READING = /^[\d.,]+ ?(%|[kmgt]?i?b|w|°?c|[mg]hz|ms)(\/s)?( ?\/|$)/i;
/** Columns are tried one by one on the start of the file, and only so many. */
const MAX_CANDIDATES = 24;

export interface LabelColumns {
  readonly labels: readonly Column[];
  /** Text that does not change in the start of the file, and may name a machine once it does. */
  readonly dormant: readonly Column[];
  /** In a table with no times, the other columns that could name machines. */
  readonly unsplit?: readonly Column[];
}

function cellsIn(rows: readonly Row[], { index }: Column): string[] {
  return rows.map((row) => cellAt(row, index));
}

function keysOf(rows: readonly Row[], columns: readonly Column[]): string[] {
  return rows.map((row) => columns.map(({ index }) => cellAt(row, index)).join('\n'));
}

function groupCount(rows: readonly Row[], columns: readonly Column[]): number {
  return new Set(keysOf(rows, columns)).size;
}

function couldIdentify({ table }: Reading, column: Column): boolean {
  const cells = cellsIn(spread(table.rows, 200), column);
  if (column.kind === 'text')
    return cells.filter((cell) => READING.test(cell)).length < cells.length / 2;
  const isNamedSo = column.name === '' || MACHINE.test(column.words) || PERHAPS.test(column.words);
  return isNamedSo && column.kind !== 'time' && cells.every((cell) => IDENTIFIER.test(cell));
}

/** The option `series` names the column, or one of its cells. */
function isAskedFor({ options, table }: Reading, column: Column): boolean {
  const terms = options.series?.toLowerCase().replace(/[{}"]/g, '').split(',') ?? [];
  return terms.some(
    (term) =>
      term.trim().startsWith(`${(column.name || column.reference).toLowerCase()}=`) ||
      (column.kind === 'text' &&
        cellsIn(table.rows, column).some((cell) => cell.toLowerCase() === term.trim())),
  );
}

/** Adds columns for as long as the times show that the groups still hold several series. */
function splitByTimes(
  rows: readonly Row[],
  times: readonly number[],
  chosen: Column[],
  candidates: readonly Column[],
): void {
  const groupingBy = (columns: readonly Column[]): Grouping =>
    groupingOf(times, keysOf(rows, columns));
  const distinctTimes = new Set(times).size;
  const rest = candidates.filter((column) => !chosen.includes(column));
  if (rest.length === 0) return;
  const before = groupingBy(chosen);
  const [best] = rest
    .map((column) => ({ column, after: groupingBy([...chosen, column]) }))
    .filter(({ column, after }) => {
      if (after.groups > rows.length / 2 && distinctTimes > 2) return false;
      if (partsRepeatedTimes(before, after, rows.length)) return true;
      const isNamedSo =
        PERHAPS.test(column.words) && (column.kind === 'text' || column.words !== 'cpu');
      return (
        after.groups > before.groups &&
        partsSteadySeries(before, after) &&
        (isNamedSo || wasMixed(before, after))
      );
    })
    .sort(
      (one, other) =>
        one.after.collisions - other.after.collisions ||
        one.after.groups - other.after.groups ||
        Number(other.column.kind === 'text') - Number(one.column.kind === 'text'),
    );
  if (!best) return;
  chosen.push(best.column);
  splitByTimes(rows, times, chosen, rest);
}

/** `spare` are the columns that hold neither values nor times. `isWhole` says that the table is the whole file. */
export function findLabelColumns(
  reading: Reading,
  columns: { readonly all: readonly Column[]; readonly spare: readonly Column[] },
  timeCells: TimeCells,
  isWhole: boolean,
): LabelColumns {
  const { table, options } = reading;
  if (options.seriesColumn === 'none') return { labels: [], dormant: [] };
  if (options.seriesColumn !== undefined)
    return {
      labels: namedColumns(reading, columns.all, 'seriesColumn', options.seriesColumn),
      dormant: [],
    };
  if (table.labels)
    return {
      labels: columns.spare.filter(({ name }) => table.labels!.includes(name)),
      dormant: [],
    };

  const possible = columns.spare.filter((column) => couldIdentify(reading, column));
  const distinct = new Map(
    possible.map((column) => [column, new Set(cellsIn(table.rows, column)).size]),
  );
  const varying = possible.filter((column) => distinct.get(column)! > 1);
  const chosen = possible.filter((column) => {
    const { words, kind } = column;
    const differsInEveryRow = isWhole && distinct.get(column)! >= Math.max(2, table.rows.length);
    const isNamedSo =
      MACHINE.test(words) ||
      (kind === 'text' && MEASURE.test(words) && (words !== 'mode' || !varying.includes(column)));
    const isProcessor =
      /^(cpu|core)$/.test(words) &&
      (kind === 'text' || cellsIn(table.rows, column).some((cell) => /^(all|-1)$/i.test(cell)));
    const isConstantName = kind === 'text' && PERHAPS.test(words) && !varying.includes(column);
    return (
      ((isNamedSo || isProcessor) && !differsInEveryRow) ||
      (isConstantName && isWhole) ||
      isAskedFor(reading, column)
    );
  });

  const timed = timeCells.columns.length > 0 ? table.rows.filter((row) => timeCells.read(row)) : [];
  const candidates = varying.toSorted(
    (one, other) => Number(other.kind === 'text') - Number(one.kind === 'text'),
  );
  if (timed.length > 1)
    splitByTimes(
      timed,
      timed.map((row) => timeCells.roughTime(row)),
      chosen,
      candidates.slice(0, MAX_CANDIDATES),
    );

  // With no times to go by, the word of a tool or of the user that there are several series is taken.
  const isSplit = chosen.some((column) => varying.includes(column));
  const texts = candidates.filter(({ kind }) => kind === 'text');
  const named = texts.find(({ words }) => PERHAPS.test(words));
  const fallback =
    timed.length === 0 && (table.tool !== undefined || options.combine)
      ? (named ?? texts[0])
      : undefined;
  if (!isSplit && fallback) chosen.push(fallback);
  // A name that goes with an identifier splits nothing further, and is easier to ask for.
  const name = texts.find(({ words }) => words === 'name');
  if (name && groupCount(table.rows, [...chosen, name]) === groupCount(table.rows, chosen))
    chosen.push(name);
  return {
    labels: columns.spare.filter((column) => chosen.includes(column)),
    unsplit: possible.filter(
      (column) =>
        timed.length === 0 &&
        !isSplit &&
        !fallback &&
        !chosen.includes(column) &&
        !STATE.test(column.words) &&
        (column.kind === 'text' || (column.name !== '' && column.words !== 'cpu')),
    ),
    dormant: isWhole
      ? []
      : possible.filter(
          (column) =>
            column.kind === 'text' && !varying.includes(column) && !chosen.includes(column),
        ),
  };
}
