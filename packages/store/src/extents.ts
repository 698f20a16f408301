/**
 * Each batch of a large campaign records the least and the greatest value of every column. A query
 * reads those first, and then only the ranges of points that can hold a row that it wants.
 */
import { bandOf, type Filter, NEVER, valueMeets } from '@softsweep/engine';
import type { Database } from './database.ts';
import { Prisma } from './generated/client.ts';
import type { Layout } from './layout.ts';

const { sql, raw, join } = Prisma;

/** A smaller campaign is quick to read whole. */
export const LARGE_CAMPAIGN_POINTS = 50_000;

/** The points from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Extent extends Span {
  /** Of the numbers and then the metrics, as Postgres writes an array. An element is NULL where no row has a value. */
  readonly lows: string;
  readonly highs: string;
}

interface PackedRow {
  readonly index: number;
  readonly numbers: readonly number[];
  readonly metrics: readonly number[];
}

export function extentOf(rows: readonly PackedRow[]): Extent {
  const lows = [...rows[0]!.numbers, ...rows[0]!.metrics].map(() => NaN);
  const highs = [...lows];
  let [from, to] = [Infinity, 0];
  for (const { index, numbers, metrics } of rows) {
    from = Math.min(from, index);
    to = Math.max(to, index + 1);
    [...numbers, ...metrics].forEach((value, column) => {
      if (Number.isNaN(value)) return;
      if (!(value >= lows[column]!)) lows[column] = value;
      if (!(value <= highs[column]!)) highs[column] = value;
    });
  }
  const text = (ends: readonly number[]): string =>
    `{${ends.map((end) => (Number.isNaN(end) ? 'NULL' : end)).join(',')}}`;
  return { from, to, lows: text(lows), highs: text(highs) };
}

/** False only of a batch in which no row can meet the filter. */
function mayMeetSql(
  { numberColumns, labelColumns, metricColumns }: Layout,
  filter: Filter,
): Prisma.Sql {
  const { column, group, absolute, operator, values, slack = 0 } = filter;
  const place = (group === 'metrics' ? metricColumns : numberColumns).indexOf(column);
  const numbers = values.filter((value) => typeof value === 'number');
  if (place < 0 || operator === '!=' || numbers.length < values.length) return sql`true`;
  // An extent holds only numbers, so it cannot say where an interval is `none`.
  if (labelColumns.includes(column) && valueMeets(filter, NEVER)) return sql`true`;
  const element = 1 + place + (group === 'metrics' ? numberColumns.length : 0);
  const [lowest, highest] = [`lows[${element}]`, `highs[${element}]`];
  const low = raw(absolute ? `greatest(${lowest}, -${highest}, 0)` : lowest);
  const high = raw(absolute ? `greatest(${highest}, -${lowest})` : highest);
  const tests = numbers.map((value) => {
    const [least, most] = bandOf(value, slack);
    if (operator === '=') return sql`${high} >= ${least}::float8 AND ${low} <= ${most}::float8`;
    const bound = operator === '<' || operator === '>=' ? least : most;
    return sql`${operator.startsWith('<') ? low : high} ${raw(operator)} ${bound}::float8`;
  });
  return sql`(${join(tests, ' OR ')})`;
}

/** One more filter, which only the points after an index must meet. */
export interface LaterRows {
  readonly after: number;
  readonly filter: Filter;
}

/**
 * Ranges that do not overlap, and that hold every row of the campaign that meets the filters.
 * Undefined if a batch has no extent, as those that release 0.1.0 stored have none.
 */
export async function spansToRead(
  database: Database,
  id: string,
  layout: Layout,
  filters: readonly Filter[],
  later?: LaterRows,
): Promise<Span[] | undefined> {
  const ofLater = later
    ? sql`(from_index <= ${later.after} OR ${mayMeetSql(layout, later.filter)})`
    : sql`true`;
  const mayMeet = join([ofLater, ...filters.map((one) => mayMeetSql(layout, one))], ' AND ');
  const batches = await database.query<Span | { from: null; to: null }>(sql`
    SELECT from_index AS "from", to_index AS "to" FROM batch
    WHERE campaign_id = ${id} AND (from_index IS NULL OR ${mayMeet}) ORDER BY 1`);
  const spans: { from: number; to: number }[] = [];
  for (const { from, to } of batches) {
    if (from === null) return undefined;
    const last = spans.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else spans.push({ from, to });
  }
  return spans;
}
