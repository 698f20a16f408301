/** Columns and filters as SQL over `result`. Users' values are always bound, never spliced. */
import {
  bandOf,
  type Field,
  type Filter,
  NEVER,
  NOT_APPLICABLE,
  type Point,
  type Value,
} from '@softsweep/engine';
import pg from 'pg';
import { Prisma } from './generated/client.ts';
import type { Layout } from './layout.ts';

const { sql, raw, join } = Prisma;

/** True of a row whose note casts doubt on its numbers. */
export const HAS_DOUBT = sql`(NOT failed AND NOT starts_with(note, ${NOT_APPLICABLE}))`;

function element(
  array: 'numbers' | 'labels' | 'metrics',
  names: readonly string[],
  name: string,
): string | undefined {
  const index = names.indexOf(name);
  return index < 0 ? undefined : `${array}[${index + 1}]`;
}

/**
 * The default of a parameter that the study gained after the launch. It is a literal and not a bound
 * value, because Postgres cannot tell that two bound values in SELECT and GROUP BY are the same.
 */
function implied(layout: Layout, column: string, type: 'number' | 'string'): string {
  const value = layout.implied?.[column];
  const literal = typeof value === type ? pg.escapeLiteral(String(value)) : 'NULL';
  return `${literal}::${type === 'number' ? 'float8' : 'text'}`;
}

/** Null where the row has no number in that column. */
export function numberSql(
  layout: Layout,
  { column, group, absolute }: Pick<Field, 'column' | 'group' | 'absolute'>,
): Prisma.Sql {
  const stored =
    group === 'metrics'
      ? element('metrics', layout.metricColumns, column)
      : element('numbers', layout.numberColumns, column);
  const number = `nullif(${stored ?? implied(layout, column, 'number')}, 'NaN')`;
  return raw(absolute ? `abs(${number})` : number);
}

/** Null where the row has no name in that column. */
export function labelSql(layout: Layout, column: string): Prisma.Sql {
  const stored = element('labels', layout.labelColumns, column);
  return raw(`nullif(${stored ?? implied(layout, column, 'string')}, '')`);
}

export function holdsLabels({ labelColumns, implied }: Layout, column: string): boolean {
  return labelColumns.includes(column) || typeof implied?.[column] === 'string';
}

/** The number that a filter compares. */
function amountSql(layout: Layout, filter: Filter): Prisma.Sql {
  const number = numberSql(layout, filter);
  if (!filter.isInterval || !holdsLabels(layout, filter.column)) return number;
  return sql`CASE WHEN ${labelSql(layout, filter.column)} = ${NEVER} THEN 'Infinity'::float8 ELSE ${number} END`;
}

function oneOfSql(layout: Layout, filter: Filter): Prisma.Sql {
  const { values, column, slack = 0 } = filter;
  const numbers = values.filter((value) => typeof value === 'number');
  const labels = values.filter((value) => typeof value === 'string');
  const number = amountSql(layout, filter);
  const tests =
    slack > 0
      ? numbers.map((value) => {
          const [low, high] = bandOf(value, slack);
          return sql`${number} BETWEEN ${low}::float8 AND ${high}::float8`;
        })
      : [];
  if (slack === 0 && numbers.length > 0) tests.push(sql`${number} = ANY (${numbers}::float8[])`);
  if (labels.length > 0) tests.push(sql`${labelSql(layout, column)} = ANY (${labels}::text[])`);
  return sql`(${join(tests, ' OR ')})`;
}

export function filterSql(layout: Layout, filter: Filter): Prisma.Sql {
  const { operator, values, column, slack = 0 } = filter;
  const number = amountSql(layout, filter);
  if (operator === '=') return oneOfSql(layout, filter);
  if (operator === '!=') {
    const isPresent = sql`(${number} IS NOT NULL OR ${labelSql(layout, column)} IS NOT NULL)`;
    return sql`(${isPresent} AND ${oneOfSql(layout, filter)} IS NOT TRUE)`;
  }
  const [low, high] = bandOf(Number(values[0]), slack);
  const bound = operator === '<' || operator === '>=' ? low : high;
  return sql`${number} ${raw(operator)} ${bound}::float8`;
}

export function metricField(column: string): Field {
  return { column, group: 'metrics', isText: false, absolute: false };
}

export function parameterField(column: string): Field {
  return { column, group: 'parameters', isText: false, absolute: false };
}

/** The filters that hold each of these axes at its value. */
export function heldAt(point: Point): Filter[] {
  return Object.entries(point).map(([column, value]) => ({
    ...parameterField(column),
    operator: '=',
    values: [value],
  }));
}

/** An axis's value is a number or a name, so grouping by it takes two keys. */
export function axisSql(layout: Layout, column: string): [number: Prisma.Sql, label: Prisma.Sql] {
  return [numberSql(layout, parameterField(column)), labelSql(layout, column)];
}

/** Reads back the `index`th axis from a list of such pairs. */
export function axisValue(keys: readonly (Value | null)[], index: number): Value | null {
  return keys[2 * index] ?? keys[2 * index + 1] ?? null;
}
