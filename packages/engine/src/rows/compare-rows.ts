/** Conditions and orderings applied to rows in memory. They agree with what the store does in SQL. */
import type { Value } from '../vocabulary.ts';
import { NEVER } from './display.ts';
import type { Field, Filter, Ordering } from './filter.ts';
import type { Row } from './row.ts';

function valueOf(row: Readonly<Row>, { column, absolute }: Field): Value | null {
  const value = row[column] ?? null;
  return absolute && typeof value === 'number' ? Math.abs(value) : value;
}

/** The least and the greatest number that count as equal to a value. */
export function bandOf(value: number, slack: number): [low: number, high: number] {
  const ends = [value * (1 - slack), value * (1 + slack)];
  return [Math.min(...ends), Math.max(...ends)];
}

/** The one test of a value, for filters and goals alike. */
export function valueMeets(filter: Filter, value: Value): boolean {
  const { operator, values, absolute, isInterval, slack = 0 } = filter;
  const signed = typeof value === 'number' ? value : isInterval && value === NEVER ? Infinity : NaN;
  const amount = absolute ? Math.abs(signed) : signed;
  if (operator === '=' || operator === '!=') {
    const isAmong = values.some((other) => {
      if (typeof other === 'string') return other === value;
      const [low, high] = bandOf(other, slack);
      return amount >= low && amount <= high;
    });
    return isAmong === (operator === '=');
  }
  const limit = values[0] as number;
  const [low, high] = slack === 0 ? [limit, limit] : bandOf(limit, slack);
  switch (operator) {
    case '<':
      return amount < low;
    case '<=':
      return amount <= high;
    case '>':
      return amount > high;
    case '>=':
      return amount >= low;
  }
}

/** A row that has no value in the column meets no condition on it, not even `!=`. */
export function meetsFilter(row: Readonly<Row>, filter: Filter): boolean {
  const value = row[filter.column] ?? null;
  return value !== null && valueMeets(filter, value);
}

function rankOf(value: Value | null): number {
  return value === null ? 2 : Number(typeof value === 'string');
}

/** In either direction numbers come first, then words, and then rows with no value. */
export function compareRows(orderings: readonly Ordering[]): (one: Row, other: Row) => number {
  return (one, other) => {
    for (const ordering of orderings) {
      const [first, second] = [valueOf(one, ordering), valueOf(other, ordering)];
      if (first === second) continue;
      return rankOf(first) - rankOf(second) || (first! < second! === ordering.descending ? 1 : -1);
    }
    return 0;
  };
}
