/** A file can hold several machines, processors or Prometheus series. A workload is one of them. */
import { countOf, listOf, quote } from '../input-error.ts';
import { cellAt, type Row } from '../table/table.ts';
import type { Column } from './columns.ts';
import { type Reading, refusal } from './reading.ts';

const LABEL =
  /\b(series|host|hostname|instance|machine|node|server|vm|vmid|pod|container|device|metric|measurement|field|mode)\b|^(cpu|core|name|id)$/;
/** How sysstat and Telegraf name the total over all processors. */
const ALL_PROCESSORS = /^cpu=(-1|all|cpu-total)$/i;

function labelsOf(row: Row, columns: readonly Column[]): string[] {
  return columns.flatMap(({ index, name, words }) => {
    const cell = cellAt(row, index);
    return words === 'series' && cell.includes('=')
      ? cell.split(',')
      : [`${name || index + 1}=${cell}`];
  });
}

function groupRows(rows: readonly Row[], columns: readonly Column[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const key = labelsOf(row, columns).join('\n');
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}

function matches(labels: readonly string[], wanted: string): boolean {
  const terms = wanted
    .replace(/[{}"]/g, '')
    .toLowerCase()
    .split(',')
    .map((term) => term.trim());
  return terms.every((term) =>
    labels.some(
      (label) => label.toLowerCase() === term || label.toLowerCase().endsWith(`=${term}`),
    ),
  );
}

export interface Series {
  readonly rows: readonly Row[];
  /** Such as `mode=idle`. */
  readonly labels: readonly string[];
}

export function pickSeries(
  reading: Reading,
  columns: readonly Column[],
  used: { times: readonly Column[]; value: Column },
): Series {
  const { table, options } = reading;
  const spare = columns.filter((column) => column !== used.value && !used.times.includes(column));
  const timesRepeat =
    used.times.length > 0 && groupRows(table.rows, used.times).size <= table.rows.length / 2;
  const isLabel = (column: Column): boolean => {
    const isNamedSo =
      LABEL.test(column.words) &&
      (column.kind === 'text' || (column.kind === 'number' && isIdentifier(column)));
    if (!isNamedSo && !(column.kind === 'text' && (timesRepeat || options.series))) return false;
    return groupRows(table.rows, [column]).size < Math.max(2, table.rows.length) || timesRepeat;
  };
  const isIdentifier = ({ index, words }: Column): boolean =>
    /^\S+$|\bid$/.test(words) &&
    table.rows.every((row) => /^-?\d+$|^all$/.test(cellAt(row, index)));

  const all = [...groupRows(table.rows, spare.filter(isLabel))].map(([key, rows]) => ({
    labels: key.split('\n'),
    rows,
  }));
  const distinctive = ({ labels }: Series): string =>
    labels
      .filter((label) => all.length === 1 || !all.every((other) => other.labels.includes(label)))
      .join(',');
  const choices = (series: readonly Series[]): string =>
    listOf(series.map((one) => quote(distinctive(one))));

  const wanted = options.series;
  const matching = wanted === undefined ? all : all.filter(({ labels }) => matches(labels, wanted));
  if (matching.length === 0) {
    const remedy = all[0]?.labels[0]
      ? `use ${choices(all)}`
      : 'it has one series, so leave the option out';
    throw refusal(
      reading,
      `series is ${quote(wanted ?? '')}, but the file has no such series; ${remedy}`,
    );
  }
  const totals = matching.filter(({ labels }) =>
    labels.some((label) => ALL_PROCESSORS.test(label)),
  );
  const [picked, another] = totals.length > 0 ? totals : matching;
  if (another) {
    throw refusal(
      reading,
      `the file holds ${matching.length} series; set the option series to ${choices(matching)}`,
    );
  }
  if (all.length > 1) {
    reading.assumed.push(
      `took the series ${distinctive(picked!)} and left ${countOf(all.length - 1, 'other')}`,
    );
  }
  return picked!;
}
