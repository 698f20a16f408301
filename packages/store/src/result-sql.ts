/** Columns, filters and orderings as SQL over `result`. Users' values are always bound, never spliced. */
import type { Field, Filter, Ordering, Point, Value } from '@softsweep/studies';
import { Prisma } from './generated/client.ts';
import type { Layout } from './layout.ts';

const { sql, raw, join } = Prisma;

function element(
  array: 'numbers' | 'labels' | 'metrics',
  names: readonly string[],
  name: string,
): string | undefined {
  const index = names.indexOf(name);
  return index < 0 ? undefined : `${array}[${index + 1}]`;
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
  const number = `nullif(${stored ?? 'NULL::float8'}, 'NaN')`;
  return raw(absolute ? `abs(${number})` : number);
}

/** Null where the row has no name in that column. */
function labelSql(layout: Layout, column: string): Prisma.Sql {
  return raw(`nullif(${element('labels', layout.labelColumns, column) ?? 'NULL::text'}, '')`);
}

function oneOfSql(
  layout: Layout,
  field: Pick<Field, 'column' | 'group' | 'absolute'>,
  values: readonly Value[],
): Prisma.Sql {
  const numbers = values.filter((value) => typeof value === 'number');
  const labels = values.filter((value) => typeof value === 'string');
  const tests = [
    ...(numbers.length > 0 ? [sql`${numberSql(layout, field)} = ANY (${numbers}::float8[])`] : []),
    ...(labels.length > 0
      ? [sql`${labelSql(layout, field.column)} = ANY (${labels}::text[])`]
      : []),
  ];
  return sql`(${join(tests, ' OR ')})`;
}

export function filterSql(layout: Layout, filter: Filter): Prisma.Sql {
  const { operator, values, column } = filter;
  if (operator === '=') return oneOfSql(layout, filter, values);
  if (operator !== '!=')
    return sql`${numberSql(layout, filter)} ${raw(operator)} ${values[0]}::float8`;
  const isPresent = sql`(${numberSql(layout, filter)} IS NOT NULL OR ${labelSql(layout, column)} IS NOT NULL)`;
  return sql`(${isPresent} AND ${oneOfSql(layout, filter, values)} IS NOT TRUE)`;
}

export function sortKeySql(layout: Layout, ordering: Ordering): Prisma.Sql {
  return ordering.isText ? labelSql(layout, ordering.column) : numberSql(layout, ordering);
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
