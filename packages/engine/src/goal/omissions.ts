/** Rows that meet a goal only by a figure which leaves out every way to fail. */
import { FIT_HOURS } from '@softsweep/models';
import { meetsFilter } from '../rows/compare-rows.ts';
import { type Filter, type Operator, parseFilter } from '../rows/filter.ts';
import type { Row } from '../rows/row.ts';
import type { Omission, Study } from '../study.ts';
import type { Metric } from '../vocabulary.ts';
import { type Condition, holds } from './holds.ts';

/** An omission, as a test that memory and the store can both apply to a row. */
export interface OmissionTest extends Pick<Omission, 'sentence' | 'note'> {
  /** The metric that it flatters, and the value that this then has. */
  readonly column: Condition['column'];
  readonly figure: number;
  readonly filters: readonly Filter[];
}

const OPPOSITES: Record<Operator, Operator> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=': '!=',
  '!=': '=',
};

/** The value by which a metric says that nothing ever fails. */
function perfectValue({ unit }: Pick<Metric, 'unit'>): number {
  return unit === 'hours' ? Infinity : 0;
}

/** An estimate that finds no failure has left something out, if the figure that it estimates finds some. */
function ofEstimates({ metrics }: Study): Omission[] {
  return metrics.flatMap(({ name, estimates }) => {
    const exact = metrics.find((metric) => metric.name === estimates);
    if (!exact) return [];
    return {
      sentence: `That method finds no failure, but ${exact.name} does. To decide it, put the limit on ${exact.name}.`,
      metrics: [name],
      where: [`${exact.name}!=${perfectValue(exact)}`],
    };
  });
}

/** True of a row whose bound would break the condition. */
function boundBreaks(bound: string, { filter, column }: Condition): Filter {
  const { operator, values } = filter;
  if (column.unit !== 'hours') return { ...filter, column: bound, operator: OPPOSITES[operator] };
  const mostFit = operator.startsWith('>') ? FIT_HOURS / Number(values[0]) : 0;
  return { ...filter, column: bound, operator: '>', values: [mostFit] };
}

/** Throws an InputError if a condition names no column of the study. */
export function omissionFilters(study: Study, { where = [] }: Omission): Filter[] {
  return where.map((text) => parseFilter([study], text));
}

/** The first test that a row meets is the one to quote. */
export function omissionTests(study: Study, limits: readonly Condition[]): OmissionTest[] {
  return [...(study.findings?.omissions ?? []), ...ofEstimates(study)].flatMap((omission) =>
    limits.flatMap((condition): OmissionTest[] => {
      const { column, filter } = condition;
      const { sentence, note, bound, metrics = [column.name] } = omission;
      const figure = perfectValue(column);
      if (!metrics.includes(column.name) || !holds(condition, figure)) return [];
      const filters: Filter[] = [
        { ...filter, operator: '=', values: [figure] },
        ...omissionFilters(study, omission),
        ...(bound === undefined ? [] : [boundBreaks(bound, condition)]),
      ];
      return [{ sentence, note, column, figure, filters }];
    }),
  );
}

/** The place of the first test that the row meets, or −1. */
export function omissionOf(tests: readonly OmissionTest[], row: Readonly<Row>): number {
  return tests.findIndex(
    ({ filters, note }) =>
      filters.every((filter) => meetsFilter(row, filter)) &&
      (note === undefined || String(row.note ?? '').includes(note)),
  );
}
